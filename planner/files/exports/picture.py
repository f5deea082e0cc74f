"""The map as a PNG, with its legend, scale and credit."""

from __future__ import annotations

import io
from operator import attrgetter

import numpy as np
from PIL import Image, ImageDraw

from planner.claims import housed_and_unhappy, invented_notice
from planner.files.exports import picture_footer, picture_town
from planner.files.exports.home_symbols import draw_mark
from planner.files.exports.lettering import lettering
from planner.files.exports.picture_frame import EDGE, WIDTH, Room, View
from planner.files.exports.scene import COLORS, Spot, framed, spots_of, usual_gap
from planner.geography.drawing import MANY_HOMES
from planner.plan import Plan
from solvers import Result
from solvers.text import ENGLISH, Language, in_language, message

_MARGIN = 150
_HEADING = 230
_LOWEST_MAP, _HIGHEST_MAP = 700, 3400
_SMALLEST_MARK, _LARGEST_MARK, _SMALLEST_NOTABLE = 5, 48, 18
_MOST_LABELED, _MOST_ALL_LABELED = 300, 40
_SIDES = {"ma": (0, 1.4), "md": (0, -1.4), "lm": (1.6, 0), "rm": (-1.6, 0)}
_RECEDING_BELOW = 12


def write_png(plan: Plan, result: Result | None, language: Language = ENGLISH) -> bytes:
    heading = plan.community.name or message("Housing plan"), housed_and_unhappy(plan.verdict)
    return draw_map(plan, spots_of(plan), language, heading)


def draw_map(
    plan: Plan, spots: list[Spot], language: Language, heading: tuple[str, str] | None = None
) -> bytes:
    gap = usual_gap(plan, spots)
    view = _fit([spots[index] for index in framed(plan, spots)], gap, _HEADING if heading else 0)
    legend = picture_footer.legend_of(plan, language)
    footer = picture_footer.height_with(legend)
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
    widest = WIDTH - 2 * EDGE
    if plan.invented:
        text, font = lettering(in_language(invented_notice(plan), language), 52, widest=widest)
        draw.text((WIDTH - EDGE, view.top + 20), text, COLORS["caution"], font, "ra")
    if heading:
        title, status = (in_language(line, language) for line in heading)
        text, font = lettering(title, 84, longest=70, widest=widest)
        draw.text((EDGE, 50), text, COLORS["accent"], font)
        text, font = lettering(status, 48, widest=widest)
        draw.text((EDGE, 160), text, COLORS["ink"], font)
    picture_footer.draw_footer(draw, plan, view, legend, language)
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
    reach = max(radius, _SMALLEST_NOTABLE)
    labeled = (
        spots
        if len(spots) <= _MOST_ALL_LABELED
        else [s for s in spots if s.unhappy or s.occupancy == "refugee"]
    )
    for spot in sorted(labeled, key=attrgetter("prominence"), reverse=True):
        is_named = spot.household and spot.occupancy == "refugee"
        name = spot.household.name if spot.household and is_named else spot.home.name
        text, font = lettering(name, 40, longest=24)
        x, y = view(spot.x, spot.y)
        for anchor, (across, down) in _SIDES.items():
            place = x + across * reach, y + down * reach
            left, top, right, bottom = draw.textbbox(place, text, font, anchor)
            if room.claim((left - 6, top, right + 6, bottom)):
                color = COLORS["accent" if is_named else "ink"]
                draw.text(place, text, color, font, anchor, stroke_width=5, stroke_fill="white")
                break
