"""A household's own corner of the map: shapes only, with nobody's name, group or answer."""

from __future__ import annotations

from dataclasses import dataclass
from heapq import nsmallest
from itertools import combinations
from math import dist
from typing import Literal

from planner.layout import Point, fanned_out, position_of
from planner.plan import Plan
from solvers import Refugee

Use = Literal["own", "resident", "newcomer", "empty", "closed"]

WIDTH, HEIGHT = 340, 170
_MARGIN, _LARGEST, _SMALLEST = 18, 13.0, 4.0
_MOST_NEXT_DOOR, _MOST_BEYOND, _MOST_IN_A_TOWN, _MOST_LINKS = 30, 6, 100, 200


@dataclass(frozen=True)
class Mark:
    x: float
    y: float
    use: Use
    is_faint: bool


@dataclass(frozen=True)
class Sketch:
    marks: list[Mark]
    links: list[tuple[Mark, Mark]]
    radius: float
    credit: str


def sketch_of(plan: Plan, own: str | None, shows_newcomers: bool) -> Sketch | None:
    """Around the home `own`. A household that has none sees the whole town, if that is small."""
    community = plan.community
    if own is None and not 0 < len(community.homes) <= _MOST_IN_A_TOWN:
        return None
    near, beyond = _around(plan, own) if own else (list(community.home_by_id), [])
    points = _fitted({home: _point(plan, home) for home in (*beyond, *near)})

    def use(home: str) -> Use:
        occupant = plan.verdict.occupants.get(home)
        if home == own:
            return "own"
        if occupant and not isinstance(occupant, Refugee):
            return "resident"
        if occupant and shows_newcomers and home in near:
            return "newcomer"
        return "closed" if community.home_by_id[home].closed else "empty"

    marks = {home: Mark(*point, use(home), home in beyond) for home, point in points.items()}
    pairs = [(a, b) for a in marks for b in community.neighbors[a] if a < b and b in marks]
    if len(pairs) > _MOST_LINKS:
        pairs = [pair for pair in pairs if own in pair]
    gaps = (dist(one, other) for one, other in combinations(points.values(), 2))
    radius = max(min(0.45 * min(gaps, default=WIDTH), _LARGEST), _SMALLEST)
    links = [(marks[a], marks[b]) for a, b in pairs]
    return Sketch(list(marks.values()), links, round(radius, 1), plan.printed_credit)


def _around(plan: Plan, own: str) -> tuple[list[str], list[str]]:
    """The homes next door with `own` last, so that it is drawn on top; and a few beyond them."""
    neighbors, here = plan.community.neighbors, _point(plan, own)

    def nearest(most: int, homes: set[str]) -> list[str]:
        return nsmallest(most, homes, key=lambda home: (dist(here, _point(plan, home)), home))

    near = nearest(_MOST_NEXT_DOOR, set(neighbors[own]))
    further = {home for next_door in near for home in neighbors[next_door]}
    further |= {home for second in further for home in neighbors[second]}
    return [*near, own], nearest(_MOST_BEYOND, further - {own, *neighbors[own]})


def _point(plan: Plan, home: str) -> Point:
    return position_of(plan.community.home_by_id[home])


def _fitted(points: dict[str, Point]) -> dict[str, Point]:
    """North is up. Flats that share a point are spread around it."""
    spread = dict(zip(points, fanned_out(points.values()), strict=True))
    xs, ys = zip(*spread.values(), strict=True)
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    scale = min((WIDTH - 2 * _MARGIN) / (width or 1e-9), (HEIGHT - 2 * _MARGIN) / (height or 1e-9))
    middle_x, middle_y = min(xs) + width / 2, min(ys) + height / 2
    return {
        home: (
            round(WIDTH / 2 + (x - middle_x) * scale, 1),
            round(HEIGHT / 2 - (y - middle_y) * scale, 1),
        )
        for home, (x, y) in spread.items()
    }
