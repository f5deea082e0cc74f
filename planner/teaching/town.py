"""A whole town: one invented map, under any tolerance and any number of empty homes."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache
from itertools import product
from math import sin
from random import Random

import networkx as nx

from planner.editing.households import with_everybody_answered
from planner.geography.street_map import StreetMap
from planner.geography.streets import Point, Street
from planner.plan import Plan
from planner.teaching.puzzles import map_of, with_names
from solvers import Community
from solvers.analysis import Capacity, capacity
from solvers.experiments import random_community

TOLERANCES = range(0, 101, 5)
"""The percentage of the homes next door in which a resident accepts newcomers, on average."""
EMPTY_HOMES = range(5, 61, 5)

_SEED = 7
_STREETS, _PLOTS_A_SIDE = 5, 14
_SHARE_BUILT = 0.9
_PLOT, _BLOCK, _SETBACK, _MAIN_STREET = 28, 60, 15, 16  # meters
_NEXT_DOOR = 34
"""Reaches the next plot, the one across the street and the one behind, but none diagonally."""
_TIME_LIMIT = 3


@dataclass(frozen=True)
class Town:
    plan: Plan
    """With nobody housed, and as many households as there are empty homes."""
    capacity: Capacity

    @property
    def most_that_fit(self) -> int:
        """With nobody unhappy. Nobody here minds having no new neighbor, so zero always fit."""
        return max((n for n, unhappy in enumerate(self.capacity.curve) if unhappy == 0), default=0)

    def with_housed(self, housed: int) -> Plan:
        """The best housing of so many households, with nobody left waiting."""
        community, housing = self.capacity.housing_at(housed) or (self.plan.community, {})
        arrived = tuple(refugee for refugee in community.refugees if refugee.id in housing)
        return replace(self.plan, community=replace(community, refugees=arrived), housing=housing)


def solved_town(tolerance: int, empty_homes: int) -> Town:
    plan = with_everybody_answered(Plan(town_with(tolerance, empty_homes), streets=_streets()))
    return Town(plan, capacity(plan.community, time_limit=_TIME_LIMIT))


def town_with(tolerance: int, empty_homes: int) -> Community:
    town = random_community(
        _map(), refugees=empty_homes, empty_homes=empty_homes, tolerance=tolerance / 100, seed=_SEED
    )
    return with_names(town)


@cache
def _map() -> nx.Graph[int]:
    chance = Random(_SEED).random
    plots = product(range(_STREETS), (-_SETBACK, _SETBACK), range(_PLOTS_A_SIDE))
    built = (_on_street(street, _east(plot), side) for street, side, plot in plots)
    return map_of([point for point in built if chance() < _SHARE_BUILT], _NEXT_DOOR)


@cache
def _streets() -> StreetMap:
    stops = [_east(plot) for plot in range(-1, _PLOTS_A_SIDE + 1)]
    lanes = (tuple(_on_street(street, x) for x in stops) for street in range(_STREETS))
    main = ((0.0, -0.7 * _BLOCK), (0.0, (_STREETS - 0.3) * _BLOCK))
    return StreetMap((*map(Street, lanes), Street(main, kind="main")))


def _east(plot: int) -> float:
    """From the main street, which halves the town."""
    from_the_middle = (plot - (_PLOTS_A_SIDE - 1) / 2) * _PLOT
    return from_the_middle + (_MAIN_STREET if from_the_middle > 0 else -_MAIN_STREET) / 2


def _on_street(street: int, x: float, setback: float = 0) -> Point:
    bend = 9 * sin(x / 70)
    return x, round(street * _BLOCK + setback + bend, 1)
