"""The rules that no housing may break.

A household lives alone in an open home, in the one that it is pinned to if there is one, and only
where the home suits it. `RULES` is the one definition of "suits".
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, Generic, TypeVar

from solvers.model.agents import Refugee
from solvers.model.community import Community, Housing
from solvers.model.homes import Home
from solvers.model.wish_words import name_of_feature, wish_in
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
FREE_IN_TIME: HardRule[date, date | None] = HardRule(
    demands=lambda community, refugee: filter(None, [refugee.needed_from]),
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
    demands=lambda community, refugee: filter(None, [refugee.needed_until]),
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
    FEATURES,
    BEDS,
    MEASURES,
    AMONG_HOMES,
    NOT_DECLINED,
    FREE_IN_TIME,
    FREE_LONG_ENOUGH,
    SPARE_BEDS,
]
"""Where a home breaks several, the first gives the reason."""

Demands = frozenset[tuple[HardRule[Any, Any], Hashable]]


def demands_of(community: Community, refugee: Refugee) -> Demands:
    """All that the household asks of a home, each demand with its rule."""
    return frozenset(
        [(rule, demand) for rule in RULES for demand in rule.demands(community, refugee)]
    )


def suits(community: Community, refugee: Refugee, home: Home) -> bool:
    """Whether the home meets the household's demands. For many pairs, use `Suitability`."""
    for rule in RULES:
        for demand in rule.demands(community, refugee):
            if not rule.meets(rule.offer(home), demand):
                return False
    return True


def obstacle(community: Community, refugee: Refugee, home: Home) -> str | None:
    """Why the household cannot live in the home, as a sentence; None if it can."""
    if home.id in community.inhabitant_at:
        return message("Home {home} is lived in.", home=home.name)
    if home.closed:
        return message("Home {home} is closed.", home=home.name)
    if refugee.pinned not in (None, home.id):
        return message("{refugee} is pinned to another home.", refugee=refugee.name)
    if suits(community, refugee, home):
        return None
    return next(shortcomings(community, refugee, home), None)


def shortcomings(community: Community, refugee: Refugee, home: Home) -> Iterator[str]:
    """A sentence for each rule by which the home does not suit the household."""
    for rule in RULES:
        offer = rule.offer(home)
        unmet = [d for d in rule.demands(community, refugee) if not rule.meets(offer, d)]
        if unmet:
            yield rule.reason(refugee, home, unmet)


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
