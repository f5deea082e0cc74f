"""The map as a PNG, with its legend, scale and credit."""

from __future__ import annotations

import io
from dataclasses import dataclass
from functools import cache
from math import floor, log10

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from planner.claims import housed_and_unhappy, invented_notice
from planner.files.exports.home_symbols import draw_mark
from planner.files.exports.scene import COLORS, Occupancy, Spot, spots_of, usual_gap
from planner.plan import Plan
from solvers import Result
from solvers.text import message

# Sizes are in pixels of the drawing, which is halved at the end to smooth its edges.
_WIDTH = 4000
_MARGIN = 150
_HEADING, _FOOTER = 230, 230
_LOWEST_MAP, _HIGHEST_MAP = 700, 3400
_SMALLEST_MARK, _LARGEST_MARK, _SMALLEST_NOTABLE = 5, 48, 15
_MOST_LABELED, _MOST_ALL_LABELED = 300, 40
_SIDES = {"ma": (0, 1.4), "md": (0, -1.4), "lm": (1.6, 0), "rm": (-1.6, 0)}
_FONTS = ("DejaVuSans.ttf", "arial.ttf", "Arial.ttf", "LiberationSans-Regular.ttf")
_LEGEND: tuple[tuple[str, Occupancy, bool], ...] = (
    ("Resident", "resident", False),
    ("Refugee household", "refugee", False),
    ("Unhappy resident", "resident", True),
    ("Unhappy household", "refugee", True),
    ("Empty home", "empty", False),
    ("Closed home", "closed", False),
)

Point = tuple[float, float]


@dataclass(frozen=True)
class _View:
    middle: Point
    scale: float
    top: int
    height: int

    def __call__(self, x: float, y: float) -> Point:
        return (
            _WIDTH / 2 + (x - self.middle[0]) * self.scale,
            self.top + self.height / 2 - (y - self.middle[1]) * self.scale,
        )


def write_png(plan: Plan, result: Result | None) -> bytes:
    status = housed_and_unhappy(plan.verdict)
    return draw_map(plan, spots_of(plan), (plan.community.name or "Housing plan", status))


def draw_map(plan: Plan, spots: list[Spot], heading: tuple[str, str] | None = None) -> bytes:
    gap = usual_gap(plan, spots)
    view = _fit(spots, gap, _HEADING if heading else 0)
    image = Image.new("RGB", (_WIDTH, view.top + view.height + _FOOTER), "white")
    draw = ImageDraw.Draw(image)
    radius = min(max(0.29 * gap * view.scale, _SMALLEST_MARK), _LARGEST_MARK)
    _draw_ground(draw, plan, spots, view, radius)
    # On a whole town's map, the households that matter are larger and lie on top.
    for spot in sorted(spots, key=_prominence):
        size = max(radius, _SMALLEST_NOTABLE) if _prominence(spot) else radius
        draw_mark(draw, *view(spot.x, spot.y), size, spot.occupancy, spot.unhappy)
    if len(spots) <= _MOST_LABELED:
        _draw_labels(draw, spots, view, radius)
    if plan.invented:
        corner = _WIDTH - 70, view.top + 20
        draw.text(corner, invented_notice(plan), COLORS["caution"], _font(52), "ra")
    if heading:
        draw.text((70, 50), _line(heading[0], 70), COLORS["accent"], _font(84))
        draw.text((70, 160), heading[1], COLORS["ink"], _font(52))
    _draw_footer(draw, plan, view)
    file = io.BytesIO()
    image.reduce(2).save(file, "PNG", dpi=(240, 240))
    return file.getvalue()


def _prominence(spot: Spot) -> int:
    return 2 * spot.unhappy + (spot.occupancy == "refugee")


def _fit(spots: list[Spot], gap: float, top: int) -> _View:
    places = np.array([(spot.x, spot.y) for spot in spots] or [(0, 0)])
    low, high = places.min(axis=0), places.max(axis=0)
    width, height = high - low + gap
    scale = min((_WIDTH - 2 * _MARGIN) / width, (_HIGHEST_MAP - 2 * _MARGIN) / height, 500 / gap)
    x, y = (low + high) / 2
    return _View((x, y), scale, top, max(_LOWEST_MAP, round(height * scale) + 2 * _MARGIN))


def _draw_ground(
    draw: ImageDraw.ImageDraw, plan: Plan, spots: list[Spot], view: _View, radius: float
) -> None:
    for ring in (ring for spot in spots for ring in spot.home.outline if len(ring) > 2):
        corners = [view(x, y) for x, y in ring]
        if all(abs(x) + abs(y) < 10 * _WIDTH for x, y in corners):
            draw.polygon(corners, COLORS["building"], COLORS["building_edge"])
    places = {spot.home.id: view(spot.x, spot.y) for spot in spots}
    for one, other in plan.community.links:
        draw.line([places[one], places[other]], COLORS["link"], max(2, round(radius / 8)))


def _draw_labels(draw: ImageDraw.ImageDraw, spots: list[Spot], view: _View, radius: float) -> None:
    """Each label goes next to its mark, or is left out where it would cover something."""
    font, reach = _font(40), max(radius, _SMALLEST_NOTABLE)
    places = [view(spot.x, spot.y) for spot in spots]
    taken = [(x - reach, y - reach, x + reach, y + reach) for x, y in places]
    labeled = spots if len(spots) <= _MOST_ALL_LABELED else filter(_prominence, spots)
    for spot in sorted(labeled, key=_prominence, reverse=True):
        is_named = spot.household and spot.occupancy == "refugee"
        text = _line(spot.household.name if spot.household and is_named else spot.home.name, 24)
        x, y = view(spot.x, spot.y)
        for anchor, (across, down) in _SIDES.items():
            place = x + across * reach, y + down * reach
            left, top, right, bottom = draw.textbbox(place, text, font, anchor)
            covers = any(a < right and left < c and b < bottom and top < d for a, b, c, d in taken)
            if not covers and left > 0 and right < _WIDTH:
                color = COLORS["accent" if is_named else "ink"]
                draw.text(place, text, color, font, anchor, stroke_width=5, stroke_fill="white")
                taken.append((left - 12, top, right + 12, bottom))
                break


def _draw_footer(draw: ImageDraw.ImageDraw, plan: Plan, view: _View) -> None:
    x, y = 100.0, view.top + view.height + 60
    for title, occupancy, unhappy in _LEGEND:
        draw_mark(draw, x, y, 30, occupancy, unhappy)
        draw.text((x + 62, y), title, COLORS["ink"], _font(48), "lm")
        x += draw.textlength(title, _font(48)) + 190
    draw.text((_WIDTH - 70, y + 110), _line(plan.credit, 110), COLORS["ink"], _font(42), "rm")
    if plan.origin:
        meters = 10 ** floor(log10(500 / view.scale))
        meters *= max(step for step in (1, 2, 5) if step * meters * view.scale <= 501)
        end = 70 + meters * view.scale
        draw.line([(70, y + 110), (end, y + 110)], COLORS["ink"], 8)
        draw.text(
            (end + 25, y + 110),
            message("{meters} m; north is up", meters=f"{meters:,g}"),
            COLORS["ink"],
            _font(42),
            "lm",
        )


def _line(text: str, longest: int) -> str:
    text = " ".join("".join(s if s.isprintable() else " " for s in text[: 2 * longest]).split())
    return text if len(text) <= longest else text[: longest - 1] + "…"


@cache
def _font(size: int) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    """One of the system's, as Pillow's own has only Latin letters."""
    for name in _FONTS:
        try:
            return ImageFont.truetype(name, size)
        except OSError:
            continue
    return ImageFont.load_default(size)
