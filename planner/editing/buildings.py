"""A community's homes while a list is applied: found by address, and given new flats."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import replace

from planner.editing.basics import changed, fresh_ids
from planner.editing.rooms import arranged_rooms, with_rooms_revised
from planner.editing.stays import claims
from planner.editing.wishes import with_new_flats
from planner.geography.address_book import AddressBook, address_of
from planner.geography.addresses import with_flat
from planner.layout import spiral
from planner.offers import Offer
from planner.plan import Plan
from planner.rooms import PLACE
from solvers import Home
from solvers.model.homes import Link
from solvers.model.wish_words import WALK_TO

_FLATS_APART = 13.0


class Buildings:
    """Building a `Community` for each row would check the whole town each time.

    A list knows rooms, and not how they are arranged. So here every room is whole.
    """

    def __init__(self, plan: Plan) -> None:
        self._arranged = arranged_rooms(plan.community)
        self.parts_of = {room.id: each.old for each in self._arranged for room in each.new}
        rooms_of = {part.id: each.new for each in self._arranged for part in each.old}
        self.homes = {r.id: r for h in plan.community.homes for r in rooms_of.get(h.id, [h])}
        self.before = dict(self.homes)
        self.people_in = Counter[str]()
        """Of the office's own households that live in each home, or are pinned to it."""
        for name, household in claims(plan.community).items():
            rooms = [room.id for room in rooms_of.get(name, ())] or [name]
            self.people_in.update(dict.fromkeys(rooms, household.size))
        self.book = AddressBook(self.homes.values(), plan.memory.addresses)
        self.new_links: list[Link] = []
        self._plan = plan
        self._new_flats: list[tuple[str, str]] = []
        self._new_neighbors: dict[str, list[str]] = defaultdict(list)

    def add_house(self, offer: Offer, wanted_id: str = "") -> Home:
        """For a community without a map, where an address is all that is known."""
        name = wanted_id
        if not name or name in self.homes:
            name = next(fresh_ids("", self.homes, len(self.homes) + 1))
        home = Home(name, label=with_flat(offer.address, offer.flat), town=offer.town)
        if offer.flat:
            home = replace(home, id=self._flat_id(name, offer.flat), building=name, flat=offer.flat)
        return self._add(home)

    def add_flat(self, building: str, flat: str, is_room: bool = False) -> Home:
        """Next door to the building's other homes, and to all of their neighbors outside it.

        A hostel's places may lie in one room, so they are not each other's neighbors.
        """
        others = self.book.homes_in[building]
        first = self.homes[others[0].id]
        home = Home(
            self._flat_id(building, flat),
            label=with_flat(address_of(first), flat),
            town=first.town,
            building=building,
            flat=flat,
            outline=first.outline,
            x=first.x,
            y=first.y,
            measures={k: meters for k, meters in first.measures.items() if k.startswith(WALK_TO)},
        )
        if first.x is not None and first.y is not None and not is_room:
            x, y = spiral((first.x, first.y), len(others), _FLATS_APART)
            home = replace(home, x=round(x, 2), y=round(y, 2))
        anchor = self._as_arranged(first.id)[0]
        self._new_flats.append((home.id, anchor))
        around = (*self._plan.community.neighbors.get(anchor, ()), *self._new_neighbors[anchor])
        inside = {name: other for other in others for name in self._as_arranged(other.id)}
        for other in dict.fromkeys([*inside, *around]):
            if flat.startswith(PLACE) and other in inside and inside[other].flat.startswith(PLACE):
                continue
            self.new_links.append((home.id, other))
            self._new_neighbors[other].append(home.id)
            self._new_neighbors[home.id].append(other)
        return self._add(home)

    def _as_arranged(self, home: str) -> list[str]:
        return [part.id for part in self.parts_of.get(home, ())] or [home]

    def _flat_id(self, building: str, flat: str) -> str:
        name = f"{building}/{flat}"
        return next(fresh_ids(f"{name}/", self.homes, 2)) if name in self.homes else name

    def _add(self, home: Home) -> Home:
        self.homes[home.id] = home
        self.book.add(home)
        return home

    def applied_to(self, plan: Plan) -> Plan:
        links = (*plan.community.links, *self.new_links)
        refugees = [with_new_flats(r, self._new_flats) for r in plan.community.refugees]
        known = (self.homes.get(home.id, home) for home in plan.community.homes)
        added = (home for name, home in self.homes.items() if name not in self.before)
        plan = changed(plan, homes=(*known, *added), links=links, refugees=refugees)
        return with_rooms_revised(plan, self._arranged, self.homes)
