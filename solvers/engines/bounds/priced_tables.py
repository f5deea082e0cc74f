"""The unhappy less the rent of the homes taken, made least by elimination, for many prices.

The tables are laid out once. Where one would be too wide its site is split into *copies*, which
may disagree. Each copy has prices of its own, so that pricing can bring them to agree.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import reduce
from math import prod

import numpy as np
from numpy.typing import NDArray

from solvers.engines.bounds.fill_order import least_fill_order
from solvers.engines.elimination.ordering import aligned
from solvers.search import Search

Whole = NDArray[np.int64]
Window = tuple[int, ...]
Scope = tuple[int, ...]

_WIDEST_TABLE, _NARROWEST_LIMIT, _MOST_CELLS = 2**17, 2**8, 5_000_000


@dataclass
class _Copy:
    scope: Scope
    """Its site, and then the sites that are eliminated later and that its table depends on."""
    windows: list[Window] = field(default_factory=list)
    children: list[int] = field(default_factory=list)


class PricedTables:
    """`costs` has, for each window of homes, the cost of each number of them taken."""

    def __init__(self, homes: int, costs: Mapping[Window, Whole], search: Search) -> None:
        self._search = search
        seen_in: list[list[Window]] = [[] for _ in range(homes)]
        for window in costs:
            for home in window:
                seen_in[home].append(window)
        alike: dict[tuple[Window, ...], list[int]] = defaultdict(list)
        for home, windows in enumerate(search.watching(seen_in)):
            alike[tuple(windows)].append(home)
        site_of = {home: site for site, own in enumerate(alike.values()) for home in own}
        order = least_fill_order(len(alike), [{site_of[h] for h in w} for w in costs], search)
        # From here on a site's number is its place in the order.
        unordered = list(alike.values())
        sites = [unordered[site] for site in order]
        site_of = {home: site for site, own in enumerate(sites) for home in own}
        self._sizes = [len(site) + 1 for site in sites]
        self._scopes = {window: tuple(sorted({site_of[h] for h in window})) for window in costs}

        widest = _WIDEST_TABLE
        while True:
            self._copies = copies = self._split(widest)
            self.cells = sum(self._cells(copy.scope) for copy in copies)
            if self.cells <= _MOST_CELLS or widest <= _NARROWEST_LIMIT:
                break
            widest //= 2
        self._tables = [self._own_table(copy, costs) for copy in search.watching(copies, every=8)]
        self._places = [
            [self._places_in(copies[child].scope[1:], copy.scope) for child in copy.children]
            for copy in search.watching(copies, every=8)
        ]
        self.homes = np.array([home for copy in copies for home in sites[copy.scope[0]]], np.int64)
        """The home that each price is for. A copy's prices follow one another."""
        self._rooms = np.array([self._sizes[copy.scope[0]] - 1 for copy in copies], np.int64)
        self._copy_of = np.repeat(np.arange(len(copies)), self._rooms)
        self._starts = np.cumsum(self._rooms) - self._rooms

    def cheapest(self, prices: Whole) -> tuple[int, NDArray[np.bool_]]:
        """The least of the costs less the prices earned, and for each price whether it is."""
        dearest_first = np.lexsort((-prices, self._copy_of))
        earned = np.r_[0, np.cumsum(prices[dearest_first])]
        least, sums, messages = 0, [], list[Whole]()
        for copy, table, places, start in zip(
            self._copies, self._tables, self._places, self._starts.tolist(), strict=True
        ):
            total = table - earned[start : start + len(table), None]
            for child, place in zip(copy.children, places, strict=True):
                total += messages[child].take(place, mode="wrap")
            sums.append(total)
            messages.append(total.min(axis=0) + earned[start])
            if len(copy.scope) == 1:
                least += int(messages[-1][0])

        column, taken = [0] * len(sums), [0] * len(sums)
        for number in reversed(range(len(sums))):
            taken[number] = value = int(sums[number][:, column[number]].argmin())
            for child, place in zip(
                self._copies[number].children, self._places[number], strict=True
            ):
                column[child] = place[value, column[number]]
        is_earned = np.empty(len(prices), np.bool_)
        rank = np.arange(len(prices)) - self._starts[self._copy_of]
        is_earned[dearest_first] = rank < np.array(taken, np.int64)[self._copy_of]
        return least, is_earned

    def _split(self, widest: int) -> list[_Copy]:
        """Mini-buckets. A window that is too wide by itself is left out: no cost is negative."""
        buckets: list[list[tuple[Scope, Window | int]]] = [[] for _ in self._sizes]
        for window, scope in self._scopes.items():
            if self._cells(scope) <= widest:
                buckets[scope[0]].append((scope, window))
        copies: list[_Copy] = []
        for site, bucket in enumerate(buckets):
            self._search.check()
            own = [_Copy((site,))]
            for scope, term in sorted(bucket, key=lambda entry: -self._cells(entry[0])):
                roomy = [copy for copy in own if self._cells({*copy.scope, *scope}) <= widest]
                if not roomy:
                    own += (roomy := [_Copy(scope)])
                copy = min(roomy, key=lambda copy: len(set(scope).difference(copy.scope)))
                copy.scope = tuple(sorted({*copy.scope, *scope}))
                if isinstance(term, int):
                    copy.children.append(term)
                else:
                    copy.windows.append(term)
            for copy in own:
                if rest := copy.scope[1:]:
                    buckets[rest[0]].append((rest, len(copies)))
                copies.append(copy)
        return copies

    def _own_table(self, copy: _Copy, costs: Mapping[Window, Whole]) -> Whole:
        """A row for each value of the copy's site."""
        table = np.zeros(self._shape(copy.scope), np.int64)
        for window in copy.windows:
            scope = self._scopes[window]
            taken = reduce(np.add.outer, [np.arange(size) for size in self._shape(scope)])
            table += aligned(costs[window][taken], scope, copy.scope)
        return table.reshape(len(table), -1)

    def _places_in(self, narrow: Scope, scope: Scope) -> Whole:
        """For each cell of a table over `scope`, the cell that it meets in one over `narrow`."""
        places = np.arange(self._cells(narrow)).reshape(self._shape(narrow))
        spread = np.broadcast_to(aligned(places, narrow, scope), self._shape(scope))
        return spread.reshape(len(spread), -1).copy()

    def _shape(self, scope: Iterable[int]) -> list[int]:
        return [self._sizes[site] for site in scope]

    def _cells(self, scope: Iterable[int]) -> int:
        return prod(self._shape(scope))
