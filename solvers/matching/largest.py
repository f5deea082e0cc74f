"""How many households the hard rules alone can house, and what is short where they cannot."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce

from solvers.matching.kind_flow import KindFlow
from solvers.matching.suitability import Suitability, positions
from solvers.matching.unsuited import suited_by_none, why_none_suits_each
from solvers.model.agents import Refugee
from solvers.model.community import Community
from solvers.model.homes import Home
from solvers.model.wish_words import name_of_feature
from solvers.rules.hard_rules import (
    BEDS,
    FEATURES,
    demands_of,
    free_homes,
    pins,
    required_features,
    unpinned,
)
from solvers.search import Overtime, Search
from solvers.text import in_context, joined, listed, message, plural

_VOWEL_SOUND = re.compile(r"(?!one\b|eu|uni|us[aeu]|ut[io])[aeiou]", re.IGNORECASE)


@dataclass(frozen=True)
class Matching:
    """A largest assignment. `short` households compete for the fewer `scarce` homes."""

    housing: dict[str, str]
    short: tuple[Refugee, ...] = ()
    scarce: tuple[Home, ...] = ()


def match(
    community: Community, refugees: Iterable[Refugee], homes: Iterable[Home], search: Search
) -> Matching:
    """House as many of `refugees` in `homes` as suit them. Pins are not looked at.

    Without this there is no housing to give at all, so it gets some overtime before it raises
    `Interrupted`.
    """
    search = Overtime(search)
    suitability = Suitability(community, refugees, homes, search)
    kinds, offers = suitability.kinds, suitability.offers
    flow = KindFlow(kinds, offers, search)
    flow.grow(suitability.suited, most=sum(map(len, kinds)))
    return Matching(
        flow.housing(),
        short=tuple(refugee for kind in sorted(flow.crowded_kinds) for refugee in kinds[kind]),
        scarce=tuple(home for offer in positions(flow.crowded_lots) for home in offers[offer]),
    )


def largest_matching(community: Community, search: Search) -> Matching:
    """As many households as the hard rules allow, the pinned ones first.

    Assumes that `broken_pin` finds nothing.
    """
    rest = match(community, unpinned(community), free_homes(community), search)
    return Matching(pins(community) | rest.housing, rest.short, rest.scarce)


def shortage(community: Community, matching: Matching) -> str:
    """Why `matching`, a largest one, leaves somebody out."""
    # Beds and features are named in the count itself.
    particular = (r for r in matching.short if _has_other_demands(community, r))
    unsuited = suited_by_none(community, particular) if community.open_homes else []
    return joined(
        [_demand_and_supply(community, matching), why_none_suits_each(community, unsuited)]
    )


def _has_other_demands(community: Community, refugee: Refugee) -> bool:
    return any(rule not in (BEDS, FEATURES) for rule, _ in demands_of(community, refugee))


def _demand_and_supply(community: Community, matching: Matching) -> str:
    households, homes = len(community.refugees), len(community.open_homes)
    # Each clause has a number of its own, and so a plural of its own.
    if households > homes == len(matching.housing):
        demand = plural(
            "{count} household needs a home", "{count} households need a home", households
        )
        supply = plural("only {count} home is on offer", "only {count} homes are on offer", homes)
        return message("{demand}; {supply}.", demand=demand, supply=supply)
    wanted = dict.fromkeys(_home_for(community, refugee) for refugee in matching.short)
    demand = plural(
        "{count} household needs {homes}",
        "{count} households need {homes}",
        len(matching.short),
        homes=listed(wanted, "or", most=4),
    )
    scarce = len(matching.scarce)
    supply = plural("{count} exists", "{count} exist", scarce) if scarce else message("none exists")
    if pins(community):
        return message("{demand}; {supply} beside the pinned homes.", demand=demand, supply=supply)
    return message("{demand}; {supply}.", demand=demand, supply=supply)


def _home_for(community: Community, refugee: Refugee) -> str:
    """'a step-free home with at least 4 beds'."""
    if _has_other_demands(community, refugee):
        return message("a home that suits {household}", household=refugee.name)
    if not required_features(refugee):
        return plural(
            "a home with at least {count} bed", "a home with at least {count} beds", refugee.size
        )
    features = reduce(_both, map(name_of_feature, sorted(required_features(refugee))))
    if _VOWEL_SOUND.match(features):
        home = message("an {features} home", features=features)
    else:
        home = message("a {features} home", features=features)
    if refugee.size == 1:
        return home
    return plural(
        "{home} with at least {count} bed",
        "{home} with at least {count} beds",
        refugee.size,
        home=home,
    )


def _both(first: str, second: str) -> str:
    return in_context(
        "two features of one home; a comma may go between",
        "{first} {second}",
        first=first,
        second=second,
    )
