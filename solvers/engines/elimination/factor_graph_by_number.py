"""The factor graph that sees only how many homes are taken next to each resident."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial, reduce
from operator import add

import numpy as np

from solvers.engines.elimination.factor_graph import CostTable, Factor, FactorGraph, usable_homes
from solvers.model.community import Community
from solvers.model.costs import CostFunction
from solvers.model.homes import Home
from solvers.rules.hard_rules import pins
from solvers.search import Search


def by_number(community: Community, search: Search) -> FactorGraph:
    """Exact for the anonymous model, and never too high for the hedonic one. Linear time."""
    homes = usable_homes(community, search)

    @cache
    def costs_of(cost: CostFunction, pinned: int, room: int) -> tuple[tuple[int, ...], bool]:
        costs = tuple(cost.least(pinned + taken) for taken in range(room + 1))
        return costs, len(set(costs)) > 1

    fixed_cost = 0
    costs_by_view: dict[tuple[str, ...], tuple[int, ...]] = {}
    for cost, pinned, seen in _counters(community, homes):
        costs, varies = costs_of(cost, pinned, len(seen))
        if not varies:
            fixed_cost += costs[0]
        elif (view := tuple(seen)) in costs_by_view:
            costs_by_view[view] = tuple(map(add, costs_by_view[view], costs))
        else:
            costs_by_view[view] = costs
    search.check()
    return of_counts(homes, costs_by_view, fixed_cost)


def of_counts(
    homes: list[Home], costs_by_view: Mapping[tuple[str, ...], tuple[int, ...]], fixed_cost: int
) -> FactorGraph:
    """For each view, which is some homes' ids, the cost of each number of them taken."""
    seen_by: dict[str, list[int]] = {home.id: [] for home in homes}
    for number, view in enumerate(costs_by_view):
        for name in view:
            seen_by[name].append(number)
    alike: dict[tuple[int, ...], list[Home]] = defaultdict(list)
    for home in homes:
        alike[tuple(seen_by[home.id])].append(home)
    sites = list(alike.values())
    site_of = {home.id: number for number, site in enumerate(sites) for home in site}

    @cache
    def spread(costs: tuple[int, ...], rooms: tuple[int, ...]) -> CostTable:
        totals = reduce(np.add.outer, [np.arange(room + 1, dtype=np.int32) for room in rooms])
        return np.array(costs, dtype=np.int32)[totals]

    def table(costs: tuple[int, ...], scope: Sequence[int]) -> CostTable:
        return spread(costs, tuple([len(sites[site]) for site in scope]))

    factors = [
        Factor(tuple({site_of[name] for name in view}), partial(table, costs))
        for view, costs in costs_by_view.items()
    ]
    return FactorGraph(sites, factors, fixed_cost)


def _counters(
    community: Community, homes: list[Home]
) -> Iterator[tuple[CostFunction, int, list[str]]]:
    """For each resident: the cost function, the pinned neighbors and the homes next door."""
    beside: dict[str, list[str]] = defaultdict(list)
    for home in homes:
        for near in community.neighbors[home.id]:
            beside[near].append(home.id)
    pinned = Counter(near for h in pins(community).values() for near in community.neighbors[h])
    for inhabitant in community.inhabitants:
        if cost := community.cost_of(inhabitant):
            yield cost, pinned.get(inhabitant.home, 0), beside.get(inhabitant.home, [])
