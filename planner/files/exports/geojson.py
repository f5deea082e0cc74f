"""The plan for a GIS: a feature for each home, and a line for each link."""

from __future__ import annotations

import json
from typing import Any

import numpy as np
import shapely

from planner.files.exports.scene import properties_of, spots_of
from planner.files.geometry.ground import FARTHEST, Ground, Numbers
from planner.files.geometry.outlines import shapes_of
from planner.files.maps.geojson import AS_DRAWN
from planner.plan import Plan
from solvers import InvalidInput, Result
from solvers.text import message

_DECIMALS = 8  # a millimeter


def write_geojson(plan: Plan, result: Result | None) -> bytes:
    spots = spots_of(plan)
    centers = np.array([(spot.x, spot.y) for spot in spots]).reshape(-1, 2)
    shapes = shapes_of([spot.home for spot in spots]) if spots else np.empty(0, dtype=object)
    # A drawn community has no place on earth, and lies around longitude and latitude 0.
    ground = Ground(plan.origin or (0, 0))
    shift = np.round(centers.mean(axis=0), -5) if spots and not plan.origin else np.zeros(2)

    def degrees(meters: Numbers) -> Numbers:
        if (np.abs(meters - shift) > FARTHEST).any():
            raise InvalidInput(
                message(
                    "The homes lie too far apart for one map. "
                    "Check their x and y, or export GraphML."
                )
            )
        return np.round(ground.degrees(meters - shift), _DECIMALS)

    outlines = shapely.to_geojson(shapely.orient_polygons(shapely.transform(shapes, degrees)))
    features = [
        _feature(outline, {"id": spot.home.id, **properties_of(plan, spot)})
        for spot, outline in zip(spots, outlines, strict=True)
    ]
    places = dict(zip((spot.home.id for spot in spots), degrees(centers).tolist(), strict=True))
    features += [
        _feature(
            json.dumps({"type": "LineString", "coordinates": [places[one], places[other]]}),
            {"source": one, "target": other},
        )
        for one, other in plan.community.links
    ]
    head = {
        "type": "FeatureCollection",
        "name": plan.community.name,
        "attribution": plan.credit,
        "neighbors": AS_DRAWN,
    }
    if not plan.origin:
        head["description"] = message(
            "This community is not on a real map. Only its distances are true."
        )
    opening = json.dumps(head, ensure_ascii=False).removesuffix("}")
    text = f'{opening}, "features": [\n' + ",\n".join(features) + "\n]}\n"
    return text.encode(errors="replace")


def _feature(geometry: str, properties: dict[str, Any]) -> str:
    written = json.dumps(properties, ensure_ascii=False)
    return f'{{"type": "Feature", "properties": {written}, "geometry": {geometry}}}'
