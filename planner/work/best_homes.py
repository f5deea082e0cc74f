"""The empty homes that a household would do best in."""

from __future__ import annotations

from dataclasses import dataclass, replace
from heapq import nsmallest

from planner.plan import Plan
from solvers import Community, Home, Refugee
from solvers.analysis import options_for
from solvers.text import joined, message, plural

_LISTED = 4


@dataclass(frozen=True)
class Candidate:
    home: Home
    upsets: int
    to_the_neighbors: str


def best_homes(plan: Plan, household: Refugee) -> list[Candidate]:
    """Ranked by the aims of best-fit, with everybody else staying where they are."""
    community = plan.community
    candidates = (
        Candidate(community.home_by_id[home], len(option.upsets), option.reason)
        for home, option in options_for(community, plan.housing, household.id).items()
        if option.allowed and home != plan.housing.get(household.id)
    )
    best = nsmallest(
        _LISTED,
        candidates,
        key=lambda c: (
            c.upsets,
            household.shortfall_in(c.home),
            community.kept_low(household, c.home),
        ),
    )
    return [
        replace(
            c, to_the_neighbors=joined([c.to_the_neighbors, _unasked_around(community, c.home)])
        )
        for c in best
    ]


def _unasked_around(community: Community, home: Home) -> str:
    """That a move upsets nobody means little where nobody was asked."""
    residents = filter(None, map(community.inhabitant_at.get, community.neighbors[home.id]))
    number = sum(not community.has_answered(resident) for resident in residents)
    unasked = plural("{count} neighbor not asked yet", "{count} neighbors not asked yet", number)
    return message("{counts}.", counts=unasked) if number else ""
