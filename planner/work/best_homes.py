"""The empty homes that a household would do best in."""

from __future__ import annotations

from dataclasses import dataclass
from heapq import nsmallest

from planner.plan import Plan
from solvers import Home, Refugee
from solvers.analysis import options_for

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
    return nsmallest(
        _LISTED,
        candidates,
        key=lambda c: (c.upsets, household.shortfall_in(c.home), household.spare_beds_in(c.home)),
    )
