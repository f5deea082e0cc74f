"""How many households the hard rules alone can house, and what is short where they cannot."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from solvers.agents import Refugee
from solvers.community import Community
from solvers.hard_rules import BEDS, FEATURES, demands_of, free_homes, pins, unpinned
from solvers.homes import Home
from solvers.kind_flow import KindFlow
from solvers.search import Overtime, Search
from solvers.suitability import Suitability, positions
from solvers.wording import counted, listed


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
    households, homes = len(community.refugees), len(community.open_homes)
    if households > homes == len(matching.housing):
        return (
            f"{counted(households, 'household needs', 'households need')} a home; "
            f"only {counted(homes, 'empty home is', 'empty homes are')} open."
        )
    wishes = dict.fromkeys(_wish(community, refugee) for refugee in matching.short)
    scarce = len(matching.scarce)
    supply = counted(scarce, "exists", "exist") if scarce else "none exists"
    return (
        f"{counted(len(matching.short), 'household needs', 'households need')} "
        f"{listed(wishes, 'or', most=4)}; {supply}"
        f"{' beside the pinned homes' if pins(community) else ''}."
    )


def _wish(community: Community, refugee: Refugee) -> str:
    if any(rule not in (BEDS, FEATURES) for rule, _ in demands_of(community, refugee)):
        return f"a home that suits {refugee.name}"
    features = "".join(f" {need}" for need in sorted(refugee.needs))
    article = "an" if features[1:2].lower() in set("aeiou") else "a"
    if refugee.size == 1 and features:
        return f"{article}{features} home"
    return f"{article}{features} home with at least {counted(refugee.size, 'bed')}"
