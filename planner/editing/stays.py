"""Recording what has happened to households: an offer, moving in, moving out, leaving."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

from planner.editing.basics import changed, default_group, require_homes, require_households
from planner.editing.homes import update_homes
from planner.editing.households import remove_households, update_households, with_kinds
from planner.history import Departure, Stay
from planner.naming import with_town
from planner.plan import Plan
from solvers import Community, InvalidInput, Refugee
from solvers.rooms.arrangement import room_ids
from solvers.rules.hard_rules import pinned_to
from solvers.text import message

Standing = Literal["waiting", "offered", "moved in", "left"]


@dataclass(frozen=True)
class Event:
    household: str
    standing: Standing
    home: str | None = None
    """The one that is offered, or moved into."""
    day: date | None = None


def record(plan: Plan, event: Event) -> Plan:
    """For one event that the user enters. A fact is taken even where it breaks a hard rule."""
    community = plan.community
    require_households([event.household], community.refugee_by_id)
    household = community.refugee_by_id[event.household]
    if event.home:
        require_homes([event.home], community)
        other = community.inhabitant_at.get(event.home) or claims(community).get(event.home)
        if other and other is not household:
            raise InvalidInput(why_taken(community, event.home, other.name))
    since = household.moved_in_on
    if _ends_a_stay(community, event) and since and event.day and event.day < since:
        raise InvalidInput(
            message(
                "{household} moved in only on {day}. Choose a later date.",
                household=household.name,
                day=since,
            )
        )
    return recorded(plan, [event])


def claims(community: Community) -> dict[str, Refugee]:
    """The homes that a refugee household lives in or is pinned to."""
    living = {home: community.refugee_by_id[name] for name, home in community.tenancies.items()}
    return {r.pinned: r for r in community.refugees if r.pinned} | living


def why_taken(community: Community, home: str, by: str) -> str:
    return message(
        "{home} is the home of {household}, or is kept for it.",
        home=community.home_by_id[home].name,
        household=by,
    )


def recorded(plan: Plan, events: Sequence[Event]) -> Plan:
    """All at once, so that households can follow each other into a home. Each has one event."""
    community = plan.community
    living, households = community.tenancies, dict(community.refugee_by_id)
    stays, departed, occupiers = list(plan.stays), list(plan.departed), dict[str, str | None]()
    for event in events:
        household = households[event.household]
        if former := living.get(household.id):
            occupiers[former] = household.id if event.standing == "offered" else None
        if former and _ends_a_stay(community, event):
            stays.append(_stay(community, household, former, event.day))
        if event.standing == "left":
            departed.append(_departure(household, event.day))
        households[household.id] = _after(community, household, event)
    homes = [
        replace(home, occupied_by=occupiers[home.id]) if home.id in occupiers else home
        for home in community.homes
    ]
    placed = {event.household: event.home for event in events if event.home}
    about = {event.household for event in events}
    housing = {name: home for name, home in plan.housing.items() if name not in about} | placed
    plan = replace(plan, housing=housing, stays=tuple(stays), departed=tuple(departed))
    plan = changed(plan, homes=homes, refugees=households.values())
    gone = [event.household for event in events if event.standing == "left"]
    return remove_households(plan, gone) if gone else plan


def _ends_a_stay(community: Community, event: Event) -> bool:
    home = community.tenancies.get(event.household)
    return home not in (None, event.home) and event.standing != "offered"


def _stay(community: Community, household: Refugee, home: str, end: date | None) -> Stay:
    return Stay(
        household.id,
        home=home,
        rooms=room_ids(community.home_by_id[home]),
        address=with_town(community.home_by_id[home]),
        size=household.size,
        moved_in_on=household.moved_in_on,
        moved_out_on=end,
    )


def _departure(household: Refugee, day: date | None) -> Departure:
    return Departure(
        household.id,
        label=household.label,
        size=household.size,
        needs=household.needs,
        waiting_since=household.waiting_since,
        left_on=day,
    )


def _after(community: Community, household: Refugee, event: Event) -> Refugee:
    household = replace(pinned_to(community, household, event.home), on_hold="")
    match event.standing:
        case "offered":
            return replace(household, stage="offered", offered_on=event.day)
        case "moved in":
            return replace(household, stage="moved in", moved_in_on=event.day, needed_from=None)
        case _:
            return replace(household, stage=None, offered_on=None, moved_in_on=None)


def must_move(plan: Plan, household: str) -> Plan:
    """It joins the queue, and keeps its home until it has moved into the next."""
    plan = update_homes(plan, [_tenancy(plan, household)], occupied_by=household)
    plan = update_households(plan, [household], pinned=None, stage=None, offered_on=None)
    return replace(plan, housing={n: home for n, home in plan.housing.items() if n != household})


def stay_on(plan: Plan, household: str) -> Plan:
    """The move is called off."""
    home = _tenancy(plan, household)
    since = plan.community.refugee_by_id[household].moved_in_on
    return recorded(plan, [Event(household, "moved in", home, since)])


def _tenancy(plan: Plan, household: str) -> str:
    if household not in plan.community.tenancies:
        raise InvalidInput(message("That household has no home now, so nothing was changed."))
    return plan.community.tenancies[household]


def as_waiting(community: Community, departure: Departure) -> Refugee:
    return Refugee(
        departure.id,
        label=departure.label,
        group=default_group(community),
        size=departure.size,
        needs=departure.needs,
        waiting_since=departure.waiting_since,
    )


def take_back(plan: Plan, household: str) -> Plan:
    """A household that has left waits again. Its past stays are still its own."""
    departed = {each.id: each for each in plan.departed}
    require_households([household], departed)
    back = as_waiting(plan.community, departed.pop(household))
    plan = replace(plan, departed=tuple(departed.values()))
    return with_kinds(changed(plan, refugees=(*plan.community.refugees, back)))
