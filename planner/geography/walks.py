"""How far each home is from the nearest place of each kind, and by which route.

A walk follows the streets. Where the map has none at all, it is the straight line.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from math import dist, inf

from planner.geography.places import Place
from planner.geography.street_map import StreetMap
from planner.geography.streets import Point
from solvers import Home
from solvers.model.measures import revised
from solvers.model.wish_words import PLACE_TITLES, WALK_TO


@dataclass(frozen=True)
class Route:
    place: Place
    corners: Sequence[Point]
    """From the home to the place."""


def kinds_of(places: Iterable[Place]) -> list[str]:
    return in_usual_order({place.kind for place in places})


def in_usual_order(kinds: set[str]) -> list[str]:
    return [kind for kind in PLACE_TITLES if kind in kinds] + sorted(kinds.difference(PLACE_TITLES))


def spots_of(places: Iterable[Place]) -> tuple[Point, ...]:
    return tuple((place.x, place.y) for place in places)


def door_of(home: Home) -> Point | None:
    return None if home.x is None or home.y is None else (home.x, home.y)


def with_walks(
    homes: Sequence[Home], streets: StreetMap, places: Sequence[Place], kinds: Sequence[str]
) -> list[Home]:
    """The homes with their walks to these kinds of place, in whole meters.

    A home that cannot reach any place of a kind loses that measure.
    """
    doors = {home.id: door for home in homes if (door := door_of(home))}
    if not doors or not kinds:
        return list(homes)
    goals = [spots_of(place for place in places if place.kind == kind) for kind in kinds]
    columns = _meters(list(doors.values()), goals, streets)
    walks = dict(zip(doors, zip(*columns, strict=True), strict=True))
    names = [WALK_TO + kind for kind in kinds]

    def measured(home: Home) -> Home:
        if home.id not in walks:
            return home
        # Even a practice downstairs is a step away, and a zero would read as "unknown".
        whole = [None if meters == inf else max(1, round(meters)) for meters in walks[home.id]]
        measures = revised(home.measures, dict(zip(names, whole, strict=True)))
        return home if measures == home.measures else replace(home, measures=measures)

    return [measured(home) for home in homes]


def _meters(
    doors: Sequence[Point], goals: Sequence[tuple[Point, ...]], streets: StreetMap
) -> list[list[float]]:
    """For each set of goals, the meters from each door to the nearest."""
    if streets:
        network = streets.network
        steps = network.steps_from(doors)
        return [(steps.lengths + network.reach(g).meters[steps.nodes]).tolist() for g in goals]

    import numpy as np
    from scipy.spatial import KDTree

    trees = (KDTree(np.array(spots, dtype=float).reshape(-1, 2)) for spots in goals)
    return [np.asarray(tree.query(np.array(doors))[0]).tolist() for tree in trees]


def route_to(kind: str, home: Home, streets: StreetMap, places: Sequence[Place]) -> Route | None:
    """The walk that the home's measure stands for. None where there is none."""
    door = door_of(home)
    candidates = [place for place in places if place.kind == kind]
    if door is None or not candidates:
        return None
    corners: list[Point] = []
    if streets:
        network = streets.network
        step, reach = network.steps_from([door]), network.reach(spots_of(candidates))
        if step.lengths[0] + reach.meters[step.nodes[0]] == inf:
            return None
        corners, goal = network.route(int(step.nodes[0]), reach)
        place = candidates[goal]
    else:
        place = min(candidates, key=lambda other: dist(door, (other.x, other.y)))
    return Route(place, [door, *corners, (place.x, place.y)])
