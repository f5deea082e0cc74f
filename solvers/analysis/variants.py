"""A community with some of its rules loosened or tightened. The untouched parts are shared."""

from __future__ import annotations

from collections.abc import Container, Mapping
from dataclasses import replace
from itertools import count, islice
from typing import TypeVar

from solvers.engines.shared.household_classes import named_households
from solvers.matching.suitability import Suitability
from solvers.model.agents import Inhabitant, Refugee
from solvers.model.approvals import ANYTHING, Approvals
from solvers.model.community import Community, Housing
from solvers.model.oracles import has_oracles
from solvers.rules.hard_rules import pinned_to, pins, suits, unpinned
from solvers.rules.verdict import Verdict
from solvers.search import Search

_Agent = TypeVar("_Agent", Inhabitant, Refugee)
_MOST_PAIRS = 20_000


def is_large(community: Community) -> bool:
    """Whether a CP-SAT model of the whole community would be slow even to write down."""
    pairs = len(community.refugees) * len(community.open_homes)
    return not community.preferences.only_counts and pairs > _MOST_PAIRS


def with_approvals(community: Community, approvals: Mapping[str, Approvals]) -> Community:
    def changed(agent: _Agent) -> _Agent:
        return replace(agent, approves=approvals[agent.id]) if agent.id in approvals else agent

    return replace(
        community,
        inhabitants=tuple(changed(inhabitant) for inhabitant in community.inhabitants),
        refugees=tuple(changed(refugee) for refugee in community.refugees),
    )


def heeding_only(community: Community, names: Container[str]) -> Community:
    """Everybody else approves anything."""
    others = (a for a in community.agent_by_id.values() if a.id not in names)
    return with_approvals(community, {a.id: ANYTHING for a in others if a.approves is not ANYTHING})


def with_opened(community: Community, homes: Container[str]) -> Community:
    opened = (
        replace(h, closed=False) if h.closed and h.id in homes else h for h in community.homes
    )
    return replace(community, homes=tuple(opened))


def with_pins(community: Community, pins: Mapping[str, str | None]) -> Community:
    """None releases a pin."""
    refugees = (
        pinned_to(community, r, pins[r.id]) if r.id in pins else r for r in community.refugees
    )
    return replace(community, refugees=tuple(refugees))


def loose_pins(community: Community) -> dict[str, str]:
    """The pins that could be released: those of households whose home is no fact yet."""
    households = community.refugee_by_id
    return {
        n: home for n, home in pins(community).items() if not community.is_settled(households[n])
    }


def with_pins_loosened(community: Community) -> Community:
    """Each household with a loose pin may stay, or live wherever it could without that pin.

    Releasing the pins is not enough: only a pin allows a home that is too large, or not free now.
    """
    loose, homes = loose_pins(community), community.home_by_id
    released = with_pins(community, dict.fromkeys(loose))

    def may_stay(within: Community, name: str) -> bool:
        return suits(within, within.refugee_by_id[name], homes[loose[name]])

    if all(may_stay(community, name) == may_stay(released, name) for name in loose):
        return released

    def told_in_full(household: Refugee) -> Refugee:
        if household.pinned:
            return household
        barred = {h.id for h in community.open_homes if not suits(released, household, h)}
        if home := loose.get(household.id):
            barred = barred - {home} if may_stay(community, household.id) else barred | {home}
        return replace(household, declined=frozenset(barred), needed_from=None, needed_until=None)

    refugees = tuple(map(told_in_full, released.refugees))
    return replace(released, refugees=refugees, most_spare_beds=None, today=None)


def closed_homes(community: Community) -> list[str]:
    """The closed homes that nobody lives in."""
    used = {*community.inhabitant_at, *(home.id for home in community.open_homes)}
    return [h.id for h in community.homes if h.closed and not h.occupied_by and h.id not in used]


def far_from_the_unhappy(verdict: Verdict, links: int) -> Housing:
    """The part of a housing that is more than so many `links` from anybody unhappy."""
    near = {home for name in verdict.unhappy if (home := verdict.home_of(name))}
    for _ in range(links):
        near.update([other for home in near for other in verdict.community.neighbors[home]])
    return {name: home for name, home in verdict.housing.items() if home not in near}


def filled_up(community: Community, search: Search) -> Community | None:
    """With more households like the unpinned ones, until there is one for every open home.

    None unless these are interchangeable, for then it is unclear who would come.
    """
    waiting = unpinned(community)
    if not _interchangeable(community, waiting, search):
        return None
    pattern = waiting[0] if waiting else Refugee("pattern")
    unused = (n for n in count(1) if f"extra-{n}" not in community.agent_by_id)
    missing = max(len(community.open_homes) - len(community.refugees), 0)
    added = (
        replace(pattern, id=f"extra-{number}", label=f"Extra household {number}")
        for number in islice(unused, missing)
    )
    return replace(community, refugees=(*community.refugees, *added))


def _interchangeable(community: Community, waiting: list[Refugee], search: Search) -> bool:
    groups = {refugee.group for refugee in waiting}
    return (
        not has_oracles(community)
        and (not community.preferences.sees_groups or len(groups) == 1)
        and len({community.approval_of(refugee) for refugee in waiting}) <= 1
        and named_households(community).isdisjoint(refugee.id for refugee in waiting)
        and Suitability.of_unpinned(community, search).is_uniform
    )
