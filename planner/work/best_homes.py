"""The empty homes that a household would do best in."""

from __future__ import annotations

from dataclasses import dataclass, replace
from heapq import nsmallest
from operator import itemgetter

from planner.editing.relatives import wishing_for_proposed_relatives
from planner.editing.wishes import are_near
from planner.plan import Plan
from planner.silence import has_asked_anybody, silence_around
from solvers import Home, Refugee
from solvers.analysis import options_for
from solvers.text import joined

_LISTED, _PAIRS_COMPARED = 4, 40


@dataclass(frozen=True)
class Candidate:
    home: Home
    discontent: int
    to_the_neighbors: str


def _ranked(plan: Plan, household: Refugee) -> list[Candidate]:
    """By the aims of best-fit, with everybody else staying where they are."""
    community, household = plan.community, wishing_for_proposed_relatives(plan, household)
    candidates = (
        Candidate(community.home_by_id[home], option.discontent, option.reason)
        for home, option in options_for(community, plan.housing, household.id).items()
        if option.allowed and home != plan.housing.get(household.id)
    )
    return sorted(
        candidates,
        key=lambda c: (
            c.discontent,
            household.shortfall_in(c.home),
            community.kept_low(household, c.home),
        ),
    )


def best_pairs(plan: Plan, household: Refugee, relative: Refugee) -> list[tuple[Home, Home]]:
    """Empty homes near each other, for two households that wait. Those that both rank high."""
    theirs, pairs = [c.home for c in _ranked(plan, relative)], []
    for rank, own in enumerate(c.home for c in _ranked(plan, household)):
        near = (
            pair
            for pair in enumerate(theirs)
            if pair[1] is not own and are_near(plan, own, pair[1])
        )
        if nearest := next(near, None):
            pairs.append((rank + nearest[0], own, nearest[1]))
        if len(pairs) == _PAIRS_COMPARED:
            break
    return [(own, other) for _, own, other in nsmallest(_LISTED, pairs, key=itemgetter(0))]


def best_homes(plan: Plan, household: Refugee) -> list[Candidate]:
    best = _ranked(plan, household)[:_LISTED]
    if not has_asked_anybody(plan.community):
        return [replace(candidate, to_the_neighbors="") for candidate in best]
    return [
        replace(c, to_the_neighbors=joined([c.to_the_neighbors, silence_around(plan, c.home.id)]))
        for c in best
    ]
