"""Edits of the map: homes, links, and what each home is used for."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from heapq import nsmallest
from math import dist
from typing import Any, Literal

from planner.editing.basics import changed, default_group, fresh_ids, require_homes
from planner.editing.households import remove_households
from planner.editing.pairing import features_by_meaning, meaning_of, with_paired_needs
from planner.editing.places import with_new_walks
from planner.editing.wishes import forgetting_homes
from planner.layout import position_of
from planner.plan import Plan
from solvers import Community, Home, Inhabitant
from solvers.model.measures import revised
from solvers.rooms.arrangement import room_ids

Use = Literal["lived-in", "empty", "closed"]

_MOST_AUTOMATIC_LINKS = 6
_DECIMALS = 6  # enough for a file whose positions are degrees rather than meters


def use_of(community: Community, home: str) -> Use:
    if home in community.inhabitant_at:
        return "lived-in"
    return "closed" if community.home_by_id[home].closed else "empty"


def add_home(plan: Plan, x: float, y: float, use: Use = "empty", reach: float = 0) -> Plan:
    """Add a home, linked to the nearest homes within `reach`."""
    community = plan.community
    taken = {*community.home_by_id, *(room for home in community.homes for room in room_ids(home))}
    name = next(fresh_ids("", taken, len(community.homes) + 1))
    gaps = ((dist((x, y), position_of(home)), home.id) for home in community.homes)
    near = nsmallest(_MOST_AUTOMATIC_LINKS, (gap for gap in gaps if gap[0] < reach))
    grown = changed(
        plan,
        homes=(*community.homes, Home(name, x=round(x, _DECIMALS), y=round(y, _DECIMALS))),
        links=(*community.links, *((name, other) for _, other in near)),
    )
    grown = with_new_walks(grown, [name])
    return grown if use == "empty" else set_use(grown, [name], use)


def move_homes(plan: Plan, ids: Collection[str], east: float, north: float) -> Plan:
    def moved(home: Home) -> Home:
        def shift(x: float, y: float) -> tuple[float, float]:
            return round(x + east, _DECIMALS), round(y + north, _DECIMALS)

        x, y = shift(*position_of(home))
        if (home.building or home.id) in staying:
            return replace(home, x=x, y=y)
        outline = tuple(tuple(shift(*corner) for corner in ring) for ring in home.outline)
        return replace(home, x=x, y=y, outline=outline)

    # A building's outline moves only with all of its flats.
    chosen = set(ids)
    staying = {home.building or home.id for home in plan.community.homes if home.id not in chosen}
    return with_new_walks(_revise(plan, ids, moved), ids)


def update_homes(plan: Plan, ids: Collection[str], **fields: Any) -> Plan:
    return _revise(plan, ids, lambda home: replace(home, **fields))


def set_measure(plan: Plan, home_id: str, name: str, number: float | None) -> Plan:
    if number is not None and number == int(number):
        number = int(number)
    return _revise(
        plan, [home_id], lambda h: replace(h, measures=revised(h.measures, {name: number}))
    )


def refit(plan: Plan, ids: Collection[str], added: frozenset[str], removed: frozenset[str]) -> Plan:
    """Add and remove features, and leave each home's others alone."""
    ids = set(ids)
    others = [home for home in plan.community.homes if home.id not in ids]
    known = features_by_meaning(others)
    added = frozenset(known.get(meaning_of(feature), feature) for feature in added)
    plan = _revise(plan, ids, lambda h: replace(h, features=(h.features - removed) | added))
    return with_paired_needs(plan)[0]


def delete_homes(plan: Plan, ids: Collection[str]) -> Plan:
    """Residents go with their homes. Refugee households go back to the waiting list."""
    chosen = _existing(plan, ids)
    plan = _without_newcomers(_without_residents(plan, chosen), chosen)
    return changed(
        plan,
        homes=[home for home in plan.community.homes if home.id not in chosen],
        links=[link for link in plan.community.links if chosen.isdisjoint(link)],
        refugees=[forgetting_homes(refugee, chosen) for refugee in plan.community.refugees],
    )


def set_use(plan: Plan, ids: Collection[str], use: Use) -> Plan:
    chosen = _existing(plan, ids)
    tenants = set(plan.community.tenancies.values())
    if use != "empty":  # a closed home takes nobody new, but turns nobody out
        plan = _without_newcomers(plan, chosen - tenants if use == "closed" else chosen)
    if stale := [h for h in chosen - tenants if plan.community.home_by_id[h].occupied_by]:
        plan = update_homes(plan, stale, occupied_by=None)  # a file may name nobody known
    if use != "lived-in":
        return update_homes(_without_residents(plan, chosen), chosen, closed=use == "closed")
    community = update_homes(plan, chosen, closed=False).community
    taken, moving_in = set(community.agent_by_id), []
    for home in community.homes:
        if home.id in chosen and home.id not in community.inhabitant_at:
            name = f"Resident {home.id}"
            if name in taken:
                name = next(fresh_ids(f"{name}.", taken, 2))
            taken.add(name)
            group = default_group(community)
            moving_in.append(Inhabitant(name, home.id, label=home.label, group=group))
    return changed(plan, homes=community.homes, inhabitants=(*community.inhabitants, *moving_in))


def link(plan: Plan, pairs: Iterable[tuple[str, str]]) -> Plan:
    added = [pair for pair in pairs if len(_existing(plan, pair)) == 2]
    return changed(plan, links=(*plan.community.links, *added))


def unlink(plan: Plan, pairs: Iterable[tuple[str, str]]) -> Plan:
    dropped = {tuple(sorted(pair)) for pair in pairs}
    return changed(plan, links=[link for link in plan.community.links if link not in dropped])


def set_neighbors(plan: Plan, home: str, neighbors: Collection[str]) -> Plan:
    _existing(plan, [home])
    former = [(home, other) for other in plan.community.neighbors[home] if other not in neighbors]
    return link(unlink(plan, former), [(home, other) for other in neighbors])


def _revise(plan: Plan, ids: Collection[str], revise: Callable[[Home], Home]) -> Plan:
    chosen = _existing(plan, ids)
    return changed(plan, homes=[revise(h) if h.id in chosen else h for h in plan.community.homes])


def _existing(plan: Plan, ids: Iterable[str]) -> set[str]:
    chosen = set(ids)
    require_homes(chosen, plan.community)
    return chosen


def _without_residents(plan: Plan, homes: set[str]) -> Plan:
    leaving = [agent.id for agent in plan.community.inhabitants if agent.home in homes]
    return remove_households(plan, leaving) if leaving else plan


def _without_newcomers(plan: Plan, homes: set[str]) -> Plan:
    refugees = plan.community.refugees
    if any(refugee.pinned in homes for refugee in refugees):
        released = [
            replace(r, pinned=None, stage=None, offered_on=None) if r.pinned in homes else r
            for r in refugees
        ]
        plan = changed(plan, refugees=released)
    return replace(plan, housing={r: home for r, home in plan.housing.items() if home not in homes})
