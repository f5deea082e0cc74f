"""Which of a map's features are homes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np
import shapely

from planner.files.maps import tags
from planner.files.maps.layer import Feature, Layer
from planner.files.preview import Notes
from solvers import InvalidInput
from solvers.text import listed, message, plural

_POINT, _LINE, _AREA = 0, 1, 2
_TOUCHING = 1e-9


def choose_buildings(layer: Layer, all_buildings: bool, notes: Notes) -> list[Feature]:
    features = layer.features
    if not layer.is_complete:
        features = _each_building_once(_without_other_features(layer, notes), notes)
    if not features:
        raise InvalidInput(
            message("The map has no buildings or address points. Export a layer that has them.")
        )
    return features if all_buildings else _lived_in(features, notes)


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
        is_address = dimension == _POINT and tags.address_of(feature.tags)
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
        if not tags.label_of(features[area].tags):
            label = tags.address_of(features[point].tags)
            features[area] = replace(features[area], tags={**features[area].tags, "label": label})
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


def _lived_in(features: list[Feature], notes: Notes) -> list[Feature]:
    uses = [tags.other_use(feature.tags) for feature in features]
    if all(uses):
        raise InvalidInput(
            message(
                "The map has only buildings that nobody lives in. "
                "Ask for all buildings to keep them."
            )
        )
    if others := Counter(filter(None, uses)):
        kinds = listed(
            message("{use} ({number})", use=use, number=number)
            for use, number in others.most_common()
        )
        notes.dropped.append(
            plural(
                "{count} building that nobody lives in: {kinds}. "
                "Ask for all buildings to keep them.",
                "{count} buildings that nobody lives in: {kinds}. "
                "Ask for all buildings to keep them.",
                others.total(),
                kinds=kinds,
            )
        )
    return [feature for feature, use in zip(features, uses, strict=True) if not use]
