"""A home, and a link between two homes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from datetime import date, datetime
from math import isfinite
from numbers import Real
from typing import Any

from solvers.errors import InvalidInput
from solvers.model.measures import NO_MEASURES, Measures
from solvers.text import contained, message, quoted

Link = tuple[str, str]
Ring = tuple[tuple[float, float], ...]


@dataclass(frozen=True, slots=True)
class Home:
    """`x` and `y` are meters east and north. `outline` holds the building's closed rings.

    A flat is a home of its own, and the flats of one house share a `building`. `measures` are
    numbers by name, such as the meters of the "walk to school". `town` names the village and the
    municipality, with a comma between them where they differ. `listed_in` names the list that
    put the home on offer. Dates may be given as ISO text. `occupied_by` is a household that is to
    move out, and keeps the home until it has moved into the next.

    A home that is `only_for` some kinds of household takes no others. A `shareable` one is a room
    that may be let by the bed, or joined with others. Then each bed names its `room`, the joined
    home names the rooms that it `joins`, and `made_of` holds the rooms as they were.
    """

    id: str
    _: KW_ONLY
    x: float | None = None
    y: float | None = None
    label: str = ""
    beds: int | None = None
    features: frozenset[str] = frozenset()
    closed: bool = False
    outline: tuple[Ring, ...] = ()
    town: str = ""
    building: str | None = None
    measures: Mapping[str, float] = NO_MEASURES
    free_from: date | None = None
    free_until: date | None = None
    flat: str = ""
    other_addresses: frozenset[str] = frozenset()
    listed_in: str = ""
    note: str = ""
    occupied_by: str | None = None
    only_for: frozenset[str] | None = None
    shareable: bool = False
    room: str | None = None
    joins: frozenset[str] = frozenset()
    made_of: tuple[Home, ...] = ()

    def __post_init__(self) -> None:
        if not isinstance(self.features, frozenset):
            object.__setattr__(self, "features", as_words(self.features))
        if type(self.measures) is not Measures:
            object.__setattr__(self, "measures", _as_measures(self.id, self.measures))
        if not isinstance(self.other_addresses, frozenset):
            object.__setattr__(self, "other_addresses", as_words(self.other_addresses))
        if self.only_for is not None and not isinstance(self.only_for, frozenset):
            object.__setattr__(self, "only_for", as_words(self.only_for))
        if not isinstance(self.joins, frozenset):
            object.__setattr__(self, "joins", as_words(self.joins))
        if self.free_from is not None or self.free_until is not None:
            read_dates(self, "free_from", "free_until")

    @property
    def name(self) -> str:
        return contained(self.label or self.id)


def _as_measures(home: str, numbers: Mapping[str, float]) -> Measures:
    for name, number in numbers.items():
        if isinstance(number, bool) or not isinstance(number, Real) or not isfinite(number):
            raise InvalidInput(
                message(
                    "Home {home} has {value} as its measure {measure}. Give it a number.",
                    home=quoted(home),
                    value=quoted(number),
                    measure=quoted(name),
                )
            )
    return Measures(numbers)


def read_dates(thing: Any, *fields: str) -> None:
    """Turn the ISO text in these fields of a frozen home, household or community into dates."""
    for name in fields:
        value = getattr(thing, name)
        if value is None or type(value) is date:
            continue
        try:
            day = value.date() if isinstance(value, datetime) else date.fromisoformat(value)
        except (TypeError, ValueError):
            raise InvalidInput(
                message(
                    "{owner} has {value} as “{field}”. Give a date, such as 2027-02-01.",
                    owner=quoted(getattr(thing, "id", None) or thing.name),
                    value=quoted(value),
                    field=name,
                )
            ) from None
        object.__setattr__(thing, name, day)


def as_words(words: list[str] | str) -> frozenset[str]:
    """A lone text is one word, not a set of letters."""
    return frozenset([words] if isinstance(words, str) else words)
