"""Where things lie in the picture, and its type. Sizes are pixels of the drawing."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

from PIL import ImageFont

from planner.geography.streets import Point

WIDTH = 4000
"""The drawing is halved at the end, to smooth its edges."""
_FONTS = ("DejaVuSans.ttf", "arial.ttf", "Arial.ttf", "LiberationSans-Regular.ttf")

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


def one_line(text: str, longest: int) -> str:
    text = " ".join("".join(s if s.isprintable() else " " for s in text[: 2 * longest]).split())
    return text if len(text) <= longest else text[: longest - 1] + "…"


@cache
def font_of(size: int) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    """One of the system's, as Pillow's own has only Latin letters."""
    for name in _FONTS:
        try:
            return ImageFont.truetype(name, size)
        except OSError:
            continue
    return ImageFont.load_default(size)
