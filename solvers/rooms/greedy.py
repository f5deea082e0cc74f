"""A first arrangement: each household in its turn takes what wastes the fewest beds."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import islice

from solvers.rooms.arrangement import Arrangement
from solvers.rooms.stock import Stock
from solvers.search import Search

_ATTEMPTS = 50
"""At joining rooms, for one household in one building."""


def greedy_arrangement(stock: Stock, queue: Sequence[int], search: Search) -> Arrangement:
    """For the types in `queue`. Nobody who has a home is moved to make room."""
    packing, turned_away = _Packing(stock, Counter(queue)), set()
    for type_ in search.watching(queue, every=1):
        if type_ not in turned_away and not packing.house(type_):
            turned_away.add(type_)
    return Arrangement(packing.by_the_bed, tuple(packing.joined))


class _Packing:
    def __init__(self, stock: Stock, to_come: Counter[int]) -> None:
        self._stock, self._to_come = stock, to_come
        self._beds = [room.beds or 0 for room in stock.rooms]
        homes = sorted(stock.fixed, key=lambda home: home.beds or 0)
        self._homes = [stock.takers[home.id] for home in homes]
        self._rooms = dict.fromkeys(sorted(range(len(self._beds)), key=self._beds.__getitem__))
        """The places of the free rooms, from the smallest."""
        self.by_the_bed: dict[str, str] = {}
        self.joined: list[frozenset[str]] = []

    def house(self, type_: int) -> bool:
        self._to_come[type_] -= 1
        ways = self._take_a_home, self._share_a_room, self._take_a_room, self._join_rooms
        return any(way(type_) for way in ways)

    def _take_a_home(self, type_: int) -> bool:
        for takers in self._homes:
            if takers >> type_ & 1:
                self._homes.remove(takers)
                return True
        return False

    def _share_a_room(self, type_: int) -> bool:
        """The smallest that also holds all of this type who are still to come, else the largest."""
        if self._stock.joiners[type_].size > 1:
            return False
        options = [
            (place, kind, beds)
            for place in self._rooms
            for kind, beds in self._stock.uses[place].beds
            if any(takers >> type_ & 1 for takers in beds)
        ]
        if not options:
            return False
        roomy = (option for option in options if self._beds[option[0]] > self._to_come[type_])
        place, kind, beds = next(roomy, options[-1])
        del self._rooms[place]
        self.by_the_bed[self._stock.rooms[place].id] = kind
        self._homes[:0] = beds
        return self._take_a_home(type_)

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
