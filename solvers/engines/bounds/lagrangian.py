"""A lower bound for any model, from elimination without the axis for the number housed.

In place of that axis, each home taken earns a *price*. For any price, no housing of k households
has fewer unhappy than min(unhappy - price * taken) + price * k: the Lagrangian relaxation.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from math import gcd

from solvers.engines.bounds.mini_buckets import MiniBuckets
from solvers.engines.elimination.factor_graph import FactorGraph
from solvers.engines.shared.assignment import Tenant
from solvers.search import Search

_UNHAPPY = 12
"""Prices are whole twelfths of an unhappy agent: halves, thirds and quarters are exact."""
_HIGHEST_PRICE = 8 * _UNHAPPY
_MOST_PRICES = 7
_EVERY_HOME = 10**9


@dataclass(frozen=True)
class Estimate:
    bound: int
    taken: dict[str, Tenant]
    """Homes to fill, with their tenants, that come close to the bound."""


def least_unhappy(
    graph: FactorGraph, demand: Mapping[Tenant, int], housed: int, search: Search
) -> Estimate:
    """A bound for housing `housed` unpinned households. `demand` counts them as tenants.

    Every price gives a bound. The best is one at which just `housed` homes are worth taking.
    """
    buckets = MiniBuckets(graph, search)

    def cheapest_homes(near: int) -> dict[str, Tenant]:
        return graph.taken(buckets.cheapest_values(demand, near))

    bound, closest = 0, None
    price, too_low, too_high = 0, -_HIGHEST_PRICE, _HIGHEST_PRICE
    for _ in range(_MOST_PRICES):
        twelfths = buckets.minimum(_UNHAPPY, price) + price * housed
        # Agents come whole, so the bound may be rounded up.
        bound = max(bound, -(-twelfths // _UNHAPPY))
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
    return Estimate(bound + graph.always_unhappy, closest or {})


def _next_price(last: int, too_low: int, too_high: int) -> int:
    """The simplest fraction in between: the best price is a ratio of two small numbers."""

    def simplicity(price: int) -> tuple[int, int]:
        denominator = _UNHAPPY // gcd(price, _UNHAPPY)
        return denominator, abs(price - last)

    return min(range(too_low + 1, too_high), key=simplicity)


def most_content(graph: FactorGraph, demand: Mapping[Tenant, int], search: Search) -> Estimate:
    """A bound on the unpinned households that can be housed with nobody unhappy; < 0 if none."""
    buckets = MiniBuckets(graph, search)
    homes = sum(map(len, graph.sites))
    # One unhappy agent outweighs all the homes, so the minimum has nobody unhappy if it can.
    penalty = homes + 1
    least = buckets.minimum(penalty, price=1) + penalty * graph.always_unhappy
    return Estimate(-least, graph.taken(buckets.cheapest_values(demand, homes)))
