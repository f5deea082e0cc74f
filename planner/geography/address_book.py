"""Finding a building by its address. It never guesses between two."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import dist

from planner.geography.addresses import (
    Reading,
    flat_key,
    is_flat,
    readings_of,
    readings_of_label,
    street_key,
    town_key,
)
from planner.geography.walks import door_of
from planner.vocabulary.spelling import folded
from solvers import Home

_SAME_TOWN_WITHIN = 500
_SUGGESTIONS = 3
_LIKE_ENOUGH = 80

Index = dict[str, dict[str, dict[str, None]]]
"""The buildings, by street and number."""


@dataclass(frozen=True)
class Match:
    buildings: Sequence[str] = ()
    """All that the address may mean."""
    flat: str = ""
    """The flat that the address itself names."""
    elsewhere: Sequence[str] = ()
    """Those with that street and number in another town."""


class AddressBook:
    """A building goes by the id of the home that the map gave it, and its flats name that id."""

    def __init__(self, homes: Iterable[Home], settled: Mapping[str, str] | None = None) -> None:
        """`settled` holds the building or flat for each address that the user has pointed out."""
        self.homes_in: dict[str, list[Home]] = {}
        self._towns: set[str] = set()
        self._towns_of: dict[str, set[str]] = defaultdict(set)
        self._exact: Index = {}
        self._partial: Index = {}
        self._by_name: dict[str, dict[str, None]] = {}
        self._match_for: dict[str, tuple[str, str]] = {}
        self._block_at: dict[tuple[str, str], str] = {}
        for home in homes:
            self.add(home)
        self._settled = {
            _whole_key(address): self._match_for[meant]
            for address, meant in (settled or {}).items()
            if meant in self._match_for
        }

    def add(self, home: Home) -> None:
        address, flat = address_of(home), flat_of(home)
        building = home.building or home.id
        if flat and not home.building:  # a register lists flats, and no buildings
            building = self._block_at.setdefault((address, home.town), home.id)
        self.homes_in.setdefault(building, []).append(home)
        self._match_for.setdefault(building, (building, ""))
        self._match_for[home.id] = building, flat
        if home.listed_in or home.x is None:
            self._by_name.setdefault(folded(address), {})[building] = None
        if home.town:
            self._towns_of[building].update(filter(None, map(town_key, home.town.split(","))))
        for text in (address, *home.other_addresses):
            for reading in readings_of_label(text):
                self._enter(reading, building)
                if not home.town and reading.towns:
                    self._towns_of[building].update(reading.towns)
        self._towns.update(self._towns_of.get(building, ()))

    def _enter(self, reading: Reading, building: str) -> None:
        self._exact.setdefault(reading.street, {}).setdefault(reading.number, {})[building] = None
        # "12-14" is at 12 too, and a Czech house has the two numbers of "123/4".
        numbers = re.split("[-/]", reading.number)
        for number in numbers if len(numbers) > 1 else ():
            self._partial.setdefault(reading.street, {}).setdefault(number, {})[building] = None

    def find(self, address: str, town: str = "") -> Match:
        readings = readings_of(address, self._is_town)
        flat = readings[0].flat if readings else ""
        settled = self._settled and self._settled.get(_whole_key(f"{address}, {town}"))
        if settled:
            return Match([settled[0]], flat or settled[1])
        if not readings:  # a home on offer may have a name only, such as "Old School"
            named = self._by_name.get(folded(address), ())
            return Match([b for b in named if self._lies_in(b, [*filter(None, [town_key(town)])])])
        elsewhere: dict[str, None] = {}
        for candidates in self._candidates(readings):
            found: dict[str, str] = {}
            for reading, building in candidates:
                if self._lies_in(building, [*reading.towns, *filter(None, [town_key(town)])]):
                    found.setdefault(building, reading.flat)
                else:
                    elsewhere[building] = None
            if found:
                return Match(list(found), next(iter(found.values())))
        return Match(flat=flat, elsewhere=list(elsewhere))

    def _candidates(self, readings: Sequence[Reading]) -> Iterator[list[tuple[Reading, str]]]:
        """The surest first."""

        def listed_in(index: Index, among: Iterable[Reading]) -> list[tuple[Reading, str]]:
            return [(r, b) for r in among for b in index.get(r.street, {}).get(r.number, ())]

        yield listed_in(self._exact, readings)
        yield listed_in(self._partial, readings)
        # In Poland and Austria, "5/3" is flat 3 of number 5.
        with_flats = [
            reading._replace(number=house, flat=flat)
            for reading in readings
            for house, _, flat in [reading.number.partition("/")]
            if flat and not any("/" in number for number in self._exact.get(reading.street, ()))
        ]
        yield listed_in(self._exact, with_flats)

    def homes_at(self, building: str, flat: str) -> list[Home]:
        """Those that the name of a flat may mean. Without one, the house itself comes first."""
        homes = self.homes_in[building]
        same = [home for home in homes if flat_key(flat_of(home)) == flat_key(flat)]
        return same if same or flat else homes

    def suggestions(self, address: str, town: str = "") -> list[str]:
        """A few buildings that may be meant, for a person to choose from."""
        from rapidfuzz import fuzz, process

        match = self.find(address, town)
        if match.buildings:
            return list(match.buildings[: 2 * _SUGGESTIONS])
        readings = readings_of(address, self._is_town) or [Reading(street_key(address), "", "", ())]
        ranks: dict[str, tuple[bool, float, int]] = {}
        for reading in readings:
            towns = [*reading.towns, *filter(None, [town_key(town)])]
            alike = process.extract(
                reading.street,
                list(self._exact),
                scorer=fuzz.ratio,
                limit=2,
                score_cutoff=_LIKE_ENOUGH,
            )
            for street, likeness, _ in alike:
                for number, buildings in self._exact[street].items():
                    apart = abs(_as_integer(number) - _as_integer(reading.number))
                    for building in buildings:
                        is_remote = apart > 0 and not self._lies_in(building, towns)
                        ranks[building] = is_remote, -likeness, apart
        return sorted(ranks, key=ranks.__getitem__)[:_SUGGESTIONS]

    def title_of(self, building: str) -> str:
        home = self.homes_in[building][0]
        return ", ".join(filter(None, (address_of(home) or home.id, home.town.split(",")[0])))

    def _is_town(self, key: str) -> bool:
        return key in self._towns

    def _lies_in(self, building: str, towns: Sequence[str]) -> bool:
        """True unless something speaks against it."""
        own = towns and (self._towns_of.get(building) or self._towns_around(building))
        if not own:
            return True
        # "Frankfurt" may be "Frankfurt am Main", unless the map has a Frankfurt of its own.
        loose = [town for town in towns if town not in self._towns]
        return any(town in own for town in towns) or any(
            f"{a} ".startswith(f"{b} ") or f"{b} ".startswith(f"{a} ") for a in loose for b in own
        )

    def _towns_around(self, building: str) -> set[str]:
        door = door_of(self.homes_in[building][0])
        others = ((other, door_of(self.homes_in[other][0])) for other in self._towns_of)
        gaps = ((dist(door, spot), other) for other, spot in others if door and spot)
        gap, nearest = min(gaps, default=(_SAME_TOWN_WITHIN, ""))
        return self._towns_of[nearest] if gap < _SAME_TOWN_WITHIN else set()


def address_of(home: Home) -> str:
    """Without its flat."""
    flat = flat_of(home)
    return home.label.removesuffix(f", {flat}") if flat else home.label


def flat_of(home: Home) -> str:
    """A label that was typed may name one too."""
    address, _, last = home.label.rpartition(", ")
    return home.flat or (last if address and is_flat(last) and readings_of(address) else "")


def _whole_key(address: str) -> str:
    reading = next(iter(readings_of(address)), None)
    if reading is None:
        return street_key(address) or address
    return " ".join([reading.street, reading.number, *reading.towns])


def _as_integer(number: str) -> int:
    digits = re.match(r"\d{1,9}", number)
    return int(digits[0]) if digits else 0
