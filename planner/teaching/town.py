"""The last lesson's town: one invented map, under any tolerance and any number of empty homes."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations, product
from math import dist, floor, sin
from random import Random

from planner.editing.households import with_everybody_answered
from planner.geography.street_map import StreetMap
from planner.geography.streets import Point, Street
from planner.plan import Plan
from planner.teaching.puzzles import with_names
from solvers import Community, Home, Inhabitant, Refugee, approves
from solvers.analysis import Capacity, capacity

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
    """More tolerance makes nobody stricter, and more empty homes bring nobody back."""
    town, temperaments = _lived_in()

    def at_this_tolerance(resident: Inhabitant) -> Inhabitant:
        next_door = len(town.neighbors[resident.home])
        # A temperament is uniform from 0 to 1, so this rounding keeps the average.
        most = floor(tolerance * next_door / 100 + temperaments[resident.id])
        return replace(resident, approves=approves(f"0-{most}"))

    residents = tuple(map(at_this_tolerance, town.inhabitants[empty_homes:]))
    refugees = tuple(Refugee(f"r{number + 1}") for number in range(empty_homes))
    return with_names(replace(town, inhabitants=residents, refugees=refugees))


@cache
def _lived_in() -> tuple[Community, dict[str, float]]:
    """The full town with its residents in the order in which they leave, and their temperaments."""
    chance = Random(_SEED).random
    plots = product(range(_STREETS), (-_SETBACK, _SETBACK), range(_PLOTS_A_SIDE))
    built = (_on_street(street, _east(plot), side) for street, side, plot in plots)
    places = {str(n): at for n, at in enumerate((p for p in built if chance() < _SHARE_BUILT), 1)}
    homes = tuple(Home(name, x=x, y=y) for name, (x, y) in places.items())
    links = tuple(
        (a, b) for a, b in combinations(places, 2) if dist(places[a], places[b]) < _NEXT_DOOR
    )
    leaving = sorted(places, key=lambda _: chance())
    residents = tuple(Inhabitant(f"h{home}", home) for home in leaving)
    town = with_names(Community(homes, links, residents, ()))
    return town, {resident.id: chance() for resident in residents}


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
