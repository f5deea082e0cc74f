"""The agents: resident households, and refugee households."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass

from solvers.approvals import ANYTHING, Approvals
from solvers.homes import as_words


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
    """A refugee household. It counts as one neighbor, whatever its size."""

    id: str
    _: KW_ONLY
    approves: Approvals = ANYTHING
    group: str | None = None
    label: str = ""
    size: int = 1
    needs: frozenset[str] = frozenset()
    pinned: str | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.needs, frozenset):
            object.__setattr__(self, "needs", as_words(self.needs))

    @property
    def name(self) -> str:
        return self.label or self.id


Agent = Inhabitant | Refugee
