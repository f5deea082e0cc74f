"""A home's mark in a picture. Shape and sign carry the meaning, so it reads in grayscale."""

from __future__ import annotations

from itertools import pairwise

from PIL.ImageDraw import ImageDraw

from planner.claims import Mood
from planner.files.exports.scene import COLORS, Occupancy

_SQUARE = ((-0.8, -0.8), (0.8, -0.8), (0.8, 0.8), (-0.8, 0.8), (-0.8, -0.8))
_DIAMOND = ((0, -1.35), (1.35, 0), (0, 1.35), (-1.35, 0))
_TICK = ((-0.45, 0.02), (-0.12, 0.36), (0.46, -0.34))
_CROSS = (((-0.36, -0.36), (0.36, 0.36)), ((-0.36, 0.36), (0.36, -0.36)))
_NOT_ASKED = {"resident": "link", "refugee": "accent"}
_DASHES = ((0, 0.2), (0.38, 0.62), (0.8, 1))


def draw_mark(
    draw: ImageDraw, x: float, y: float, radius: float, occupancy: Occupancy, mood: Mood | None
) -> None:
    def at(*points: tuple[float, float]) -> list[tuple[float, float]]:
        return [(x + right * radius, y + down * radius) for right, down in points]

    def width(share: float) -> int:
        return max(1, round(share * radius))

    if occupancy == "closed":
        draw.polygon(at(*_SQUARE), COLORS["closed"])
        draw.line(at(*_SQUARE[1:], _SQUARE[1], _SQUARE[3]), COLORS["gray"], width(0.13))
    elif occupancy == "empty":
        draw.polygon(at(*_SQUARE), "white")
        for (left, top), (right, bottom) in pairwise(_SQUARE):
            for dash in _DASHES:
                ends = ((left + (right - left) * t, top + (bottom - top) * t) for t in dash)
                draw.line(at(*ends), COLORS["accent"], width(0.14))
    else:
        fill = COLORS[_NOT_ASKED[occupancy] if mood in (None, "not asked") else str(mood)]
        ring = (1.28, COLORS["unhappy_ring"]) if mood == "unhappy" else (1.1, "white")
        for scale, color in (ring, (1, fill)):
            if occupancy == "resident":
                draw.ellipse(at((-scale, -scale), (scale, scale)), color)
            else:
                draw.polygon(at(*((a * scale, b * scale) for a, b in _DIAMOND)), color)
        for stroke in {"unhappy": _CROSS, "content": (_TICK,)}.get(str(mood), ()):
            draw.line(at(*stroke), "white", width(0.22), joint="curve")
