"""The maps on paper: the whole town, and closer views where its placed households crowd.

The width of a page is 2,400 pixels of the drawing, so a number is set in about 8 points.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import dist

import numpy as np
from markupsafe import Markup
from openpyxl.utils import get_column_letter

from planner.files.exports.drawing.bearings import draw_scale
from planner.files.exports.drawing.frame import View, view_of
from planner.files.exports.drawing.pens import SvgPen
from planner.files.exports.drawing.town import Drawing, Town
from planner.files.exports.report.tags import Tag, place_tags
from planner.files.exports.scene import COLORS
from planner.geography.streets import Point
from solvers.text import Language

_WIDTH = 2400
_OVERVIEW_HEIGHTS = 600, 2150
_DETAIL_HEIGHTS = 1400, 1400
"""Two fit on a page, of Letter paper too."""
_MOST_NUMBERS, _MOST_OWN_NUMBERS = 60, 45
"""On one map, and of those the ones that a closer view is made for."""
_MARKS_TOUCH = 36
_HOUSES_TELL_APART, _CLOSEST = 15, 40
"""Pixels between ordinary neighbors."""

Homes = Mapping[int, Point]
"""Where each number lives."""


@dataclass(frozen=True)
class PrintedMap:
    letter: str
    """Empty for the overview."""
    view: View
    drawing: Markup
    tags: Sequence[Tag]
    made_for: Sequence[int]
    """The numbers that the table sends to it."""


def printed_maps(town: Town, numbers: Mapping[str, int], language: Language) -> list[PrintedMap]:
    """The overview first. It has every number itself, unless they are too many to read."""
    housing = town.plan.housing
    homes = {number: town.point_of[housing[name]] for name, number in numbers.items()}
    whole = view_of(town.outermost, _WIDTH, _OVERVIEW_HEIGHTS, town.gap, widest_gap=400)
    has_all = len(homes) <= _MOST_NUMBERS
    crowded = _crowded(homes, whole, town.gap) if has_all else homes
    groups = sorted(_groups(crowded, town.gap), key=lambda g: -max(y for _, y in g.values()))
    details = [
        _detail(town, get_column_letter(count), group, homes, language)
        for count, group in enumerate(groups, 1)
    ]
    texts = _by_house({number: homes[number] for number in homes.keys() - crowded})
    for detail in details:
        numbers_in_it = map(str, detail.made_for if has_all else ())
        texts[detail.view.middle] += [detail.letter, *numbers_in_it]
    drawn = _draw(town, whole, texts, [detail.view for detail in details], language)
    return [PrintedMap("", whole, *drawn, ()), *details]


def _detail(town: Town, letter: str, own: Homes, homes: Homes, language: Language) -> PrintedMap:
    view = _close_view(own, town.gap)
    west, south, east, north = view.ground
    seen = {n: (x, y) for n, (x, y) in homes.items() if west < x < east and south < y < north}
    texts = _by_house(seen if len(seen) <= _MOST_NUMBERS else own)
    return PrintedMap(letter, view, *_draw(town, view, texts, [], language), sorted(own))


def _by_house(homes: Homes) -> defaultdict[Point, list[str]]:
    texts = defaultdict(list)
    for number, point in sorted(homes.items()):
        texts[point].append(str(number))
    return texts


def _close_view(homes: Homes, gap: float) -> View:
    return view_of(list(homes.values()), _WIDTH, _DETAIL_HEIGHTS, gap, widest_gap=_CLOSEST)


def _crowded(homes: Homes, view: View, gap: float) -> Homes:
    """Those whose mark covers that of another house, where a closer view would help."""
    if gap * view.scale >= _HOUSES_TELL_APART:
        return {}
    pairs = combinations(set(homes.values()), 2)
    close = {point for pair in pairs if dist(*pair) * view.scale < _MARKS_TOUCH for point in pair}
    return {number: point for number, point in homes.items() if point in close}


def _groups(homes: Homes, gap: float) -> Iterator[Homes]:
    """Cuts them in two until each part can be read on one map."""
    if not homes:
        return
    if len(homes) <= _MOST_OWN_NUMBERS and not _crowded(homes, _close_view(homes, gap), gap):
        yield homes
        return
    points = np.array(list(homes.values()))
    axis = int(np.argmax(np.ptp(points, axis=0) / (_WIDTH, _DETAIL_HEIGHTS[0])))
    order = sorted(homes, key=lambda number: homes[number][axis])
    # Open land near the middle makes the best border. Within one house, the middle alone decides.
    before = np.arange(1, len(order))
    open_land = np.diff(np.sort(points[:, axis])) + gap / 100
    cut = 1 + int(np.argmax(open_land * before * (len(order) - before)))
    for part in (order[:cut], order[cut:]):
        yield from _groups({number: homes[number] for number in part}, gap)


def _draw(
    town: Town,
    view: View,
    texts: Mapping[Point, Sequence[str]],
    frames: Sequence[View],
    language: Language,
) -> tuple[Markup, list[Tag]]:
    pen = SvgPen()
    drawing = Drawing(pen, town, view, numbered=texts)
    if town.plan.is_on_earth:
        drawing.room.taken.append(draw_scale(pen, (40, view.height - 45), view, language))
    boxes = []
    for west, south, east, north in (frame.ground for frame in frames):
        corners = [(east, north), (west, north), (west, south), (east, south), (east, north)]
        pen.line([view(*corner) for corner in corners], COLORS["ink"], 3)
        boxes.append((*view(west, north), *view(east, south)))
    in_pixels = {view(*point): words for point, words in texts.items()}
    tags = place_tags(in_pixels, drawing.notable_radius, drawing.room, boxes)
    drawing.add_names(language)
    return pen.svg, tags
