"""Letting rooms by the bed, joining them, and making them whole again."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from solvers.errors import InvalidInput
from solvers.model.community import Community
from solvers.model.homes import Home, Link
from solvers.model.wish_words import name_of_kinds
from solvers.rooms.homes import beds_of, joined_home, rooms_behind
from solvers.rooms.replacing import Replacement, replaced, with_fresh_ids
from solvers.text import listed, message, quoted

_MOST_BEDS = 1_000


@dataclass(frozen=True)
class Arrangement:
    """The kind of household in each room that is let by the bed, and the sets of joined rooms."""

    by_the_bed: Mapping[str, str] = field(default_factory=dict)
    joined: tuple[frozenset[str], ...] = ()


def arrangement_of(community: Community) -> Arrangement:
    """How the rooms are arranged now."""
    return Arrangement(
        {home.room: kind_in(home) for home in community.homes if home.room is not None},
        tuple(home.joins for home in community.homes if home.joins),
    )


def arranged(community: Community, arrangement: Arrangement) -> Community:
    """With these rooms, which are whole now, let by the bed or joined.

    Beds and joined homes take over the rooms' neighbors. The beds of one room are not linked, so
    no approval decides who shares. Raises `InvalidInput` with all that may not be done.
    """
    names = [*arrangement.by_the_bed, *(name for ids in arrangement.joined for name in sorted(ids))]
    _require_known(community, names)
    place = {home.id: number for number, home in enumerate(community.homes)}
    shared = [(community.home_by_id[name], kind) for name, kind in arrangement.by_the_bed.items()]
    joins = [
        tuple(community.homes[number] for number in sorted(place[name] for name in ids))
        for ids in arrangement.joined
    ]
    pinned = pinned_homes(community)
    _refuse(
        *(why_not_arrange(community, community.home_by_id[name], pinned) for name in names),
        *(_why_not_share(room, kind) for room, kind in shared),
        *map(_why_not_join, joins),
        *(_twice(community.home_by_id[name]) for name, n in Counter(names).items() if n > 1),
    )
    # The ids of arranged rooms stay reserved for their return.
    taken = set(place).union(*(room_ids(home) for home in community.homes))
    made = [((room,), beds_of(room, kind)) for room, kind in shared]
    return replaced(
        community,
        [
            *(Replacement(rooms, with_fresh_ids(beds, taken)) for rooms, beds in made),
            *(Replacement(rooms, with_fresh_ids([joined_home(rooms)], taken)) for rooms in joins),
        ],
    )


def restored(community: Community, home_ids: Iterable[str]) -> Community:
    """With these beds, their fellow beds and these joined homes turned back into their rooms.

    Other homes among `home_ids` stay, and so does a joined home whose rooms are unknown. If a part
    was closed or given other dates meanwhile, so are the rooms. Raises `InvalidInput` where a part
    is somebody's home.
    """
    names = set(home_ids)
    _require_known(community, sorted(names))
    chosen = [each for each in restorations(community) if any(h.id in names for h in each.old)]
    pinned = pinned_homes(community)
    _refuse(*(why_taken(community, home, pinned) for each in chosen for home in each.old))
    return replaced(community, chosen, _links_within(community, chosen))


def restorations(community: Community) -> list[Replacement]:
    """For each room's beds and each joined home, the rooms that would take their place."""
    groups: dict[frozenset[str], list[Home]] = defaultdict(list)
    for home in community.homes:
        if names := room_ids(home):
            groups[names].append(home)
    taken = set(community.home_by_id)
    return [
        Replacement(tuple(homes), with_fresh_ids(rooms, taken))
        for homes in groups.values()
        if (rooms := rooms_behind(homes))
    ]


def room_ids(home: Home) -> frozenset[str]:
    """The rooms that a bed or a joined home stands for; none for any other home."""
    return home.joins if home.room is None else frozenset([home.room])


def kind_in(bed: Home) -> str:
    return min(bed.only_for or [""])


def pinned_homes(community: Community) -> set[str]:
    return {refugee.pinned for refugee in community.refugees if refugee.pinned is not None}


def why_taken(community: Community, home: Home, pinned: Container[str]) -> str | None:
    if home.id in community.inhabitant_at or home.occupied_by:
        return message("Home {home} is lived in. Change it once it is empty.", home=home.name)
    if home.id in pinned:
        return message("A household is pinned to {home}. Release the pin first.", home=home.name)
    return None


def why_not_arrange(community: Community, room: Home, pinned: Container[str]) -> str | None:
    if room_ids(room):
        return _twice(room)
    if not room.shareable:
        return message("Home {home} is not shareable. Mark it as shareable first.", home=room.name)
    if room.closed:
        return message("Home {home} is closed. Open it first.", home=room.name)
    if not 1 <= (room.beds or 0) <= _MOST_BEDS:
        return message(
            "Say how many beds room {room} has, from 1 to {most}.", room=room.name, most=_MOST_BEDS
        )
    return why_taken(community, room, pinned)


def takes(room: Home, kind: str) -> bool:
    return room.only_for is None or kind in room.only_for


def _why_not_share(room: Home, kind: str) -> str | None:
    if not kind:
        return message("Say whom the beds of room {room} are for.", room=room.name)
    if takes(room, kind):
        return None
    return message(
        "Room {room} is only for {kinds}. Change that, or choose another room.",
        room=room.name,
        kinds=name_of_kinds(room.only_for or ()),
    )


def _why_not_join(rooms: Sequence[Home]) -> str | None:
    buildings = {room.building for room in rooms}
    if len(rooms) > 1 and len(buildings) == 1 and None not in buildings:
        return None
    return message(
        "{rooms} cannot be joined. Choose two or more rooms of one building.",
        rooms=listed(room.name for room in rooms),
    )


def _twice(room: Home) -> str:
    return message("{room} is arranged already. Make it a whole room first.", room=room.name)


def _require_known(community: Community, names: Iterable[str]) -> None:
    unknown = (name for name in names if name not in community.home_by_id)
    _refuse(*(message("There is no home {home}. Choose another.", home=quoted(n)) for n in unknown))


def _refuse(*problems: str | None) -> None:
    if found := dict.fromkeys(filter(None, problems)):
        raise InvalidInput(*found)


def _links_within(community: Community, restoring: Iterable[Replacement]) -> Iterator[Link]:
    """Rooms that were joined are neighbors again, unless their building's homes are not."""
    homes_in = Counter(home.building for home in community.homes)
    for each in restoring:
        if len(each.new) == 1:
            continue
        home = each.old[0]
        around = {community.home_by_id[name].building for name in community.neighbors[home.id]}
        if home.building in around or homes_in[home.building] == 1:
            yield from combinations([room.id for room in each.new], 2)
