"""The agents: resident households, and refugee households."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass
from datetime import date

from solvers.approvals import ANYTHING, Approvals
from solvers.homes import as_words, read_dates


@dataclass(frozen=True, slots=True)
class Inhabitant:
    """A resident household."""

    id: str
    home: str
    _: KW_ONLY
    approves: Approvals = ANYTHING
    group: str | None = None
    label: str = ""

    @property
    def name(self) -> str:
        return self.label or self.id


@dataclass(frozen=True, slots=True)
class Refugee:
    """A refugee household. It counts as one neighbor, whatever its size.

    A higher `priority` and an earlier `waiting_since` come first in the queue. `size_unsure` marks
    a size that a list left out or that cannot be right, until somebody confirms it.
    """

    id: str
    _: KW_ONLY
    approves: Approvals = ANYTHING
    group: str | None = None
    label: str = ""
    size: int = 1
    needs: frozenset[str] = frozenset()
    pinned: str | None = None
    priority: int = 0
    waiting_since: date | None = None
    size_unsure: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.needs, frozenset):
            object.__setattr__(self, "needs", as_words(self.needs))
        read_dates(self, "waiting_since")

    @property
    def name(self) -> str:
        return self.label or self.id


Agent = Inhabitant | Refugee
