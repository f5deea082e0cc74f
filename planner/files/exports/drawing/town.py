"""A plan's homes among their streets, in any view."""

from __future__ import annotations

from collections.abc import Container, Iterable
from operator import attrgetter

import numpy as np
import shapely

from planner.files.exports.drawing import bearings
from planner.files.exports.drawing.frame import MARGIN, Room, View, around
from planner.files.exports.drawing.lettering import lettering
from planner.files.exports.drawing.pens import Pen
from planner.files.exports.drawing.symbols import draw_mark
from planner.files.exports.scene import COLORS, Spot, framed, spots_of, usual_gap
from planner.geography.drawing import MANY_HOMES
from planner.geography.streets import Point
from planner.plan import Plan
from solvers.text import Language, in_language, message

_SMALLEST_MARK, _LARGEST_MARK, _SMALLEST_NOTABLE = 5, 48, 18
_RECEDING_BELOW = 12
_BUILDINGS_FROM_GAP = 8
_MOST_LABELED, _MOST_ALL_LABELED = 300, 40
_LABEL = 36


class Town:
    """What all views of a plan share."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.spots = spots_of(plan)
        self.gap = usual_gap(plan, self.spots)
        self.point_of = {spot.home.id: (spot.x, spot.y) for spot in self.spots}
        self.framed = framed(plan, self.spots)
        self._points = np.array(list(self.point_of.values())).reshape(-1, 2)
        lines = [shapely.LineString(street.line) for street in plan.streets.drawn]
        self.street_lines = np.array(lines, dtype=object)

    @property
    def outermost(self) -> list[Point]:
        return [(self.spots[index].x, self.spots[index].y) for index in self.framed]

    def spots_in(self, view: View) -> list[Spot]:
        """With those just outside, whose buildings and links may reach in."""
        reach = (np.array([view.width, view.height]) / 2 + MARGIN) / view.scale
        is_near = (np.abs(self._points - view.middle) <= reach).all(axis=1)
        return [self.spots[index] for index in np.flatnonzero(is_near)]


def draw_buildings(pen: Pen, spots: Iterable[Spot], view: View) -> None:
    for ring in (ring for spot in spots for ring in spot.home.outline if len(ring) > 2):
        corners = [view(x, y) for x, y in ring]
        if all(abs(x) + abs(y) < 10 * view.width for x, y in corners):
            pen.polygon(corners, COLORS["building"], COLORS["building_edge"])


class Drawing:
    """The map without its words. Whatever matters more than they do takes its `room` first."""

    def __init__(
        self, pen: Pen, town: Town, view: View, numbered: Container[Point] | None = None
    ) -> None:
        """With numbers, newcomers need no names, and those at the `numbered` points lie on top."""
        self._pen, self._town, self._view = pen, town, view
        self._is_numbered, self._on_top = numbered is not None, numbered or ()
        self._spots = town.spots_in(view)
        self._streets = bearings.streets_in_view(town.plan.streets.drawn, town.street_lines, view)
        self._radius = min(max(0.29 * town.gap * view.scale, _SMALLEST_MARK), _LARGEST_MARK)
        self.notable_radius = max(self._radius, _SMALLEST_NOTABLE)
        """On a whole town's map, the homes that matter are larger than the others."""
        self.room = Room(view)

        bearings.draw_streets(pen, self._streets, view)
        has_buildings = town.gap * view.scale >= _BUILDINGS_FROM_GAP
        if has_buildings:
            draw_buildings(pen, self._spots, view)
        marked = self._spots
        if self._radius < _RECEDING_BELOW and len(town.spots) > MANY_HOMES:
            for spot in marked:
                if not spot.prominence and not (has_buildings and spot.home.outline):
                    pen.circle(view(spot.x, spot.y), 0.5 * self._radius, COLORS["receded"])
            marked = [spot for spot in marked if spot.prominence]
        else:
            self._draw_links()
        bearings.draw_places(pen, town.plan.places, view, self.room)
        self._draw_marks(marked)

    def add_names(self, language: Language) -> None:
        bearings.draw_town_names(self._pen, self._spots, self._view, self.room)
        if len(self._town.spots) <= _MOST_LABELED:
            self._draw_labels(language)
        addresses = "\n".join(spot.home.label for spot in self._spots if spot.newcomer)
        bearings.draw_street_names(self._pen, self._streets, self._view, self.room, addresses)

    def _draw_links(self) -> None:
        town, near = self._town, {spot.home.id for spot in self._spots}
        for link in town.plan.community.links:
            if not near.isdisjoint(link):
                ends = [self._view(*town.point_of[home]) for home in link]
                self._pen.line(ends, COLORS["link"], max(2, self._radius / 8))

    def _draw_marks(self, spots: list[Spot]) -> None:
        def layer(spot: Spot) -> tuple[bool, int]:
            return bool(spot.newcomer) and (spot.x, spot.y) in self._on_top, spot.prominence

        for spot in sorted(spots, key=layer):
            radius = self.notable_radius if spot.prominence else self._radius
            middle = self._view(spot.x, spot.y)
            draw_mark(self._pen, middle, radius, spot.occupancy, spot.mood)
            if spot.prominence or len(spots) <= _MOST_LABELED:
                self.room.taken.append(around(middle, 2 * radius, 2 * radius))

    def _draw_labels(self, language: Language) -> None:
        """Each label goes next to its mark, or is left out where it would cover something."""
        are_few = len(self._spots) <= _MOST_ALL_LABELED
        for spot in sorted(self._spots, key=attrgetter("prominence"), reverse=True):
            newcomer = None if self._is_numbered else spot.newcomer
            if not (are_few or spot.unhappy or newcomer):
                continue
            name = (newcomer or spot.home).name
            if self._is_numbered and name.isdigit():  # or it would pass for a household's number
                name = in_language(message("Home {home}", home=name), language)
            words = lettering(name, _LABEL, longest=24)
            width, height = words.width + 12, 1.25 * _LABEL
            across, down = (1.4 * self.notable_radius + side / 2 for side in (width, height))
            x, y = self._view(spot.x, spot.y)
            for middle in ((x, y + down), (x, y - down), (x + across, y), (x - across, y)):
                if self.room.claim(around(middle, width, height)):
                    self._pen.label(middle, words, COLORS["accent" if newcomer else "ink"])
                    break
