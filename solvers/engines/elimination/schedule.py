"""What elimination would cost, and which parts of town it can afford."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from math import prod

from solvers.engines.elimination.factor_graph import FactorGraph
from solvers.engines.elimination.ordering import order_of
from solvers.search import Search

MOST_CELLS = 120_000_000
"""At four bytes a cell, this bounds the memory."""
_WIDEST_TABLE = 2**22
_TABLES_AT_ONCE = 4


@dataclass
class Part:
    """Sites that share no resident with the rest of the town, in the order of elimination."""

    sites: list[int] = field(default_factory=list)
    kept: int = 0
    """Cells that stay in memory until the housing is read."""
    scratch: int = 0
    """Cells needed for a moment, while the largest table is made."""
    work: int = 0
    """Cells computed."""


class Schedule:
    """What elimination would cost, worked out before any table exists."""

    def __init__(self, graph: FactorGraph, most: int, search: Search, most_work: float) -> None:
        self.graph, self.most = graph, most
        self.order = order_of(graph, _WIDEST_TABLE, search)
        self.children: dict[int, list[int]] = defaultdict(list)
        """For each site, the sites whose tables are passed on to it."""
        self._sizes = graph.sizes
        self._lengths: dict[int, int] = {}
        """For each site, the length of its table's axis for the number housed."""
        parts = self._parts()
        for part in search.watching(parts, every=1):
            if self.order.too_wide.isdisjoint(part.sites):
                for site in part.sites:
                    self._count_cells(site, part)
            else:
                part.kept = MOST_CELLS + 1

        self.narrow: list[Part] = []
        self.wide: list[Part] = []
        """The parts for which the narrow ones leave no memory, or too little of `most_work`."""
        kept = scratch = work = 0
        for part in sorted(parts, key=lambda part: part.kept):
            memory = kept + part.kept + max(scratch, part.scratch)
            if memory > MOST_CELLS or work + part.work > most_work:
                self.wide.append(part)
                continue
            self.narrow.append(part)
            work += part.work
            kept += part.kept
            scratch = max(scratch, part.scratch)

    def _count_cells(self, site: int, part: Part) -> None:
        """Follows the steps of `Tables._eliminate`, with sizes in place of tables."""
        later, lengths, size = self.order.later[site], self._lengths, self._sizes[site]
        cells = prod([self._sizes[other] for other in later])
        # A convolution costs the product of two lengths, so the short ones are joined first.
        self.children[site].sort(key=lengths.__getitem__)
        length = 1
        for child in self.children[site]:
            part.work += cells * size * length * lengths[child]
            length = min(length + lengths[child] - 1, self.most + 1)
        lengths[site] = min(length + size - 1, self.most + 1)
        part.work += cells * size * length
        part.kept += cells * (lengths[site] + size)
        part.scratch = max(part.scratch, _TABLES_AT_ONCE * cells * size * length)
        if later:
            self.children[later[0]].append(site)

    def _parts(self) -> list[Part]:
        leader = list(range(len(self.order.sites)))

        def find(site: int) -> int:
            while leader[site] != site:
                leader[site] = leader[leader[site]]
                site = leader[site]
            return site

        for site, later in enumerate(self.order.later):
            for other in later:
                leader[find(site)] = find(other)
        parts: dict[int, Part] = defaultdict(Part)
        for site in self.order.sites:
            parts[find(site)].sites.append(site)
        return list(parts.values())
