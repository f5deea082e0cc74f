"""Whether a question has something to say about a plan, judged without a search."""

from __future__ import annotations

from planner.plan import Plan
from planner.work.waiting import ready_to_place
from solvers.analysis import swaps
from solvers.rules.hard_rules import free_homes

_MOST_PAIRED_AT_ONCE = 200


def _proposals(plan: Plan) -> list[str]:
    households = plan.community.refugee_by_id
    return [name for name in plan.housing if not households[name].pinned]


def falls_short(plan: Plan) -> bool:
    """Before the first search, only of those whom no empty home would take."""
    verdict = plan.verdict
    return bool(verdict.unhappy or set(verdict.unhoused) - ready_to_place(plan))


def could_upset_somebody(plan: Plan) -> bool:
    community = plan.community
    near = (home for free in free_homes(community) for home in community.neighbors[free.id])
    residents = filter(None, map(community.inhabitant_at.get, near))
    return any(community.approval_of(one) is not None for one in residents) or any(
        community.approval_of(household) is not None for household in community.refugees
    )


def has_a_choice_of_homes(plan: Plan) -> bool:
    return bool(_proposals(plan)) and len(free_homes(plan.community)) > 1


def could_be_mended(plan: Plan) -> bool:
    return bool(
        plan.housing and ((plan.verdict.unhappy and _proposals(plan)) or ready_to_place(plan))
    )


def has_wishes_against_neighbors(plan: Plan) -> bool:
    wishing = (r for r in plan.community.refugees if r.wishes and not r.pinned)
    return any(wishing) and could_upset_somebody(plan)


def may_have_swaps(plan: Plan) -> bool:
    return len(_proposals(plan)) > _MOST_PAIRED_AT_ONCE or bool(swaps(plan.community, plan.housing))
