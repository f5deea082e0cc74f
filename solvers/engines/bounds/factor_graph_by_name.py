"""The factor graph of the hedonic model: it sees a household where somebody asks for it.

Anywhere else a household is a stranger, who counts as a neighbor and bothers nobody by name.
At first nothing stops one household from being in two places, and the sum is never too high.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import combinations, islice, product
from math import prod

import numpy as np

from solvers.engines.elimination.factor_graph import (
    MOST_FACTOR_CELLS,
    CostTable,
    Factor,
    FactorGraph,
    usable_homes,
)
from solvers.engines.elimination.factor_graph_by_number import by_number
from solvers.engines.shared.choosy import choosy_households, residents_beside
from solvers.engines.shared.neighborhoods import Label, wanted_by
from solvers.model.community import Community
from solvers.model.costs import CostFunction
from solvers.model.homes import Home
from solvers.rules.hard_rules import pins, suits
from solvers.search import Search

_MOST_WANTED = 8
"""A resident who asks for more households than this is seen to count, and no more."""
_DOUBLE_COST, _MOST_PLACES = 3, 12
_MOST_CHOICES = 6
"""A household that approves of more homes than this is taken to find one of them."""


def by_name(community: Community, search: Search, *, all_housed: bool) -> FactorGraph:
    """With `all_housed`, a household that approves of few homes is unhappy in any other."""
    homes = usable_homes(community, search)
    choosy = choosy_households(community, homes, _MOST_CHOICES, search) if all_housed else {}
    survey = _Survey(community, homes, choosy)
    if not choosy and all(len(tenants) == 1 for tenants in survey.tenants):
        return by_number(community, search)
    for inhabitant in community.inhabitants:
        search.check()
        if cost := community.cost_of(inhabitant):
            survey.ask_resident(cost, inhabitant.home)
    for name, choices in choosy.items():
        survey.ask_choosy(name, choices)
    for home in homes:
        survey.ask_tenants(home.id)
    sites = [[home] for home in homes]
    return FactorGraph(sites, survey.factors, survey.fixed_cost, survey.tenants)


def without_doubles(graph: FactorGraph, taken: Mapping[str, Label]) -> FactorGraph | None:
    """Also charges for the households that `taken` puts in two homes; None if there are none.

    No housing does that, so the sum is still never too high. Charging for every household from
    the start would tie the whole town into one table.
    """
    doubled = [name for name, homes in Counter(taken.values()).items() if name and homes > 1]
    is_tenant: dict[Label, dict[int, CostTable]] = {name: {} for name in doubled}
    for site, tenants in enumerate(graph.tenants):
        for name in filter(is_tenant.__contains__, tenants):
            is_tenant[name][site] = np.array([0, *(other == name for other in tenants)], np.int32)

    def both(marks: dict[int, CostTable], scope: Sequence[int]) -> CostTable:
        return _DOUBLE_COST * np.outer(marks[scope[0]], marks[scope[1]])

    charges = [
        Factor(pair, partial(both, marks))
        for marks in is_tenant.values()
        for pair in combinations(islice(marks, _MOST_PLACES), 2)
    ]
    return replace(graph, factors=graph.factors + charges) if charges else None


class _Survey:
    def __init__(
        self, community: Community, homes: list[Home], choosy: dict[str, list[str]]
    ) -> None:
        self._community, self._choosy = community, choosy
        self._site_of = {home.id: number for number, home in enumerate(homes)}
        self._pinned_in = {home: name for name, home in pins(community).items()}
        self.factors: list[Factor] = []
        self.fixed_cost = 0
        self.tenants: list[list[Label]] = [[None] for _ in homes]
        for name, choices in choosy.items():
            self._admit(name, choices)
        for inhabitant in community.inhabitants:
            names = wanted_by(community, inhabitant)
            if len(names) <= _MOST_WANTED:
                for name in names:
                    self._admit(name, community.neighbors[inhabitant.home])

    def _admit(self, name: str, homes: Sequence[str]) -> None:
        household = self._community.refugee_by_id[name]
        for home in homes:
            if home in self._site_of and household.pinned is None:
                tenants = self.tenants[self._site_of[home]]
                place = self._community.home_by_id[home]
                if name not in tenants and suits(self._community, household, place):
                    tenants.append(name)

    def ask_resident(self, cost: CostFunction, home: str) -> None:
        around = self._community.neighbors[home]
        scope = [self._site_of[near] for near in around if near in self._site_of]
        pinned = [self._pinned_in[near] for near in around if near in self._pinned_in]
        if 0 < len(cost.wanted) <= _MOST_WANTED and self._is_small(scope):
            self._add(scope, partial(self._company_table, cost, pinned))
            return
        costs = [cost.least(len(pinned) + taken) for taken in range(len(scope) + 1)]
        if min(costs) == max(costs):
            self.fixed_cost += costs[0]
        elif self._is_small(scope):
            self._add(scope, partial(self._by_count, costs, lambda _: True))

    def ask_choosy(self, name: str, choices: list[str]) -> None:
        scope = [self._site_of[home] for home in choices]
        if (cost := self._cost_of(name)) and self._is_small(scope):
            costs = [cost.levels[0]] + [0] * len(scope)
            self._add(scope, partial(self._by_count, costs, lambda tenant: tenant == name))

    def ask_tenants(self, home: str) -> None:
        """A household may dislike the home where it is wanted. A choosy one is counted already."""
        site, company = self._site_of[home], residents_beside(self._community, home)
        own = (t and t not in self._choosy and self._cost_of(t) for t in self.tenants[site])
        if any(costs := [cost.of(*company) if cost else 0 for cost in own]):
            self._add([site], lambda _: np.array([0, *costs], np.int32))

    def _cost_of(self, name: str) -> CostFunction | None:
        return self._community.cost_of(self._community.refugee_by_id[name])

    def _is_small(self, scope: Sequence[int]) -> bool:
        return prod(len(self.tenants[site]) + 1 for site in scope) <= MOST_FACTOR_CELLS

    def _add(self, scope: list[int], table: Callable[[Sequence[int]], CostTable]) -> None:
        if scope:
            self.factors.append(Factor(tuple(scope), cache(table)))
        else:
            self.fixed_cost += int(table(()))

    def _by_count(
        self, costs: list[int], counts: Callable[[Label], bool], scope: Sequence[int]
    ) -> CostTable:
        """`costs` is by the number of tenants who count."""
        total = np.zeros((), dtype=np.int32)
        for site in scope:
            total = np.add.outer(total, np.array([0, *map(counts, self.tenants[site])], np.int32))
        return np.array(costs, np.int32).take(total)

    def _company_table(
        self, cost: CostFunction, pinned: list[str], scope: Sequence[int]
    ) -> CostTable:
        @cache
        def cost_of(names: frozenset[str], count: int) -> int:
            return cost.of(count, dict.fromkeys(names, 1))

        choices = [[(), *((tenant,) for tenant in self.tenants[site])] for site in scope]
        companies = (sum(cell, tuple(pinned)) for cell in product(*choices))
        costs = [cost_of(cost.labels.intersection(company), len(company)) for company in companies]
        return np.array(costs, dtype=np.int32).reshape([len(values) for values in choices])
