"""GeoJSON. It is read without GDAL, which would follow a `crs` link."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import shapely
from pyproj import CRS
from shapely.errors import ShapelyError

from planner.files.geometry.ground import crs_by_name, longitude_latitude
from planner.files.maps.layer import AS_LINE, Layer, tag_text
from planner.files.maps.osm_keys import HOUSE_ROLES, STREET_RELATIONS
from planner.files.reading.json_text import as_record
from solvers import InvalidInput
from solvers.text import message

AS_DRAWN = "as drawn"
"""As the member "neighbors": every feature is a home, and the lines are all the links."""

_CREDIT_KEYS = ("attribution", "copyright", "credit", "license", "licence")
MALFORMED = (ShapelyError, ValueError, TypeError, LookupError, OverflowError)


def read_geojson(document: Mapping[str, Any]) -> Layer:
    features = [document] if document.get("type") == "Feature" else document.get("features")
    if not isinstance(features, list):
        raise InvalidInput(
            message("The GeoJSON has no list of features. Export it as a FeatureCollection.")
        )
    credits = (document.get(key) for key in _CREDIT_KEYS)
    layer = Layer(
        _crs(document.get("crs")),
        credit=" ".join(credit for credit in credits if isinstance(credit, str)),
        is_complete=document.get("neighbors") == AS_DRAWN,
    )
    for feature in features:
        feature = as_record(feature)
        properties, geometry = (
            as_record(feature.get("properties")),
            as_record(feature.get("geometry")),
        )
        ends = tag_text(properties.get("source")), tag_text(properties.get("target"))
        if geometry.get("type") == "LineString" and all(ends):
            layer.links.append(ends)
            continue
        try:
            with np.errstate(invalid="ignore"):
                shape = _shape(geometry)
        except MALFORMED:
            shape = None
        is_line = (
            geometry.get("type") in ("LineString", "MultiLineString")
            and shapely.get_dimensions(shape) == 2
        )
        layer.add(
            shape,
            {
                "id": feature.get("id"),
                AS_LINE: "yes" if is_line else "",
                **_associated_street(properties),
                **as_record(properties.get("tags")),
                **properties,
            },
        )
    return layer


def _associated_street(properties: Mapping[str, Any]) -> dict[str, object]:
    """Overpass Turbo lists the relations that a feature is a member of."""
    relations = properties.get("@relations") or properties.get("relations")
    for relation in map(as_record, relations if isinstance(relations, list) else ()):
        tags = as_record(relation.get("reltags"))
        if tags.get("type") in STREET_RELATIONS and relation.get("role") in HOUSE_ROLES:
            return {"addr:street": tags.get("name")}
    return {}


def _crs(member: object) -> CRS:
    if not member:
        return longitude_latitude()
    properties = as_record(as_record(member).get("properties"))
    name = member if isinstance(member, str) else properties.get("name") or properties.get("code")
    if not name:
        raise InvalidInput(
            message(
                "The “crs” names no coordinate system, and a link to one is never followed. "
                "Export the map again as WGS 84 (EPSG:4326)."
            )
        )
    return crs_by_name(str(name))


def _shape(geometry: Mapping[str, Any]) -> shapely.Geometry | None:
    coordinates = geometry.get("coordinates", ())
    match geometry.get("type"):
        case "Point":
            return shapely.Point(corners_of([coordinates])[0])
        case "MultiPoint":
            return shapely.MultiPoint(corners_of(coordinates))
        case "LineString":
            return line_or_outline(corners_of(coordinates))
        case "MultiLineString":
            return as_one_shape(line_or_outline(corners_of(line)) for line in coordinates)
        case "Polygon":
            return _polygon(coordinates)
        case "MultiPolygon":
            return as_one_shape(map(_polygon, coordinates))
        case "GeometryCollection":
            return as_one_shape(_shape(as_record(part)) for part in geometry["geometries"])
    return None


def corners_of(positions: Sequence[Any]) -> list[tuple[float, float]]:
    if not all(isinstance(position, list) for position in positions):
        raise ValueError("a position is a list of numbers")
    return [(float(position[0]), float(position[1])) for position in positions]


def _polygon(rings: Sequence[Any]) -> shapely.Geometry:
    shell, *holes = (shapely.linearrings(corners_of(ring)) for ring in rings)
    polygon: shapely.Geometry = shapely.polygons(shell, holes or None)
    return polygon


def line_or_outline(corners: Sequence[tuple[float, float]]) -> shapely.Geometry:
    """Some converters write a building as a line that ends where it began."""
    if len(corners) > 3 and corners[0] == corners[-1]:
        return shapely.Polygon(corners)
    return shapely.LineString(corners)


def as_one_shape(shapes: Iterable[shapely.Geometry | None]) -> shapely.Geometry | None:
    """The outlines among `shapes`, else the first point, else the lines."""
    parts = shapely.get_parts(np.array(list(shapes), dtype=object))
    if outlines := [part for part in parts if isinstance(part, shapely.Polygon)]:
        return shapely.MultiPolygon(outlines)
    if len(parts) > 1 and all(isinstance(part, shapely.LineString) for part in parts):
        return shapely.MultiLineString(list(parts))
    return min(parts, key=shapely.get_dimensions, default=None)
