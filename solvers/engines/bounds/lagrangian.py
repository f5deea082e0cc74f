"""A lower bound for any model, from elimination without the axis for the number housed.

In place of that axis, each home taken earns a *price*. For any price, no housing of k households
costs less than min(cost - price * taken) + price * k: the Lagrangian relaxation.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.engines.bounds.mini_buckets import MiniBuckets, Scope
from solvers.engines.elimination.factor_graph import FactorGraph
from solvers.engines.elimination.ordering import order_of
from solvers.engines.shared.neighborhoods import Label
from solvers.search import Search

_UNIT = 12
"""Prices are whole twelfths of a cost of 1: halves, thirds and quarters are exact."""
_MOST_PRICES = 14
_CELLS_PER_SITE, _MOST_CELLS, _WIDEST_ORDERED = 4_000, 16_000_000, 2**17


@dataclass(frozen=True)
class Estimate:
    bound: int
    taken: dict[str, Label]
    """Homes to fill, with their tenants, that come close to the bound."""


class _Tangent(NamedTuple):
    """The bound at one price, and how it would grow with the price."""

    bound: int
    price: int
    slope: int


class Lagrangian:
    """At the best price for housing `housed` unpinned households, where one unhappy costs `step`.

    The bound is concave in the price, so each try is where the two nearest tangents meet.
    """

    def __init__(self, graph: FactorGraph, housed: int, step: int, search: Search) -> None:
        self._graph, self._housed = graph, housed
        self._town = _PricedTown(graph, _UNIT, search)
        best = last = self._tangent_at(0)
        sides: dict[bool, _Tangent] = {}
        for _ in range(_MOST_PRICES):
            sides[last.slope > 0] = last
            if len(sides) == 2:
                price = _between(sides[True], sides[False], best.bound)
            else:
                price = 3 * last.price or _UNIT * step * (1 if last.slope > 0 else -1)
            if price is None or not last.slope:
                break
            last = self._tangent_at(price)
            best = max(last, best, key=lambda tangent: tangent.bound)
        if best is not last:
            self._town.minimum(best.price)
        self._twelfths = best.bound + _UNIT * graph.fixed_cost
        self.least = max(-(-self._twelfths // _UNIT), 0)
        """Costs are whole, so the bound is rounded up."""

    def _tangent_at(self, price: int) -> _Tangent:
        bound = self._town.minimum(price) + price * self._housed
        return _Tangent(bound, price, self._housed - self._town.homes_taken())

    def estimate(self, demand: Mapping[Label, int]) -> Estimate:
        """`demand` counts the households as tenants."""
        values = self._town.cheapest_values(demand, self._housed)
        return Estimate(self.least, self._graph.taken(values))

    def within(self, most_cost: int, search: Search) -> Iterator[tuple[Scope, NDArray[np.bool_]]]:
        """For each site and each factor, the values that a housing of such a cost may have."""
        slack = _UNIT * most_cost - self._twelfths
        return ((scope, rise <= slack) for scope, rise in self._town.buckets.surcharges(search))


def _between(low: _Tangent, high: _Tangent, to_beat: int) -> int | None:
    """None where no price between the two can give a higher bound."""
    rise = high.bound - low.bound + high.slope * (low.price - high.price)
    meeting = low.price + rise / (low.slope - high.slope)
    highest = low.bound + low.slope * (meeting - low.price)
    if high.price - low.price < 2 or highest < to_beat + 1:
        return None
    return min(max(round(meeting), low.price + 1), high.price - 1)


def most_content(graph: FactorGraph, demand: Mapping[Label, int], search: Search) -> Estimate:
    """A bound on the unpinned households that can be housed with nobody unhappy; < 0 if none."""
    homes = sum(map(len, graph.sites))
    # One unhappy agent outweighs all the homes, so the minimum has nobody unhappy if it can.
    penalty = homes + 1
    town = _PricedTown(graph, penalty, search)
    least = town.minimum(price=1) + penalty * graph.fixed_cost
    return Estimate(-least, graph.taken(town.cheapest_values(demand, homes)))


class _PricedTown:
    def __init__(self, graph: FactorGraph, scale: int, search: Search) -> None:
        self._graph, self._search = graph, search
        order = order_of(graph, _WIDEST_ORDERED, search)
        most_cells = min(_CELLS_PER_SITE * len(order.sites), _MOST_CELLS)
        self.buckets = MiniBuckets(graph, order, scale, most_cells, search)

    def minimum(self, price: int) -> int:
        """At most the least of the scaled cost less the price of each home taken."""
        sizes, has_tenants = self._graph.sizes, bool(self._graph.tenants)
        self._search.step(len(sizes))
        values = np.arange(max(sizes, default=0))
        # With tenants, a value says who takes the one home, not how many do.
        earned = price * (np.minimum(values, 1) if has_tenants else values)
        nothing = np.zeros_like(earned)  # a home earns its price once, at the first copy
        return self.buckets.minimum(
            (nothing if later_copy else earned)[: sizes[site]]
            for site, copies in groupby(self.buckets.sites)
            for later_copy, _ in enumerate(copies)
        )

    def homes_taken(self) -> int:
        """At the last `minimum`, by the first copy of each site."""
        copies = zip(self.buckets.sites, self.buckets.values_of_the_copies(), strict=True)
        values = dict(reversed(list(copies))).values()
        return sum(map(bool, values)) if self._graph.tenants else sum(values)

    def cheapest_values(self, demand: Mapping[Label, int], housed: int) -> list[int]:
        """The sites' values for the last `minimum`, decided in the reverse order.

        Ties go toward taking `housed` homes, evenly over the town, and shared as in `demand`.
        """
        graph = self._graph
        values, all_homes = [0] * len(graph.sites), sum(map(len, graph.sites))
        supply: Counter[Label] = Counter()
        homes_seen = filled = 0
        for site in self._search.watching(reversed(self.buckets.order)):
            tied = self.buckets.cheapest_at(site, values)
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
