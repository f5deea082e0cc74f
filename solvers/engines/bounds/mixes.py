"""The mix of groups in a window, as variables of the block program.

A *cell* says that so many of the window's homes are taken, and so many of those by one group. It
settles every approval that names no other arriving group. Any other gets the benefit of the doubt.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache

from solvers.engines.bounds.priced_tables import Window
from solvers.engines.shared.linear_program import Draft
from solvers.engines.shared.neighborhoods import Neighborhood, Neighborhoods, labels_in
from solvers.model.agents import Refugee
from solvers.model.approvals import Alone, Approval, Mix, Share
from solvers.search import Search

Label = str | None
Type = tuple[Label, Approval | None]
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
            if any(approval for _, approval in self._types):
                window = tuple(sorted((home, *neighborhood.window)))
                self._homes[window][neighborhood.settled, neighborhood.labels].append(home)
        self.windows = list(dict.fromkeys([*self._settled, *self._homes]))
        self.cells = sum((len(w) + 1) * (len(w) + 2) // 2 for w in self.windows) * len(
            self._arriving
        )
        self._may_approve = lru_cache(maxsize=1 << 16)(self._could_approve)

    def type_of(self, household: Refugee) -> Type:
        return self._neighborhoods.label_of(household), household.approves.diversity

    def add(self, window: Window, numbers: Sequence[int], tenants: Tenants) -> None:
        """`numbers` has a variable for each number of the window's homes taken."""
        cells = {label: self._cells(window, numbers, label, tenants) for label in self._arriving}
        for taken, number in enumerate(numbers[1:], 1):
            members = {
                v: m for own in cells.values() for (n, m), v in own.items() if n == taken and m
            }
            self._draft.row({**members, number: -taken}, 0, 0)
        for neighborhood in self._settled.get(window, ()):
            for approval, agents in self._neighborhoods.of_settled[neighborhood].items():
                self._ask_settled(
                    (neighborhood.settled, neighborhood.labels), approval, agents, numbers, cells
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
        approval: Approval,
        agents: int,
        numbers: Sequence[int],
        cells: Mapping[Label, Cells],
    ) -> None:
        by_number = {(taken, 0): number for taken, number in enumerate(numbers)}
        named: dict[Label, Cells] = {
            label: cells[label] for label in sorted(labels_in(approval)) if label in cells
        }
        upsetting = [
            [
                v
                for (n, m), v in own.items()
                if not self._may_approve(approval, scenery, label, n, m)
            ]
            for label, own in (named or {None: by_number}).items()
        ]
        if len(upsetting) > 1:
            unhappy = self._draft.variable(whole=True, cost=agents)
            for own_cells in upsetting:
                self._draft.row({**dict.fromkeys(own_cells, -1), unhappy: 1}, 0, 1)
            return
        for cell in upsetting[0]:
            self._draft.costs[cell] += agents

    def _ask_tenants(
        self, scenery: Scenery, homes: Sequence[int], label: Label, cells: Cells, tenants: Tenants
    ) -> None:
        """Each tenant with an approval counts as unhappy, less those for whom a cell has room."""
        draft, most = self._draft, len(homes)
        types = [t for t in self._types if t[0] == label and t[1] is not None]
        room_for: dict[tuple[Type, ...], dict[int, int]] = defaultdict(dict)
        for (taken, members), cell in cells.items():
            pleased = [
                t
                for t in types
                if members and self._may_approve(t[1], scenery, label, taken - 1, members - 1)
            ]
            if pleased:
                room_for[tuple(pleased)][cell] = min(members, most)
        content: dict[Type, list[int]] = defaultdict(list)
        for alike, rooms in room_for.items():
            # A variable lies between 0 and 1, so it stands for a share of the homes.
            shares = {t: draft.variable(whole=False, cost=-most) for t in alike}
            draft.row(rooms | dict.fromkeys(shares.values(), -most), 0, most)
            for t, share in shares.items():
                content[t].append(share)
                if self._types[t] < most:
                    fewer = {cell: min(room, self._types[t]) for cell, room in rooms.items()}
                    draft.row({**fewer, share: -most}, 0, most)
        for t in types:
            seats = [seat for home in homes for seat in tenants[t][home]]
            for seat in seats:
                draft.costs[seat] += 1
            draft.row(dict.fromkeys(seats, 1) | dict.fromkeys(content[t], -most), 0, most)

    def _could_approve(
        self,
        approval: Approval | None,
        scenery: Scenery,
        label: Label,
        newcomers: int,
        members: int,
    ) -> bool:
        """Whether some newcomers would do, of whom just `members` have the label."""
        assert isinstance(approval, Mix)
        neighbors, settled = scenery[0] + newcomers, dict(scenery[1])

        def may_hold(share: Share) -> bool:
            fewest = settled.get(share.group, 0) + (members if share.group == label else 0)
            more = (
                0 if share.group == label else min(self._arriving[share.group], newcomers - members)
            )
            return any(share.holds(count, neighbors) for count in range(fewest, fewest + more + 1))

        return any(
            not neighbors if isinstance(option, Alone) else all(map(may_hold, option.shares))
            for option in approval.options
        )
