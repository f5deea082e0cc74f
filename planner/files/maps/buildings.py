"""Which of a map's features are homes.

Address points outside every outline are homes too, unless the map has more tagged buildings than
such points.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np
import shapely

from planner.files.common.preview import Notes
from planner.files.maps import tags
from planner.files.maps.layer import AS_LINE, Feature, Layer
from planner.files.maps.osm_uses import other_use
from planner.files.maps.uses import Said, standing_homes
from solvers import InvalidInput
from solvers.text import listed, message, plural

_POINT, _LINE, _AREA = 0, 1, 2
_TOUCHING = 1e-9


def choose_buildings(layer: Layer, all_buildings: bool, notes: Notes) -> list[Feature]:
    features = layer.features
    if not layer.is_complete:
        features = _without_repeated_outlines(_without_other_features(layer, notes), notes)
        features = _each_building_once(features, notes)
    if not features:
        raise InvalidInput(
            message("The map has no buildings or address points. Export a layer that has them.")
        )
    said = [_said_of(feature) for feature in features]
    has_outlines = any(shapely.get_dimensions([f.shape for f in features]) == _AREA)
    if has_outlines and not (all_buildings or layer.is_complete or any(uses for uses, _ in said)):
        notes.understood.append(
            message("The map names no use of its buildings, so garages count as homes too.")
        )
    uses = (other_use(feature.tags, layer.is_openstreetmap) for feature in features)
    settled = {index: use.replace("_", " ") for index, use in enumerate(uses) if use is not None}
    return [features[index] for index in standing_homes(said, all_buildings, notes, settled)]


_NO_BUILDINGS: Mapping[str, Callable[[int], str]] = {
    "line": lambda n: plural("{count} line", "{count} lines", n),
    "other feature": lambda n: plural("{count} other feature", "{count} other features", n),
    "network link": lambda n: plural("{count} network link", "{count} network links", n),
}


def _without_other_features(layer: Layer, notes: Notes) -> list[Feature]:
    skipped, kept = Counter(layer.skipped), []
    # An extract of everything in an area also has lawns, lakes and benches.
    everything = (*layer.features, *layer.streets, *layer.places)
    is_extract = any("building" in feature.tags for feature in layer.features) and any(
        tags.is_other_feature(feature.tags) for feature in everything
    )
    dimensions = shapely.get_dimensions([feature.shape for feature in layer.features])
    for feature, dimension in zip(layer.features, dimensions, strict=True):
        is_address = dimension == _POINT and tags.has_address(feature.tags)
        if dimension == _LINE:
            skipped["line"] += 1
        elif is_extract and "building" not in feature.tags and not is_address:
            skipped["other feature"] += 1
        else:
            kept.append(feature)
    if skipped:
        kinds = listed(_NO_BUILDINGS[kind](number) for kind, number in skipped.items())
        notes.dropped.append(message("Left out for being no building: {kinds}.", kinds=kinds))
    return kept


def _each_building_once(features: list[Feature], notes: Notes) -> list[Feature]:
    """An address point inside an outline is the same home, and lends it its address."""
    shapes = np.array([feature.shape for feature in features], dtype=object)
    dimensions = shapely.get_dimensions(shapes)
    points, areas = np.flatnonzero(dimensions == _POINT), np.flatnonzero(dimensions == _AREA)
    if not len(points) or not len(areas):
        return features
    with np.errstate(all="ignore"):
        areas = areas[shapely.is_valid(shapes[areas])]
        points = points[shapely.is_valid(shapes[points])]
        found, around = shapely.STRtree(shapes[areas]).query_nearest(
            shapes[points], max_distance=_TOUCHING, all_matches=False
        )
    for point, area in zip(points[found], areas[around], strict=True):
        building = features[area]
        features[area] = replace(building, entrances=(*building.entrances, features[point].tags))
    extra = set(points[found].tolist())
    if extra:
        notes.dropped.append(
            plural(
                "{count} point inside an outline: each building counts once.",
                "{count} points inside an outline: each building counts once.",
                len(extra),
            )
        )
    # Where the buildings are mapped, a loose address is a gate, a shop or an empty plot.
    loose = [p for p in points.tolist() if p not in extra and "building" not in features[p].tags]
    if 0 < len(loose) < sum("building" in features[area].tags for area in areas):
        notes.dropped.append(
            plural(
                "{count} address point without a building.",
                "{count} address points without a building.",
                len(loose),
            )
        )
        extra.update(loose)
    return [feature for index, feature in enumerate(features) if index not in extra]


def _without_repeated_outlines(features: list[Feature], notes: Notes) -> list[Feature]:
    """Some converters write a building twice, as a closed line and as an area."""
    lines = [index for index, feature in enumerate(features) if AS_LINE in feature.tags]
    if not lines:
        return features
    shapes = np.array([feature.shape for feature in features], dtype=object)
    boxes = list(map(tuple, shapely.bounds(shapes).tolist()))
    areas = {box for box, f in zip(boxes, features, strict=True) if AS_LINE not in f.tags}
    repeated = {index for index in lines if boxes[index] in areas}
    if repeated:
        notes.dropped.append(
            plural(
                "{count} closed line that repeats a building.",
                "{count} closed lines that repeat a building.",
                len(repeated),
            )
        )
    return [feature for index, feature in enumerate(features) if index not in repeated]


def _said_of(feature: Feature) -> Said:
    uses, states = (feature.tags.get(key, "").splitlines() for key in (tags.USES, tags.STATES))
    return [*filter(None, map(feature.tags.get, ("building:use", "building"))), *uses], states
