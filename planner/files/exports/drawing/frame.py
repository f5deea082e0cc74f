"""Where things lie on a map. Sizes are pixels of the drawing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from planner.geography.streets import Point

MARGIN = 150
"""Between the outermost homes and the edge of the map."""

Box = tuple[float, float, float, float]


@dataclass(frozen=True)
class View:
    middle: Point
    scale: float
    width: int
    height: int
    top: int = 0

    def __call__(self, x: float, y: float) -> Point:
        return (
            self.width / 2 + (x - self.middle[0]) * self.scale,
            self.top + self.height / 2 - (y - self.middle[1]) * self.scale,
        )

    @property
    def box(self) -> Box:
        return 0, self.top, self.width, self.top + self.height

    @property
    def ground(self) -> Box:
        """The meters that it shows: west, south, east and north."""
        return around(self.middle, self.width / self.scale, self.height / self.scale)


def view_of(
    points: Sequence[Point], width: int, heights: tuple[int, int], gap: float, widest_gap: float
) -> View:
    """The closest view of them all in which homes `gap` apart are at most `widest_gap` apart."""
    lowest, highest = heights
    places = np.array(points or [(0, 0)], dtype=float)
    low, high = places.min(axis=0), places.max(axis=0)
    across, down = (high - low + gap).tolist()
    scale = min((width - 2 * MARGIN) / across, (highest - 2 * MARGIN) / down, widest_gap / gap)
    x, y = ((low + high) / 2).tolist()
    return View((x, y), scale, width, max(lowest, round(down * scale) + 2 * MARGIN))


def around(middle: Point, width: float, height: float) -> Box:
    x, y = middle
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2


class Room:
    """The boxes that are taken by marks and labels."""

    def __init__(self, view: View) -> None:
        self.edges = view.box
        self.taken: list[Box] = []

    def claim(self, *boxes: Box) -> bool:
        """Take the boxes if all are free and inside the map."""
        if not all(map(self._is_free, boxes)):
            return False
        self.taken += boxes
        return True

    def _is_free(self, box: Box) -> bool:
        left, top, right, bottom = box
        west, north, east, south = self.edges
        if left < west or top < north or right > east or bottom > south:
            return False
        return not any(
            a < right and left < c and b < bottom and top < d for a, b, c, d in self.taken
        )
