"""Edits of the housing. No proposal breaks a hard rule; only a fact may."""

from __future__ import annotations

from dataclasses import replace
from datetime import date

from planner.editing.basics import changed, require_homes, require_households
from planner.editing.households import update_households
from planner.editing.losses import lives_there
from planner.editing.relatives import with_wishes_for_relatives
from planner.editing.stays import Event, claims, record
from planner.plan import Plan
from solvers import InvalidInput
from solvers.model.agents import PlacementStage
from solvers.model.community import Housing
from solvers.rules.hard_rules import obstacle, pinned_to, pins
from solvers.text import message

_COUNTED = "count_excess", "count_unasked"


def place(plan: Plan, household: str, home: str | None) -> Plan:
    """Move a household into a home, or with None back to the waiting list.

    Whoever is in that home takes the household's former place.
    """
    require_households([household], plan.community.refugee_by_id)
    moves = {household: home}
    if home is not None:
        require_homes([home], plan.community)
        former = plan.housing.get(household)
        moves = {other: former for other, at in plan.housing.items() if at == home} | moves
    housing = dict(plan.housing)
    for name, target in moves.items():
        if target != housing.get(name):
            _check_move(plan, name, target)
        if target is None:
            housing.pop(name, None)
        else:
            housing[name] = target
    return replace(plan, housing=housing)


def _check_move(plan: Plan, name: str, home: str | None) -> None:
    refugee = plan.community.refugee_by_id[name]
    if refugee.has_moved_in:
        raise InvalidInput(lives_there(plan.community, name))
    if refugee.pinned not in (None, home):
        raise InvalidInput(
            message(
                "{refugee} is pinned. Release the pin to move this household.", refugee=refugee.name
            )
        )
    if home and (problem := obstacle(plan.community, refugee, plan.community.home_by_id[home])):
        raise InvalidInput(message("{problem} Choose another home.", problem=problem))


def pin(plan: Plan, household: str, home: str | None) -> Plan:
    """Move a household into a home and keep it there. None releases the pin."""
    plan = set_stage(plan, household, None)
    if home is None:
        return plan
    # A pinned household may have a home that is kept for larger ones.
    moved = place(changed(plan, most_spare_beds=None), household, home)
    pinned = pinned_to(plan.community, plan.community.refugee_by_id[household], home)
    plan = rehouse(plan, moved.housing)
    return update_households(plan, [household], pinned=home, needed_from=pinned.needed_from)


def set_stage(
    plan: Plan, household: str, stage: PlacementStage | None, day: date | None = None
) -> Plan:
    """None is a proposal, which the next search may change. Going back corrects a mistake."""
    require_households([household], plan.community.refugee_by_id)
    was_a_mistake = plan.community.refugee_by_id[household].has_moved_in and stage != "moved in"
    if was_a_mistake:
        plan = update_households(plan, [household], stage=None, moved_in_on=None)
    if stage is None:
        return update_households(plan, [household], pinned=None, stage=None, offered_on=None)
    return record(plan, Event(household, stage, _home_of(plan, household), day))


def decline(plan: Plan, household: str) -> Plan:
    """The household waits again, at its old place, and never gets that home or that room."""
    home = plan.community.home_by_id[_home_of(plan, household)]
    beds = [bed.id for bed in plan.community.homes if home.room and bed.room == home.room]
    declined = plan.community.refugee_by_id[household].declined | {home.id, *beds}
    plan = place(pin(plan, household, None), household, None)
    return update_households(plan, [household], declined=declined)


def _home_of(plan: Plan, household: str) -> str:
    require_households([household], plan.community.refugee_by_id)
    if household not in plan.housing:
        raise InvalidInput(message("That household has no home now, so nothing was changed."))
    return plan.housing[household]


def keep_large_homes(plan: Plan, most_spare_beds: int | None) -> Plan:
    return changed(plan, most_spare_beds=most_spare_beds)


def keep_low(plan: Plan, measure: str | None) -> Plan:
    return changed(plan, keep_low=measure)


def counting_as_usual(plan: Plan) -> Plan:
    """On a real map the excess and the unasked count, unless its file says otherwise."""
    unchosen = [key for key in _COUNTED if getattr(plan.community, key) is None]
    return changed(plan, **dict.fromkeys(unchosen, True)) if plan.origin and unchosen else plan


def rehouse(plan: Plan, housing: Housing) -> Plan:
    return replace(plan, housing=dict(housing))


def settled(plan: Plan) -> tuple[Plan, list[str]]:
    """The plan with its pins housed and no proposal against a hard rule, and who had to leave."""
    plan, evictions = _without_withdrawn_homes(with_wishes_for_relatives(plan))
    if not plan.verdict.broken_rules:
        return plan, evictions
    community = plan.community
    housing: dict[str, str] = {}
    taken: set[str] = set()
    fixed = {r.id: r.pinned for r in community.refugees if r.pinned and r.has_moved_in}
    fixed |= pins(community)
    for name, home in (*fixed.items(), *(p for p in plan.housing.items() if p[0] not in fixed)):
        refugee, place = community.refugee_by_id[name], community.home_by_id[home]
        is_a_fact = refugee.has_an_offer and home not in community.inhabitant_at
        problem = None if is_a_fact else obstacle(community, refugee, place)
        if not problem and home in taken:
            problem = message("Home {place} is taken.", place=place.name)
        if not problem:
            housing[name] = home
            taken.add(home)
        elif name in plan.housing:
            evictions.append(
                message(
                    "{refugee} is back on the waiting list. {problem}",
                    refugee=refugee.name,
                    problem=problem,
                )
            )
    return (plan if housing == plan.housing else replace(plan, housing=housing)), evictions


def _without_withdrawn_homes(plan: Plan) -> tuple[Plan, list[str]]:
    """A home that is gone from its list is closed as soon as no household holds it."""
    community, withdrawn = plan.community, plan.memory.withdrawn
    released = set(withdrawn).difference(claims(community)) if withdrawn else ()
    if not released:
        return plan, []
    closing = [home for home in community.open_homes if home.id in released]
    closed = {home.id: replace(home, closed=True, listed_in="") for home in closing}
    memory = replace(plan.memory, withdrawn=[home for home in withdrawn if home not in released])
    plan = changed(
        replace(plan, memory=memory), homes=[closed.get(h.id, h) for h in community.homes]
    )
    return plan, [
        message("{home} is gone from the list of offers, and is now closed.", home=home.name)
        for home in closing
    ]
