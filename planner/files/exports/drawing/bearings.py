"""What a reader finds the way by: streets, places, the names of towns, and the scale."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import atan2, degrees, dist, floor, log10

import numpy as np
import shapely
from numpy.typing import NDArray

from planner.files.exports.drawing.frame import Box, Room, View, around
from planner.files.exports.drawing.lettering import lettering
from planner.files.exports.drawing.pens import Pen
from planner.files.exports.drawing.symbols import SIGN_HALF, draw_sign
from planner.files.exports.scene import COLORS, Spot
from planner.geography.drawing import least_scale
from planner.geography.places import Place
from planner.geography.streets import STREET_KINDS, Point, Street
from solvers.text import Language, decimal, in_language, message

_WIDTHS = {"path": (1.6, 2), "street": (5.5, 3), "main": (8.5, 6)}
"""Meters, and the fewest pixels."""
_PIXELS_FOR_ONE_ON_A_SCREEN = 3
_PATHS_AND_NAMES_FROM_SCALE = 0.4
_STREET_NAME, _TOWN_NAME, _SCALE_WORDS = 32, 44, 38
_SHARES = 0.5, 0.35, 0.65, 0.2, 0.8, 0.05, 0.95
_STRAIGHT_ENOUGH = 0.985
_LONGEST_BAR = 500
_FEWEST_IN_A_TOWN = 30

Drawn = list[tuple[Street, shapely.LineString]]


def streets_in_view(streets: Sequence[Street], lines: NDArray[np.object_], view: View) -> Drawn:
    """Their `lines` in pixels, and cut at the edge of the map."""
    parts, owners = shapely.get_parts(shapely.clip_by_rect(lines, *view.ground), return_index=True)
    parts = shapely.transform(parts, lambda corners: np.column_stack(view(*corners.T)))
    return [(streets[owner], part) for part, owner in zip(parts, owners, strict=True)]


def draw_streets(pen: Pen, streets: Drawn, view: View) -> None:
    for kind in STREET_KINDS:
        if kind == "path" and view.scale < _PATHS_AND_NAMES_FROM_SCALE:
            continue
        meters, thinnest = _WIDTHS[kind]
        width = min(max(meters * view.scale, thinnest), 200)
        for street, line in streets:
            if street.kind == kind:
                pen.line(shapely.get_coordinates(line.simplify(0.5)).tolist(), COLORS[kind], width)


def draw_street_names(pen: Pen, streets: Drawn, view: View, room: Room, addresses: str) -> None:
    """Each name once, on a straight stretch that is free. Those in the `addresses` come first."""
    is_close = view.scale >= _PATHS_AND_NAMES_FROM_SCALE
    pieces = defaultdict(list)
    for street, line in streets:
        if street.name and (street.kind == "main" or (is_close and street.kind == "street")):
            pieces[street.name].append(line)
    whole = {name: shapely.line_merge(shapely.MultiLineString(p)) for name, p in pieces.items()}
    for name in sorted(whole, key=lambda name: (name not in addresses, -whole[name].length)):
        words = lettering(name, _STREET_NAME, longest=40)
        lines = shapely.get_parts(whole[name]).tolist()
        for (left, top), (right, bottom) in _straight_stretches(lines, words.width + 12):
            middle = (left + right) / 2, (top + bottom) / 2
            # One box around a slanting name would take the room of the houses beside it.
            along = np.linspace((left, top), (right, bottom), 2 + int(words.width / _STREET_NAME))
            side = 0.8 * _STREET_NAME
            if room.claim(*(around(point, side, side) for point in along.tolist())):
                angle = degrees(atan2(top - bottom, right - left))
                pen.label(middle, words, COLORS["streetName"], angle)
                break


def _straight_stretches(lines: Sequence[shapely.LineString], width: float) -> Iterator[list[Point]]:
    """The left and right ends of a few, the most central first."""
    for line in lines:
        for share in _SHARES if line.length > width else ():
            start = (line.length - width) * share
            ends = (line.interpolate(along) for along in (start, start + width))
            stretch = sorted((end.x, end.y) for end in ends)
            if dist(*stretch) >= _STRAIGHT_ENOUGH * width:
                yield stretch


def draw_town_names(pen: Pen, spots: Sequence[Spot], view: View, room: Room) -> None:
    """Each name amid its homes, or as near as there is room. The largest towns come first."""
    towns = defaultdict(list)
    for spot in spots:
        towns[spot.home.town.split(",")[0]].append(view(spot.x, spot.y))
    for name, homes in sorted(towns.items(), key=lambda town: -len(town[1])):
        # A few homes with a town of their own are as likely a slip in the map as a hamlet.
        if not name or len(homes) < min(_FEWEST_IN_A_TOWN, len(spots) / 10):
            continue
        words, (x, y) = lettering(name, _TOWN_NAME, longest=30), np.median(homes, axis=0)
        steps = [(across, down) for across in range(-6, 7) for down in range(-3, 4)]
        for across, down in sorted(steps, key=lambda step: step[0] ** 2 + 3 * step[1] ** 2):
            middle = x + across * _TOWN_NAME, y + down * _TOWN_NAME
            if room.claim(around(middle, words.width + 12, 1.3 * _TOWN_NAME)):
                pen.label(middle, words, COLORS["ink"])
                break


def draw_places(pen: Pen, places: Sequence[Place], view: View, room: Room) -> None:
    scale = view.scale / _PIXELS_FOR_ONE_ON_A_SCREEN
    signs = Room(view)  # a sign may stand close to a home's mark, but not on another sign
    for place in sorted(places, key=lambda place: least_scale(place.kind, places)):
        x, y = view(place.x, place.y)
        middle = x, y - 1.7 * SIGN_HALF
        box = around(middle, 2 * SIGN_HALF, 2 * SIGN_HALF)
        if scale >= least_scale(place.kind, places) and signs.claim(box):
            draw_sign(pen, middle, place.kind)
    room.taken += signs.taken


def draw_scale(pen: Pen, start: Point, view: View, language: Language) -> Box:
    """Returns what it covers."""
    meters = 10 ** floor(log10(_LONGEST_BAR / view.scale))
    meters *= max(step for step in (1, 2, 5) if step * meters * view.scale <= _LONGEST_BAR + 1)
    (left, y), end = start, start[0] + meters * view.scale
    pen.line([start, (end, y)], COLORS["ink"], 8)
    text = message("{meters} m; north is up", meters=decimal(meters))
    words = lettering(in_language(text, language), _SCALE_WORDS)
    pen.label((end + 25 + words.width / 2, y), words, COLORS["ink"])
    return left, y - _SCALE_WORDS, end + 25 + words.width, y + _SCALE_WORDS
