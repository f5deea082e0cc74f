"""Drawing in pixels for the picture, and in SVG for the report, which prints sharp."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter
from typing import Protocol

from markupsafe import Markup
from PIL import Image, ImageDraw

from planner.files.exports.drawing.frame import around
from planner.files.exports.drawing.lettering import Lettering, has_letters
from planner.geography.streets import Point

_HALO = 5


class Pen(Protocol):
    def line(self, points: Sequence[Point], color: str, width: float) -> None: ...

    def polygon(self, points: Sequence[Point], fill: str, edge: str | None = None) -> None: ...

    def circle(self, middle: Point, radius: float, fill: str) -> None: ...

    def label(self, middle: Point, words: Lettering, color: str, angle: float = 0) -> None:
        """With a white halo, and turned counterclockwise by `angle` degrees."""


class PixelPen:
    def __init__(self, width: int, height: int) -> None:
        self.image = Image.new("RGB", (width, height), "white")
        self.draw = ImageDraw.Draw(self.image)

    def line(self, points: Sequence[Point], color: str, width: float) -> None:
        self.draw.line(points, color, max(1, round(width)), joint="curve")

    def polygon(self, points: Sequence[Point], fill: str, edge: str | None = None) -> None:
        self.draw.polygon(points, fill, edge)

    def circle(self, middle: Point, radius: float, fill: str) -> None:
        self.draw.circle(middle, radius, fill)

    def label(self, middle: Point, words: Lettering, color: str, angle: float = 0) -> None:
        def write(draw: ImageDraw.ImageDraw, at: Point) -> None:
            draw.text(
                at, words.text, color, words.font, "mm", stroke_width=_HALO, stroke_fill="white"
            )

        if not angle:
            write(self.draw, middle)
            return
        size = round(words.width) + 4 * _HALO, round(2 * words.font.size)
        slip = Image.new("RGBA", size, (255, 255, 255, 0))
        write(ImageDraw.Draw(slip), (slip.width / 2, slip.height / 2))
        slip = slip.rotate(angle, Image.Resampling.BICUBIC, expand=True)
        left, top, _, _ = around(middle, *slip.size)
        self.image.paste(slip, (round(left), round(top)), slip)


class SvgPen:
    """Labels lie on top of all else."""

    def __init__(self) -> None:
        self._paths: list[tuple[str, str]] = []
        self._labels: list[Markup] = []

    def line(self, points: Sequence[Point], color: str, width: float) -> None:
        self._paths.append((f'fill="none" stroke="{color}" stroke-width="{width:.1f}"', _d(points)))

    def polygon(self, points: Sequence[Point], fill: str, edge: str | None = None) -> None:
        self._paths.append((f'fill="{fill}" stroke="{edge or "none"}"', _d(points) + "z"))

    def circle(self, middle: Point, radius: float, fill: str) -> None:
        self.line([middle, middle], fill, 2 * radius)  # lines have round ends

    def label(self, middle: Point, words: Lettering, color: str, angle: float = 0) -> None:
        # The reader's font is not the one that was measured, so it is held to the same width.
        held = f'textLength="{words.width:.0f}" lengthAdjust="spacingAndGlyphs"'
        opening = (
            f'<text transform="translate({middle[0]:.0f} {middle[1]:.0f}) rotate({-angle:.0f})" '
            f'font-size="{words.font.size}" fill="{color}" '
            f"{held if has_letters(words.text) else ''}>"
        )
        self._labels.append(Markup(opening) + words.as_read + Markup("</text>"))

    @property
    def svg(self) -> Markup:
        """A run of shapes in one style is one path, since a town has tens of thousands."""
        paths = (
            Markup(f'<path {style} d="{"".join(shape for _, shape in run)}"/>')
            for style, run in groupby(self._paths, itemgetter(0))
        )
        return Markup("").join([*paths, *self._labels])


def _d(points: Sequence[Point]) -> str:
    return "M" + " ".join(f"{x:.0f} {y:.0f}" for x, y in points)
