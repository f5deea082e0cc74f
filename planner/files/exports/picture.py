"""The map as a PNG, with its legend, scale and credit."""

from __future__ import annotations

import io
from math import floor, log10
from operator import attrgetter

import numpy as np
from PIL import Image, ImageDraw

from planner.claims import Mood, housed_and_unhappy, invented_notice
from planner.files.exports import picture_town
from planner.files.exports.home_symbols import draw_mark
from planner.files.exports.picture_frame import WIDTH, Room, View, font_of, one_line
from planner.files.exports.scene import COLORS, Occupancy, Spot, framed, spots_of, usual_gap
from planner.geography.drawing import MANY_HOMES
from planner.geography.places import title_of
from planner.geography.walks import kinds_of
from planner.plan import Plan
from solvers import Result
from solvers.text import message

_MARGIN = 150
_HEADING, _FOOTER = 230, 230
_LEGEND_LINE = 100
_LOWEST_MAP, _HIGHEST_MAP = 700, 3400
_SMALLEST_MARK, _LARGEST_MARK, _SMALLEST_NOTABLE = 5, 48, 18
_MOST_LABELED, _MOST_ALL_LABELED = 300, 40
_SIDES = {"ma": (0, 1.4), "md": (0, -1.4), "lm": (1.6, 0), "rm": (-1.6, 0)}
_RECEDING_BELOW = 12
_LEGEND: tuple[tuple[str, Occupancy, Mood | None], ...] = (
    ("Resident", "resident", "content"),
    ("Refugee household", "refugee", "content"),
    ("Unhappy", "resident", "unhappy"),
    ("Not asked", "resident", "not asked"),
    ("Not asked", "refugee", "not asked"),
    ("Empty home", "empty", None),
    ("Closed home", "closed", None),
)


def write_png(plan: Plan, result: Result | None) -> bytes:
    status = housed_and_unhappy(plan.verdict)
    return draw_map(plan, spots_of(plan), (plan.community.name or "Housing plan", status))


def draw_map(plan: Plan, spots: list[Spot], heading: tuple[str, str] | None = None) -> bytes:
    gap = usual_gap(plan, spots)
    view = _fit([spots[index] for index in framed(plan, spots)], gap, _HEADING if heading else 0)
    footer = _FOOTER + (_LEGEND_LINE if plan.places else 0)
    image = Image.new("RGB", (WIDTH, view.top + view.height + footer), "white")
    draw = ImageDraw.Draw(image)
    radius = min(max(0.29 * gap * view.scale, _SMALLEST_MARK), _LARGEST_MARK)
    is_far_out = radius < _RECEDING_BELOW and len(spots) > MANY_HOMES
    streets, room = picture_town.streets_in_view(plan.streets, view), Room(view)
    picture_town.draw_streets(draw, streets, view)
    _draw_buildings(draw, spots, view)
    if is_far_out:
        _draw_receded(draw, [spot for spot in spots if not spot.prominence], view, radius)
        spots = [spot for spot in spots if spot.prominence]
    else:
        _draw_links(draw, plan, spots, view, radius)
    picture_town.draw_places(draw, plan.places, view, room)
    # On a whole town's map, the homes that matter are larger and lie on top.
    for spot in sorted(spots, key=attrgetter("prominence")):
        size = max(radius, _SMALLEST_NOTABLE) if spot.prominence else radius
        x, y = view(spot.x, spot.y)
        draw_mark(draw, x, y, size, spot.occupancy, spot.mood)
        if spot.prominence or len(spots) <= _MOST_LABELED:
            room.taken.append((x - size, y - size, x + size, y + size))
    if len(plan.community.homes) <= _MOST_LABELED:
        _draw_labels(draw, spots, view, radius, room)
    picture_town.draw_street_names(image, streets, room)
    for band in ((0, 0, WIDTH, view.top), (0, view.top + view.height, WIDTH, image.height)):
        draw.rectangle(band, "white")  # homes far out of town may lie there
    if plan.invented:
        corner = WIDTH - 70, view.top + 20
        draw.text(corner, invented_notice(plan), COLORS["caution"], font_of(52), "ra")
    if heading:
        draw.text((70, 50), one_line(heading[0], 70), COLORS["accent"], font_of(84))
        draw.text((70, 160), heading[1], COLORS["ink"], font_of(48))
    _draw_footer(draw, plan, view)
    file = io.BytesIO()
    image.reduce(2).save(file, "PNG", dpi=(240, 240))
    return file.getvalue()


def _fit(spots: list[Spot], gap: float, top: int) -> View:
    places = np.array([(spot.x, spot.y) for spot in spots] or [(0, 0)])
    low, high = places.min(axis=0), places.max(axis=0)
    width, height = high - low + gap
    scale = min((WIDTH - 2 * _MARGIN) / width, (_HIGHEST_MAP - 2 * _MARGIN) / height, 500 / gap)
    x, y = (low + high) / 2
    return View((x, y), scale, top, max(_LOWEST_MAP, round(height * scale) + 2 * _MARGIN))


def _draw_buildings(draw: ImageDraw.ImageDraw, spots: list[Spot], view: View) -> None:
    for ring in (ring for spot in spots for ring in spot.home.outline if len(ring) > 2):
        corners = [view(x, y) for x, y in ring]
        if all(abs(x) + abs(y) < 10 * WIDTH for x, y in corners):
            draw.polygon(corners, COLORS["building"], COLORS["building_edge"])


def _draw_receded(draw: ImageDraw.ImageDraw, spots: list[Spot], view: View, radius: float) -> None:
    for spot in spots:
        draw.circle(view(spot.x, spot.y), 0.5 * radius, COLORS["receded"])


def _draw_links(
    draw: ImageDraw.ImageDraw, plan: Plan, spots: list[Spot], view: View, radius: float
) -> None:
    places = {spot.home.id: view(spot.x, spot.y) for spot in spots}
    for one, other in plan.community.links:
        draw.line([places[one], places[other]], COLORS["link"], max(2, round(radius / 8)))


def _draw_labels(
    draw: ImageDraw.ImageDraw, spots: list[Spot], view: View, radius: float, room: Room
) -> None:
    """Each label goes next to its mark, or is left out where it would cover something."""
    font, reach = font_of(40), max(radius, _SMALLEST_NOTABLE)
    labeled = (
        spots
        if len(spots) <= _MOST_ALL_LABELED
        else [s for s in spots if s.unhappy or s.occupancy == "refugee"]
    )
    for spot in sorted(labeled, key=attrgetter("prominence"), reverse=True):
        is_named = spot.household and spot.occupancy == "refugee"
        text = one_line(spot.household.name if spot.household and is_named else spot.home.name, 24)
        x, y = view(spot.x, spot.y)
        for anchor, (across, down) in _SIDES.items():
            place = x + across * reach, y + down * reach
            left, top, right, bottom = draw.textbbox(place, text, font, anchor)
            if room.claim((left - 6, top, right + 6, bottom)):
                color = COLORS["accent" if is_named else "ink"]
                draw.text(place, text, color, font, anchor, stroke_width=5, stroke_fill="white")
                break


def _draw_footer(draw: ImageDraw.ImageDraw, plan: Plan, view: View) -> None:
    x, y = 100.0, view.top + view.height + 60
    for title, occupancy, mood in _LEGEND:
        if mood == "not asked" and not plan.verdict.not_asked:
            continue
        draw_mark(draw, x, y, 30, occupancy, mood)
        draw.text((x + 62, y), title, COLORS["ink"], font_of(48), "lm")
        x += draw.textlength(title, font_of(48)) + 160
    if plan.places:
        x, y = 100.0, y + _LEGEND_LINE
    for kind in kinds_of(plan.places):
        title = one_line(title_of(kind), 24)
        picture_town.draw_sign(draw, x, y - 6, kind)
        draw.text((x + 62, y), title, COLORS["ink"], font_of(48), "lm")
        x += draw.textlength(title, font_of(48)) + 190
    draw.text((WIDTH - 70, y + 110), one_line(plan.credit, 110), COLORS["ink"], font_of(42), "rm")
    if plan.is_on_earth:
        meters = 10 ** floor(log10(500 / view.scale))
        meters *= max(step for step in (1, 2, 5) if step * meters * view.scale <= 501)
        end = 70 + meters * view.scale
        draw.line([(70, y + 110), (end, y + 110)], COLORS["ink"], 8)
        draw.text(
            (end + 25, y + 110),
            message("{meters} m; north is up", meters=f"{meters:,g}"),
            COLORS["ink"],
            font_of(42),
            "lm",
        )
