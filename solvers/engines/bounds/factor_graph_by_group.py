"""The factor graph of the diversity model: it sees which group takes each home."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import cache, partial
from itertools import product

import numpy as np
from numpy.typing import NDArray

from solvers.engines.elimination.factor_graph import (
    MOST_FACTOR_CELLS,
    CostTable,
    Factor,
    FactorGraph,
    usable_homes,
)
from solvers.model.community import Community
from solvers.model.costs import CostFunction
from solvers.rules.hard_rules import pins, unpinned
from solvers.rules.verdict import occupants_under
from solvers.search import Search


def by_group(community: Community, search: Search) -> FactorGraph:
    """Never too high: the waiting households' own approvals are left out. Linear time."""
    groups = tuple(sorted({str(refugee.group) for refugee in unpinned(community)}))
    homes = usable_homes(community, search) if groups else []
    site_of = {home.id: number for number, home in enumerate(homes)}
    settled = occupants_under(community, pins(community))

    @cache
    def cost_of(cost: CostFunction, neighbors: tuple[str, ...]) -> int:
        return cost.of(len(neighbors), Counter(neighbors))

    @cache
    def arrivals(room: int) -> tuple[list[tuple[str, ...]], NDArray[np.intp]]:
        """The mixes that `room` homes can add, and which of them each cell of a table is."""
        mixes: dict[tuple[str, ...], int] = {}
        cells = [
            mixes.setdefault(tuple(sorted(groups[v - 1] for v in values if v)), len(mixes))
            for values in product(range(len(groups) + 1), repeat=room)
        ]
        return list(mixes), np.array(cells).reshape((len(groups) + 1,) * room)

    fixed_cost, factors = 0, []
    for home, agent in settled.items():
        search.check()
        cost, around = community.cost_of(agent), community.neighbors[home]
        scope = tuple(site_of[near] for near in around if near in site_of)
        if cost is None or (len(groups) + 1) ** len(scope) > MOST_FACTOR_CELLS:
            continue
        present = tuple(str(settled[near].group) for near in around if near in settled)
        mixes, cells = arrivals(len(scope))
        costs = [cost_of(cost, tuple(sorted(present + mix))) for mix in mixes]
        if min(costs) == max(costs):
            fixed_cost += costs[0]
        else:
            factors.append(Factor(scope, partial(_symmetric, np.array(costs, np.int32)[cells])))
    return FactorGraph([[home] for home in homes], factors, fixed_cost, [groups] * len(homes))


def _symmetric(table: CostTable, scope: Sequence[int]) -> CostTable:
    return table
