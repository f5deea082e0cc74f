"""Why each household without a home has none. Households in the same case get the same words."""

from __future__ import annotations

from planner.plan import Plan
from solvers import Community
from solvers.matching.queue import queue_of
from solvers.matching.suitability import Suitability
from solvers.matching.unsuited import why_none_suits
from solvers.rules.hard_rules import broken_pin, obstacle, pins
from solvers.search import Search
from solvers.text import joined, message


def reasons_for_waiting(plan: Plan) -> dict[str, str]:
    """By id. Each is read from the housing as it is, so it also holds for one made by hand."""
    community = plan.community
    waiting = [community.refugee_by_id[name] for name in plan.verdict.unhoused]
    if not waiting:
        return {}
    place = places_in_queue(community)
    claims = [*pins(community).items(), *plan.housing.items()]
    holder_of = {home: place[name] for name, home in claims}
    pin_problem = broken_pin(community)
    suitability = Suitability(community, waiting, community.open_homes, Search())
    reasons: dict[str, str] = {}
    for kind, alike in enumerate(suitability.kinds):
        suited = suitability.homes_for([kind])
        holders = [holder_of[home.id] for home in suited if home.id in holder_of]
        last_served = max(holders, default=0)
        for household in alike:
            if household.pinned is not None:
                home = community.home_by_id[household.pinned]
                unplaced = message("It is pinned to home {home}, but not placed.", home=home.name)
                reason: str = joined([unplaced, obstacle(community, household, home)])
            elif not suited:
                reason = why_none_suits(community, household)
            elif len(holders) < len(suited):
                unplaced = message("It has not been placed yet: an empty home suits it.")
                reason = joined([unplaced, pin_problem])
            elif last_served < place[household.id]:
                reason = message("Every home that suits it goes to a household ahead in the queue.")
            else:
                reason = message(
                    "Every home that suits it is taken, at least one by a household behind it in "
                    "the queue."
                )
            reasons[household.id] = reason
    return reasons


def places_in_queue(community: Community) -> dict[str, int]:
    return {household.id: place for place, household in enumerate(queue_of(community), 1)}
