"""A town's streets. No edit changes them, so they are one value that is stored and sent once."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from planner.geography.streets import Street

if TYPE_CHECKING:
    from planner.geography.network import WalkingNetwork


@dataclass(frozen=True)
class StreetMap:
    streets: tuple[Street, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.streets)

    @cached_property
    def drawn(self) -> tuple[Street, ...]:
        return tuple(street for street in self.streets if street.level != "water")

    @cached_property
    def walkable(self) -> tuple[Street, ...]:
        return tuple(street for street in self.drawn if not street.no_walking)

    @cached_property
    def network(self) -> WalkingNetwork:
        from planner.geography.network import WalkingNetwork

        return WalkingNetwork(self.walkable, [s.line for s in self.streets if s.is_obstacle])


NO_STREETS = StreetMap()
