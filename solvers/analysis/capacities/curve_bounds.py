"""The best housing and the best bound so far for each number housed."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, partial
from heapq import heapify, heappop, heappush

from solvers.engines.local_search.incremental_state import NOBODY, IncrementalState
from solvers.model.community import Community, Housing
from solvers.rules.hard_rules import pins
from solvers.search import Search


class CurveBounds:
    """Has a housing from the start for every number from the pins' up to that of `largest`."""

    def __init__(self, community: Community, largest: Housing) -> None:
        self._community = community
        self.numbers = range(len(pins(community)), len(largest) + 1)
        self.unhappy: dict[int, int] = {}
        self.housings: dict[int, Callable[[], Housing]] = {}
        """Built when asked for: all of them together would take quadratic memory."""
        self.bounds = dict.fromkeys(self.numbers, 0)

    @property
    def unsettled(self) -> list[int]:
        return [number for number in self.numbers if not self.settled(number)]

    def settled(self, number: int) -> bool:
        return self.unhappy.get(number) == self.bounds[number]

    def offer(self, number: int, unhappy: int, housing: Callable[[], Housing]) -> None:
        if number not in self.unhappy or unhappy < self.unhappy[number]:
            self.unhappy[number], self.housings[number] = unhappy, housing

    def prove(self, number: int, bound: int) -> None:
        self.bounds[number] = max(self.bounds[number], bound)

    def offer_with_parts(self, housing: Housing) -> None:
        """Offer a lawful housing, and what is left as its least missed households are taken out."""
        state = self._state
        state.load(housing)
        leaving: list[str] = []

        def without(gone: int) -> Housing:
            left = set(leaving[:gone])
            return {name: home for name, home in housing.items() if name not in left}

        homes = {name: state.home_number[home] for name, home in housing.items()}
        queue = [(state.rise(h, NOBODY), name) for name, h in homes.items() if h not in state.fixed]
        heapify(queue)
        self.offer(len(housing), state.cost, partial(without, 0))
        while queue:
            expected, name = heappop(queue)
            # A departure changes what the next one costs, so each is priced again in its turn.
            cost = state.rise(homes[name], NOBODY)
            if cost > expected:
                heappush(queue, (cost, name))
                continue
            state.put(homes[name], NOBODY)
            leaving.append(name)
            self.offer(len(housing) - len(leaving), state.cost, partial(without, len(leaving)))

    @cached_property
    def _state(self) -> IncrementalState:
        # Every point needs a housing, even when the time is up, and this takes linear time.
        return IncrementalState(self._community, Search())
