"""Mini-bucket elimination (Dechter and Rish): elimination that never makes too wide a table.

A site's *bucket* holds the tables in which it comes first. Where their sum would be too wide, it
is split, and each part is minimized over the site by itself. That can only lower the minimum.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from math import prod
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.engines.elimination.factor_graph import FactorGraph
from solvers.engines.elimination.ordering import aligned, order_of
from solvers.engines.shared.assignment import Tenant
from solvers.search import Search

_WIDEST_TABLE = 2**17
_NARROWEST_LIMIT = 64
_CELLS_PER_SITE = 4_000


class _Term(NamedTuple):
    scope: tuple[int, ...]
    """Sites, in the order of elimination."""
    costs: NDArray[np.int64]


class _MiniBucket(NamedTuple):
    sites: set[int]
    terms: list[_Term]


class MiniBuckets:
    def __init__(self, graph: FactorGraph, search: Search) -> None:
        self._graph, self._search, self._sizes = graph, search, graph.sizes
        self._order = order_of(graph, _WIDEST_TABLE, search)
        self._buckets: list[list[_Term]] = []
        self._widest = self._affordable_width()

    def minimum(self, penalty: int, price: int) -> int:
        """At most the least of penalty * unhappy - price * homes taken."""
        total = 0
        self._buckets = [[] for _ in self._sizes]
        for site in self._order.sites:
            self._search.step()
            self._buckets[site] += self._own_terms(site, penalty, price)
            for mini_bucket in self._split(self._buckets[site]):
                rest = self._without_first_site(mini_bucket)
                if rest.scope:
                    self._buckets[rest.scope[0]].append(rest)
                else:
                    total += int(rest.costs)
        return total

    def cheapest_values(self, demand: Mapping[Tenant, int], housed: int) -> list[int]:
        """The sites' values for the last `minimum`, decided in the reverse order.

        Ties go toward taking `housed` homes, evenly over the town, and shared as in `demand`.
        """
        graph = self._graph
        values = [0] * len(self._sizes)
        all_homes = sum(map(len, graph.sites))
        supply: Counter[Tenant] = Counter()
        homes_seen = filled = 0
        for site in reversed(self._order.sites):
            self._search.check()
            tied = self._cheapest_at(site, values)
            homes_seen += len(graph.sites[site])
            behind = housed * homes_seen / all_homes - filled
            if not graph.tenants:
                values[site] = min(tied, key=lambda value: abs(value - behind))
                filled += values[site]
                continue
            must_fill, may_fill = tied[0] != 0, tied[-1] != 0
            if must_fill or (may_fill and behind > 0.5):
                value_of = {graph.tenants[site][value - 1]: value for value in tied if value}
                scarcest = min(value_of, key=lambda tenant: (supply[tenant] + 1) / demand[tenant])
                values[site] = value_of[scarcest]
                supply[scarcest] += 1
                filled += 1
        return values

    def _affordable_width(self) -> int:
        """The widest table that keeps the cells of the whole town linear in its size."""
        widths = [self._cells((site, *later)) for site, later in enumerate(self._order.later)]
        budget = _CELLS_PER_SITE * len(widths)
        widest = _WIDEST_TABLE
        while widest > _NARROWEST_LIMIT and sum(min(width, widest) for width in widths) > budget:
            widest //= 2
        return widest

    def _cells(self, scope: Iterable[int]) -> int:
        return prod([self._sizes[site] for site in scope])

    def _own_terms(self, site: int, penalty: int, price: int) -> list[_Term]:
        taken = np.arange(self._sizes[site], dtype=np.int64)
        if self._graph.tenants:  # a value then says who takes the one home, not how many do
            taken = np.minimum(taken, 1)
        terms = [_Term((site,), -price * taken)]
        for factor in self._order.factors[site]:
            # A factor is never negative, so leaving out one that is too wide keeps the bound.
            if self._cells(factor.scope) <= self._widest:
                terms.append(_Term(factor.scope, factor.table(factor.scope) * np.int64(penalty)))
        return terms

    def _split(self, terms: list[_Term]) -> list[_MiniBucket]:
        """First fit, the largest tables first."""
        parts: list[_MiniBucket] = []
        for term in sorted(terms, key=lambda term: -term.costs.size):
            for sites, held in parts:
                adds_no_site = sites.issuperset(term.scope)
                if adds_no_site or self._cells(sites.union(term.scope)) <= self._widest:
                    sites.update(term.scope)
                    held.append(term)
                    break
            else:
                parts.append(_MiniBucket(set(term.scope), [term]))
        return parts

    def _without_first_site(self, mini_bucket: _MiniBucket) -> _Term:
        scope = tuple(sorted(mini_bucket.sites, key=self._order.rank.__getitem__))
        # The small tables are added up first, while the sum is still small.
        tables = [aligned(costs, own, scope) for own, costs in reversed(mini_bucket.terms)]
        return _Term(scope[1:], sum(tables[1:], tables[0]).min(axis=0))

    def _cheapest_at(self, site: int, values: list[int]) -> list[int]:
        """The site's cheapest values, given those of the sites eliminated after it."""
        rows = []
        for scope, costs in self._buckets[site]:
            # Transposed, the site's own axis is the last, and is what the indexing leaves.
            others = tuple([values[other] for other in scope[:0:-1]])
            rows.append(costs.T[others])
        totals: list[int] = sum(rows[1:], rows[0]).tolist()
        cheapest = min(totals)
        return [value for value, total in enumerate(totals) if total == cheapest]
