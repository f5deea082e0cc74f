"""The order in which sites are eliminated, which decides how large the tables get."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from heapq import heapify, heappop, heappush
from math import inf, prod
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from solvers.engines.elimination.factor_graph import Factor, FactorGraph
from solvers.search import Search

_Cell = TypeVar("_Cell", bound=np.generic)


@dataclass(frozen=True)
class Order:
    sites: list[int]
    rank: list[int]
    """Each site's place in `sites`."""
    later: list[tuple[int, ...]]
    """For each site, the sites that its table depends on when its turn comes, in order."""
    factors: list[list[Factor]]
    """For each site, the factors that it is the first of."""
    too_wide: set[int]
    """The sites whose tables exceed the limit. In their parts of town `later` is incomplete."""


def order_of(
    graph: FactorGraph, most_cells: int, search: Search, least_fill: bool = False
) -> Order:
    """Always the site with the smallest table next. Nearly linear time for a fixed limit.

    With `least_fill`, the site whose going links the fewest new pairs: slower, but narrower.
    """
    sizes = graph.sizes
    linked: list[set[int]] = [set() for _ in sizes]
    for factor in graph.factors:
        search.check()
        for site in factor.scope:
            linked[site].update(factor.scope)
    for site, others in enumerate(linked):
        others.discard(site)

    def entry(site: int) -> tuple[float, int, int]:
        own = linked[site]
        if len(own) > most_cells.bit_length():
            return inf, len(own), site
        if least_fill:
            return sum([len(own - linked[other]) - 1 for other in own]), len(own), site
        return 0, min(prod([sizes[other] for other in own]), most_cells + 1), site

    current = [entry(site) for site in search.watching(range(len(sizes)))]
    queue = current.copy()
    heapify(queue)
    sites: list[int] = []
    rank = [-1] * len(sizes)
    too_wide = set()
    while queue:
        fill, size, site = first = heappop(queue)
        if rank[site] >= 0 or first != current[site]:
            continue
        search.check()
        rank[site] = len(sites)
        sites.append(site)
        if fill == inf or size * sizes[site] > most_cells:
            too_wide.add(site)
        for other in linked[site]:
            if site not in too_wide:
                linked[other] |= linked[site]
            linked[other] -= {site, other}
        further = (linked[other] for other in linked[site] if 0 < fill < inf)
        for other in linked[site].union(*further):
            current[other] = entry(other)
            heappush(queue, current[other])

    first_of: list[list[Factor]] = [[] for _ in sizes]
    for factor in graph.factors:
        scope = tuple(sorted(factor.scope, key=rank.__getitem__))
        first_of[scope[0]].append(Factor(scope, factor.table))
    later = [tuple(sorted(others, key=rank.__getitem__)) for others in linked]
    return Order(sites, rank, later, first_of, too_wide)


def aligned(table: NDArray[_Cell], scope: Sequence[int], wider: Sequence[int]) -> NDArray[_Cell]:
    """A view with an axis for each site of `wider`. Axes beyond those of `scope` stay last."""
    if len(scope) == len(wider):
        return table
    return table[tuple([slice(None) if site in scope else None for site in wider])]
