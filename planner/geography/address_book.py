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
    number_key,
    readings_of,
    readings_of_label,
    street_key,
    town_key,
    with_flat,
    without_given_names,
)
from planner.geography.double_numbers import as_house_and_flat, halves_of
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
    guess: str = ""
    """Words that were taken for its town, though the map does not name that."""

    def flat_with(self, named: str) -> str:
        """With the flat that a column of its own names: "Stiege 1" and "Tür 4" are one name."""
        is_repeated = f" {flat_key(self.flat)} " in f" {flat_key(named)} "
        return named if is_repeated and named else with_flat(self.flat, named)


class AddressBook:
    """A building goes by the id of the home that the map gave it, and its flats name that id."""

    def __init__(self, homes: Iterable[Home], settled: Mapping[str, str] | None = None) -> None:
        """`settled` holds the building or flat for each address that the user has pointed out."""
        self.homes_in: dict[str, list[Home]] = {}
        self._towns: set[str] = set()
        self._towns_of: dict[str, set[str]] = defaultdict(set)
        self._exact: Index = {}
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
            self._by_name.setdefault(_name_key(address), {})[building] = None
        if home.town:
            self._towns_of[building].update(filter(None, map(town_key, home.town.split(","))))
        for text in (address, *home.other_addresses):
            readings = readings_of_label(text)
            if not readings and (", " in text or text != address):  # "Fernbank, Mill Lane"
                self._by_name.setdefault(_name_key(text), {})[building] = None
            for reading in readings:
                numbers = self._exact.setdefault(reading.street, {})
                numbers.setdefault(reading.number, {})[building] = None
                if not home.town and reading.towns:
                    self._towns_of[building].update(reading.towns)
        self._towns.update(self._towns_of.get(building, ()))

    def find(self, address: str, town: str = "") -> Match:
        readings = readings_of(address, self._is_town)
        flat = readings[0].flat if readings else ""
        settled = self._settled and self._settled.get(_whole_key(f"{address}, {town}"))
        if settled:
            return Match([settled[0]], flat or settled[1])
        if not readings:  # a home on offer may have a name only, such as "Old School"
            return Match(self._named(address, town))
        elsewhere: dict[str, None] = {}
        for candidates in self._candidates(readings, address):
            found: dict[str, Reading] = {}
            for reading, building in candidates:
                if self._lies_in(building, [*reading.towns, *filter(None, [town_key(town)])]):
                    found.setdefault(building, reading)
                else:
                    elsewhere[building] = None
            if found:
                building, reading = next(iter(found.items()))
                is_checked = not reading.guess or self._towns_at(building)
                return Match(list(found), reading.flat, guess="" if is_checked else reading.guess)
        return Match(flat=flat, elsewhere=list(elsewhere))

    def _named(self, name: str, town: str) -> list[str]:
        parts, towns = name.split(","), [town_key(town)]
        while len(parts) > 1 and self._is_town(town_key(parts[-1])):
            towns.append(town_key(parts.pop()))
        named = self._by_name.get(_name_key(name)) or self._by_name.get(_name_key(",".join(parts)))
        return [b for b in named or () if self._lies_in(b, [*filter(None, towns)])]

    def _candidates(
        self, readings: Sequence[Reading], address: str
    ) -> Iterator[list[tuple[Reading, str]]]:
        """The surest first."""

        def listed(among: Iterable[Reading]) -> list[tuple[Reading, str]]:
            return [(r, b) for r in among for b in self._exact.get(r.street, {}).get(r.number, ())]

        yield listed(readings)
        streets = [r._replace(street=s) for r in readings for s in self._streets_called(r.street)]
        yield listed(streets)
        yield listed(
            reading._replace(number=number)
            for reading in streets
            for number in self._other_numbers(reading, address)
        )
        yield listed(
            reading._replace(number=split[0], flat=with_flat(split[1], reading.flat))
            for reading in streets
            if (split := as_house_and_flat(reading.number, address, self._exact[reading.street]))
        )

    def _streets_called(self, street: str) -> list[str]:
        """The street itself, else the only one that differs in a given name that is left out."""
        if street in self._exact:
            return [street]
        surname = without_given_names(street)
        same = [
            other
            for other in self._exact
            for short in [without_given_names(other)]
            if other == surname or (short != other and street in (short, other[0] + short))
        ]
        return same if len(same) == 1 else []

    def _other_numbers(self, reading: Reading, address: str) -> Iterator[str]:
        """Those of the map that have this one as a half, or its halves in another order."""
        numbers = self._exact[reading.street]
        own = halves_of(reading.number, address, ()) if "/" in reading.number else ()
        for number, buildings in numbers.items():
            if "/" in number or "-" in number:
                label = self.homes_in[next(iter(buildings))][0].label
                halves = halves_of(number, label, numbers)
                if reading.number in halves or reading.number == "/".join(reversed(halves)):
                    yield number
            elif number in own[:1] and not as_house_and_flat(reading.number, address, numbers):
                yield number

    def homes_at(self, building: str, flat: str) -> list[Home]:
        """Those that the name of a flat may mean. Without one, the house itself comes first."""
        homes = self.homes_in[building]
        same = [home for home in homes if flat_key(flat_of(home)) == flat_key(flat)]
        return same if same or flat else homes

    def has_letter(self, address: str, flat: str) -> bool:
        """Whether "12" with the flat "a" may as well be the house 12a."""
        readings = readings_of(address, self._is_town) if flat.isalpha() else []
        return any(
            number_key(reading.number + flat) in self._exact.get(reading.street, ())
            for reading in readings
        )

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
        own = towns and self._towns_at(building)
        if not own:
            return True
        # "Frankfurt" may be "Frankfurt am Main", unless the map has a Frankfurt of its own.
        loose = [town for town in towns if town not in self._towns]
        return any(town in own for town in towns) or any(
            f"{a} ".startswith(f"{b} ") or f"{b} ".startswith(f"{a} ") for a in loose for b in own
        )

    def _towns_at(self, building: str) -> set[str]:
        """Its own, else those of a house nearby."""
        if own := self._towns_of.get(building):
            return own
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


def _name_key(name: str) -> str:
    return "".join(street_key(part) or folded(part) for part in name.split(","))


def _whole_key(address: str) -> str:
    reading = next(iter(readings_of(address)), None)
    if reading is None:
        return street_key(address) or address
    return " ".join([reading.street, reading.number, *reading.towns])


def _as_integer(number: str) -> int:
    digits = re.match(r"\d{1,9}", number)
    return int(digits[0]) if digits else 0
