"""A town's streets. No edit changes them, so they are one value that is stored and sent once."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal, get_args

if TYPE_CHECKING:
    from planner.geography.network import WalkingNetwork

Point = tuple[float, float]
Line = tuple[Point, ...]
StreetKind = Literal["path", "street", "main"]
STREET_KINDS: tuple[StreetKind, ...] = get_args(StreetKind)
"""In the order in which they are drawn."""


@dataclass(frozen=True, slots=True)
class Street:
    """A stretch of a street. Two meet where they share a corner, so a bridge is no crossing."""

    line: Line
    _: KW_ONLY
    name: str = ""
    kind: StreetKind = "street"
    no_walking: bool = False


@dataclass(frozen=True)
class StreetMap:
    streets: tuple[Street, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.streets)

    @cached_property
    def walkable(self) -> tuple[Street, ...]:
        return tuple(street for street in self.streets if not street.no_walking)

    @cached_property
    def network(self) -> WalkingNetwork:
        from planner.geography.network import WalkingNetwork

        return WalkingNetwork([street.line for street in self.walkable])


NO_STREETS = StreetMap()
