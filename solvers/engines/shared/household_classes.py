"""Households that no approval tells apart, so that a model need not try their permutations."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cache

from solvers.engines.shared.neighborhoods import Label, named_labels
from solvers.matching.suitability import Suitability
from solvers.model.agents import Refugee
from solvers.model.community import Community
from solvers.model.costs import CostFunction
from solvers.model.homes import Home
from solvers.rules.hard_rules import demands_of
from solvers.search import Search


@dataclass(frozen=True, eq=False)
class HouseholdClass:
    """Interchangeable households. Only members without an approval may differ in their needs."""

    members: tuple[Refugee, ...]
    cost: CostFunction | None
    label: Label
    homes: tuple[Home, ...]
    """Where the hard rules let some member live."""
    settled: bool = False
    """The class is one household, which must live in its one home."""

    @classmethod
    def of(cls, community: Community, one: Refugee, homes: Iterable[Home]) -> HouseholdClass:
        cost, label = community.cost_of(one), community.preferences.label_of(one)
        return cls((one,), cost, label, tuple(homes), settled=one.pinned is not None)


def household_classes(
    community: Community, search: Search, distinct: Collection[str] = ()
) -> list[HouseholdClass]:
    """A household that is pinned, named or in `distinct` is a class of its own."""
    suitability, named = Suitability.of_unpinned(community, search), named_households(community)

    @cache
    def homes_for(kinds: frozenset[int]) -> tuple[Home, ...]:
        return tuple(suitability.homes_for(kinds))

    def household_class(members: list[Refugee]) -> HouseholdClass:
        first = members[0]
        if first.pinned is not None:
            return pinned_class(community, first)
        homes = homes_for(frozenset(suitability.kind_of[member.id] for member in members))
        label = first.id if first.id in named else counted_group(community, first)
        return HouseholdClass(tuple(members), community.cost_of(first), label, homes)

    return [
        household_class(members)
        for members in search.watching(interchangeable(community, distinct), every=1)
    ]


def pinned_classes(community: Community) -> list[HouseholdClass]:
    return [pinned_class(community, r) for r in community.refugees if r.pinned is not None]


def pinned_class(community: Community, refugee: Refugee) -> HouseholdClass:
    return HouseholdClass.of(community, refugee, [community.home_by_id[str(refugee.pinned)]])


def interchangeable(community: Community, distinct: Collection[str] = ()) -> list[list[Refugee]]:
    """The members of each class."""
    alone = named_households(community).union(distinct)
    alike: dict[object, list[Refugee]] = defaultdict(list)
    for refugee in community.refugees:
        cost = community.cost_of(refugee)
        if refugee.pinned is not None or refugee.id in alone:
            alike[refugee.id].append(refugee)
        else:
            demands = None if cost is None else demands_of(community, refugee)
            alike[counted_group(community, refugee), cost, demands].append(refugee)
    return list(alike.values())


def counted_group(community: Community, refugee: Refugee) -> str | None:
    """The household's group, in the one model that looks at it."""
    return refugee.group if community.preferences.sees_groups else None


def named_households(community: Community) -> frozenset[str]:
    """The households that some resident's approval may tell from the others."""
    if not community.preferences.sees_names:
        return frozenset()
    return named_labels(community, community.inhabitants)
