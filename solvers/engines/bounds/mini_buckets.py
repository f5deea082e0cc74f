"""Mini-bucket elimination (Dechter and Rish): elimination that never makes too wide a table.

A site's *bucket* holds the tables in which it comes first. Where their sum would be too wide, the
site is split into *copies*, which may disagree. That can only lower the minimum. The tables are
laid out once, and then minimized for any number of prices.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import chain
from math import prod

import numpy as np
from numpy.typing import NDArray

from solvers.engines.elimination.factor_graph import Factor, FactorGraph
from solvers.engines.elimination.ordering import Order, aligned
from solvers.search import Search

Whole = NDArray[np.int64]
Scope = tuple[int, ...]

_WIDEST_TABLE, _NARROWEST_LIMIT = 2**17, 2**6


@dataclass
class _Copy:
    scope: Scope
    """Its site, and then the sites that are eliminated later and that its table depends on."""
    factors: list[Factor] = field(default_factory=list)
    children: list[int] = field(default_factory=list)


class MiniBuckets:
    """The graph's factors times `scale`, in tables of about `most_cells` in all."""

    def __init__(
        self, graph: FactorGraph, order: Order, scale: int, most_cells: int, search: Search
    ) -> None:
        self.order, self._search, self._sizes = order.sites, search, graph.sizes
        self._rank = order.rank
        widest = _WIDEST_TABLE
        while True:
            self._copies = copies = self._split(chain.from_iterable(order.factors), widest)
            self.cells = sum(self._cells(copy.scope) for copy in copies)
            if self.cells <= most_cells or widest <= _NARROWEST_LIMIT:
                break
            widest >>= max((self.cells // most_cells).bit_length() - 1, 1)
        self.sites = [copy.scope[0] for copy in copies]
        """The site of each copy. Those of one site follow one another."""
        self._copies_of: list[list[int]] = [[] for _ in order.sites]
        self._tables: list[Whole] = []
        self._places: list[list[Whole]] = []
        """For each copy and child, the cell of the child's message that each own cell meets."""
        places = cache(_places)
        for number, copy in enumerate(search.watching(copies, every=8)):
            self._copies_of[copy.scope[0]].append(number)
            shape = tuple([self._sizes[site] for site in copy.scope])
            table = np.zeros(shape, np.int64)
            for factor in copy.factors:
                table += aligned(factor.table(factor.scope), factor.scope, copy.scope)
            self._tables.append(table.reshape(len(table), -1) * scale)
            shared = (tuple(map(copy.scope.index, copies[c].scope[1:])) for c in copy.children)
            self._places.append([places(shape, axes) for axes in shared])
        self._sums: list[Whole] = []

    def minimum(self, earnings: Iterable[Whole]) -> int:
        """The least of the costs less the `earnings`, which has each copy's for each value."""
        least, self._sums, messages = 0, [], list[Whole]()
        work = zip(self._copies, self._tables, self._places, earnings, strict=True)
        for copy, table, places, earned in self._search.watching(work):
            total = table - earned[:, None]
            for child, place in zip(copy.children, places, strict=True):
                total += messages[child].take(place, mode="wrap")
            self._sums.append(total)
            messages.append(total.min(axis=0))
            if len(copy.scope) == 1:
                least += int(messages[-1][0])
        return least

    def values_of_the_copies(self) -> list[int]:
        """Those that give the last `minimum`."""
        column, values = [0] * len(self._sums), [0] * len(self._sums)
        for number in reversed(range(len(values))):
            values[number] = value = int(self._sums[number][:, column[number]].argmin())
            for child, place in zip(
                self._copies[number].children, self._places[number], strict=True
            ):
                column[child] = place[value, column[number]]
        return values

    def surcharges(self, search: Search) -> Iterator[tuple[Scope, Whole]]:
        """For each site's copy and each factor: how far the last `minimum` rises with each cell.

        This is the pass backwards: a copy learns from its parent what the rest of the town adds.
        """
        outside: dict[int, Whole] = {}
        for number in search.watching(reversed(range(len(self._copies)))):
            copy, inside = self._copies[number], self._sums[number]
            rise = inside - inside.min(axis=0) + outside.pop(number, 0)
            rise = rise.reshape([self._sizes[site] for site in copy.scope])
            for child in copy.children:
                outside[child] = _least_over(
                    rise, copy.scope, self._copies[child].scope[1:]
                ).ravel()
            for scope in (copy.scope[:1], *(factor.scope for factor in copy.factors)):
                yield scope, _least_over(rise, copy.scope, scope)

    def cheapest_at(self, site: int, values: Sequence[int]) -> list[int]:
        """The best values for all the site's copies together, given those of the later sites."""
        rows = []
        for number in self._copies_of[site]:
            column = 0
            for later in self._copies[number].scope[1:]:
                column = column * self._sizes[later] + values[later]
            rows.append(self._sums[number][:, column])
        totals: list[int] = sum(rows[1:], rows[0]).tolist()
        cheapest = min(totals)
        return [value for value, total in enumerate(totals) if total == cheapest]

    def _split(self, factors: Iterable[Factor], widest: int) -> list[_Copy]:
        """A factor that is too wide by itself is left out, which is safe as none is negative."""
        buckets: list[list[tuple[Scope, Factor | int]]] = [[] for _ in self._sizes]
        for factor in factors:
            if self._cells(factor.scope) <= widest:
                buckets[factor.scope[0]].append((factor.scope, factor))
        copies: list[_Copy] = []
        for site in self._search.watching(self.order):
            own = [_Copy((site,))]
            for scope, term in sorted(buckets[site], key=lambda entry: -self._cells(entry[0])):
                roomy = [copy for copy in own if self._cells({*copy.scope, *scope}) <= widest]
                if not roomy:
                    own += (roomy := [_Copy(scope)])
                copy = min(roomy, key=lambda copy: len(set(scope).difference(copy.scope)))
                copy.scope = self._in_order({*copy.scope, *scope})
                if isinstance(term, int):
                    copy.children.append(term)
                else:
                    copy.factors.append(term)
            for copy in own:
                if rest := copy.scope[1:]:
                    buckets[rest[0]].append((rest, len(copies)))
                copies.append(copy)
        return copies

    def _in_order(self, scope: Iterable[int]) -> Scope:
        return tuple(sorted(scope, key=self._rank.__getitem__))

    def _cells(self, scope: Iterable[int]) -> int:
        return prod([self._sizes[site] for site in scope])


def _places(shape: Scope, axes: Scope) -> Whole:
    """For each cell of a table, the cell that it meets in a table with only these axes."""
    narrow = [shape[axis] for axis in axes]
    places = aligned(np.arange(prod(narrow)).reshape(narrow), axes, range(len(shape)))
    return np.broadcast_to(places, shape).reshape(shape[0], -1).copy()


def _least_over(table: Whole, scope: Scope, kept: Scope) -> Whole:
    least: Whole = table.min(axis=tuple([n for n, site in enumerate(scope) if site not in kept]))
    return least
