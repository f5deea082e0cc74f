"""Which homes are next door to each other. Shapes are in meters.

The automatic reach is 100 m or, in a sparse place, twice the upper quartile of the gaps to the 4
nearest, rounded up to 50 m. Flats on one spot are drawn apart, but measured from their spot.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import inf, pi, sqrt

import numpy as np
import shapely
from numpy.typing import NDArray

from planner.files.common import limits
from planner.files.common.preview import ImportOptions, Notes
from planner.files.geometry.ground import FARTHEST, Numbers, Shapes
from solvers.text import decimal, message, plural

Indices = NDArray[np.intp]

_AUTOMATIC_NEAREST = 4
_AUTOMATIC_REACH = 100.0
_PAIRS_AT_ONCE = 8_000_000
_PAIRS_PER_HOME = 1_000
_GOLDEN_ANGLE = pi * (3 - sqrt(5))
_NUDGE = 0.001
# A gap of exactly the limit must not depend on how the projection rounds.
_TOLERANCE = 1e-6


def find_neighbors(shapes: Shapes, centers: Numbers, rule: ImportOptions, notes: Notes) -> Indices:
    """Sorted pairs of indices, the smaller one first."""
    if rule.within is not None and rule.nearest is None:
        pairs = _within(shapes, rule.within)
        notes.understood.append(
            message("Homes at most {within} m apart are neighbors.", within=decimal(rule.within))
        )
    else:
        count = rule.nearest or _AUTOMATIC_NEAREST
        limits.LINKS.check(len(shapes) * min(count, len(shapes) - 1) / 2)
        reach = inf if rule.within is None else rule.within
        pairs, gaps = _nearest(shapes, centers, count, reach)
        if rule.nearest is None and len(gaps):
            reach = _automatic_reach(gaps)
            pairs = pairs[gaps <= reach]
        pairs = np.sort(pairs, axis=1)
        notes.understood.append(
            plural(
                "Each home is linked to the {count} nearest home.",
                "Each home is linked to the {count} nearest homes.",
                count,
            )
            if reach == inf
            else plural(
                "Each home is linked to the {count} nearest home within {meters} m.",
                "Each home is linked to the {count} nearest homes within {meters} m.",
                count,
                meters=decimal(reach),
            )
        )
    keys = np.unique(pairs[:, 0] * len(shapes) + pairs[:, 1])
    limits.LINKS.check(len(keys))
    return np.column_stack(np.divmod(keys, len(shapes)))


def fanned_out(centers: Numbers, spacing: float) -> tuple[Numbers, NDArray[np.bool_]]:
    """The centers with those that coincide laid out as a sunflower, and which those are."""
    _, spot, sharing = np.unique(
        np.round(centers, 2) @ (1, 1j), return_inverse=True, return_counts=True
    )
    rank = np.empty(len(centers))
    rank[np.argsort(spot, kind="stable")] = _ranks(np.sort(spot))
    angle = rank * _GOLDEN_ANGLE
    offsets = spacing * np.sqrt(rank) * np.array([np.cos(angle), np.sin(angle)])
    return centers + offsets.T, sharing[spot] > 1


def _automatic_reach(gaps: Numbers) -> float:
    """Far enough for a sparse village, but a lone farm is nobody's neighbor."""
    return max(_AUTOMATIC_REACH, float(np.ceil(2 * np.quantile(gaps, 0.75) / 50)) * 50)


def _within(shapes: Shapes, distance: float) -> Indices:
    found, total = [], 0
    everyone = np.arange(len(shapes))
    reach = np.full(len(shapes), distance + _TOLERANCE)
    for one, other in _candidates(shapely.STRtree(shapes), everyone, reach):
        found.append(np.column_stack([one, other])[one < other])
        total += len(found[-1])
        limits.LINKS.check(total)
    return np.concatenate(found)


def _nearest(shapes: Shapes, centers: Numbers, count: int, reach: float) -> tuple[Indices, Numbers]:
    """Each home with its nearest, and the gaps. A home's search widens until it has enough."""
    # Flats on one spot are all equally near. A nudge gives each its own few, and no hub.
    centers, shared = fanned_out(centers, _NUDGE)
    shapes = np.where(shared, np.asarray(shapely.points(centers)), shapes)
    tree = shapely.STRtree(shapes)
    count = min(count, len(shapes) - 1)
    reach = min(reach + _TOLERANCE, 1e13)
    radius = np.where(shared, 4 * _NUDGE, _first_radius(centers)).clip(max=reach)
    searching = np.ones(len(shapes), dtype=bool)
    pairs, all_gaps, examined = [], [], 0
    while searching.any():
        for one, other in _candidates(tree, np.flatnonzero(searching), radius):
            examined += len(one)
            if examined > _PAIRS_PER_HOME * len(shapes):
                limits.LINKS.check(examined)
            _, home, found = np.unique(one, return_inverse=True, return_counts=True)
            settled = (found[home] > count) | (radius[one] >= reach)
            searching[one[settled]] = False
            one, other = one[settled & (one != other)], other[settled & (one != other)]
            gaps = shapely.distance(shapes[one], shapes[other])
            apart = np.hypot(*(centers[one] - centers[other]).T)
            order = np.lexsort((other, apart, gaps, one))
            best = order[_ranks(one[order]) < count]
            pairs.append(np.column_stack([one[best], other[best]]))
            all_gaps.append(gaps[best])
        radius = np.where(radius < 0.1, radius * 8, radius * 2).clip(max=reach)
    return np.concatenate(pairs), np.concatenate(all_gaps)


def _first_radius(centers: Numbers) -> float:
    """A town's usual gap, or less where the whole map is tiny."""
    extent = min(float(np.ptp(centers, axis=0).max()), FARTHEST)
    return min(12.0, max(_NUDGE, extent / sqrt(len(centers))))


def _candidates(
    tree: shapely.STRtree, homes: Indices, radius: Numbers
) -> Iterator[tuple[Indices, Indices]]:
    """Every shape within each home's radius, itself too, in batches of bounded size."""
    step = max(1, _PAIRS_AT_ONCE // len(tree.geometries))
    for start in range(0, len(homes), step):
        batch = homes[start : start + step]
        one, other = tree.query(tree.geometries[batch], "dwithin", radius[batch])
        yield batch[one], other


def _ranks(groups: Indices) -> Indices:
    """Each item's place within its group. `groups` is sorted."""
    return np.arange(len(groups)) - np.searchsorted(groups, groups)
