"""“Plan again, move few”, in which whoever has to move gets the home that fits it best."""

from __future__ import annotations

from dataclasses import dataclass, replace

from planner.editing.rooms import with_homes_of
from planner.plan import Plan
from planner.work.housing_with_rooms import with_rooms_arranged
from planner.work.jobs import Limits
from planner.work.waiting import those_placed_or_in_turn
from solvers import Community, judge, solve
from solvers.analysis import Replan, replan
from solvers.analysis.variants import with_pins
from solvers.rules.aims import score
from solvers.rules.goals import BEST_FIT
from solvers.text import lines, message

_SECONDS_FOR_THE_FIT = 5.0


@dataclass(frozen=True)
class ReplanWithRooms(Replan):
    community: Community
    """With the rooms arranged anew."""


def plan_again(plan: Plan, limits: Limits) -> Replan:
    community, changes, limits = with_rooms_arranged(plan, limits)
    answer = _with_few_moves(with_homes_of(plan, community), limits)
    if community is plan.community:
        return answer
    # Whoever had a room that is now arranged otherwise moves too, which `answer` does not count.
    reason = lines([message("The rooms are arranged anew for those who wait."), *changes])
    return ReplanWithRooms(answer.housing, answer.moves, False, reason, community)


def _with_few_moves(plan: Plan, limits: Limits) -> Replan:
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
