"""Where things lie in the picture. Sizes are pixels of the drawing."""

from __future__ import annotations

from dataclasses import dataclass

from planner.geography.streets import Point

WIDTH = 4000
"""The drawing is halved at the end, to smooth its edges."""
EDGE = 70
"""Between the picture's sides and its text."""

Box = tuple[float, float, float, float]


@dataclass(frozen=True)
class View:
    middle: Point
    scale: float
    top: int
    height: int

    def __call__(self, x: float, y: float) -> Point:
        return (
            WIDTH / 2 + (x - self.middle[0]) * self.scale,
            self.top + self.height / 2 - (y - self.middle[1]) * self.scale,
        )

    @property
    def box(self) -> Box:
        return 0, self.top, WIDTH, self.top + self.height


class Room:
    """The boxes that are taken by marks and labels."""

    def __init__(self, view: View) -> None:
        self._edges = view.box
        self.taken: list[Box] = []

    def claim(self, box: Box) -> bool:
        """Take the box if it is free and inside the map."""
        left, top, right, bottom = box
        west, north, east, south = self._edges
        if left < west or top < north or right > east or bottom > south:
            return False
        if any(a < right and left < c and b < bottom and top < d for a, b, c, d in self.taken):
            return False
        self.taken.append(box)
        return True
