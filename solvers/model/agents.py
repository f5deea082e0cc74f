"""The agents: resident households, and refugee households."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass
from datetime import date
from typing import Literal

from solvers.model.approvals import ANYTHING, Approvals
from solvers.model.homes import Home, as_words, read_dates
from solvers.model.wishes import Wish, as_wishes, shortfall_of
from solvers.text import contained

PlacementStage = Literal["offered", "moved in"]


@dataclass(frozen=True, slots=True)
class Inhabitant:
    """A resident household.

    `code` is that of its letter, under which its answer comes back, and `reply_by` the day that
    the letter names for that. `language` is the letter's, such as "uk".
    One that has `withdrawn` its answer gets no letter unless the office chooses so.
    `form_row` identifies the last answer that an export of the form brought.
    """

    id: str
    home: str
    _: KW_ONLY
    approves: Approvals = ANYTHING
    group: str | None = None
    label: str = ""
    note: str = ""
    code: str = ""
    language: str = ""
    withdrawn: bool = False
    form_row: str = ""
    reply_by: date | None = None

    def __post_init__(self) -> None:
        if self.reply_by is not None:
            read_dates(self, "reply_by")

    @property
    def name(self) -> str:
        return contained(self.label or self.id)


@dataclass(frozen=True, slots=True)
class Refugee:
    """A refugee household. It counts as one neighbor, whatever its size.

    A higher `priority` and an earlier `waiting_since` come first in the queue. `size_unsure` marks
    a size that a list left out or that cannot be right, until somebody confirms it. `wishes` may
    be written as in the community file; None means that nobody has asked. With `wishes_assumed`
    the office filled them in: they count, but are no answer. The household never gets a home that
    it has `declined`, nor any while it is `on_hold`, which says what is unclear about it. `stage`
    says how far a pinned placement has come. One that has moved in lives there whatever the hard
    rules say. `kind`, such as "woman", opens the homes that are `only_for` that kind. `relatives`
    are the ids of related households, of which the planner makes wishes. `code`, `reply_by`,
    `language`, `withdrawn` and `form_row` are as for an `Inhabitant`.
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
    children: int | None = None
    wishes: tuple[Wish, ...] | None = None
    wishes_assumed: bool = False
    declined: frozenset[str] = frozenset()
    needed_from: date | None = None
    needed_until: date | None = None
    stage: PlacementStage | None = None
    offered_on: date | None = None
    moved_in_on: date | None = None
    on_hold: str = ""
    kind: str | None = None
    relatives: frozenset[str] = frozenset()
    note: str = ""
    code: str = ""
    language: str = ""
    withdrawn: bool = False
    form_row: str = ""
    reply_by: date | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.needs, frozenset):
            object.__setattr__(self, "needs", as_words(self.needs))
        if not isinstance(self.declined, frozenset):
            object.__setattr__(self, "declined", as_words(self.declined))
        if not isinstance(self.relatives, frozenset):
            object.__setattr__(self, "relatives", as_words(self.relatives))
        if self.wishes is not None:
            object.__setattr__(self, "wishes", as_wishes(self.id, self.wishes))
        read_dates(self, "waiting_since", "needed_from", "needed_until")
        read_dates(self, "offered_on", "moved_in_on", "reply_by")

    @property
    def has_moved_in(self) -> bool:
        return self.stage == "moved in" and self.pinned is not None

    @property
    def has_an_offer(self) -> bool:
        return self.stage == "offered" and self.pinned is not None

    @property
    def stated_wishes(self) -> tuple[Wish, ...] | None:
        """None unless the wishes are the household's own answer."""
        return None if self.wishes_assumed else self.wishes

    @property
    def has_weighed_wishes(self) -> bool:
        """Whether it has any that count in the shortfall, which a must does not."""
        return any(not wish.must for wish in self.wishes or ())

    def shortfall_in(self, home: Home) -> int:
        """The weight of the wishes that the home misses, in percent of all, rounded up."""
        return shortfall_of(self.wishes, home)

    def spare_beds_in(self, home: Home) -> int:
        return 0 if home.beds is None else max(home.beds - self.size, 0)

    @property
    def name(self) -> str:
        return contained(self.label or self.id)


Agent = Inhabitant | Refugee
