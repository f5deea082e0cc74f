"""Streets and places as the page's map, the report and the picture all draw them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import chain
from math import cos, pi, sin
from typing import Any

from planner.geography.places import Place, title_of
from planner.geography.street_map import StreetMap
from planner.geography.streets import Line, Point
from planner.geography.walks import kinds_of
from solvers.text import Language, in_language


def _box(left: float, top: float, right: float, bottom: float) -> Line:
    return (left, top), (right, top), (right, bottom), (left, bottom)


_STAR = tuple(
    (round(reach * sin(pi * corner / 5), 2), round(0.06 - reach * cos(pi * corner / 5), 2))
    for corner, reach in enumerate((0.8, 0.34) * 5)
)
_PICTOGRAMS: Mapping[str, Sequence[Line]] = {
    "school": (  # a graduate's cap
        ((0, -0.6), (0.85, -0.2), (0, 0.2), (-0.85, -0.2)),
        ((-0.5, 0.14), (0, 0.38), (0.5, 0.14), (0.5, 0.45), (0, 0.65), (-0.5, 0.45)),
    ),
    "kindergarten": (  # building blocks
        ((0, -0.72), (0.42, -0.06), (-0.42, -0.06)),
        _box(-0.64, 0.08, -0.08, 0.64),
        _box(0.08, 0.08, 0.64, 0.64),
    ),
    "stop": (  # a bus from the front
        *(_box(-0.56, -0.68, 0.56, -0.46), _box(-0.56, 0, 0.56, 0.44)),
        *(_box(-0.56, -0.6, -0.4, 0.1), _box(0.4, -0.6, 0.56, 0.1)),
        *(_box(-0.48, 0.4, -0.22, 0.7), _box(0.22, 0.4, 0.48, 0.7)),
    ),
    "groceries": (  # a basket
        ((-0.72, -0.1), (0.72, -0.1), (0.5, 0.62), (-0.5, 0.62)),
        ((-0.5, -0.1), (0, -0.76), (0.5, -0.1), (0.28, -0.1), (0, -0.47), (-0.28, -0.1)),
    ),
    "doctor": (_box(-0.22, -0.66, 0.22, 0.66), _box(-0.66, -0.22, 0.66, 0.22)),
}
_METERS_PER_PIXEL = {"stop": 2.2, "kindergarten": 5, "groceries": 5, "doctor": 5, "school": 25}
"""Farther out than this, a kind is left off the map. The user's own kinds stay."""
_FEW_PLACES = 25
MANY_HOMES = 150
"""Among more, ordinary residents recede when the whole town is in view."""


def pictogram_of(kind: str) -> Sequence[Line]:
    """Polygons within a square from -1 to 1, with y downwards."""
    return _PICTOGRAMS.get(kind, (_STAR,))


def least_scale(kind: str, places: Sequence[Place]) -> float:
    """The pixels for a meter from which a kind is drawn."""
    is_always_drawn = kind not in _METERS_PER_PIXEL or len(places) <= _FEW_PLACES
    return 0 if is_always_drawn else 1 / _METERS_PER_PIXEL[kind]


def places_to_draw(places: Sequence[Place], named: bool, language: Language) -> dict[str, Any]:
    """For static/canvas/places.js."""
    kinds = {
        kind: {
            "title": in_language(title_of(kind), language),
            "pictogram": pictogram_of(kind),
            "leastScale": least_scale(kind, places),
        }
        for kind in kinds_of(places)
    }
    number = {kind: index for index, kind in enumerate(kinds)}
    return {
        "kinds": list(kinds.values()),
        "places": [[p.id, number[p.kind], p.x, p.y, p.name if named else ""] for p in places],
    }


def streets_to_draw(streets: StreetMap, named: bool) -> list[list[object]]:
    """For static/canvas/streets.js."""
    return [
        [street.kind, street.name if named else "", [*chain.from_iterable(street.line)]]
        for street in streets.drawn
    ]


def worth_framing(points: Sequence[Point], are_notable: Sequence[bool]) -> list[int]:
    """The indices of the outermost points that a view of the whole town must show.

    A few huts in the mountains would shrink the town to a speck, so they count only if notable.
    """
    if not points:
        return []
    kept: Sequence[int] = range(len(points))
    if len(points) > MANY_HOMES:
        (west, east), (south, north) = (_bulk(sorted(axis)) for axis in zip(*points, strict=True))
        kept = [
            index
            for index, (x, y) in enumerate(points)
            if are_notable[index] or (west <= x <= east and south <= y <= north)
        ]
    xs, ys = zip(*points, strict=True)
    return sorted({end(kept, key=axis.__getitem__) for axis in (xs, ys) for end in (min, max)})


def _bulk(values: Sequence[float]) -> tuple[float, float]:
    """The range of all but a fiftieth at each end, with room to spare."""
    low, high = values[len(values) // 50], values[-1 - len(values) // 50]
    return low - (high - low) / 5, high + (high - low) / 5
