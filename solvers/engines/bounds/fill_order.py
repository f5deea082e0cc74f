"""An order of elimination that is slower to find than the usual one, and has narrower tables."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from heapq import heapify, heappop, heappush
from math import inf

from solvers.matching.suitability import positions
from solvers.search import Search

_MOST_LINKS_WEIGHED = 32


def least_fill_order(sites: int, scopes: Iterable[Collection[int]], search: Search) -> list[int]:
    """Always next the site whose going links the fewest pairs that were not linked."""
    linked = [0] * sites
    for scope in search.watching(scopes):
        bits = sum(1 << site for site in scope)
        for site in scope:
            linked[site] |= bits ^ 1 << site

    def entry(site: int) -> tuple[float, int, int]:
        own = linked[site]
        if own.bit_count() > _MOST_LINKS_WEIGHED:
            return inf, own.bit_count(), site
        fill = sum((own & ~linked[other]).bit_count() - 1 for other in positions(own))
        return fill, own.bit_count(), site

    current = {site: entry(site) for site in search.watching(range(sites))}
    queue, order = list(current.values()), []
    heapify(queue)
    while queue:
        first = heappop(queue)
        if current.get(site := first[-1]) != first:
            continue
        search.check()
        del current[site]
        order.append(site)
        affected = own = linked[site]
        for other in positions(own):
            linked[other] = (linked[other] | own) & ~(1 << other | 1 << site)
            affected |= linked[other] if first[0] else 0
        for other in positions(affected):
            current[other] = entry(other)
            heappush(queue, current[other])
    return order
