"""What “Find housing” looks for, and whether its answer should replace the plan's housing."""

from __future__ import annotations

from typing import Any

from planner.plan import Plan
from solvers import METHODS, Community, InvalidInput, Result, find_housing, solve
from solvers.model.community import Housing
from solvers.rules.aims import COST, score
from solvers.rules.goals import BEST_FIT
from solvers.text import message


def weighs_wishes(method: str) -> bool:
    return BEST_FIT.name in METHODS[method].goals


def best_housing(community: Community, method: str = "auto", **limits: Any) -> Result:
    if weighs_wishes(method):
        return solve(community, BEST_FIT.name, method=method, **limits)
    return find_housing(community, method=method, **limits)


def housing_to_adopt(plan: Plan, result: Result) -> Housing:
    """Nobody is moved for a housing that is no better than the present one."""
    present, found = plan.verdict, result.verdict
    assert found
    if result.goal == BEST_FIT.name:
        aims, is_comparable = BEST_FIT.aims, present.housing.keys() == found.housing.keys()
    else:
        aims, is_comparable = (COST,), len(present.housing) == len(found.housing)
    if is_comparable and score(present, aims) < score(found, aims):
        raise InvalidInput(
            message("The search ended before it could beat your housing, so yours stays.")
        )
    is_as_good = is_comparable and score(present, aims) == score(found, aims)
    return plan.housing if is_as_good else found.housing
