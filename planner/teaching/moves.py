"""Schelling's town: planned so that two groups take turns, and then left to itself."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from random import Random

from planner.layout import SPACING
from planner.plan import Plan
from planner.teaching.groups import MOON, SUN
from planner.teaching.puzzles import map_of
from solvers import Verdict
from solvers.analysis import Dynamics, let_move
from solvers.experiments import random_community

ALIKE = range(20, 71, 10)
"""The percentage of its neighbors that a household wants from its own group."""
SEEDS = range(1_000)

_COLUMNS, _ROWS, _EACH_GROUP = 12, 8, 38
_TIME_LIMIT = 3


@dataclass(frozen=True)
class MovingTown:
    dynamics: Dynamics
    plans: tuple[Plan, ...]
    """At the start, and after each move."""
    unhappy: tuple[float, ...]
    mixed: tuple[float, ...]
    """For each plan, the share of the households, and of the pairs of neighbors."""


@lru_cache(maxsize=32)
def moving_town(alike: int, seed: int) -> MovingTown:
    squares = list(product(range(_COLUMNS), range(_ROWS)))
    town = random_community(
        map_of([(x * SPACING, y * SPACING) for x, y in squares], reach=1.5 * SPACING),
        refugees=2 * _EACH_GROUP,
        empty_homes=len(squares),
        model="diversity",
        groups=(SUN, MOON),
        tolerance=1 - alike / 100,
        seed=seed,
    )
    color = {home.id: (x + y) % 2 for home, (x, y) in zip(town.homes, squares, strict=True)}
    homes = Random(seed).sample(list(color), len(color))
    free = {group: [h for h in homes if color[h] == n] for n, group in enumerate(town.groups)}
    checkerboard = {refugee.id: free[str(refugee.group)].pop() for refugee in town.refugees}
    dynamics = let_move(town, checkerboard, seed=seed, time_limit=_TIME_LIMIT)
    plans = tuple(Plan(town, housing) for housing in dynamics.housings)
    unhappy = (len(plan.verdict.unhappy) / len(town.refugees) for plan in plans)
    return MovingTown(dynamics, plans, tuple(unhappy), tuple(_mixed(p.verdict) for p in plans))


def _mixed(verdict: Verdict) -> float:
    group = {home: agent.group for home, agent in verdict.occupants.items()}
    pairs = [(a, b) for a, b in verdict.community.links if a in group and b in group]
    return sum(group[a] != group[b] for a, b in pairs) / len(pairs)
