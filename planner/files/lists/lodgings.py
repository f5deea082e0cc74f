"""The home that a household's row names: a house, a flat, a bed in a room, or a hostel's place."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from planner.editing.buildings import Buildings
from planner.editing.offers import Entry, home_for
from planner.editing.seating import as_lived_in
from planner.editing.stays import claims
from planner.files.lists.reports import Report
from planner.plan import Plan
from planner.rooms import is_a_place, is_a_room
from solvers import Home
from solvers.rooms.arrangement import room_ids
from solvers.text import message

_BETWEEN_ROOMS = re.compile(r"[+,&/]|\s(?:and|und|et|a|i|і|та)\s")


def lent(plan: Plan, homes: Iterable[str]) -> Plan:
    """A home that no list has offered is closed as soon as its household has gone."""
    withdrawn = sorted({*plan.memory.withdrawn, *homes})
    return replace(plan, memory=replace(plan.memory, withdrawn=withdrawn))


class Lodgings:
    def __init__(self, plan: Plan, are_counted: bool) -> None:
        """With `are_counted`, the hostels' taken places already include these households."""
        self._plan, self._are_counted = plan, are_counted
        self._buildings = Buildings(plan)
        self._own = {household.id: home for home, household in claims(plan.community).items()}
        self._given = set(self._buildings.people_in)

    def find(self, report: Report) -> None:
        """Gives the report its `home`, its `rooms` or its `obstacle`."""
        address, buildings = report.said.address, self._buildings
        assert address
        match = buildings.book.find(address.address, address.town)
        inside = buildings.book.homes_in[match.buildings[0]] if len(match.buildings) == 1 else []
        rooms = [home for home in inside if home.shareable]
        if rooms and (named := self._rooms_named(report, match.flat_with(address.flat), rooms)):
            report.rooms = frozenset(room.id for room in named)
            places = frozenset(room.id for room in rooms if is_a_place(room))
            report.any_of = places if is_a_place(named[0]) else report.rooms
            report.home = self._own_in(report) or named[0].id
            return
        found = home_for(
            self._plan, buildings, Entry(address, is_readable=report.is_placed and not rooms)
        )
        if not isinstance(found, Home):
            why = found.why or message("The house has no such room.")
            report.obstacle = why if report.is_placed else ""
            return
        report.home = found.id
        if not report.said.is_stated and found.listed_in and report.household.pinned != found.id:
            report.obstacle = message(
                "The row names a home on offer, but not whether it lives there."
            )
        elif report.is_placed and not found.listed_in and any(home.listed_in for home in inside):
            if found.id not in buildings.before:
                report.doubt(
                    message(
                        "Its flat is added beside those on offer. Check that it is none of them."
                    )
                )
            elif not found.flat:
                report.obstacle = message(
                    "The house has flats, and the row does not name one of them."
                )

    def _own_in(self, report: Report) -> str | None:
        """The bed or the joined home that the household already has in these rooms."""
        community = self._plan.community
        homes = community.tenancies.get(report.household.id), report.household.pinned
        own = (community.home_by_id[home] for home in homes if home)
        return next((h.id for h in own if report.rooms <= (room_ids(h) or {h.id})), None)

    def _rooms_named(self, report: Report, flat: str, rooms: Sequence[Home]) -> list[Home]:
        building, book = rooms[0].building or rooms[0].id, self._buildings.book
        for names in ([flat], _BETWEEN_ROOMS.split(flat)) if flat else ():
            found = [book.homes_at(building, name.strip()) for name in names if name.strip()]
            if found and all(len(homes) == 1 and homes[0].shareable for homes in found):
                return [homes[0] for homes in found]
        own = self._plan.community.home_by_id.get(self._own.get(report.household.id, ""))
        if own and is_a_room(own) and own.building == building and (not flat or is_a_place(own)):
            return [self._buildings.homes[room] for room in sorted(room_ids(own) or [own.id])]
        if not report.is_placed:
            return []
        is_the_house = len(rooms) == 1 and not flat
        return [*rooms] if is_the_house else self._places(rooms, report.household.size)

    def _places(self, rooms: Sequence[Home], number: int) -> list[Home]:
        free = [room for room in rooms if is_a_place(room) and room.id not in self._given]
        proposed = set(self._plan.housing.values())
        free.sort(key=lambda place: (place.closed != self._are_counted, place.id in proposed))
        places = free[:number] if len(free) >= number else []
        self._given.update(place.id for place in places)
        return places

    def applied(self, news: Sequence[Report]) -> Plan:
        """With the new flats, and with the rooms arranged as these reports have them."""
        buildings = self._buildings
        lodgers = [r for r in news if r.rooms and r.is_placed and r.is_clear]
        for room in (buildings.homes[name] for report in lodgers for name in report.rooms):
            if is_a_place(room):
                buildings.homes[room.id] = replace(room, closed=False)
        plan = lent(
            buildings.applied_to(self._plan), buildings.homes.keys() - buildings.before.keys()
        )
        leaving = {
            r.household.id for r in news if r.is_clear and r.said.standing in ("left", "waiting")
        }
        plan, homes = as_lived_in(plan, {r.household.id: r.rooms for r in lodgers}, leaving)
        for report in lodgers:
            report.home = homes.get(report.household.id)
            if report.home is None:
                report.obstacle = message("That room is full, or is let in another way.")
        return plan
