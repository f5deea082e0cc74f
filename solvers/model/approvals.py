"""What an agent approves of, in each of the three models."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import ceil
from typing import Literal, get_args

from solvers.errors import InvalidInput
from solvers.text import message

Model = Literal["anonymous", "hedonic", "diversity"]
MODELS: tuple[Model, ...] = get_args(Model)

_FINEST_SHARE = 10**200  # so that every share that is written can be read again

Interval = tuple[int, int | None]


@dataclass(frozen=True, slots=True)
class Counts:
    """Approved numbers of neighbors, as inclusive intervals. A high end of None is open.

    The intervals are kept sorted and merged, so equal sets compare equal and
    `0-999999999` costs no more than `0-1`.
    """

    intervals: tuple[Interval, ...]

    def __post_init__(self) -> None:
        merged: list[Interval] = []
        for low, high in sorted(self.intervals, key=lambda interval: interval[0]):
            if low < 0:
                raise InvalidInput(
                    message("The count {low} is negative. Use 0 or more.", low=str(low))
                )
            if high is not None and high < low:
                raise InvalidInput(
                    message(
                        "The range {low}-{high} runs backwards. Write {high}-{low}.",
                        low=str(low),
                        high=str(high),
                    )
                )
            if not merged or (merged[-1][1] is not None and low > merged[-1][1] + 1):
                merged.append((low, high))
            elif (last_high := merged[-1][1]) is not None:
                merged[-1] = (merged[-1][0], None if high is None else max(high, last_high))
        object.__setattr__(self, "intervals", tuple(merged))

    @classmethod
    def of(cls, numbers: Iterable[int]) -> Counts:
        return cls(tuple((number, number) for number in numbers))

    @classmethod
    def between(cls, low: int, high: int | None) -> Counts:
        return cls(((low, high),))

    def __contains__(self, number: int) -> bool:
        for low, high in self.intervals:
            if number < low:
                return False
            if high is None or number <= high:
                return True
        return False

    def __or__(self, other: Counts) -> Counts:
        return Counts(self.intervals + other.intervals)

    @property
    def most(self) -> int | None:
        """None if there is no largest."""
        return self.intervals[-1][1] if self.intervals else None

    def up_to(self, most: int) -> tuple[tuple[int, int], ...]:
        """The closed intervals that can occur with at most `most` neighbors."""
        return tuple(
            (low, most if high is None else min(high, most))
            for low, high in self.intervals
            if low <= most
        )

    def distance(self, number: int) -> int | None:
        """How far `number` is from the nearest approved count; None if none is approved."""
        return min(
            (
                max(low - number, 0 if high is None else number - high, 0)
                for low, high in self.intervals
            ),
            default=None,
        )


ANY_COUNT = Counts.between(0, None)


@dataclass(frozen=True, slots=True)
class Exactly:
    """A hedonic option: these neighbors and no others."""

    ids: frozenset[str] = frozenset()

    def holds(self, company: Set[str]) -> bool:
        return company == self.ids

    @property
    def named(self) -> frozenset[str]:
        return self.ids


@dataclass(frozen=True, slots=True)
class Rule:
    """A hedonic option whose parts must all hold. An empty part says nothing."""

    all_of: frozenset[str] = frozenset()
    any_of: frozenset[str] = frozenset()
    none_of: frozenset[str] = frozenset()
    count: Counts = ANY_COUNT

    def holds(self, company: Set[str]) -> bool:
        return (
            len(company) in self.count
            and self.all_of <= company
            and self.none_of.isdisjoint(company)
            and not (self.any_of and self.any_of.isdisjoint(company))
        )

    @property
    def named(self) -> frozenset[str]:
        return self.all_of | self.any_of | self.none_of


@dataclass(frozen=True, slots=True)
class Company:
    """A hedonic approval: one of the options must hold."""

    options: tuple[Exactly | Rule, ...]

    def accepts(self, company: Set[str]) -> bool:
        return any(option.holds(company) for option in self.options)

    @property
    def named(self) -> frozenset[str]:
        return frozenset().union(*(option.named for option in self.options))


@dataclass(frozen=True, slots=True)
class Oracle:
    """A hedonic approval given as a function of the neighbors' ids (the paper's Remark 1)."""

    function: Callable[[frozenset[str]], bool]

    def accepts(self, company: Iterable[str]) -> bool:
        return bool(self.function(frozenset(company)))


@dataclass(frozen=True, slots=True, order=True)
class Share:
    """One group's approved share of the occupied homes next door, both ends included."""

    group: str
    low: Fraction
    high: Fraction

    def __post_init__(self) -> None:
        if self.high > 1 or self.low > 1 or self.low < 0:
            wrong = self.low if not 0 <= self.low <= 1 else self.high
            raise InvalidInput(
                message(
                    "The share {wrong} is not between 0 and 1. Write a half as 1/2 or 0.5.",
                    wrong=str(wrong),
                )
            )
        if max(self.low.denominator, self.high.denominator) > _FINEST_SHARE:
            raise InvalidInput(message("A share has more than 200 digits. Round it."))
        if self.low > self.high:
            raise InvalidInput(
                message(
                    "The shares {low} to {high} run backwards. Put the smaller one first.",
                    low=str(self.low),
                    high=str(self.high),
                )
            )

    def holds(self, members: int, neighbors: int) -> bool:
        if neighbors == 0:
            return not self.low
        return (
            self.low.numerator * neighbors <= members * self.low.denominator
            and members * self.high.denominator <= self.high.numerator * neighbors
        )

    def reachable(self, most: int) -> tuple[Fraction, Fraction]:
        """Its ends, rounded inwards to shares that up to `most` neighbors can have.

        Such small fractions stay exact in 64-bit sums.
        """
        return _round_up(self.low, most), 1 - _round_up(1 - self.high, most)


@lru_cache(maxsize=4096)
def _round_up(share: Fraction, most: int) -> Fraction:
    if share.denominator <= most:
        return share
    return min(Fraction(ceil(share * total), total) for total in range(1, most + 1))


@dataclass(frozen=True, slots=True)
class Shares:
    """A diversity option: every listed share must hold, and other groups are free."""

    shares: tuple[Share, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "shares", tuple(sorted(self.shares)))
        if len({share.group for share in self.shares}) < len(self.shares):
            raise InvalidInput(
                message("An option lists the same group twice. Keep one range per group.")
            )

    def holds(self, groups: Mapping[str, int], neighbors: int) -> bool:
        return all(share.holds(groups.get(share.group, 0), neighbors) for share in self.shares)


@dataclass(frozen=True, slots=True)
class Alone:
    """A diversity option: nobody next door."""

    def holds(self, groups: Mapping[str, int], neighbors: int) -> bool:
        return neighbors == 0


@dataclass(frozen=True, slots=True)
class Mix:
    """A diversity approval: one of the options must hold."""

    options: tuple[Shares | Alone, ...]

    def accepts(self, groups: Mapping[str, int]) -> bool:
        """`groups` holds the number of neighbors in each group."""
        neighbors = sum(groups.values())
        return any(option.holds(groups, neighbors) for option in self.options)

    def shares(self) -> Iterator[Share]:
        for option in self.options:
            if isinstance(option, Shares):
                yield from option.shares


@dataclass(frozen=True, slots=True)
class MixOracle:
    """A diversity approval given as a function of the share of each group that is next door."""

    function: Callable[[Mapping[str, Fraction]], bool]

    def accepts(self, groups: Mapping[str, int]) -> bool:
        neighbors = sum(groups.values())
        shares = {group: Fraction(n, neighbors) for group, n in groups.items() if n}
        return bool(self.function(shares))


Approval = Counts | Company | Oracle | Mix | MixOracle


@dataclass(frozen=True, slots=True)
class Approvals:
    """An agent's approval in each model. None approves anything."""

    anonymous: Counts | None = None
    hedonic: Company | Oracle | None = None
    diversity: Mix | MixOracle | None = None

    def __post_init__(self) -> None:
        if not (
            isinstance(self.anonymous, Counts | None)
            and isinstance(self.hedonic, Company | Oracle | None)
            and isinstance(self.diversity, Mix | MixOracle | None)
        ):
            raise InvalidInput(message("To give approvals as text or lists, use approves(...)."))

    def under(self, model: Model) -> Approval | None:
        approval: Approval | None = getattr(self, model)
        return approval


ANYTHING = Approvals()
"""No approval in any model: nobody has asked."""
