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
from solvers.rules.hard_rules import pins, unpinned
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
    refugees = (replace(r, pinned=pins[r.id]) if r.id in pins else r for r in community.refugees)
    return replace(community, refugees=tuple(refugees))


def with_pins_loosened(community: Community) -> Community:
    """Each pinned household may stay, or live wherever it could without its pin.

    Releasing the pins is not enough: only a pin allows a home with too many spare beds.
    """
    released = with_pins(community, dict.fromkeys(pins(community)))
    most, homes = community.most_spare_beds, community.home_by_id
    if most is None or not any(
        r.pinned and r.spare_beds_in(homes[r.pinned]) > most for r in community.refugees
    ):
        return released

    def too_large(household: Refugee) -> set[str]:
        large = {h.id for h in community.open_homes if household.spare_beds_in(h) > most}
        return large - {household.pinned}

    refugees = (
        replace(r, pinned=None, declined=r.declined | too_large(r)) for r in community.refugees
    )
    return replace(community, refugees=tuple(refugees), most_spare_beds=None)


def closed_homes(community: Community) -> list[str]:
    """The closed homes that nobody lives in."""
    return [h.id for h in community.homes if h.closed and h.id not in community.inhabitant_at]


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
