"""The JSON that an ArcGIS server gives out."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
import shapely
from pyproj import CRS

from planner.files.common.preview import Notes
from planner.files.geometry.ground import crs_by_definition, crs_by_name
from planner.files.maps.geojson import MALFORMED, corners_of
from planner.files.maps.layer import Layer
from planner.files.reading.json_text import as_record
from solvers.text import message

_ESRIS_WEB_MERCATOR = (102100, 102113)


def is_esri(document: Mapping[str, Any]) -> bool:
    features = document.get("features")
    is_list = isinstance(features, list) and bool(features)
    return is_list and (
        "geometryType" in document or "attributes" in as_record(document["features"][0])
    )


def read_esri(document: Mapping[str, Any], notes: Notes) -> Layer:
    layer = Layer(_crs(as_record(document.get("spatialReference"))))
    for feature in map(as_record, document["features"]):
        try:
            with np.errstate(invalid="ignore"):
                shape = _shape(as_record(feature.get("geometry")))
        except MALFORMED:
            shape = None
        layer.add(shape, as_record(feature.get("attributes")))
    if document.get("exceededTransferLimit"):
        notes.warnings.append(
            message("The server sent only a part of the layer. Download it in smaller pieces.")
        )
    return layer


def _crs(reference: Mapping[str, Any]) -> CRS | None:
    if code := reference.get("latestWkid") or reference.get("wkid"):
        return crs_by_name(f"EPSG:{3857 if code in _ESRIS_WEB_MERCATOR else code}")
    return crs_by_definition(str(reference["wkt"])) if "wkt" in reference else None


def _shape(geometry: Mapping[str, Any]) -> shapely.Geometry | None:
    if "rings" in geometry:
        return shapely.build_area(shapely.MultiLineString([*map(corners_of, geometry["rings"])]))
    if "paths" in geometry:
        return shapely.MultiLineString([*map(corners_of, geometry["paths"])])
    return shapely.Point(float(geometry["x"]), float(geometry["y"]))
