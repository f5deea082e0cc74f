"""The buildings, streets and places of an OpenStreetMap file, or of one town in it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import cos, radians
from typing import Any

import numpy as np
import shapely
from shapely.errors import ShapelyError

from planner.files.common import limits
from planner.files.common.preview import Notes
from planner.files.geometry.ground import Shapes, longitude_latitude
from planner.files.maps.layer import OSM_CREDIT, Feature, Layer
from planner.files.maps.osm.dialects import CENTER
from planner.files.maps.osm.extract import Extract, Outlined, id_of, pieces_of, tags_of
from planner.files.maps.osm.towns import Towns, area_of, is_boundary
from planner.files.maps.osm_keys import (
    GATE_KEYS,
    PLACE_KEYS,
    WATER_KEYS,
    is_water,
    place_kind,
    stops_walkers,
    street_kind,
)
from planner.files.maps.tags import MUNICIPALITY, Tags, is_set
from solvers import InvalidInput
from solvers.text import message, plural

_KEYS = ("building", "highway", *PLACE_KEYS)
_ADDRESS_KEYS = ("addr:housenumber", "addr:housename")
_METERS_PER_DEGREE = 111_000
_BUILDINGS_BEYOND, _WALKS_BEYOND = 500, 10_000
"""How many meters around a town are read before the exact cut is made."""


@dataclass(frozen=True)
class _Window:
    """A box in degrees. What lies outside is passed over before it costs memory."""

    west: float = -180
    south: float = -90
    east: float = 180
    north: float = 90

    @classmethod
    def around(cls, shape: shapely.Geometry | None, meters: float) -> _Window:
        if shape is None:
            return cls()
        west, south, east, north = shapely.bounds(shape).tolist()
        up = meters / _METERS_PER_DEGREE
        across = up / max(cos(radians(north)), 0.01)
        return cls(west - across, south - up, east + across, north + up)

    def has(self, location: Any) -> bool:
        """True also where the position is missing, so that this is reported later."""
        if not location.valid():
            return True
        return bool(
            self.west <= location.lon <= self.east and self.south <= location.lat <= self.north
        )


def read_osm(content: bytes, file_format: str, area: str | None, notes: Notes) -> Layer:
    extract = Extract(content, file_format)
    outlined = [
        thing
        for thing in extract.outlined((*_KEYS, *WATER_KEYS, "boundary"))
        if is_boundary(thing.tags) or _is_wanted_relation(thing) or _is_square_or_water(thing)
    ]
    lines = extract.lines({way for thing in outlined for way in thing.ways})
    towns = Towns([area_of(t.tags, _assembled(t, lines)) for t in outlined if is_boundary(t.tags)])
    notes.areas = towns.names
    name, boundary = towns.named(area) if area else ("", None)

    layer = Layer(longitude_latitude(), credit=OSM_CREDIT, town=name, is_openstreetmap=True)
    _add_ways(layer, extract, boundary, notes)
    for thing in filter(_is_wanted_relation, outlined):
        _add(layer, _assembled(thing, lines), {**thing.tags, "id": thing.id})
    for thing in filter(_is_square_or_water, outlined):
        edges = shapely.from_wkb([lines[way] for way in thing.ways if way in lines])
        kept = layer.streets if street_kind(thing.tags) else layer.waters
        kept += (Feature(edge, thing.tags) for edge in edges)
    _add_nodes(layer, extract, boundary)
    _name_the_streets(layer, extract.streets_of_houses())
    _keep_the_town(layer, towns, boundary)
    return layer


def _is_building(tags: Tags) -> bool:
    return is_set(tags, "building")


def _is_wanted_relation(thing: Outlined) -> bool:
    # A relation of the type "building" only groups the parts of one that is mapped as well.
    is_building = _is_building(thing.tags) and thing.tags.get("type") != "building"
    return thing.id.startswith("relation") and (is_building or bool(place_kind(thing.tags)))


def _is_square_or_water(thing: Outlined) -> bool:
    """A route may carry a street's tags too, but its ways speak for themselves."""
    tags = thing.tags
    is_area = tags.get("type") == "multipolygon" and not _is_building(tags)
    return is_area and bool(street_kind(tags) or is_water(tags))


def _name_the_streets(layer: Layer, streets: Mapping[str, str]) -> None:
    for index, feature in enumerate(layer.features):
        if street := streets.get(feature.tags["id"]):
            layer.features[index] = replace(feature, tags={"addr:street": street, **feature.tags})


def _add(layer: Layer, shape: shapely.Geometry | None, tags: Tags) -> None:
    if CENTER in tags:
        shape = shapely.Point(*map(float, tags[CENTER].split()))
    feature = Feature(shape, tags)
    if place_kind(tags):
        layer.places.append(feature)
    if _is_building(tags) or (tags["id"].startswith("node") and tags.keys() & _ADDRESS_KEYS):
        layer.features.append(feature)
    limits.FEATURES.check(max(len(layer.features), len(layer.places)))


def _add_nodes(layer: Layer, extract: Extract, boundary: shapely.Geometry | None) -> None:
    town, region = (_Window.around(boundary, m) for m in (_BUILDINGS_BEYOND, _WALKS_BEYOND))
    for node in extract.nodes((*_KEYS, *_ADDRESS_KEYS, *GATE_KEYS)):
        location = node.location
        if not region.has(location):
            continue
        tags = tags_of(node)
        if stops_walkers(tags, is_point=True) and location.valid():
            layer.gates.append(Feature(shapely.Point(location.lon, location.lat), tags))
            limits.FEATURES.check(len(layer.gates))
        if place_kind(tags) or (town.has(location) and tags.keys() & {"building", *_ADDRESS_KEYS}):
            point = shapely.Point(location.lon, location.lat) if location.valid() else None
            _add(layer, point, {**tags, "id": id_of(node)})


def _add_ways(
    layer: Layer, extract: Extract, boundary: shapely.Geometry | None, notes: Notes
) -> None:
    town, region = (_Window.around(boundary, m) for m in (_BUILDINGS_BEYOND, _WALKS_BEYOND))
    outlines: list[tuple[str | None, Tags]] = []
    corners = cut_streets = 0
    for way in extract.ways((*_KEYS, *WATER_KEYS, "barrier")):
        size = len(way.nodes)
        start = way.nodes[0].location if boundary is not None and size else None
        if start is not None and not region.has(start):
            continue
        limits.RECORD_PARTS.check(size)
        tags: Tags = tags_of(way)
        is_near = start is None or town.has(start)
        if (is_near and _is_building(tags)) or place_kind(tags):
            outlines.append((extract.line_of(way), {**tags, "id": id_of(way)}))
            limits.FEATURES.check(len(outlines))
        if (kept := _lines_like(tags, layer)) is not None:
            corners += size
            limits.STREET_CORNERS.check(corners)
            if line := extract.line_of(way):
                kept.append(Feature(shapely.from_wkb(line), tags))
            else:
                cut_streets += kept is layer.streets
                kept += [Feature(piece, tags) for piece in pieces_of(way)]

    edges = shapely.from_wkb(np.array([line for line, _ in outlines], dtype=object))
    for edge, area, (_, tags) in zip(edges, _closed(edges), outlines, strict=True):
        # A platform may be a line, but a building that is not closed has lost a corner.
        _add(layer, area if _is_building(tags) or shapely.is_closed(edge) else edge, tags)
    if layer.features and all(feature.shape is None for feature in layer.features):
        raise InvalidInput(
            message(
                "The file names buildings, but lacks the nodes that give their corners. "
                "Download it again; an Overpass query needs “(._;>;);” or “out geom”."
            )
        )
    if cut_streets:
        notes.warnings.append(
            plural(
                "{count} street lacks some of its nodes, so walks near it may be too long.",
                "{count} streets lack some of their nodes, so walks near them may be too long.",
                cut_streets,
            )
        )


def _lines_like(tags: Tags, layer: Layer) -> list[Feature] | None:
    """The layer's list that a way belongs in, if it bears on the walks."""
    if _is_building(tags):
        return None
    if street_kind(tags):
        return layer.streets
    if is_water(tags):
        return layer.waters
    return layer.gates if stops_walkers(tags, is_point=False) else None


def _closed(lines: Shapes) -> Shapes:
    """Each line as the area that it encloses; None where it is too short for one."""
    is_long_enough = shapely.get_num_points(lines) - shapely.is_closed(lines) >= 3
    corners, owners = shapely.get_coordinates(lines[is_long_enough], return_index=True)
    areas = np.full(len(lines), None, dtype=object)
    if len(corners):
        areas[is_long_enough] = shapely.polygons(shapely.linearrings(corners, indices=owners))
    return areas


def _assembled(thing: Outlined, lines: Mapping[int, str]) -> shapely.Geometry | None:
    """None where the extract's edge cuts the outline."""
    if not thing.ways or any(way not in lines for way in thing.ways):
        return None
    try:
        parts = shapely.from_wkb([lines[way] for way in thing.ways])
        area = shapely.build_area(shapely.node(shapely.MultiLineString(list(parts))))
    except ShapelyError:
        return None
    return None if area.is_empty else area


def _keep_the_town(layer: Layer, towns: Towns, boundary: shapely.Geometry | None) -> None:
    """Tell each building its municipality, and leave out those beyond the boundary."""
    middles = shapely.centroid(np.array([f.shape for f in layer.features], dtype=object))
    is_kept = np.ones(len(middles), bool) if boundary is None else shapely.covers(boundary, middles)
    layer.features = [
        replace(feature, tags={**feature.tags, MUNICIPALITY: town}) if town else feature
        for feature, town, kept in zip(layer.features, towns.around(middles), is_kept, strict=True)
        if kept
    ]
