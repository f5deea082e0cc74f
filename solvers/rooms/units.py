"""The parts of a community that `arrange` may change."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from solvers.model.community import Community
from solvers.model.homes import Home
from solvers.rooms.arrangement import (
    Arrangement,
    arranged,
    kind_in,
    pinned_homes,
    restorations,
    restored,
    why_not_arrange,
    why_taken,
)


@dataclass(frozen=True)
class Unit:
    """What changes as one: a whole room, a room's beds, or a joined home."""

    homes: tuple[Home, ...]
    rooms: tuple[Home, ...]

    @property
    def is_whole(self) -> bool:
        return self.homes == self.rooms

    @property
    def kind(self) -> str | None:
        """Whom its beds are for, if it is let by the bed."""
        return None if self.homes[0].room is None else kind_in(self.homes[-1])


def changeable_units(community: Community) -> list[Unit]:
    """The open rooms in no part of which somebody lives or is pinned."""
    pinned = pinned_homes(community)
    units = [
        *(Unit((home,), (home,)) for home in community.homes if home.shareable),
        *(Unit(each.old, each.new) for each in restorations(community)),
    ]
    return [
        unit
        for unit in units
        if not any(why_taken(community, home, pinned) for home in unit.homes)
        and not any(why_not_arrange(community, room, pinned) for room in unit.rooms)
    ]


@dataclass(frozen=True)
class Rearrangement:
    """The `units` that change, and what becomes of their rooms. Those not named become whole."""

    units: tuple[Unit, ...]
    arrangement: Arrangement

    @classmethod
    def towards(cls, target: Arrangement, units: Sequence[Unit]) -> Rearrangement:
        """`target` is for the rooms of all the `units`."""
        join_of = {name: names for names in target.joined for name in names}

        def stays(unit: Unit) -> bool:
            first, names = unit.rooms[0].id, {room.id for room in unit.rooms}
            return (
                target.by_the_bed.get(first) == unit.kind and join_of.get(first, {first}) == names
            )

        changing = tuple(unit for unit in units if not stays(unit))
        rooms = {room.id for unit in changing for room in unit.rooms}
        by_the_bed = {name: kind for name, kind in target.by_the_bed.items() if name in rooms}
        joined = tuple(names for names in target.joined if names <= rooms)
        return cls(changing, Arrangement(by_the_bed, joined))

    @property
    def rooms(self) -> list[Home]:
        return [room for unit in self.units for room in unit.rooms]

    def applied_to(self, community: Community) -> Community:
        whole = restored(community, (unit.homes[0].id for unit in self.units))
        return arranged(whole, self.arrangement)
