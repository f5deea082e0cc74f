"""A building with many homes, such as a hostel: its rooms, and how many of its beds are used."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from planner.geography.address_book import address_of, flat_of
from solvers import Community, Home
from solvers.model.wish_words import name_of_kinds
from solvers.text import contained, joined

PLACE = "#"
"""Begins the name of a bed in a hostel whose rooms are not known."""
SITE = "site-"
"""Begins the id of a site's building, with which the ids of its own homes begin in turn."""
_MANY_HOMES = 8


@dataclass(frozen=True)
class Room:
    """A whole room, a room with its beds, or rooms that are joined. A flat counts as one too."""

    homes: Sequence[Home]

    @property
    def name(self) -> str:
        first = self.homes[0]
        whole = first.made_of[0] if first.room and first.made_of else first
        return contained(flat_of(whole)) or whole.name

    @property
    def title(self) -> str:
        """'101 · men'."""
        kinds = self.homes[0].only_for
        return joined([self.name, None if kinds is None else name_of_kinds(kinds)], " · ")


@dataclass(frozen=True)
class Building:
    homes: Sequence[Home]

    @property
    def name(self) -> str:
        first = self.homes[0]
        whole = first.made_of[0] if first.made_of else first
        return contained(address_of(whole)) or first.name

    @property
    def rooms(self) -> list[Room]:
        by_room = defaultdict[str, list[Home]](list)
        for home in self.homes:
            by_room[home.room or home.id].append(home)
        return [Room(homes) for homes in by_room.values()]


def is_a_room(home: Home) -> bool:
    return home.shareable or home.room is not None or bool(home.joins)


def is_built_on_a_site(home: Home) -> bool:
    return home.id.startswith(SITE) and home.id.startswith(f"{home.building}/")


def is_a_place(home: Home) -> bool:
    return is_a_room(home) and home.flat.startswith(PLACE)


def single_sex(only_for: frozenset[str] | None) -> str | None:
    """The kind of a home that is only for men, or only for women."""
    return next((kind for kind in ("man", "woman") if only_for == frozenset([kind])), None)


def has_rooms(community: Community) -> bool:
    """Only then does a household's kind matter, and only then is it kept."""
    return community.has_reserved_homes or any(home.shareable for home in community.homes)


def large_buildings(community: Community) -> list[Building]:
    """Sites, those with rooms, and those with more homes on offer than a map can tell apart."""
    homes_in = defaultdict[str, list[Home]](list)
    keys = {home.building for home in community.homes} - {None}
    for home in community.homes if keys else ():
        if (key := home.building or home.id) in keys:
            homes_in[key].append(home)

    def is_large(homes: Sequence[Home]) -> bool:
        if any(map(is_built_on_a_site, homes)):
            return True
        offered = [home for home in homes if home.id not in community.inhabitant_at]
        return len(offered) >= (2 if any(map(is_a_room, offered)) else _MANY_HOMES)

    # A site goes by its own name, and not by that of the house that it stands in.
    large = filter(is_large, homes_in.values())
    return [Building(sorted(homes, key=is_built_on_a_site, reverse=True)) for homes in large]


def building_of(community: Community, home: str) -> Building | None:
    buildings = large_buildings(community)
    return next((b for b in buildings if any(each.id == home for each in b.homes)), None)
