"""A lower bound for any model, from elimination without the axis for the number housed.

In place of that axis, each home taken earns a *price*. For any price, no housing of k households
costs less than min(cost - price * taken) + price * k: the Lagrangian relaxation.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import groupby
from math import gcd

import numpy as np

from solvers.engines.bounds.mini_buckets import MiniBuckets
from solvers.engines.elimination.factor_graph import FactorGraph
from solvers.engines.elimination.ordering import order_of
from solvers.engines.shared.neighborhoods import Label
from solvers.search import Search

_UNIT = 12
"""Prices are whole twelfths of a cost of 1: halves, thirds and quarters are exact."""
_HIGHEST_PRICE = 8 * _UNIT
_MOST_PRICES = 7
_CELLS_PER_SITE, _MOST_CELLS, _WIDEST_ORDERED = 4_000, 16_000_000, 2**17
_EVERY_HOME = 10**9


@dataclass(frozen=True)
class Estimate:
    bound: int
    taken: dict[str, Label]
    """Homes to fill, with their tenants, that come close to the bound."""


def least_cost(
    graph: FactorGraph, demand: Mapping[Label, int], housed: int, search: Search
) -> Estimate:
    """A bound for housing `housed` unpinned households. `demand` counts them as tenants.

    Every price gives a bound. The best is one at which just `housed` homes are worth taking.
    """
    town = _PricedTown(graph, _UNIT, search)

    def cheapest_homes(near: int) -> dict[str, Label]:
        return graph.taken(town.cheapest_values(demand, near))

    bound, closest = 0, None
    price, too_low, too_high = 0, -_HIGHEST_PRICE, _HIGHEST_PRICE
    for _ in range(_MOST_PRICES):
        twelfths = town.minimum(price) + price * housed
        # Costs are whole, so the bound may be rounded up.
        bound = max(bound, -(-twelfths // _UNIT))
        taken = cheapest_homes(near=housed)
        if closest is None or abs(len(taken) - housed) <= abs(len(closest) - housed):
            closest = taken
        # Ties let the number taken vary at one price, so both of its extremes are looked at.
        if len(cheapest_homes(near=_EVERY_HOME)) < housed:
            too_low = price
        elif len(cheapest_homes(near=0)) > housed:
            too_high = price
        else:
            break
        if too_high - too_low <= 1:
            break
        price = _next_price(price, too_low, too_high)
    return Estimate(bound + graph.fixed_cost, closest or {})


def _next_price(last: int, too_low: int, too_high: int) -> int:
    """The simplest fraction in between: the best price is a ratio of two small numbers."""

    def simplicity(price: int) -> tuple[int, int]:
        denominator = _UNIT // gcd(price, _UNIT)
        return denominator, abs(price - last)

    return min(range(too_low + 1, too_high), key=simplicity)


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
        self._buckets = MiniBuckets(graph, order, scale, most_cells, search)

    def minimum(self, price: int) -> int:
        """At most the least of the scaled cost less the price of each home taken."""
        sizes, has_tenants = self._graph.sizes, bool(self._graph.tenants)
        self._search.step(len(sizes))
        values = np.arange(max(sizes, default=0))
        # With tenants, a value says who takes the one home, not how many do.
        earned = price * (np.minimum(values, 1) if has_tenants else values)
        nothing = np.zeros_like(earned)  # a home earns its price once, at the first copy
        return self._buckets.minimum(
            (nothing if later_copy else earned)[: sizes[site]]
            for site, copies in groupby(self._buckets.sites)
            for later_copy, _ in enumerate(copies)
        )

    def cheapest_values(self, demand: Mapping[Label, int], housed: int) -> list[int]:
        """The sites' values for the last `minimum`, decided in the reverse order.

        Ties go toward taking `housed` homes, evenly over the town, and shared as in `demand`.
        """
        graph = self._graph
        values, all_homes = [0] * len(graph.sites), sum(map(len, graph.sites))
        supply: Counter[Label] = Counter()
        homes_seen = filled = 0
        for site in self._search.watching(reversed(self._buckets.order)):
            tied = self._buckets.cheapest_at(site, values)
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
