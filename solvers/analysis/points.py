"""The best housing and the best bound so far for each number housed."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from heapq import heapify, heappop, heappush

from solvers.analysis.draft import Draft
from solvers.community import Community, Housing
from solvers.hard_rules import pins


class Points:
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
        draft = Draft(self._community, housing)
        leaving: list[str] = []
        fixed = pins(self._community)

        def without(gone: int) -> Housing:
            left = set(leaving[:gone])
            return {name: home for name, home in housing.items() if name not in left}

        queue = [(draft.cost({name: None}), name) for name in housing if name not in fixed]
        heapify(queue)
        self.offer(len(housing), len(draft.unhappy), partial(without, 0))
        while queue:
            expected, name = heappop(queue)
            if (cost := draft.cost({name: None})) > expected:
                heappush(queue, (cost, name))
                continue
            draft.apply({name: None})
            leaving.append(name)
            self.offer(len(draft.housing), len(draft.unhappy), partial(without, len(leaving)))
