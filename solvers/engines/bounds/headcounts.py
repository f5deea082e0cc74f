"""What the settled agents ask of the number of newcomers, at the least."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solvers.engines.bounds.mini_buckets import Whole
from solvers.engines.shared.choosy import choosy_households
from solvers.engines.shared.neighborhoods import Neighborhood, Neighborhoods, Window
from solvers.model.costs import CostFunction
from solvers.rules.hard_rules import suits
from solvers.search import Search

_MOST_CHOICES = 120


class Host(NamedTuple):
    """A resident who costs at least `cost` unless one of the guests moves in next door."""

    guests: tuple[str, ...]
    window: Window
    cost: int


class Headcounts:
    """Exact for the anonymous model. For the hedonic one it leaves out whom a resident shuns."""

    def __init__(self, neighborhoods: Neighborhoods, search: Search) -> None:
        self._neighborhoods = neighborhoods
        self.fixed_cost = 0
        self.hosts: list[Host] = []
        self.costs: dict[Window, Whole] = {}
        """For each window, the cost of each number of its homes taken."""
        for neighborhood, costs in search.watching(neighborhoods.of_settled.items()):
            for cost, agents in costs.items():
                self._add(neighborhood, cost, agents)
        self.fixed_cost += sum(int(own.min()) for own in self.costs.values())
        self.costs = {w: own - own.min() for w, own in self.costs.items() if np.ptp(own)}

        self.choosy: dict[str, list[int]] = {}
        """The households that approve of few homes, with those. The rest are taken to find one."""
        if neighborhoods.community.preferences.sees_names:
            choosy = choosy_households(
                neighborhoods.community, neighborhoods.homes, _MOST_CHOICES, search
            )
            self.choosy = {
                r: [neighborhoods.number_of[h] for h in homes] for r, homes in choosy.items()
            }

    def cost_elsewhere(self, name: str) -> int:
        """The least that a household costs outside its `choosy` homes."""
        community = self._neighborhoods.community
        cost = community.cost_of(community.refugee_by_id[name])
        return cost.levels[0] if cost and name in self.choosy else 0

    def visits(self, host: Host) -> Iterator[tuple[str, int]]:
        """The pairs of guest and home that would please the host."""
        community = self._neighborhoods.community
        for guest in (community.refugee_by_id[name] for name in host.guests):
            for home in host.window if guest.pinned is None else ():
                if suits(community, guest, self._neighborhoods.homes[home]):
                    yield guest.id, home

    def _add(self, neighborhood: Neighborhood, cost: CostFunction, agents: int) -> None:
        window, settled, beside = (
            neighborhood.window,
            neighborhood.settled,
            dict(neighborhood.labels),
        )
        if not window:
            self.fixed_cost += agents * cost.of(settled, beside)
        elif cost.wanted and cost.without_the_wanted and beside.keys().isdisjoint(cost.wanted):
            self.hosts += [Host(cost.wanted, window, cost.without_the_wanted)] * agents
        else:
            own = [agents * cost.least(settled + taken) for taken in range(len(window) + 1)]
            self.costs[window] = self.costs.get(window, 0) + np.array(own, np.int64)
