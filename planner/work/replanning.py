"""“Plan again, move few”, in which whoever has to move gets the home that fits it best."""

from __future__ import annotations

from dataclasses import replace

from planner.plan import Plan
from planner.work.jobs import Limits
from planner.work.waiting import those_placed_or_in_turn
from solvers import judge, solve
from solvers.analysis import Replan, replan
from solvers.analysis.variants import with_pins
from solvers.rules.aims import score
from solvers.rules.goals import BEST_FIT

_SECONDS_FOR_THE_FIT = 5.0


def plan_again(plan: Plan, limits: Limits) -> Replan:
    community, current = those_placed_or_in_turn(plan)
    answer = replan(community, current, **limits)
    if not answer.housing or not answer.moves:
        return answer
    stayers = dict(answer.housing.items() & current.items())
    fitted = solve(
        with_pins(community, stayers),
        "best-fit",
        time_limit=_SECONDS_FOR_THE_FIT,
        stop=limits["stop"],
    ).housing
    if not fitted or fitted.keys() != answer.housing.keys():
        return answer
    before, after = judge(community, answer.housing), judge(community, fitted)
    # The answer's sentence names these two numbers, so neither may change.
    is_alike = (
        len(after.unhappy) == len(before.unhappy)
        and dict(fitted.items() & current.items()) == stayers
    )
    if not is_alike or score(after, BEST_FIT.aims) >= score(before, BEST_FIT.aims):
        return answer
    moves = tuple(replace(move, after=fitted.get(move.household)) for move in answer.moves)
    return replace(answer, housing=fitted, moves=moves)
