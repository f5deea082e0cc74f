"""A wish in a caseworker's words, and how a home meets or misses it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from decimal import Decimal

from solvers.model.homes import Home
from solvers.model.wishes import Wish
from solvers.text import decimal, in_context, listed, message, plural

WALK_TO = "walk to "
"""With a kind of place after it, the name of a measure."""
PLACE_TITLES = {
    "school": message("School"),
    "kindergarten": message("Kindergarten"),
    "stop": in_context("of a bus or a train", "Stop"),
    "groceries": in_context("a shop", "Groceries"),
    "doctor": message("Doctor"),
}
"""The kinds of place that a map brings. A user can name any other."""
_TITLES = {
    **{WALK_TO + kind: title for kind, title in PLACE_TITLES.items()},
    WALK_TO + "language course": message("Language course"),
    WALK_TO + "office": in_context("of the authorities, as a place to walk to", "Office"),
    "rent": message("Rent"),
    "floor": in_context("the story that a home is on", "Floor"),
    "area": message("Area"),
    "rooms": message("Rooms"),
}

_FEATURE_NAMES = {
    "step-free": message("step-free"),
    "ground floor": message("ground floor"),
    "pets allowed": message("pets allowed"),
    "garden": message("garden"),
    "lift": in_context("feature of a home", "lift"),
    "parking": in_context("feature of a home", "parking"),
    "furnished": in_context("feature of a home", "furnished"),
    "balcony": in_context("feature of a home", "balcony"),
    "cot": in_context("feature of a home: a baby's bed", "cot"),
    "internet": in_context("feature of a home", "internet"),
}


def name_of_feature(feature: str) -> str:
    """The planner's own words for features are translated. A user's are not."""
    return _FEATURE_NAMES.get(feature, feature)


def title_of_measure(measure: str) -> str:
    name = measure.removeprefix(WALK_TO)
    return _TITLES.get(measure) or name[:1].upper() + name[1:]


def figure(number: float) -> int | Decimal:
    return int(number) if number == int(number) else decimal(number)


def describe_wish(wish: Wish, homes: Mapping[str, Home]) -> str:
    """'School within 800 m', or 'Rent at most 500 (a must)'."""
    wished = _what_is_wished(wish, homes)
    return message("{wish} (a must)", wish=wished) if wish.must else wished


def _what_is_wished(wish: Wish, homes: Mapping[str, Home]) -> str:
    if wish.feature is not None:
        return message("With {feature}", feature=name_of_feature(wish.feature))
    if wish.homes is not None and wish.near and wish.relative:
        return message("Near relatives in {address}", address=wish.near)
    if wish.homes is not None and wish.near:
        return message("Near {address}", address=wish.near)
    if wish.homes == frozenset():
        return message("A home that is no longer on the map")
    if wish.homes is not None:
        names = listed(
            sorted(homes[name].name for name in wish.homes if name in homes), "or", most=3
        )
        if len(wish.homes) == 1:
            return message("The home {home}", home=names)
        return plural(
            "One of {count} home: {homes}",
            "One of {count} homes: {homes}",
            len(wish.homes),
            homes=names,
        )
    measure = wish.measure or ""
    what, is_walk = title_of_measure(measure), measure.startswith(WALK_TO)
    low, high = figure(wish.at_least or 0), figure(wish.at_most or 0)
    if wish.at_least is None and is_walk:
        return message("{what} within {high} m", what=what, high=high)
    if wish.at_least is None:
        return message("{what} at most {high}", what=what, high=high)
    if wish.at_most is None:
        return message("{what} at least {low}", what=what, low=low)
    return message("{what} from {low} to {high}", what=what, low=low, high=high)


def wish_in(wish: Wish, home: Home, homes: Mapping[str, Home]) -> str:
    """'School within 800 m: it is 1,100 m'."""
    wished = describe_wish(wish, homes)
    if wish.measure is None:
        return wished
    number = home.measures.get(wish.measure)
    if number is None:
        return message("{wish}: not known for this home", wish=wished)
    if wish.measure.startswith(WALK_TO):
        return message("{wish}: it is {number} m", wish=wished, number=figure(number))
    return message("{wish}: it is {number}", wish=wished, number=figure(number))


_KINDS = {
    "woman": in_context("a home is only for …", "women"),
    "man": in_context("a home is only for …", "men"),
    "family": in_context("a home is only for …", "families"),
}


def name_of_kinds(kinds: Iterable[str]) -> str:
    """Whom a home is for."""
    return listed(_KINDS.get(kind, kind) for kind in sorted(kinds)) or message("nobody")
