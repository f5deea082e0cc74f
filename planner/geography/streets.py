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
Level = Literal["tunnel", "bridge", "square", "water"]


@dataclass(frozen=True, slots=True)
class Street:
    """A stretch of a street. Two meet where they share a corner, so a bridge is no crossing."""

    line: Line
    _: KW_ONLY
    name: str = ""
    kind: StreetKind = "street"
    no_walking: bool = False
    level: Level | None = None
    """None for a plain way, the only kind that a door steps onto. Water is a river or a shore."""

    @property
    def is_obstacle(self) -> bool:
        """Whether the step between a door and a way must not cross it."""
        is_motorway = self.kind == "main" and self.no_walking and not self.level
        return is_motorway or self.level == "water"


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
