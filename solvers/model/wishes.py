"""What a refugee household wishes of its home. An approval is about the neighbors instead."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from numbers import Real
from typing import Any

from solvers.errors import InvalidInput
from solvers.model.homes import Home
from solvers.text import listed, message, quoted

HEAVIEST = 100


@dataclass(frozen=True, slots=True, kw_only=True)
class Wish:
    """For a `feature`, for one of some `homes`, or for a `measure` within inclusive bounds.

    A home without that measure does not meet the wish. A `must` is a hard rule, and has no weight
    in the shortfall. `near` names the address that `homes` lie around, and `relative` the
    household that lives there; both are only shown. Raises `InvalidInput` where it asks
    for none of the three, or for several.
    """

    feature: str | None = None
    homes: frozenset[str] | None = None
    measure: str | None = None
    at_least: float | None = None
    at_most: float | None = None
    weight: int = 1
    must: bool = False
    near: str | None = None
    relative: str | None = None

    def __post_init__(self) -> None:
        if problem := _problem_of(self):
            raise InvalidInput(problem)
        object.__setattr__(self, "weight", int(self.weight))
        if self.homes is not None:
            object.__setattr__(self, "homes", frozenset(self.homes))

    def is_met_by(self, home: Home) -> bool:
        if self.homes is not None:
            return home.id in self.homes
        if self.feature is not None:
            return self.feature in home.features
        return self.allows(home.measures)

    def allows(self, measures: Mapping[str, float]) -> bool:
        number = measures.get(self.measure or "")
        if number is None:
            return False
        is_enough = self.at_least is None or number >= self.at_least
        return is_enough and (self.at_most is None or number <= self.at_most)


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and abs(value) <= 1e15  # type: ignore[operator]


def _problem_of(wish: Wish) -> str | None:
    bounds = [bound for bound in (wish.at_least, wish.at_most) if bound is not None]
    if sum(part is not None for part in (wish.feature, wish.homes, wish.measure)) != 1:
        return message("Give it exactly one of “feature”, “homes” and “measure”.")
    texts = wish.feature, wish.measure, wish.near, wish.relative
    if not all(isinstance(name, str | None) for name in texts):
        return message("Write its “feature”, “measure” or “near” as text.")
    are_ids = isinstance(wish.homes, list | tuple | set | frozenset) and all(
        isinstance(h, str) for h in wish.homes
    )
    if wish.homes is not None and not are_ids:
        return message("Write its homes as a list of ids.")
    if (wish.measure is None) == bool(bounds):
        return message("A “measure” goes with “at_most”, “at_least” or both. Add or remove one.")
    if not all(map(_is_number, bounds)):
        return message("Write “at_most” and “at_least” as numbers.")
    if bounds != sorted(bounds):
        return message("Its “at_least” is above its “at_most”, so no home can meet it. Swap them.")
    if not _is_number(wish.weight) or wish.weight not in range(1, HEAVIEST + 1):
        return message(
            "Its weight is {weight}. Use a whole number from 1 to {most}.",
            weight=quoted(wish.weight),
            most=HEAVIEST,
        )
    if not isinstance(wish.must, bool):
        return message("Write “must” as true or false.")
    return None


def as_wishes(household: str, given: Iterable[Wish | Mapping[str, Any]]) -> tuple[Wish, ...]:
    """Each may be written as in the community file."""
    wishes = []
    for number, wish in enumerate(given, 1):
        try:
            wishes.append(wish if isinstance(wish, Wish) else _from_record(wish))
        except InvalidInput as error:
            raise InvalidInput(
                message(
                    "Wish {number} of {household}: {problem}",
                    number=number,
                    household=quoted(household),
                    problem=error.message,
                )
            ) from None
    return tuple(wishes)


def _from_record(record: object) -> Wish:
    keys = [field.name for field in fields(Wish)]
    if not isinstance(record, Mapping) or not set(keys).issuperset(record):
        raise InvalidInput(
            message("Write it as a record with some of the keys {keys}.", keys=listed(keys, most=9))
        )
    return Wish(**{key: value for key, value in record.items() if value is not None})


def to_record(wish: Wish) -> dict[str, Any]:
    values = ((field, getattr(wish, field.name)) for field in fields(wish))
    record = {field.name: value for field, value in values if value != field.default}
    return record if wish.homes is None else record | {"homes": sorted(wish.homes)}


def shortfall_of(wishes: Iterable[Wish] | None, home: Home) -> int:
    """The weight of the wishes that the home misses, in percent of all, rounded up."""
    weighed = [wish for wish in wishes or () if not wish.must]
    missed = sum(wish.weight for wish in weighed if not wish.is_met_by(home))
    return -(-100 * missed // sum(wish.weight for wish in weighed)) if missed else 0
