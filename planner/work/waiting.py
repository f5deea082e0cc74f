"""Who waits and why, and what keeping large homes for large households would change."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from planner.files.exports.waiting_reasons import places_in_queue, reasons_for_waiting
from planner.plan import Plan
from solvers import Community, Home, Refugee
from solvers.matching.queue import housing_in_turn, only
from solvers.matching.suitability import Suitability
from solvers.model.community import Housing
from solvers.rules.hard_rules import broken_pin, free_homes, suits, unpinned
from solvers.search import Search
from solvers.text import joined, message, plural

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
    """As the report says it, with what is next. Empty where the panel tells of a pin instead."""
    community = plan.community
    if household.pinned or household.on_hold or broken_pin(community):
        return ""
    reason = reasons_for_waiting(plan)[household.id]
    if household.id in ready_to_place(plan):
        return reason
    if household.id in housing_in_turn(community, Search()):
        return message("It is this household's turn. Press “Find housing” to make room for it.")
    place = message(
        "It is number {place} in the queue.", place=places_in_queue(community)[household.id]
    )
    has_whole_rooms = any(home.shareable for home in free_homes(community))
    rooms = message("“Find housing” also joins rooms, or lets them by the bed, where that helps.")
    return joined([reason, place, rooms if has_whole_rooms else None])


def ready_to_place(plan: Plan) -> set[str]:
    """The waiting households for which an empty home, as it is, would do."""
    community, taken = plan.community, set(plan.housing.values())
    waiting = (community.refugee_by_id[name] for name in plan.verdict.unhoused)
    empty = [home for home in free_homes(community) if home.id not in taken]
    suitability = Suitability(community, (r for r in waiting if not r.pinned), empty, Search())
    kinds = zip(suitability.kinds, suitability.suited, strict=True)
    return {household.id for alike, offers in kinds if offers for household in alike}


def families_passed_over(plan: Plan) -> int:
    """How many find no empty home, although one that suits them goes to a smaller household."""
    community = plan.community
    if community.most_spare_beds is not None:
        return 0
    roomy = [(r, h) for r, h in plan.verdict.placements if not r.pinned and r.spare_beds_in(h)]
    stuck = set(plan.verdict.unhoused) - ready_to_place(plan) if roomy else ()
    waiting = (community.refugee_by_id[name] for name in stuck)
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


def places_against_people(plan: Plan, homes: Iterable[Home]) -> str:
    """Of those who are neither pinned nor on hold, and of the homes that are left for them."""
    free = {home.id for home in free_homes(plan.community)}
    beds = [home.beds for home in homes if home.id in free]
    people = sum(r.size for r in unpinned(plan.community) if not r.on_hold)
    places = plural("{count} place", "{count} places", sum(filter(None, beds)))
    line = plural(
        "{places} for {count} person.", "{places} for {count} people.", people, places=places
    )
    unknown = plural(
        "The beds of {count} more home are not known.",
        "The beds of {count} more homes are not known.",
        beds.count(None),
    )
    return joined([line, unknown if None in beds else None])
