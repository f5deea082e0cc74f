"""The mix of groups in a window, as variables of the block program.

A *cell* says that so many of the window's homes are taken, and so many of those by one group. It
settles every approval that names no other arriving group. Any other gets the benefit of the doubt.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise

from solvers.engines.shared.linear_program import Draft
from solvers.engines.shared.neighborhoods import Label, Neighborhood, Neighborhoods, Window
from solvers.model.agents import Refugee
from solvers.model.approvals import Share
from solvers.model.costs import CostFunction
from solvers.search import Search

Type = tuple[Label, CostFunction | None]
"""What the neighbors see of a household, and what it asks of them."""
Tenants = dict[Type, dict[int, list[int]]]
"""By type and home, the variables that add up to 1 where such a household lives there."""
Cells = dict[tuple[int, int], int]
"""By homes taken and members of the group, the variable."""
Scenery = tuple[int, frozenset[tuple[str, int]]]


class Mixes:
    def __init__(self, neighborhoods: Neighborhoods, draft: Draft, search: Search) -> None:
        self._neighborhoods, self._draft, self._search = neighborhoods, draft, search
        self._types = Counter(map(self.type_of, neighborhoods.households))
        self._arriving = Counter(map(neighborhoods.label_of, neighborhoods.households))
        self._settled: dict[Window, list[Neighborhood]] = defaultdict(list)
        for neighborhood in neighborhoods.of_settled:
            self._settled[neighborhood.window].append(neighborhood)
        self._homes: dict[Window, dict[Scenery, list[int]]] = defaultdict(lambda: defaultdict(list))
        """A tenant's window is taken to include its own home, so that a block has only one."""
        for home, neighborhood in enumerate(neighborhoods.of_tenants):
            if any(cost for _, cost in self._types):
                window = tuple(sorted((home, *neighborhood.window)))
                self._homes[window][neighborhood.settled, neighborhood.labels].append(home)
        self.windows = list(dict.fromkeys([*self._settled, *self._homes]))
        self.cells = sum((len(w) + 1) * (len(w) + 2) // 2 for w in self.windows) * len(
            self._arriving
        )
        self._least = lru_cache(maxsize=1 << 16)(self._least_cost)

    def type_of(self, household: Refugee) -> Type:
        return self._neighborhoods.label_of(household), self._neighborhoods.community.cost_of(
            household
        )

    def add(self, window: Window, numbers: Sequence[int], tenants: Tenants) -> None:
        """`numbers` has a variable for each number of the window's homes taken."""
        cells = {label: self._cells(window, numbers, label, tenants) for label in self._arriving}
        for taken, number in enumerate(numbers[1:], 1):
            members = {
                v: m for own in cells.values() for (n, m), v in own.items() if n == taken and m
            }
            self._draft.row({**members, number: -taken}, 0, 0)
        for neighborhood in self._settled.get(window, ()):
            for cost, agents in self._neighborhoods.of_settled[neighborhood].items():
                self._ask_settled(
                    (neighborhood.settled, neighborhood.labels), cost, agents, numbers, cells
                )
        for scenery, homes in self._homes.get(window, {}).items():
            for label, own in cells.items():
                self._ask_tenants(scenery, homes, label, own, tenants)

    def _cells(
        self, window: Window, numbers: Sequence[int], label: Label, tenants: Tenants
    ) -> Cells:
        draft, cells = self._draft, {}
        for taken, number in enumerate(numbers):
            own = draft.variables(min(taken, self._arriving[label]) + 1, whole=True)
            draft.row({**dict.fromkeys(own, 1), number: -1}, 0, 0)
            cells.update({(taken, members): cell for members, cell in enumerate(own)})
        seats = [s for t in self._types if t[0] == label for h in window for s in tenants[t][h]]
        draft.row({v: -m for (_, m), v in cells.items() if m} | dict.fromkeys(seats, 1), 0, 0)
        return cells

    def _ask_settled(
        self,
        scenery: Scenery,
        cost: CostFunction,
        agents: int,
        numbers: Sequence[int],
        cells: Mapping[Label, Cells],
    ) -> None:
        by_number = {(taken, 0): number for taken, number in enumerate(numbers)}
        named: dict[Label, Cells] = {
            label: cells[label] for label in sorted(cost.labels) if label in cells
        }
        costs = [
            {v: c for (n, m), v in own.items() if (c := self._least(cost, scenery, label, n, m))}
            for label, own in (named or {None: by_number}).items()
        ]
        if len(costs) == 1:
            for cell, least in costs[0].items():
                self._draft.costs[cell] += agents * least
            return
        for lower, level in pairwise((0, *cost.levels)):
            is_reached = self._draft.variable(whole=True, cost=agents * (level - lower))
            for own in costs:
                cells_there = {cell: -1 for cell, least in own.items() if least >= level}
                self._draft.row({**cells_there, is_reached: 1}, 0, 1)

    def _ask_tenants(
        self, scenery: Scenery, homes: Sequence[int], label: Label, cells: Cells, tenants: Tenants
    ) -> None:
        """Each tenant with an approval costs its lowest level, unless a cell has room for it."""
        draft, most = self._draft, len(homes)
        types = {t: t[1].levels[0] for t in self._types if t[0] == label and t[1]}
        room_for: dict[tuple[Type, ...], dict[int, int]] = defaultdict(dict)
        for (taken, members), cell in cells.items():
            pleased = [
                t
                for t in types
                if members and not self._least(t[1], scenery, label, taken - 1, members - 1)
            ]
            if pleased:
                room_for[tuple(pleased)][cell] = min(members, most)
        content: dict[Type, list[int]] = defaultdict(list)
        for alike, rooms in room_for.items():
            # A variable lies between 0 and 1, so it stands for a share of the homes.
            shares = {t: draft.variable(whole=False, cost=-most * types[t]) for t in alike}
            draft.row(rooms | dict.fromkeys(shares.values(), -most), 0, most)
            for t, share in shares.items():
                content[t].append(share)
                if self._types[t] < most:
                    fewer = {cell: min(room, self._types[t]) for cell, room in rooms.items()}
                    draft.row({**fewer, share: -most}, 0, most)
        for t in types:
            seats = [seat for home in homes for seat in tenants[t][home]]
            for seat in seats:
                draft.costs[seat] += types[t]
            draft.row(dict.fromkeys(seats, 1) | dict.fromkeys(content[t], -most), 0, most)

    def _least_cost(
        self, cost: CostFunction, scenery: Scenery, label: Label, newcomers: int, members: int
    ) -> int:
        """With any newcomers of whom just `members` have the label. Only shares are looked at."""
        neighbors, settled = scenery[0] + newcomers, dict(scenery[1])

        def may_hold(share: Share) -> bool:
            fewest = settled.get(share.group, 0) + (members if share.group == label else 0)
            more = (
                0 if share.group == label else min(self._arriving[share.group], newcomers - members)
            )
            return any(share.holds(count, neighbors) for count in range(fewest, fewest + more + 1))

        possible = (c for c in cost.cases if neighbors in c.counts and all(map(may_hold, c.shares)))
        return next((case.cost for case in possible), cost.otherwise)
