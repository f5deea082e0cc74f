"""What is over: past stays, and households that have left. No search looks at either."""

from __future__ import annotations

from collections.abc import Set
from dataclasses import KW_ONLY, dataclass
from datetime import date

from solvers.text import contained

ERASED = "erased-"
"""Begins the id of what is left of an erased household: its size, and the months of its moves."""


@dataclass(frozen=True, slots=True)
class Stay:
    """It keeps the home's address, since the home may be deleted, or never was on the map."""

    household: str
    _: KW_ONLY
    home: str | None = None
    rooms: frozenset[str] = frozenset()
    """Of a bed or of joined rooms, which cease to be when they are empty."""
    address: str = ""
    size: int = 1
    moved_in_on: date | None = None
    moved_out_on: date | None = None

    def was_in(self, homes: Set[str]) -> bool:
        return self.home in homes or not self.rooms.isdisjoint(homes)


@dataclass(frozen=True, slots=True)
class Departure:
    """Enough to know the household again in a list, and to take it back."""

    id: str
    _: KW_ONLY
    label: str = ""
    size: int = 1
    needs: frozenset[str] = frozenset()
    waiting_since: date | None = None
    left_on: date | None = None

    @property
    def is_erased(self) -> bool:
        return self.id.startswith(ERASED)

    @property
    def name(self) -> str:
        return contained(self.label or self.id)
