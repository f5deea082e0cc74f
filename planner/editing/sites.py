"""Sites: a building for so many people, which is made, moved, resized and removed as one."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, product
from typing import Any

from planner.editing.basics import changed, fresh_ids, require_homes
from planner.editing.homes import (
    delete_homes,
    link,
    move_homes,
    set_use,
    unlink,
    update_homes,
    use_of,
)
from planner.editing.households import with_kinds
from planner.editing.places import with_new_walks
from planner.expected import MOST_IN_ONE_HOME, sizes_like, usual_sizes
from planner.geography.address_book import address_of
from planner.geography.addresses import with_flat
from planner.geography.next_door import building_key, neighbors_at
from planner.geography.streets import Point
from planner.plan import Plan
from planner.rooms import SITE, Building, is_a_room, is_built_on_a_site
from solvers import Home, InvalidInput
from solvers.model.measures import revised
from solvers.rooms.homes import RENT
from solvers.rules.hard_rules import unpinned
from solvers.text import message

MOST_PEOPLE = 500
_BEDS_IN_A_ROOM = 4


@dataclass(frozen=True)
class Site:
    id: str
    homes: Sequence[Home]
    covered: Sequence[Home]
    """Those of the house that it stands in. They are closed until it moves or goes."""

    @property
    def pattern(self) -> Home:
        """Its first flat, or its first room as a whole."""
        return (self.homes[0].made_of or self.homes)[0]

    @property
    def name(self) -> str:
        return Building(self.homes).name

    @property
    def beds(self) -> int:
        return sum(home.beds or 0 for home in self.homes)

    @property
    def has_rooms(self) -> bool:
        return any(map(is_a_room, self.homes))

    @property
    def rent_of_a_bed(self) -> float | None:
        return _rent_of_a_bed(self.pattern)

    @property
    def ids(self) -> list[str]:
        return [home.id for home in (*self.homes, *self.covered)]


def sites_of(plan: Plan) -> dict[str, Site]:
    homes_in: dict[str, list[Home]] = {name: [] for name in plan.memory.sites}
    for home in plan.community.homes if homes_in else ():
        if home.building in homes_in:
            homes_in[home.building].append(home)
    return {
        name: Site(name, own, [home for home in homes if not is_built_on_a_site(home)])
        for name, homes in homes_in.items()
        if (own := list(filter(is_built_on_a_site, homes)))
    }


def sites_among(plan: Plan, homes: Collection[str]) -> list[Site]:
    """Those of which every home is named."""
    return [site for site in sites_of(plan).values() if set(site.ids).issubset(homes)]


def make_site(
    plan: Plan, at: str | Point, people: int, in_rooms: bool = False, name: str = ""
) -> Plan:
    """In the building of a home, or on the ground. An address serves in place of the `name`."""
    community = plan.community
    taken = {*plan.memory.sites, *map(building_key, community.homes), *community.home_by_id}
    key, covered = next(fresh_ids(SITE, taken, 1)), list[Home]()
    if isinstance(at, str):
        require_homes([at], community)
        house = community.home_by_id[at]
        covered = [home for home in community.homes if building_key(home) == building_key(house)]
        if house.building in sites_of(plan):
            raise InvalidInput(message("There is a site here already. Click it to resize it."))
        around = [near for home in covered for near in community.neighbors[home.id]]
    else:
        house, around = Home("", x=round(at[0], 2), y=round(at[1], 2)), neighbors_at(community, at)
    former = {home.id: [use_of(community, home.id), home.building or ""] for home in covered}
    plan = update_homes(set_use(plan, former, "closed"), former, building=key)
    plan = _remembering(plan, {**plan.memory.sites, key: former})
    pattern = Home(
        key,
        x=house.x,
        y=house.y,
        label=address_of(house) or name or key,
        town=house.town,
        beds=house.beds,
        features=house.features,
        measures=house.measures,
        free_from=house.free_from,
        free_until=house.free_until,
    )
    beds = _beds_of_each(plan, people, in_rooms)
    return _built(plan, key, pattern, beds, in_rooms, set(around).difference(former))


def resize_site(plan: Plan, site_id: str, people: int, in_rooms: bool) -> Plan:
    return rebuilt(plan, site_id, _beds_of_each(plan, people, in_rooms), in_rooms)


def rebuilt(plan: Plan, site_id: str, beds: Sequence[int], in_rooms: bool = False) -> Plan:
    """With homes of these sizes. Whoever was proposed for one of the old ones waits again."""
    site = _existing(plan, site_id)
    around, pattern = (
        neighbors_of(plan, site),
        replace(site.pattern, label=address_of(site.pattern)),
    )
    plan = delete_homes(plan, [home.id for home in site.homes])
    return _built(plan, site_id, pattern, beds, in_rooms, around)


def move_site(plan: Plan, site_id: str, east: float, north: float) -> Plan:
    """It keeps its households, and gets the neighbors and the walks of its new place."""
    site = _existing(plan, site_id)
    x, y = round((site.pattern.x or 0) + east, 2), round((site.pattern.y or 0) + north, 2)
    own = [home.id for home in site.homes]
    plan = _uncovered(unlink(plan, product(own, neighbors_of(plan, site))), site)
    plan = link(plan, product(own, neighbors_at(plan.community, (x, y), but=set(own))))
    plan = with_new_walks(update_homes(plan, own, x=x, y=y), own)
    walks = {k: v for k, v in plan.community.home_by_id[own[0]].measures.items() if k != RENT}

    def moved(home: Home) -> dict[str, Any]:
        return {"x": x, "y": y, "measures": revised(walks, {RENT: home.measures.get(RENT)})}

    return _revised(plan, site_id, moved)


def rename_site(plan: Plan, site_id: str, name: str) -> Plan:
    if not name.strip():
        raise InvalidInput(message("Give the site a name."))
    return _revised(plan, site_id, lambda home: {"label": with_flat(name.strip(), home.flat)})


def set_rent(plan: Plan, site_id: str, of_a_bed: float | None) -> Plan:
    return _revised(plan, site_id, lambda h: {"measures": _with_rent(h, of_a_bed, h.beds or 0)})


def remove_site(plan: Plan, site_id: str) -> Plan:
    site = _existing(plan, site_id)
    plan = _uncovered(delete_homes(plan, [home.id for home in site.homes]), site)
    options = {k: [n for n in used if n != site_id] for k, used in plan.memory.options.items()}
    plan = replace(plan, memory=replace(plan.memory, options=options))
    return _remembering(plan, {k: homes for k, homes in plan.memory.sites.items() if k != site_id})


def move_with_sites(plan: Plan, ids: Collection[str], east: float, north: float) -> Plan:
    whole = sites_among(plan, ids)
    if others := set(ids).difference(*(site.ids for site in whole)):
        plan = move_homes(plan, others, east, north)
    for site in whole:
        plan = move_site(plan, site.id, east, north)
    return plan


def delete_with_sites(plan: Plan, ids: Collection[str]) -> Plan:
    whole = sites_among(plan, ids)
    for site in whole:
        plan = remove_site(plan, site.id)
    return delete_homes(plan, set(ids).difference(*(site.ids for site in whole)))


def neighbors_of(plan: Plan, site: Site) -> set[str]:
    around = {near for home in site.homes for near in plan.community.neighbors[home.id]}
    return around.difference(site.ids)


def sizes_waiting(plan: Plan) -> list[int]:
    return [r.size for r in unpinned(plan.community) if r.size <= MOST_IN_ONE_HOME]


def _beds_of_each(plan: Plan, people: int, in_rooms: bool) -> list[int]:
    """Flats are sized like the households that wait."""
    if not 1 <= people <= MOST_PEOPLE:
        raise InvalidInput(message("A site is for 1 to {most} people.", most=MOST_PEOPLE))
    usual = [_BEDS_IN_A_ROOM] if in_rooms else sizes_waiting(plan) or usual_sizes(plan)
    return sorted(sizes_like(usual, people), reverse=True)


def _built(
    plan: Plan, key: str, pattern: Home, beds: Sequence[int], in_rooms: bool, around: set[str]
) -> Plan:
    homes = [
        replace(
            pattern,
            id=f"{key}/{number}",
            label=with_flat(pattern.label, str(number)),
            flat=str(number),
            building=key,
            beds=size,
            shareable=in_rooms,
            measures=_with_rent(pattern, _rent_of_a_bed(pattern), size),
        )
        for number, size in enumerate(beds, 1)
    ]
    ids, community = [home.id for home in homes], plan.community
    links = (*community.links, *combinations(ids, 2), *product(ids, sorted(around)))
    return with_kinds(
        with_new_walks(changed(plan, homes=(*community.homes, *homes), links=links), ids)
    )


def _rent_of_a_bed(home: Home) -> float | None:
    return home.measures[RENT] / home.beds if RENT in home.measures and home.beds else None


def _with_rent(home: Home, of_a_bed: float | None, beds: int) -> Mapping[str, float]:
    return revised(home.measures, {RENT: None if of_a_bed is None else round(of_a_bed * beds, 2)})


def _revised(plan: Plan, site_id: str, fields: Callable[[Home], dict[str, Any]]) -> Plan:
    """The rooms that its beds and joined homes will turn back into are revised too."""

    def revise(home: Home) -> Home:
        return replace(home, **fields(home), made_of=tuple(map(revise, home.made_of)))

    own = {home.id for home in _existing(plan, site_id).homes}
    return changed(plan, homes=[revise(h) if h.id in own else h for h in plan.community.homes])


def _uncovered(plan: Plan, site: Site) -> Plan:
    """The house is as it was, but for its resident's answer."""
    former = plan.memory.sites[site.id]
    for home in site.covered:
        use, building = former.get(home.id, ("closed", ""))
        plan = update_homes(plan, [home.id], building=building or None)
        if home.closed and use != "closed":
            plan = set_use(plan, [home.id], "empty" if use == "empty" else "lived-in")
    return _remembering(plan, {**plan.memory.sites, site.id: {}})


def _remembering(plan: Plan, sites: Mapping[str, Mapping[str, list[str]]]) -> Plan:
    return replace(plan, memory=replace(plan.memory, sites=sites))


def _existing(plan: Plan, site_id: str) -> Site:
    if site := sites_of(plan).get(site_id):
        return site
    raise InvalidInput(message("That site is no longer there, so nothing was changed."))
