"""A maximum flow from kinds of households to lots of interchangeable homes.

A library's flow would need every arc written out, which for a dozen features is tens of millions,
and could not be stopped. Here a kind's arcs are the bits of one integer.
"""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Sequence
from itertools import islice, pairwise

from solvers.matching.suitability import positions
from solvers.model.agents import Refugee
from solvers.model.homes import Home
from solvers.search import Search

_Step = tuple[int, int]
"""A kind, and the lot that it moves into."""


class KindFlow:
    """Only ever grows: a housed household may be moved, and a filled home stays filled."""

    def __init__(
        self, kinds: Sequence[Sequence[Refugee]], lots: Sequence[Sequence[Home]], search: Search
    ) -> None:
        self._kinds, self._lots, self._search = kinds, lots, search
        self._waiting = [len(households) for households in kinds]
        self._room = [len(homes) for homes in lots]
        self._with_room = (1 << len(lots)) - 1
        self._tenants: list[Counter[int]] = [Counter() for _ in lots]
        self._housed = 0
        self.crowded_kinds: set[int] = set()
        self.crowded_lots = 0
        """With `crowded_kinds`, the witness of Hall's theorem: too few homes for these kinds."""

    def grow(self, allowed: Sequence[int], most: int) -> None:
        """House up to `most` in all. `allowed` has, for each kind, a bit for each lot it may take.

        A later call may allow more, but never less.
        """
        # Those with the fewest choices go first, which leaves few to be moved afterwards.
        order = sorted(range(len(allowed)), key=lambda kind: allowed[kind].bit_count())
        for kind in self._search.watching(order):
            while self._wants_room(kind, most) and allowed[kind] & self._with_room:
                self._send([(kind, _lowest(allowed[kind] & self._with_room))], most)
        self.crowded_kinds, self.crowded_lots = set(), 0
        for kind in order:
            while self._wants_room(kind, most) and kind not in self.crowded_kinds:
                path = self._augmenting_path(kind, allowed)
                if path:
                    self._send(path, most)

    def admit(self, kind: int, allowed: Sequence[int]) -> None:
        """House the kind's next household, if all who are housed can stay so."""
        if kind not in self.crowded_kinds and (path := self._augmenting_path(kind, allowed)):
            self._send(path, self._housed + 1)

    def housing(self) -> dict[str, str]:
        """Within a kind and within a lot, the first given are the first taken."""
        waiting = [iter(households) for households in self._kinds]
        housing = {}
        for homes, tenants in zip(self._lots, self._tenants, strict=True):
            moving_in = (r for kind, n in tenants.items() for r in islice(waiting[kind], n))
            for household, home in zip(moving_in, homes, strict=False):
                housing[household.id] = home.id
        return housing

    def _wants_room(self, kind: int, most: int) -> bool:
        return self._waiting[kind] > 0 and self._housed < most

    def _augmenting_path(self, start: int, allowed: Sequence[int]) -> list[_Step]:
        """The shortest chain of moves that makes room, from its end; empty if there is none."""
        displaced_by: dict[int, _Step | None] = {start: None}
        # No later chain can lead out of a crowd that had no way out, so it is never searched again.
        unseen = ~self.crowded_lots
        queue = deque([start])
        last = start if allowed[start] & self._with_room else None
        while queue and last is None:
            self._search.check()
            kind = queue.popleft()
            reached = allowed[kind] & unseen
            unseen ^= reached
            for lot in positions(reached):
                for tenant in self._tenants[lot]:
                    if tenant in displaced_by:
                        continue
                    displaced_by[tenant] = kind, lot
                    queue.append(tenant)
                    if allowed[tenant] & self._with_room:
                        last = tenant
                if last is not None:
                    break
        if last is None:
            self.crowded_kinds.update(displaced_by)
            self.crowded_lots = ~unseen
            return []
        path = [(last, _lowest(allowed[last] & self._with_room))]
        step = displaced_by[last]
        while step:
            path.append(step)
            step = displaced_by[step[0]]
        return path

    def _send(self, path: list[_Step], most: int) -> None:
        """The last kind of the path gains homes. Each other kind leaves the next one's lot."""
        (_, with_room), (newcomer, _) = path[0], path[-1]
        leaving = [(kind, lot) for (kind, _), (_, lot) in pairwise(path)]
        amount = min(
            self._waiting[newcomer],
            self._room[with_room],
            most - self._housed,
            *(self._tenants[lot][kind] for kind, lot in leaving),
        )
        for kind, lot in leaving:
            self._tenants[lot] -= Counter({kind: amount})
        for kind, lot in path:
            self._tenants[lot][kind] += amount
        self._waiting[newcomer] -= amount
        self._housed += amount
        self._room[with_room] -= amount
        if not self._room[with_room]:
            self._with_room ^= 1 << with_room


def _lowest(bits: int) -> int:
    return (bits & -bits).bit_length() - 1
