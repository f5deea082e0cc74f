"""Who waits and why, and what keeping large homes for large households would change."""

from __future__ import annotations

from dataclasses import replace

from planner.plan import Plan
from solvers import Community, Refugee
from solvers.community import Housing
from solvers.hard_rules import broken_pin, free_homes, obstacle, suits
from solvers.search import Search
from solvers.text import joined, message, plural
from solvers.turns import housing_in_turn, only, queue_of

_LIMITS_TRIED = (3, 2, 1, 0)


def those_in_turn(plan: Plan) -> tuple[Community, Housing]:
    """The plan without those who must wait, so that no advice picks them by their neighbors."""
    if broken_pin(plan.community):
        return plan.community, plan.housing
    served = housing_in_turn(plan.community, Search())
    housing = {name: home for name, home in plan.housing.items() if name in served}
    return only(plan.community, served), housing


def those_placed_or_in_turn(plan: Plan) -> tuple[Community, Housing]:
    """As `those_in_turn`, but whoever has a home in the plan comes first."""
    community = plan.community
    if broken_pin(community):
        return community, plan.housing
    first = max((refugee.priority for refugee in community.refugees), default=0) + 1
    queue = [replace(r, priority=first) if r.id in plan.housing else r for r in community.refugees]
    served = housing_in_turn(replace(community, refugees=tuple(queue)), Search())
    return only(community, served), plan.housing


def why_waiting(plan: Plan, household: Refugee) -> str:
    """Empty for a pinned household, and where a pin rules out every housing."""
    community = plan.community
    if household.pinned or broken_pin(community):
        return ""
    suited = [home for home in community.open_homes if suits(community, household, home)]
    if not suited:
        return _why_none_suits(community, household)
    if not set(plan.housing.values()).issuperset(home.id for home in suited):
        return message("It has not been placed yet: an empty home suits it.")
    if household.id in housing_in_turn(community, Search()):
        return message("It is this household's turn. Press “Find housing” to make room for it.")
    return plural(
        "The {count} home that suits goes to those ahead in the queue, where it is number {place}.",
        "The {count} homes that suit go to those ahead in the queue, where it is number {place}.",
        len(suited),
        place=queue_of(community).index(household) + 1,
    )


def _why_none_suits(community: Community, household: Refugee) -> str:
    homes = community.open_homes
    if not homes:
        return message("No home is on offer.")
    large = [home for home in homes if home.beds is None or home.beds >= household.size]
    if not large:
        return plural(
            "No home is large enough: the largest has {count} bed.",
            "No home is large enough: the largest has {count} beds.",
            max(home.beds or 0 for home in homes),
        )
    closest = min(large, key=household.spare_beds_in)
    none = message("No home that is large enough suits it.")
    return joined([none, obstacle(community, household, closest)])


def families_passed_over(plan: Plan) -> int:
    """How many wait, although a home that suits them goes to a smaller household."""
    community = plan.community
    if community.most_spare_beds is not None:
        return 0
    roomy = [(r, h) for r, h in plan.verdict.placements if not r.pinned and r.spare_beds_in(h)]
    waiting = (community.refugee_by_id[name] for name in plan.verdict.unhoused)
    return sum(
        any(family.size > r.size and suits(community, family, home) for r, home in roomy)
        for family in waiting
    )


def limit_that_houses_most(community: Community) -> int | None:
    """The loosest `most_spare_beds` that houses the most people. None if no limit houses more."""

    def people(limit: int | None) -> int:
        housed = housing_in_turn(replace(community, most_spare_beds=limit), Search())
        return sum(community.refugee_by_id[name].size for name in housed)

    if broken_pin(community) or not free_homes(community):
        return None
    return max((None, *_LIMITS_TRIED), key=people)
