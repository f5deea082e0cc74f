"""Homes on offer as a list gives them, and what a community remembers of its lists."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from datetime import date

from solvers.model.measures import NO_MEASURES


@dataclass(frozen=True, slots=True)
class Offer:
    """One row, before it is known which home it means."""

    address: str
    _: KW_ONLY
    town: str = ""
    flat: str = ""
    beds: int | None = None
    features: frozenset[str] = frozenset()
    measures: Mapping[str, float] = NO_MEASURES
    free_from: date | None = None
    free_until: date | None = None
    closed: bool = False
    listed_in: str = ""
    note: str = ""
    only_for: frozenset[str] | None = None
    shareable: bool = False
    taken: int | None = None
    """How many more beds there are than the free ones, which `beds` counts."""
    is_hostel: bool = False
    """Whether the row is a whole house whose rooms are not known."""

    @property
    def title(self) -> str:
        return ", ".join(filter(None, (self.address, self.flat, self.town)))


@dataclass(frozen=True)
class ListMemory:
    """What the user has chosen once, and is not asked again."""

    columns: Mapping[str, str] = field(default_factory=dict)
    """The role of each header that was chosen by hand. An empty one leaves the column unused."""
    pairs: Mapping[str, str] = field(default_factory=dict)
    """The feature that meets each need. An empty one says that the word is no need."""
    addresses: Mapping[str, str] = field(default_factory=dict)
    """The building of each address that was pointed out on the map."""
    without_map: bool = False
    """Whether the homes come from lists alone, so that an unknown address is a new home."""
    sender: str = ""
    opening: str = ""
    """Who the letters are from, and their first words. Empty for the usual ones."""
    counted: Mapping[str, Mapping[str, bool]] = field(default_factory=dict)
    """For each kind of list, whether a column counts toward a size, the beds and the like."""
    discarded: Sequence[str] = ()
    """The titles of the offers without a house that the user does not want to see again."""
    withdrawn: Sequence[str] = ()
    """The homes that are gone from their list, and stay open only for a pinned household."""
    former_labels: Mapping[str, str] = field(default_factory=dict)
    """By id, what a house was called before it took the address of an offer."""
    statuses: Mapping[str, str] = field(default_factory=dict)
    """What each status means that the planner did not know."""
    last_listed: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """What the lists last said of each home and household. See `editing/stale_lists.py`."""
    sites: Mapping[str, Mapping[str, list[str]]] = field(default_factory=dict)
    """For each site, the homes that it stands in, each with its former use and building."""
    options: Mapping[str, list[str]] = field(default_factory=dict)
    option_names: Mapping[str, str] = field(default_factory=dict)
    """By the letter of a workshop's option: the sites and homes that it uses, and its name."""
    erased: Sequence[str] = ()
    """The fingerprints of erased households. See `editing/identity.py`."""

    def __post_init__(self) -> None:
        for name in ("discarded", "withdrawn", "erased"):
            object.__setattr__(self, name, tuple(getattr(self, name)))


NO_MEMORY = ListMemory()
