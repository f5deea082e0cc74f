"""“Plan again, move few”, with the rooms arranged for those who wait."""

from __future__ import annotations

from dataclasses import dataclass

from planner.editing.rooms import with_homes_of
from planner.plan import Plan
from planner.work.housing_with_rooms import with_rooms_arranged
from planner.work.jobs import Limits
from planner.work.waiting import those_placed_or_in_turn
from solvers import Community
from solvers.analysis import Replan, replan
from solvers.text import lines, message


@dataclass(frozen=True)
class ReplanWithRooms(Replan):
    community: Community
    """With the rooms arranged anew."""


def plan_again(plan: Plan, limits: Limits) -> Replan:
    community, changes, limits = with_rooms_arranged(plan, limits)
    answer = replan(*those_placed_or_in_turn(with_homes_of(plan, community)), **limits)
    if community is plan.community:
        return answer
    # Whoever had a room that is now arranged otherwise moves too, which `answer` does not count.
    reason = lines([message("The rooms are arranged anew for those who wait."), *changes])
    return ReplanWithRooms(answer.housing, answer.moves, False, reason, community)
