"""A message, and the ways to make one."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from solvers.text.direction import RIGHT_TO_LEFT, contained, isolated
from solvers.text.language import ENGLISH, Conjunction, Language

CONTEXT_END = "\x04"
"""Between a context and its template, as in gettext's compiled catalogs."""

_SEVERAL = 5


@dataclass(frozen=True, slots=True)
class Listing:
    """'a, b and c'."""

    items: tuple[str, ...]
    conjunction: Conjunction


@dataclass(frozen=True, slots=True)
class Series:
    """Items with a separator between them."""

    items: tuple[str, ...]
    separator: str


Value = str | int | Decimal | date
Place = Value | Listing | Series
"""A plain `str` is the user's own text, and is never translated."""


class Message(str):
    """The English text, which also remembers how to say itself in another language.

    It is a `str`, so programs that use the library get the strings that they always did.
    """

    __slots__ = ("places", "plural_template", "template")
    template: str
    plural_template: str | None
    """With it, the place `count` chooses between the two."""
    places: Mapping[str, Place]

    def __new__(
        cls, template: str, plural_template: str | None, places: Mapping[str, Place]
    ) -> Message:
        self = super().__new__(cls, _rendered(template, plural_template, places, ENGLISH))
        self.template, self.plural_template, self.places = template, plural_template, places
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, (self.template, self.plural_template, self.places)


def message(template: str, /, **places: Value) -> Message:
    """`template` must be a literal, so that it can be collected for translators."""
    return Message(template, None, places)


def in_context(context: str, template: str, /, **places: Value) -> Message:
    """For English words that mean two things. Only translators see the `context`."""
    return Message(context + CONTEXT_END + template, None, places)


def plural(one: str, many: str, count: int, /, **places: Value) -> Message:
    """A message whose words depend on `count`, which also fills the place of that name."""
    return Message(one, many, {"count": count, **places})


def listed(items: Iterable[str], conjunction: Conjunction = "and", most: int = 6) -> str:
    """'a, b and c'; past `most` items, 'a, b and 7 more'."""
    shown = list(items)
    if len(shown) == 1:
        return shown[0]
    if len(shown) > most:
        shown[most - 1 :] = [message("{number} more", number=len(shown) - most + 1)]
    return Message("{items}", None, {"items": Listing(tuple(shown), conjunction)})


def joined(items: Iterable[str | None], separator: str = " ") -> Message:
    """Whole sentences one after the other, or other items with a `separator`. None is left out."""
    return Message("{items}", None, {"items": Series(tuple(filter(None, items)), separator)})


def lines(items: Iterable[str | None]) -> Message:
    return joined(items, "\n")


def decimal(number: float, digits: int | None = None) -> Decimal:
    """A number for a place: with so many `digits` after the point, or with those that it needs."""
    return Decimal(f"{number:.10g}" if digits is None else f"{number:.{digits}f}")


def quoted(value: object, longest: int = 60) -> Message:
    """A user's value, fit for the middle of a message."""
    text = str(value)
    return message("“{text}”", text=text if len(text) <= longest else text[: longest - 1] + "…")


def in_language(text: str, language: Language) -> str:
    """A message as plain words, for a file or a terminal. Any other text stays as it is."""
    if language is ENGLISH or not isinstance(text, Message):
        return text
    return _rendered(text.template, text.plural_template, text.places, language)


def for_display(text: str, language: Language) -> str:
    """Like `in_language`, with unseen marks by which a user's text keeps its own direction."""
    if not isinstance(text, Message):
        return contained(text) if type(text) is str else text  # a template also passes markup
    if language.direction == "rtl" or RIGHT_TO_LEFT.search(text):
        return _rendered(text.template, text.plural_template, text.places, language, isolate=True)
    return in_language(text, language)


def _rendered(
    template: str,
    plural_template: str | None,
    places: Mapping[str, Place],
    language: Language,
    isolate: bool = False,
) -> str:
    count = places.get("count")
    if plural_template is not None and isinstance(count, int):
        template = _plural_form(template, plural_template, count, language)
    else:
        template = language.catalog.gettext(template).rpartition(CONTEXT_END)[2]
    filled = {name: _filled(place, language, isolate) for name, place in places.items()}
    return template.format_map(filled)


def _plural_form(one: str, many: str, count: int, language: Language) -> str:
    """In Ukrainian, 21 takes the singular, but a list of 21 rows with no number does not."""
    form = language.catalog.ngettext
    chosen = form(one, many, count)
    if count > 1 and one != many and "{count}" not in many and chosen == form(one, many, 1):
        return form(one, many, _SEVERAL)
    return chosen


def _filled(place: Place, language: Language, isolate: bool) -> str:
    if isinstance(place, Message):
        return for_display(place, language) if isolate else in_language(place, language)
    if isinstance(place, str):
        may_turn = isolate and (language.direction == "rtl" or RIGHT_TO_LEFT.search(place))
        return isolated(contained(place)) if place and may_turn else contained(place)
    if isinstance(place, int | Decimal):
        return language.number(place)
    if isinstance(place, date):
        return language.day(place)
    items = [_filled(item, language, isolate) for item in place.items]
    if isinstance(place, Listing):
        return language.list(items, place.conjunction)
    return in_language(place.separator, language).join(items)


def value_of(value: Place) -> Message:
    """A number or a date by itself, as the language writes it."""
    return Message("{value}", None, {"value": value})
