"""What lies at a point of the map, and who would be next door to a building there."""

from __future__ import annotations

from collections.abc import Container, Sequence
from heapq import nsmallest
from math import dist
from statistics import median_high

import shapely

from planner.geography.streets import Point
from solvers import Community, Home

_HOMES_LOOKED_AT, _BUILDINGS_COMPARED = 2_000, 20


def building_key(home: Home) -> str:
    return home.building or home.id


def home_under(community: Community, spot: Point) -> Home | None:
    """The one whose outline holds the point."""
    rings = ((home, ring) for home in _nearest(community.homes, spot) for ring in home.outline[:1])
    holds = (
        h
        for h, ring in rings
        if len(ring) > 3 and shapely.Polygon(ring).intersects(shapely.Point(spot))
    )
    return next(holds, None)


def neighbors_at(community: Community, spot: Point, but: Container[str] = ()) -> list[str]:
    """The homes of the nearest buildings: as many as are usual there, and none unusually far.

    A map does not keep the rule that linked it, so the buildings around show what that was.
    """
    homes = community.home_by_id
    buildings: dict[str, list[Home]] = {}
    for home in _nearest([h for h in community.homes if h.id not in but], spot):
        buildings.setdefault(building_key(home), []).append(home)
    nearest, numbers, reach = list(buildings.items())[:_BUILDINGS_COMPARED], [], 0.0
    for key, (first, *_) in nearest:
        linked = (homes[near] for near in community.neighbors[first.id] if near not in but)
        others = {building_key(h): h for h in linked if building_key(h) != key}
        numbers.append(len(others))
        reach = max([reach, *(dist(_at(first), _at(other)) for other in others.values())])
    usual = max(median_high(numbers or [0]), 1)
    chosen = (own for _, own in nearest[:usual] if dist(_at(own[0]), spot) <= reach)
    return [home.id for own in chosen for home in own]


def _nearest(homes: Sequence[Home], spot: Point) -> list[Home]:
    return nsmallest(_HOMES_LOOKED_AT, homes, key=lambda home: dist(_at(home), spot))


def _at(home: Home) -> Point:
    return home.x or 0, home.y or 0
