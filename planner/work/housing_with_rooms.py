"""“Find housing”: first the rooms are arranged for the queue, and then the homes are given."""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

from planner.editing.rooms import emptied, with_homes_of
from planner.headline import ROOMS_CUT_SHORT
from planner.plan import Plan
from planner.rooms import is_a_room
from planner.work.best_housing import best_housing, weighs_wishes
from planner.work.jobs import Limits
from solvers import Community, Result
from solvers.rooms import arrange, restored
from solvers.text import message

_SHARE_OF_THE_ROOMS = 0.25


@dataclass(frozen=True)
class Found:
    result: Result
    community: Community
    """With the rooms as the result has them."""
    changes: Sequence[str] = ()
    """A sentence for each change of the rooms, after a warning if they are not proven best."""


def with_rooms_arranged(plan: Plan, limits: Limits) -> tuple[Community, list[str], Limits]:
    """And what was changed, and the limits that are left."""
    if not any(is_a_room(home) for home in plan.community.homes):
        return plan.community, [], limits
    seconds, began = limits["time_limit"], time.monotonic()
    own = seconds and seconds * _SHARE_OF_THE_ROOMS
    rooms = arrange(plan.community, time_limit=own, stop=limits["stop"])
    left = seconds and seconds - min(time.monotonic() - began, own or 0)
    changes = [*([] if rooms.proven else [ROOMS_CUT_SHORT]), *rooms.changes]
    return rooms.community, changes, {**limits, "time_limit": left}


def find_with_rooms(plan: Plan, method: str, limits: Limits) -> Found:
    """A method that knows no queue takes the rooms as they are."""
    community, changes = plan.community, list[str]()
    if weighs_wishes(method):
        community, changes, limits = with_rooms_arranged(plan, limits)
    result = best_housing(community, method, **limits)
    before = with_homes_of(plan, community)
    if result.housing and (left := emptied(before, replace(before, housing=result.housing))):
        community = restored(community, left)
        changes.append(message("Rooms that nobody needs now are whole again."))
        result = best_housing(community, method, **limits)  # a proof is of these very homes
    return Found(result, community, changes)
