"""A home, and a link between two homes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from math import isfinite
from numbers import Real

from solvers.errors import InvalidInput
from solvers.measures import NO_MEASURES, Measures
from solvers.text import message, quoted

Link = tuple[str, str]
Ring = tuple[tuple[float, float], ...]


@dataclass(frozen=True, slots=True)
class Home:
    """`x` and `y` are meters east and north. `outline` holds the building's closed rings.

    A flat is a home of its own, and the flats of one house share a `building`. `measures` are
    numbers by name, such as the meters of the "walk to school". `town` names the village and the
    municipality, with a comma between them where they differ.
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

    def __post_init__(self) -> None:
        if not isinstance(self.features, frozenset):
            object.__setattr__(self, "features", as_words(self.features))
        if type(self.measures) is not Measures:
            object.__setattr__(self, "measures", _as_measures(self.id, self.measures))

    @property
    def name(self) -> str:
        return self.label or self.id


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


def as_words(words: list[str] | str) -> frozenset[str]:
    """A lone text is one word, not a set of letters."""
    return frozenset([words] if isinstance(words, str) else words)
