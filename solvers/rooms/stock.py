"""What the rooms could become and whom that would suit, with all that is alike counted once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial

import numpy as np
from numpy.typing import NDArray

from solvers.matching.suitability import Suitability
from solvers.model.community import Community
from solvers.model.homes import Home
from solvers.rooms.arrangement import Arrangement, arranged, restored, takes
from solvers.rooms.joining import Joiner
from solvers.rooms.units import Unit
from solvers.rules.hard_rules import demands_of, free_homes, unpinned
from solvers.search import Search

Takers = int
"""A home, as a bit for each type of household that it suits."""

_Layout = tuple[Community, Sequence[Home]]


@dataclass(frozen=True)
class Uses:
    """What a room is good for. Rooms of one building with equal uses are interchangeable."""

    whole: Takers
    beds: tuple[tuple[str, tuple[Takers, ...]], ...]
    """Each kind that could share it, with the beds."""
    parts: tuple[int | None, ...]
    """For each type, the part that it would play in a joined home."""


class Stock:
    """Households that take the same homes, however the rooms are arranged, are of one *type*.

    Who takes what is read from the very homes that `arranged` makes, so every hard rule counts.
    Types go by their positions, and rooms by their *places* in `rooms`.
    """

    def __init__(self, community: Community, units: Sequence[Unit], search: Search) -> None:
        self.units = units
        self.rooms = [room for unit in units for room in unit.rooms]
        self.place_of = {room.id: place for place, room in enumerate(self.rooms)}
        self.buildings: dict[str | None, list[int]] = defaultdict(list)
        for place, room in enumerate(self.rooms):
            self.buildings[room.building].append(place)

        changeable = {home.id for unit in units for home in unit.homes}
        whole = restored(community, changeable)
        kinds = sorted({r.kind for r in unpinned(community) if r.size == 1 and r.kind})
        layouts = [
            (community, free_homes(community)),
            (whole, self.rooms),
            *(self._by_the_bed(whole, kind) for kind in search.watching(kinds, every=1)),
        ]
        table = np.hstack([_suited(layout, search) for layout in layouts])
        types = self._types(whole, table, search)
        households = unpinned(community)
        self.type_of = {households[r].id: t for t, rows in enumerate(types.values()) for r in rows}
        self.joiners = [joiner for _, joiner in types]
        self._suited = table[[rows[0] for rows in types.values()]]

        columns = np.packbits(self._suited, axis=0, bitorder="little").T
        takers = (int.from_bytes(column.tobytes(), "little") for column in columns)
        now, as_whole, *as_beds = [[(h, next(takers)) for h in homes] for _, homes in layouts]
        self.takers = {home.id: takers for home, takers in now}
        """Of each free home, as it is now."""
        self.fixed = [home for home, _ in now if home.id not in changeable]
        beds = self._beds(dict(zip(kinds, as_beds, strict=True)))
        self.uses = [
            Uses(takers, tuple(beds[room.id].items()), tuple(j.parts[place] for j in self.joiners))
            for place, (room, takers) in enumerate(as_whole)
        ]

    def types_with_a_home(self) -> set[int]:
        """Those that a present home, a whole room or a bed would suit."""
        return {type_ for type_, row in enumerate(self._suited) if row.any()}

    def _by_the_bed(self, whole: Community, kind: str) -> _Layout:
        shared = {room.id: kind for room in self.rooms if takes(room, kind) and room.beds != 1}
        community = arranged(whole, Arrangement(shared))
        return community, [h for h in community.homes if h.id not in whole.home_by_id]

    def _types(
        self, whole: Community, table: NDArray[np.bool_], search: Search
    ) -> dict[tuple[bytes, Joiner], list[int]]:
        """The rows of the table, by all that tells households apart."""
        joiner_of = cache(partial(Joiner.of, rooms=self.rooms))
        types = defaultdict(list)
        for row, household in enumerate(search.watching(unpinned(whole), every=1)):
            joiner = joiner_of(household.size, demands_of(whole, household))
            types[table[row].tobytes(), joiner].append(row)
        return types

    def _beds(
        self, by_kind: dict[str, list[tuple[Home, Takers]]]
    ) -> dict[str | None, dict[str, tuple[Takers, ...]]]:
        """For each room and kind, the beds. Those that exist are never made anew."""
        beds: dict[str | None, dict[str, tuple[Takers, ...]]] = defaultdict(dict)
        for kind, made in by_kind.items():
            for bed, takers in made:
                beds[bed.room][kind] = (*beds[bed.room].get(kind, ()), takers)
        for unit in self.units:
            if unit.kind is not None:
                beds[unit.rooms[0].id][unit.kind] = tuple(self.takers[h.id] for h in unit.homes)
        return beds


def _suited(layout: _Layout, search: Search) -> NDArray[np.bool_]:
    """Whether each unpinned household may take each of the homes."""
    community, homes = layout
    households = unpinned(community)
    if not homes:
        return np.zeros((len(households), 0), np.bool_)
    return Suitability(community, households, homes, search).table(households)
