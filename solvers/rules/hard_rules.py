"""The rules that no housing may break.

A household lives alone in an open home, in the one that it is pinned to if there is one, and only
where the home suits it. `RULES` is the one definition of "suits". A household that has moved in
demands nothing: it lives where it lives.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, Generic, NamedTuple, TypeVar

from solvers.model.agents import Refugee
from solvers.model.community import Community, Housing
from solvers.model.homes import Home
from solvers.model.wish_words import name_of_feature, name_of_kinds, wish_in
from solvers.model.wishes import Wish
from solvers.text import joined, listed, message, plural

Demand = TypeVar("Demand", bound=Hashable)
Offer = TypeVar("Offer", bound=Hashable)


@dataclass(frozen=True, eq=False)
class HardRule(Generic[Demand, Offer]):
    """A home suits a household if its offer meets each of the household's demands.

    The test sees only a demand and an offer. So households with equal demands are
    interchangeable, as are homes with equal offers, and the engines group them by just that.
    """

    demands: Callable[[Community, Refugee], Iterable[Demand]]
    offer: Callable[[Home], Offer]
    meets: Callable[[Offer, Demand], bool]
    reason: Callable[[Refugee, Home, Sequence[Demand]], str]
    """A sentence about the demands that the home does not meet."""


def required_features(refugee: Refugee) -> frozenset[str]:
    """Its needs, and the features that it wishes for as a must."""
    if not refugee.wishes:
        return refugee.needs
    return refugee.needs.union(w.feature for w in _musts(refugee) if w.feature is not None)


def _lacks_features(refugee: Refugee, home: Home, missing: Sequence[str]) -> str:
    return message(
        "Home {home} lacks what {refugee} needs: {missing}.",
        home=home.name,
        refugee=refugee.name,
        missing=listed(map(name_of_feature, sorted(missing))),
    )


def _lacks_beds(refugee: Refugee, home: Home, sizes: Sequence[int]) -> str:
    return plural(
        "Home {home} has {count} bed; {household} needs {size}.",
        "Home {home} has {count} beds; {household} needs {size}.",
        home.beds or 0,
        home=home.name,
        household=refugee.name,
        size=str(refugee.size),
    )


FEATURES: HardRule[str, frozenset[str]] = HardRule(
    demands=lambda community, refugee: required_features(refugee),
    offer=lambda home: home.features,
    meets=operator.contains,
    reason=_lacks_features,
)
BEDS: HardRule[int, int | None] = HardRule(
    demands=lambda community, refugee: [refugee.size],
    offer=lambda home: home.beds,
    meets=lambda beds, size: beds is None or size <= beds,
    reason=_lacks_beds,
)


def _musts(refugee: Refugee) -> Iterator[Wish]:
    return (wish for wish in refugee.wishes or () if wish.must)


def _misses_a_must(refugee: Refugee, home: Home, wishes: Sequence[Wish]) -> str:
    return message(
        "Home {home} misses what {refugee} must have. {wish}.",
        home=home.name,
        refugee=refugee.name,
        wish=joined((wish_in(replace(wish, must=False), home, {}) for wish in wishes), "; "),
    )


def _most_beds(community: Community, refugee: Refugee) -> list[int]:
    most = community.most_spare_beds
    return [] if most is None or refugee.pinned is not None else [refugee.size + most]


MEASURES: HardRule[Wish, Mapping[str, float]] = HardRule(
    demands=lambda community, refugee: [w for w in _musts(refugee) if w.measure is not None],
    offer=lambda home: home.measures,
    meets=lambda measures, wish: wish.allows(measures),
    reason=_misses_a_must,
)
AMONG_HOMES: HardRule[frozenset[str], str] = HardRule(
    demands=lambda community, refugee: [w.homes for w in _musts(refugee) if w.homes is not None],
    offer=lambda home: home.id,
    meets=lambda home, homes: home in homes,
    reason=lambda refugee, home, _: message(
        "Home {home} is not among those that {refugee} must have.",
        home=home.name,
        refugee=refugee.name,
    ),
)
NOT_DECLINED: HardRule[frozenset[str], str] = HardRule(
    demands=lambda community, refugee: [refugee.declined] if refugee.declined else [],
    offer=lambda home: home.id,
    meets=lambda home, declined: home not in declined,
    reason=lambda refugee, home, _: message(
        "{refugee} has declined home {home}.", refugee=refugee.name, home=home.name
    ),
)
ONLY_FOR: HardRule[str | None, frozenset[str] | None] = HardRule(
    demands=lambda community, refugee: [refugee.kind] if community.has_reserved_homes else [],
    offer=lambda home: home.only_for,
    meets=lambda kinds, kind: kinds is None or kind in kinds,
    reason=lambda refugee, home, _: message(
        "Home {home} is only for {kinds}.", home=home.name, kinds=name_of_kinds(home.only_for or ())
    ),
)
NOT_ON_HOLD: HardRule[bool, None] = HardRule(
    demands=lambda community, refugee: [True] if refugee.on_hold else [],
    offer=lambda home: None,
    meets=lambda offer, demand: False,
    reason=lambda refugee, home, _: message("{refugee} is on hold.", refugee=refugee.name),
)


def _needed(community: Community, refugee: Refugee, day: date | None) -> list[date]:
    """An unpinned household's dates count as no earlier than today."""
    if day is None:
        return []
    return [max(day, community.today)] if community.today and refugee.pinned is None else [day]


class _Period(NamedTuple):
    start: date
    days: int


def _usual(community: Community, refugee: Refugee, days: int) -> list[_Period]:
    """For an unpinned household that states no date of its own."""
    if community.today is None or refugee.pinned is not None or not community.has_dated_homes:
        return []
    return [_Period(max(community.today, refugee.needed_from or date.min), days)]


def _lasts(lease: tuple[date | None, date | None], stay: _Period) -> bool:
    start, end = lease
    return end is None or (end - max(stay.start, start or date.min)).days >= stay.days


def _ends_too_soon(refugee: Refugee, home: Home, stays: Sequence[_Period]) -> str:
    (stay,), end = stays, home.free_until or date.max
    if end < stay.start:
        return message("Home {home} was free only until {end}.", home=home.name, end=end)
    return plural(
        "Home {home} is free only until {end}: less than {count} day.",
        "Home {home} is free only until {end}: less than {count} days.",
        stay.days,
        home=home.name,
        end=end,
    )


FREE_SOON: HardRule[_Period, date | None] = HardRule(
    demands=lambda community, refugee: (
        [] if refugee.needed_from else _usual(community, refugee, community.move_in_within)
    ),
    offer=lambda home: home.free_from,
    meets=lambda free, wait: free is None or (free - wait.start).days <= wait.days,
    reason=lambda refugee, home, waits: plural(
        "Home {home} is free only from {free}: in more than {count} day.",
        "Home {home} is free only from {free}: in more than {count} days.",
        waits[0].days,
        home=home.name,
        free=home.free_from or "",
    ),
)
FREE_FOR_A_WHILE: HardRule[_Period, tuple[date | None, date | None]] = HardRule(
    demands=lambda community, refugee: (
        [] if refugee.needed_until else _usual(community, refugee, community.stay_at_least)
    ),
    offer=lambda home: (home.free_from, home.free_until),
    meets=_lasts,
    reason=_ends_too_soon,
)
FREE_IN_TIME: HardRule[date, date | None] = HardRule(
    demands=lambda community, refugee: _needed(community, refugee, refugee.needed_from),
    offer=lambda home: home.free_from,
    meets=lambda free, needed: free is None or free <= needed,
    reason=lambda refugee, home, needed: message(
        "Home {home} is free from {free}; {refugee} needs one from {needed}.",
        home=home.name,
        free=home.free_from or "",
        refugee=refugee.name,
        needed=needed[0],
    ),
)
FREE_LONG_ENOUGH: HardRule[date, date | None] = HardRule(
    demands=lambda community, refugee: _needed(community, refugee, refugee.needed_until),
    offer=lambda home: home.free_until,
    meets=lambda free, needed: free is None or free >= needed,
    reason=lambda refugee, home, needed: message(
        "Home {home} is free until {free}; {refugee} needs one until {needed}.",
        home=home.name,
        free=home.free_until or "",
        refugee=refugee.name,
        needed=needed[0],
    ),
)
SPARE_BEDS: HardRule[int, int | None] = HardRule(
    demands=_most_beds,
    offer=lambda home: home.beds,
    meets=lambda beds, most: beds is None or beds <= most,
    reason=lambda refugee, home, _: message(
        "Home {home} is kept for a larger household than {refugee}.",
        home=home.name,
        refugee=refugee.name,
    ),
)

RULES: list[HardRule[Any, Any]] = [
    NOT_ON_HOLD,
    ONLY_FOR,
    FEATURES,
    BEDS,
    MEASURES,
    AMONG_HOMES,
    NOT_DECLINED,
    FREE_IN_TIME,
    FREE_LONG_ENOUGH,
    FREE_SOON,
    FREE_FOR_A_WHILE,
    SPARE_BEDS,
]
"""Where a home breaks several, the first gives the reason."""

_ANYBODY = Refugee("anybody")

Demands = frozenset[tuple[HardRule[Any, Any], Hashable]]


def demands_of(community: Community, refugee: Refugee) -> Demands:
    """All that the household asks of a home, each demand with its rule."""
    rules = () if community.is_settled(refugee) else RULES
    return frozenset([(rule, each) for rule in rules for each in rule.demands(community, refugee)])


def suits(community: Community, refugee: Refugee, home: Home) -> bool:
    """Whether the home meets the household's demands. For many pairs, use `Suitability`."""
    for rule in () if community.is_settled(refugee) else RULES:
        for demand in rule.demands(community, refugee):
            if not rule.meets(rule.offer(home), demand):
                return False
    return True


def obstacle(community: Community, refugee: Refugee, home: Home) -> str | None:
    """Why the household cannot live in the home, as a sentence; None if it can."""
    if home.id in community.inhabitant_at:
        return message("Home {home} is lived in.", home=home.name)
    if community.is_settled(refugee) and refugee.pinned == home.id:
        return None
    if home.closed:
        return message("Home {home} is closed.", home=home.name)
    if home.occupied_by:
        return message("Home {home} is lived in until its household has moved.", home=home.name)
    if refugee.pinned not in (None, home.id):
        return message("{refugee} is pinned to another home.", refugee=refugee.name)
    if suits(community, refugee, home):
        return None
    return next(shortcomings(community, refugee, home), None)


def shortcomings(
    community: Community, refugee: Refugee, home: Home, rules: Sequence[HardRule[Any, Any]] = RULES
) -> Iterator[str]:
    """A sentence for each rule by which the home does not suit the household, moved in or not."""
    for rule in rules:
        offer = rule.offer(home)
        unmet = [d for d in rule.demands(community, refugee) if not rule.meets(offer, d)]
        if unmet:
            yield rule.reason(refugee, home, unmet)


def why_not_free(community: Community, home: Home) -> str | None:
    """Why the home's dates rule out every household that states none of its own."""
    if community.today is None or not (home.free_from or home.free_until):
        return None
    return next(shortcomings(community, _ANYBODY, home, [FREE_SOON, FREE_FOR_A_WHILE]), None)


def pinned_to(community: Community, refugee: Refugee, home: str | None) -> Refugee:
    """A pin must not break what a proposal kept, for which a past date counted as today."""
    free = community.home_by_id[home].free_from if home else None
    if free and refugee.needed_from and refugee.needed_from < free <= (community.today or date.min):
        refugee = replace(refugee, needed_from=community.today)
    return replace(refugee, pinned=home)


def broken_rules(community: Community, housing: Housing) -> Iterator[str]:
    """A sentence for each hard rule that the housing breaks."""
    taken: dict[str, Refugee] = {}
    for refugee in community.refugees:
        if refugee.id not in housing:
            if refugee.pinned is not None:
                yield message(
                    "{refugee} is pinned to a home but is not housed.", refugee=refugee.name
                )
            continue
        home = community.home_by_id[housing[refugee.id]]
        if problem := obstacle(community, refugee, home):
            yield message(
                "{refugee} cannot live in home {home}. {problem}",
                refugee=refugee.name,
                home=home.name,
                problem=problem,
            )
        if (first := taken.setdefault(home.id, refugee)) is not refugee:
            yield message(
                "{first} and {refugee} are both in home {home}.",
                first=first.name,
                refugee=refugee.name,
                home=home.name,
            )


def pins(community: Community) -> dict[str, str]:
    """The part of every housing that is fixed in advance."""
    return {r.id: r.pinned for r in community.refugees if r.pinned is not None}


def unpinned(community: Community) -> list[Refugee]:
    """The households that a search may move."""
    return [refugee for refugee in community.refugees if refugee.pinned is None]


def free_homes(community: Community) -> list[Home]:
    """The open homes that no household is pinned to."""
    reserved = set(pins(community).values())
    return [home for home in community.open_homes if home.id not in reserved]


def broken_pin(community: Community) -> str | None:
    """Why the pins alone rule out every housing; None if they do not."""
    broken = list(broken_rules(community, pins(community)))
    if not broken:
        return None
    problems = joined(broken[:3])
    return message(
        "A pin breaks a hard rule: {problems} Release or move the pin.", problems=problems
    )
