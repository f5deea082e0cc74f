"""The best arrangement so far."""

from __future__ import annotations

from collections.abc import Sequence

from solvers.matching.queue import housing_in_turn, queue_of
from solvers.model.community import Community, Housing
from solvers.rooms.arrangement import Arrangement
from solvers.rooms.units import Rearrangement, Unit
from solvers.search import Search


class Incumbent:
    """Starts from the rooms as they are, and judges each offer on the homes that it makes."""

    def __init__(self, community: Community, units: Sequence[Unit], search: Search) -> None:
        self._community, self._units, self._search = community, units, search
        self.queue = [r.id for r in queue_of(community) if r.pinned is None and not r.on_hold]
        self.rearrangement = Rearrangement((), Arrangement())
        self.housing = housing_in_turn(community, Search())

    def offer(self, target: Arrangement) -> None:
        """Keep it if it serves the queue better, or as well with fewer changes."""
        rearrangement = Rearrangement.towards(target, self._units)
        # Not under the clock: what has been found in time is worth the moment that this takes.
        housing = housing_in_turn(rearrangement.applied_to(self._community), Search())
        if self._rank(rearrangement, housing) < self._rank(self.rearrangement, self.housing):
            self.rearrangement, self.housing = rearrangement, housing
            self._search.improve(housing, len(housing))

    def houses(self, households: Sequence[str]) -> bool:
        return all(household in self.housing for household in households)

    def _rank(self, rearrangement: Rearrangement, housing: Housing) -> tuple[list[bool], int, int]:
        waits = [household not in housing for household in self.queue]
        return waits, len(rearrangement.rooms), sum(map(len, rearrangement.arrangement.joined))
