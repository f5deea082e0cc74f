"""OpenStreetMap XML.

GDAL's reader needs nodes first and sorted by id, which Overpass and JOSM do not promise.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from math import isfinite
from xml.etree.ElementTree import Element

import shapely
from shapely.errors import ShapelyError

from planner.files import limits
from planner.files.maps.ground import longitude_latitude
from planner.files.maps.layer import OSM_CREDIT, Layer
from planner.files.reading.xml_text import records

Corner = tuple[float, float]
Path = list[str | Corner]
"""The ids of a way's nodes, or their positions where the file gives them in place."""


@dataclass
class _Extract:
    nodes: dict[str, Corner] = field(default_factory=dict)
    ways: dict[str, Path] = field(default_factory=dict)

    def outline(self, members: list[str | Path]) -> shapely.Geometry | None:
        """None where the extract's edge cuts the building off."""
        try:
            paths = [self.ways[member] if isinstance(member, str) else member for member in members]
            lines = [[self.nodes[n] if isinstance(n, str) else n for n in path] for path in paths]
            if len(lines) == 1:
                return shapely.Polygon(lines[0])
            return shapely.build_area(shapely.MultiLineString(lines))
        except (KeyError, ValueError, ShapelyError):
            return None


def read_osm(text: str) -> Layer:
    limits.FEATURES.check(text.count('k="building"'))
    layer, extract = Layer(longitude_latitude(), credit=OSM_CREDIT), _Extract()
    outlined: dict[str, tuple[list[str | Path], dict[str, str]]] = {}
    points: dict[str, tuple[Corner | None, dict[str, str]]] = {}
    for element in records(text, "osm", ("node", "way", "relation")):
        if element.get("action") == "delete" or element.get("visible") == "false":
            continue
        number = element.get("id", "")
        name = f"{element.tag}/{number}"
        tags = {tag.get("k", ""): tag.get("v", "") for tag in element.findall("tag")}
        is_building = tags.get("building", "no") != "no"
        center = element.find("center")
        if element.tag == "node":
            if corner := _corner(element):
                extract.nodes[number] = corner
            if is_building or "addr:housenumber" in tags:
                points[name] = corner, tags
        elif is_building and center is not None:
            points[name] = _corner(center), tags
        elif element.tag == "way":
            extract.ways[number] = _path(element)
            if is_building:
                outlined[name] = [number], tags
            elif tags:
                layer.skipped["other way"] += 1
        elif is_building and tags.get("type") != "building":
            members = element.findall("member[@type='way']")
            outlined[name] = [_path(way) or way.get("ref", "") for way in members], tags
        limits.FEATURES.check(len(outlined) + len(points))
    for name, (ways, tags) in outlined.items():
        layer.add(extract.outline(ways), {**tags, "id": name})
    for name, (corner, tags) in points.items():
        layer.add(shapely.Point(corner) if corner else None, {**tags, "id": name})
    return layer


def _path(way: Element) -> Path:
    return [_corner(node) or node.get("ref", "") for node in way.findall("nd")]


def _corner(node: Element) -> Corner | None:
    if "lon" not in node.attrib:
        return None
    try:
        longitude, latitude = float(node.attrib["lon"]), float(node.get("lat", ""))
    except ValueError:
        return None
    return (longitude, latitude) if isfinite(longitude + latitude) else None
