"""A first arrangement: each household in its turn takes what wastes the fewest beds."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice

from solvers.rooms.arrangement import Arrangement
from solvers.rooms.stock import Stock
from solvers.search import Search

_ATTEMPTS = 50
"""At joining rooms, for one household in one building."""


def greedy_arrangement(stock: Stock, queue: Iterable[int], search: Search) -> Arrangement:
    """For the types in `queue`. Nobody who has a home is moved to make room."""
    packing, turned_away = _Packing(stock), set()
    for type_ in search.watching(queue, every=1):
        if type_ not in turned_away and not packing.house(type_):
            turned_away.add(type_)
    return Arrangement(packing.by_the_bed, tuple(packing.joined))


class _Packing:
    def __init__(self, stock: Stock) -> None:
        self._stock = stock
        self._beds = [room.beds or 0 for room in stock.rooms]
        homes = sorted(stock.fixed, key=lambda home: home.beds or 0)
        self._homes = [stock.takers[home.id] for home in homes]
        self._rooms = dict.fromkeys(sorted(range(len(self._beds)), key=self._beds.__getitem__))
        """The places of the free rooms, from the smallest."""
        self.by_the_bed: dict[str, str] = {}
        self.joined: list[frozenset[str]] = []

    def house(self, type_: int) -> bool:
        ways = self._take_a_home, self._share_a_room, self._take_a_room, self._join_rooms
        return any(way(type_) for way in ways)

    def _take_a_home(self, type_: int) -> bool:
        for takers in self._homes:
            if takers >> type_ & 1:
                self._homes.remove(takers)
                return True
        return False

    def _share_a_room(self, type_: int) -> bool:
        """The largest, which changes the fewest rooms."""
        if self._stock.joiners[type_].size > 1:
            return False
        for place in reversed(self._rooms):
            for kind, beds in self._stock.uses[place].beds:
                if any(takers >> type_ & 1 for takers in beds):
                    del self._rooms[place]
                    self.by_the_bed[self._stock.rooms[place].id] = kind
                    self._homes[:0] = beds
                    return self._take_a_home(type_)
        return False

    def _take_a_room(self, type_: int) -> bool:
        for place in self._rooms:
            if self._stock.uses[place].whole >> type_ & 1:
                del self._rooms[place]
                return True
        return False

    def _join_rooms(self, type_: int) -> bool:
        stock, joins = self._stock, []
        for places in stock.buildings.values():
            free = [place for place in places if place in self._rooms]
            attempts = islice(stock.joiners[type_].attempts(stock.rooms, free), _ATTEMPTS)
            joins += [join.places for join in attempts if join]
        if not joins:
            return False
        best = min(joins, key=lambda places: (sum(self._beds[p] for p in places), len(places)))
        for place in best:
            del self._rooms[place]
        self.joined.append(frozenset(stock.rooms[place].id for place in best))
        return True
