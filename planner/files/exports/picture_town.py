"""Streets and places in the picture."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import atan2, degrees, dist

import numpy as np
import shapely
from PIL import Image, ImageDraw

from planner.files.exports.lettering import lettering
from planner.files.exports.picture_frame import Room, View
from planner.files.exports.scene import COLORS
from planner.geography.drawing import least_scale, pictogram_of
from planner.geography.places import Place
from planner.geography.streets import STREET_KINDS, Point, Street, StreetMap

_WIDTHS = {"path": (1.6, 2), "street": (5.5, 3), "main": (8.5, 6)}
"""Meters, and the fewest pixels."""
_PIXELS_FOR_ONE_ON_A_SCREEN = 3
_PATHS_FROM_SCALE = 0.4
_NAME_SIZE, _SIGN_HALF = 32, 26
_STRAIGHT_ENOUGH = 0.985

Drawn = list[tuple[Street, shapely.LineString]]


def streets_in_view(streets: StreetMap, view: View) -> Drawn:
    """In pixels, and cut at the edge of the map."""
    lines = [shapely.LineString([view(*corner) for corner in s.line]) for s in streets.streets]
    cut = shapely.clip_by_rect(np.array(lines, dtype=object), *view.box)
    parts, owners = shapely.get_parts(cut, return_index=True)
    return [(streets.streets[owner], part) for part, owner in zip(parts, owners, strict=True)]


def draw_streets(draw: ImageDraw.ImageDraw, streets: Drawn, view: View) -> None:
    for kind in STREET_KINDS:
        if kind == "path" and view.scale < _PATHS_FROM_SCALE:
            continue
        meters, thinnest = _WIDTHS[kind]
        width = min(max(round(meters * view.scale), thinnest), 200)
        for street, line in streets:
            if street.kind == kind:
                draw.line(list(line.coords), COLORS[kind], width, joint="curve")


def draw_street_names(image: Image.Image, streets: Drawn, room: Room) -> None:
    """Each name once, on a straight stretch that is free. The longest streets come first."""
    pieces = defaultdict(list)
    for street, line in streets:
        if street.name and street.kind != "path":
            pieces[street.name].append(line)
    whole = {name: shapely.line_merge(shapely.MultiLineString(p)) for name, p in pieces.items()}
    for name in sorted(whole, key=lambda name: -whole[name].length):
        text, font = lettering(name, _NAME_SIZE, longest=40)
        width = round(font.getlength(text)) + 12
        for (x, y), angle in _straight_stretches(shapely.get_parts(whole[name]).tolist(), width):
            label = Image.new("RGBA", (width, 2 * _NAME_SIZE), (255, 255, 255, 0))
            middle = width / 2, _NAME_SIZE
            ImageDraw.Draw(label).text(
                middle, text, COLORS["streetName"], font, "mm", stroke_width=4, stroke_fill="white"
            )
            label = label.rotate(angle, Image.Resampling.BICUBIC, expand=True)
            left, top = round(x - label.width / 2), round(y - label.height / 2)
            inset = _NAME_SIZE / 2
            box = left + inset, top + inset, left + label.width - inset, top + label.height - inset
            if room.claim(box):
                image.paste(label, (left, top), label)
                break


def _straight_stretches(
    lines: Sequence[shapely.LineString], width: float
) -> Iterator[tuple[Point, float]]:
    """A few middles and angles, the most central first."""
    for line in lines:
        for share in (0.5, 0.25, 0.75, 0.05, 0.95) if line.length > width else ():
            start = (line.length - width) * share
            a, b = (line.interpolate(along).coords[0] for along in (start, start + width))
            (left, top), (right, bottom) = sorted([a, b])
            if dist(a, b) >= _STRAIGHT_ENOUGH * width:
                angle = degrees(atan2(top - bottom, right - left))
                yield ((left + right) / 2, (top + bottom) / 2), angle


def draw_places(draw: ImageDraw.ImageDraw, places: Sequence[Place], view: View, room: Room) -> None:
    scale = view.scale / _PIXELS_FOR_ONE_ON_A_SCREEN
    signs = Room(view)  # a sign may stand close to a home's mark, but not on another sign
    for place in sorted(places, key=lambda place: least_scale(place.kind, places)):
        x, y = view(place.x, place.y)
        y -= 1.7 * _SIGN_HALF
        box = x - _SIGN_HALF, y - _SIGN_HALF, x + _SIGN_HALF, y + _SIGN_HALF
        if scale >= least_scale(place.kind, places) and signs.claim(box):
            draw_sign(draw, x, y, place.kind)
    room.taken += signs.taken


def draw_sign(draw: ImageDraw.ImageDraw, x: float, y: float, kind: str) -> None:
    def at(*points: Point) -> list[Point]:
        return [(x + right * _SIGN_HALF, y + down * _SIGN_HALF) for right, down in points]

    draw.rounded_rectangle(at((-1, -1), (1, 1)), 0.3 * _SIGN_HALF, COLORS["place"])
    draw.polygon(at((-0.35, 1), (0, 1.55), (0.35, 1)), COLORS["place"])
    for polygon in pictogram_of(kind):
        draw.polygon(at(*polygon), "white")
