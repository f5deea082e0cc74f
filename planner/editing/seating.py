"""Finding the very home for a household in a room or a building, and arranging it if need be."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from planner.editing.placing import place
from planner.editing.rooms import arrange_rooms, arranged_rooms, make_whole
from planner.editing.stays import Event, claims, record
from planner.plan import Plan
from planner.rooms import building_of, single_sex
from solvers import Community, Home, InvalidInput, Refugee
from solvers.rooms import Arrangement
from solvers.rooms.arrangement import kind_in, room_ids, takes, why_not_arrange
from solvers.rooms.homes import beds_of, joined_home
from solvers.rules.hard_rules import obstacle
from solvers.text import message

_MOST_JOINS_TRIED = 20_000


def drop_on_home(plan: Plan, household: str, home: str | None) -> Plan:
    """As `place`, but a person alone takes one bed of an empty room that may be shared."""
    community = plan.community
    person, room = community.refugee_by_id.get(household), community.home_by_id.get(home or "")
    if (
        person
        and room
        and room.id not in plan.housing.values()
        and _shares(community, person, room)
    ):
        return _in_new_home(plan, person, Arrangement({room.id: str(person.kind)}))
    return place(plan, household, home)


def drop_on_building(plan: Plan, household: str, home: str) -> Plan:
    """Into the empty home that wastes the fewest beds; failing that, into rooms that are joined."""
    community, building = plan.community, building_of(plan.community, home)
    mover = community.refugee_by_id.get(household)
    if not building or not mover or mover.pinned:
        return place(plan, household, home)
    taken = {*plan.housing.values(), *claims(community)}
    empty = [each for each in building.homes if each.id not in taken]
    fitting = [
        h for h in empty if not obstacle(community, mover, h) or _shares(community, mover, h)
    ]
    if fitting:
        return drop_on_home(plan, household, min(fitting, key=mover.spare_beds_in).id)
    rooms = [room for room in empty if not why_not_arrange(community, room, ())]
    rooms = [room for room in rooms if room.only_for is None or mover.kind in room.only_for]
    for joined in _joins(rooms, mover.size):
        if not obstacle(community, mover, joined_home(joined)):
            return _in_new_home(plan, mover, Arrangement(joined=(frozenset(r.id for r in joined),)))
    raise InvalidInput(
        message(
            "No empty bed or room in {building} suits {household}.",
            building=building.name,
            household=mover.name,
        )
    )


def move_into(plan: Plan, event: Event) -> Plan:
    """As `record`, but a person alone has a bed of a room that may be shared."""
    community = plan.community
    person = community.refugee_by_id.get(event.household)
    room = community.home_by_id.get(event.home or "")
    if person and room and room.shareable:
        plan, homes = as_lived_in(plan, {person.id: frozenset([room.id])}, leaving=())
        event = replace(event, home=homes[person.id])
    return record(plan, event)


def _shares(community: Community, person: Refugee, room: Home) -> bool:
    if person.size > 1 or not person.kind or (room.beds or 0) < 2:
        return False
    if why_not_arrange(community, room, claims(community)) or not takes(room, person.kind):
        return False
    return not obstacle(community, person, beds_of(room, person.kind)[0])


def _joins(rooms: Sequence[Home], size: int) -> Iterator[tuple[Home, ...]]:
    """Few rooms first, and none that the household could do without."""
    largest = sorted(rooms, key=lambda room: -(room.beds or 0))
    for count in range(2, min(size, len(rooms)) + 1):
        if sum(room.beds or 0 for room in largest[:count]) < size:
            continue
        for _, joined in zip(range(_MOST_JOINS_TRIED), combinations(largest, count), strict=False):
            beds = [room.beds or 0 for room in joined]
            if sum(beds) - min(beds) < size <= sum(beds):
                yield joined


def _in_new_home(plan: Plan, household: Refugee, arrangement: Arrangement) -> Plan:
    after = arrange_rooms(plan, arrangement)
    new = (home for home in after.community.homes if home.id not in plan.community.home_by_id)
    return place(after, household.id, next(new).id)


def as_lived_in(
    plan: Plan, rooms_of: Mapping[str, frozenset[str]], leaving: Container[str]
) -> tuple[Plan, dict[str, str]]:
    """Arrange the rooms that a list says each household has. Returns the home of each.

    One is left out whose rooms are another household's. Those `leaving` give up their beds.
    """
    community, claimed = plan.community, claims(plan.community)
    arranged = {room.id: each for each in arranged_rooms(community) for room in each.new}
    whole = {**community.home_by_id, **{r.id: r for e in arranged.values() for r in e.new}}
    undone, kinds, joins, spoken_for = (
        list[str](),
        dict[str, str](),
        list[frozenset[str]](),
        set[str](),
    )
    for name, rooms in rooms_of.items():
        parts = [part for room in rooms if room in arranged for part in arranged[room].old]
        kind = _kind_of_beds(community.refugee_by_id[name], [whole[room] for room in rooms])
        is_so = (
            parts and room_ids(parts[0]) == rooms and (parts[0].joins or kind_in(parts[0]) == kind)
        )
        is_fixed = any(home in claimed for home in (*rooms, *(part.id for part in parts)))
        if not (is_so or is_fixed or rooms & spoken_for):
            undone += [part.id for part in parts]
            if not any(why_not_arrange(community, whole[room], ()) for room in rooms):
                kinds |= dict.fromkeys(rooms, kind) if kind else {}
                joins += [rooms] if len(rooms) > 1 else []
        spoken_for |= rooms
    plan = arrange_rooms(make_whole(plan, undone), Arrangement(kinds, tuple(joins)))
    return plan, _homes_in(plan, rooms_of, leaving)


def _kind_of_beds(household: Refugee, rooms: Sequence[Home]) -> str | None:
    """None where the household has the rooms to itself."""
    room, *others = rooms
    if others or household.size > 1 or (room.beds or 0) < 2:
        return None
    if household.kind and takes(room, household.kind):
        return household.kind
    return single_sex(room.only_for)


def _homes_in(
    plan: Plan, rooms_of: Mapping[str, frozenset[str]], leaving: Container[str]
) -> dict[str, str]:
    community, found = plan.community, dict[str, str]()
    holders = {home: household.id for home, household in claims(community).items()}
    homes_of = defaultdict[frozenset[str], list[str]](list)
    for each in community.homes:
        homes_of[room_ids(each) or frozenset([each.id])].append(each.id)
    for home, name in holders.items():  # a list may name just one of a family's rooms
        if name in rooms_of and rooms_of[name] <= room_ids(community.home_by_id[home]):
            found[name] = home
    taken = {home for home, name in holders.items() if name not in leaving} | {*found.values()}
    proposed = {home: name for name, home in plan.housing.items()}
    for name, rooms in rooms_of.items():
        homes = [] if name in found else homes_of[rooms]
        if homes and community.home_by_id[homes[0]].room:
            is_alone = community.refugee_by_id[name].size == 1
            homes = [bed for bed in homes if is_alone and bed not in taken]
        if homes:
            found[name] = min(homes, key=lambda h: (proposed.get(h) != name, h in proposed))
            taken.add(found[name])
    return found
