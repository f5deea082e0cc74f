"""A stretch of a street, a path or a river."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass
from typing import Literal, get_args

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
