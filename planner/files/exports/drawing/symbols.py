"""The marks of homes and places. Shape and sign carry the meaning, so they read in grayscale."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from planner.files.exports.drawing.pens import Pen
from planner.files.exports.legend_words import LEGEND_WORDS
from planner.files.exports.scene import COLORS, Occupancy, Spot
from planner.geography.drawing import pictogram_of
from planner.geography.places import Place, title_of
from planner.geography.streets import Point
from planner.geography.walks import kinds_of
from planner.headline import Mood

SIGN_HALF = 26

_SQUARE = ((-0.8, -0.8), (0.8, -0.8), (0.8, 0.8), (-0.8, 0.8), (-0.8, -0.8))
_DIAMOND = ((0, -1.35), (1.35, 0), (0, 1.35), (-1.35, 0))
_SIGNPOST = ((-1, -1), (1, -1), (1, 1), (0.35, 1), (0, 1.55), (-0.35, 1), (-1, 1))
_TICK = ((-0.45, 0.02), (-0.12, 0.36), (0.46, -0.34))
_CROSS = (((-0.36, -0.36), (0.36, 0.36)), ((-0.36, 0.36), (0.36, -0.36)))
_NOT_ASKED = {"resident": "link", "refugee": "accent"}
_DASHES = ((0, 0.2), (0.38, 0.62), (0.8, 1))
_IN_LEGEND: dict[str, tuple[Occupancy, Mood | None]] = {
    "resident": ("resident", None),
    "newcomer": ("refugee", None),
    "empty": ("empty", None),
    "closed": ("closed", None),
    "content": ("resident", "content"),
    "unhappy": ("resident", "unhappy"),
}


class LegendEntry(NamedTuple):
    title: str
    draw: Callable[[Pen, Point], None] | None = None


def legend_of(spots: Sequence[Spot], places: Sequence[Place]) -> list[LegendEntry]:
    has_closed = any(spot.occupancy == "closed" for spot in spots)
    entries = [
        LegendEntry(LEGEND_WORDS[key], partial(draw_mark, radius=28, occupancy=kind, mood=mood))
        for key, (kind, mood) in _IN_LEGEND.items()
        if kind != "closed" or has_closed
    ]
    if any(spot.mood == "not asked" for spot in spots):
        entries.append(LegendEntry(LEGEND_WORDS["notAsked"]))
    signs = (LegendEntry(title_of(k), partial(draw_sign, kind=k)) for k in kinds_of(places))
    return [*entries, *signs]


def draw_mark(
    pen: Pen, middle: Point, radius: float, occupancy: Occupancy, mood: Mood | None
) -> None:
    at = partial(_placed, middle, radius)
    if occupancy == "closed":
        pen.polygon(at(_SQUARE), COLORS["closed"])
        pen.line(at([*_SQUARE[1:], _SQUARE[1], _SQUARE[3]]), COLORS["gray"], 0.13 * radius)
    elif occupancy == "empty":
        pen.polygon(at(_SQUARE), "white")
        for (left, top), (right, bottom) in pairwise(_SQUARE):
            for dash in _DASHES:
                ends = [(left + (right - left) * t, top + (bottom - top) * t) for t in dash]
                pen.line(at(ends), COLORS["accent"], 0.14 * radius)
    else:
        fill = COLORS[_NOT_ASKED[occupancy] if mood in (None, "not asked") else str(mood)]
        ring = (1.28, COLORS["unhappy_ring"]) if mood == "unhappy" else (1.1, "white")
        for scale, color in (ring, (1, fill)):
            if occupancy == "resident":
                pen.circle(middle, scale * radius, color)
            else:
                pen.polygon(_placed(middle, scale * radius, _DIAMOND), color)
        for stroke in {"unhappy": _CROSS, "content": (_TICK,)}.get(str(mood), ()):
            pen.line(at(stroke), "white", 0.22 * radius)


def draw_sign(pen: Pen, middle: Point, kind: str) -> None:
    pen.polygon(_placed(middle, SIGN_HALF, _SIGNPOST), COLORS["place"])
    for polygon in pictogram_of(kind):
        pen.polygon(_placed(middle, SIGN_HALF, polygon), "white")


def _placed(middle: Point, size: float, shape: Sequence[Point]) -> list[Point]:
    return [(middle[0] + right * size, middle[1] + down * size) for right, down in shape]
