"""KML. It is read without GDAL, so that a network link is never followed."""

from __future__ import annotations

import re
from xml.etree.ElementTree import Element

import numpy as np
import shapely
from shapely.errors import ShapelyError

from planner.files.common import limits
from planner.files.geometry.ground import longitude_latitude
from planner.files.maps.geojson import as_one_shape, line_or_outline
from planner.files.maps.layer import Layer
from planner.files.reading.xml_text import records


def read_kml(text: str) -> Layer:
    limits.FEATURES.check(text.count("<Placemark"))
    layer = Layer(longitude_latitude())
    for element in records(text, "kml", ("Placemark", "NetworkLink", "author")):
        if element.tag == "NetworkLink":
            layer.skipped["network link"] += 1
        elif element.tag == "author":
            layer.credit = layer.credit or (element.findtext("name") or "").strip()
        else:
            layer.add(_shape(element), _properties(element))
    return layer


def _properties(placemark: Element) -> dict[str | None, str | None]:
    found: dict[str | None, str | None] = {"id": placemark.get("id")}
    found |= {key: placemark.findtext(key) for key in ("name", "address")}
    found |= {data.get("name"): data.findtext("value") for data in placemark.iter("Data")}
    found |= {data.get("name"): data.text for data in placemark.iter("SimpleData")}
    return {key: value.strip() for key, value in found.items() if value}


def _shape(placemark: Element) -> shapely.Geometry | None:
    try:
        with np.errstate(invalid="ignore"):
            return as_one_shape(
                [
                    *map(_polygon, placemark.iter("Polygon")),
                    *(shapely.Point(_corners(point)[0]) for point in placemark.iter("Point")),
                    *(line_or_outline(_corners(line)) for line in placemark.iter("LineString")),
                ]
            )
    except (ShapelyError, ValueError, IndexError):
        return None


def _polygon(polygon: Element) -> shapely.Polygon:
    shell = _corners(polygon.findall("outerBoundaryIs/LinearRing")[0])
    holes = [_corners(ring) for ring in polygon.findall("innerBoundaryIs/LinearRing")]
    return shapely.Polygon(shell, holes)


def _corners(element: Element) -> list[tuple[float, float]]:
    text = re.sub(" ?, ?", ",", " ".join(element.findtext("coordinates", "").split()))
    positions = (position.split(",") for position in text.split())
    return [(float(position[0]), float(position[1])) for position in positions]
