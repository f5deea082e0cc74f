"""Edits of schools, stops and other places. The homes' walks follow each."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from planner.editing.basics import changed, fresh_ids
from planner.geography.places import Place
from planner.geography.walks import kinds_of, spots_of, with_walks
from planner.plan import Plan
from solvers import InvalidInput
from solvers.text import message


def add_place(plan: Plan, kind: str, x: float, y: float) -> Plan:
    taken = {place.id for place in plan.places}
    place = Place(
        next(fresh_ids("", taken, len(taken) + 1)),
        kind=kind,
        x=round(x, 1),
        y=round(y, 1),
    )
    return _with_places(plan, (*plan.places, place))


def update_place(plan: Plan, place_id: str, **fields: Any) -> Plan:
    place = _existing(plan, place_id)
    return _with_places(plan, [replace(p, **fields) if p is place else p for p in plan.places])


def move_place(plan: Plan, place_id: str, x: float, y: float) -> Plan:
    return update_place(plan, place_id, x=round(x, 1), y=round(y, 1))


def remove_place(plan: Plan, place_id: str) -> Plan:
    place = _existing(plan, place_id)
    return _with_places(plan, [other for other in plan.places if other is not place])


def with_new_walks(plan: Plan, ids: Collection[str]) -> Plan:
    """For homes that were added or moved."""
    if not plan.places:
        return plan
    chosen = [plan.community.home_by_id[name] for name in ids]
    measured = with_walks(chosen, plan.streets, plan.places, kinds_of(plan.places))
    by_id = {home.id: home for home in measured}
    return changed(plan, homes=[by_id.get(home.id, home) for home in plan.community.homes])


def _existing(plan: Plan, place_id: str) -> Place:
    for place in plan.places:
        if place.id == place_id:
            return place
    raise InvalidInput(message("That place is no longer there, so nothing was changed."))


def _with_places(plan: Plan, places: Sequence[Place]) -> Plan:
    def spots(kind: str, among: Sequence[Place]) -> object:
        return spots_of(place for place in among if place.kind == kind)

    if not all(place.kind for place in places):
        raise InvalidInput(message("Say what kind of place it is, such as a language course."))
    kinds = kinds_of([*plan.places, *places])
    moved = [kind for kind in kinds if spots(kind, plan.places) != spots(kind, places)]
    homes = with_walks(plan.community.homes, plan.streets, places, moved)
    return changed(replace(plan, places=tuple(places)), homes=homes)
