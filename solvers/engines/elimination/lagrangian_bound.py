"""A lower bound for any model, from elimination without the axis for the number housed.

Each home taken earns a price in place of that axis (a Lagrangian relaxation), and a table that
would be too wide is split in several (mini-buckets). Both can only lower the minimum.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import gcd, prod

import numpy as np
from numpy.typing import NDArray

from solvers.engines.elimination.factor_graph import FactorGraph, Tenant
from solvers.engines.elimination.ordering import aligned, order_of
from solvers.search import Search

_UNHAPPY = 12
"""Prices are whole twelfths of an unhappy agent: halves, thirds and quarters are exact."""
_WIDEST_TABLE = 2**17
_CELLS_PER_SITE = 4_000
_MOST_PRICES = 7

_Costs = NDArray[np.int64]
_Term = tuple[tuple[int, ...], _Costs]


@dataclass(frozen=True)
class Estimate:
    bound: int
    taken: dict[str, Tenant]
    """Homes to fill, with their tenants, that come close to the bound."""


def least_unhappy(
    graph: FactorGraph, demand: Mapping[Tenant, int], housed: int, search: Search
) -> Estimate:
    """A bound for housing `housed` unpinned households. `demand` counts them as tenants."""
    market = _Market(graph, search)
    bound, closest = 0, None
    price, too_low, too_high = 0, -8 * _UNHAPPY, 8 * _UNHAPPY
    for _ in range(_MOST_PRICES):
        total = market.settle(_UNHAPPY, price) + price * housed
        bound = max(bound, -(-total // _UNHAPPY))
        taken = graph.taken(market.values(demand, housed))
        if closest is None or abs(len(taken) - housed) <= abs(len(closest) - housed):
            closest = taken
        if len(graph.taken(market.values(demand, 10**9))) < housed:
            too_low = price
        elif len(graph.taken(market.values(demand, 0))) > housed:
            too_high = price
        else:
            break
        if too_high - too_low <= 1:
            break
        price = _next_price(price, too_low, too_high)
    return Estimate(bound + graph.always_unhappy, closest or {})


def _next_price(last: int, too_low: int, too_high: int) -> int:
    """The simplest fraction in between: the best price is a ratio of two small numbers."""
    return min(
        range(too_low + 1, too_high),
        key=lambda price: (_UNHAPPY // gcd(price, _UNHAPPY), abs(price - last)),
    )


def most_content(graph: FactorGraph, demand: Mapping[Tenant, int], search: Search) -> Estimate:
    """A bound on the unpinned households that can be housed with nobody unhappy; < 0 if none."""
    market, homes = _Market(graph, search), sum(map(len, graph.sites))
    bound = -market.settle(homes + 1, 1) - (homes + 1) * graph.always_unhappy
    return Estimate(bound, graph.taken(market.values(demand, homes)))


class _Market:
    def __init__(self, graph: FactorGraph, search: Search) -> None:
        self._graph, self._search, self._sizes = graph, search, graph.sizes
        self._order = order_of(graph, _WIDEST_TABLE, search)
        self._buckets: list[list[_Term]] = []
        widths = [self._cells((site, *later)) for site, later in enumerate(self._order.later)]
        self._widest, budget = _WIDEST_TABLE, _CELLS_PER_SITE * len(widths)
        while self._widest > 64 and sum(min(w, self._widest) for w in widths) > budget:
            self._widest //= 2

    def _cells(self, scope: Sequence[int] | set[int]) -> int:
        return prod([self._sizes[site] for site in scope])

    def settle(self, penalty: int, price: int) -> int:
        """At most the least of penalty * unhappy - price * homes taken."""
        order, total = self._order, 0
        buckets: list[list[_Term]] = [[] for _ in self._sizes]
        self._buckets = buckets
        for site in order.sites:
            self._search.step()
            taken = np.arange(self._sizes[site], dtype=np.int64)
            if self._graph.tenants:
                taken = np.minimum(taken, 1)
            buckets[site].append(((site,), -price * taken))
            buckets[site] += [
                (factor.scope, factor.table(factor.scope) * np.int64(penalty))
                for factor in order.factors[site]
                if self._cells(factor.scope) <= self._widest
            ]
            for sites, terms in self._split(buckets[site]):
                scope = tuple(sorted(sites, key=order.rank.__getitem__))
                tables = [aligned(table, narrow, scope) for narrow, table in reversed(terms)]
                least = sum(tables[1:], tables[0]).min(axis=0)
                if len(scope) > 1:
                    buckets[scope[1]].append((scope[1:], least))
                else:
                    total += int(least)
        return total

    def _split(self, terms: list[_Term]) -> list[tuple[set[int], list[_Term]]]:
        heaps: list[tuple[set[int], list[_Term]]] = []
        for term in sorted(terms, key=lambda term: -term[1].size):
            for sites, heap in heaps:
                if sites.issuperset(term[0]) or self._cells(sites.union(term[0])) <= self._widest:
                    sites.update(term[0])
                    heap.append(term)
                    break
            else:
                heaps.append((set(term[0]), [term]))
        return heaps

    def values(self, demand: Mapping[Tenant, int], housed: int) -> list[int]:
        """Cheapest values at the last price. Ties go toward `housed`, shared as in `demand`."""
        graph = self._graph
        values = [0] * len(self._sizes)
        homes, seen = sum(map(len, graph.sites)), 0
        supply: Counter[Tenant] = Counter()
        filled = 0
        for site in reversed(self._order.sites):
            self._search.check()
            rows = [
                t.T[tuple([values[o] for o in scope[:0:-1]])] for scope, t in self._buckets[site]
            ]
            costs: list[int] = sum(rows[1:], rows[0]).tolist()
            cheapest = min(costs)
            tied = [value for value, cost in enumerate(costs) if cost == cheapest]
            seen += len(graph.sites[site])
            behind = housed * seen / homes - filled
            if not graph.tenants:
                values[site] = min(tied, key=lambda value: abs(value - behind))
                filled += values[site]
            elif tied[0] or (behind > 0.5 and tied[-1]):
                choices = {graph.tenants[site][value - 1]: value for value in tied if value}
                tenant = min(choices, key=lambda tenant: (supply[tenant] + 1) / demand[tenant])
                values[site] = choices[tenant]
                supply[tenant] += 1
                filled += 1
        return values
