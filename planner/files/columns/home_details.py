"""What a row says of a home: its beds, features, rent and dates, and whether it is empty."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from planner.editing.offers import Blanks
from planner.editing.pairing import meaning_of
from planner.files.cells import cells, rents
from planner.files.cells.role import Role
from planner.files.columns.beds import BedReader
from planner.files.columns.dates import DateReader
from planner.files.columns.rooms import is_a_hostel, names_a_room, read_kinds, take_room_names
from planner.files.columns.ticks import says_no, tick_columns, words_in
from planner.files.columns.unplaced import is_in_square_meters, mostly
from planner.files.columns.vacancy import VacancyReader
from planner.files.community.fields import HOME
from planner.files.tables import column_roles
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.geography.addresses import flat_key
from planner.rooms import single_sex
from planner.vocabulary import has_cue, is_word
from solvers.text import message, quoted


class DetailReader:
    def __init__(self, table: Table, features: dict[str, str] | None = None) -> None:
        """`features` holds the community's own words by their meaning, which new ones follow."""
        self._table, self._features = table, features or {}
        if not table.is_exact:
            _take_a_size(table)
            _release_a_count(table)
            take_room_names(table, _has_a_row_for_each_room(table))
        self.vacancy = VacancyReader(table)
        self._ticks = {column: self._word(word) for column, word in tick_columns(table).items()}
        table.also_used.update(self._ticks)
        unused = table.unsettled_columns() if table.has(column_roles.RENT) else []
        self._periods = [c for c in unused if mostly(table, c, rents.names_a_period)][:1]
        table.also_used.update(self._periods)
        self._beds = BedReader(table)
        self._dates = DateReader(table, HOME, remarks=self.vacancy.columns)

    def _word(self, word: str) -> str:
        return self._features.get(meaning_of(word), word)

    @property
    def blanks(self) -> Blanks:
        table = self._table
        return Blanks(
            frozenset(field.name for role, field in HOME.by_column.items() if table.has(role)),
            frozenset(self._ticks.values()),
            frozenset(name for role, name in column_roles.MEASURED.items() if table.has(role)),
        )

    def of(self, row: Row, problems: list[str]) -> dict[str, Any]:
        """A cell that could put a family in the wrong home is a problem; any other, a warning."""
        table = self._table.leniently(problems)
        if table.is_exact:
            return table.values(row, HOME)
        but = (column_roles.BEDS, column_roles.FEATURES, column_roles.TOWN, column_roles.ONLY_FOR)
        details: dict[str, Any] = table.values(
            row, HOME, *but, *self._dates.roles
        ) | self._dates.of(row)
        details["beds"] = self._beds.of(row, problems)
        details["only_for"] = table.read(row, column_roles.ONLY_FOR, read_kinds)
        listed = table.read(row, column_roles.FEATURES, str) or ""
        words = words_in(listed, table.header_of(column_roles.FEATURES)) if listed else ()
        ticked = (word for column, word in self._ticks.items() if self._has(row, column))
        details["features"] = frozenset([*map(self._word, words), *ticked])
        measures = {**details.get("measures", {}), **self._measures(row)}
        return details | ({"measures": measures} if measures else {})

    def as_rooms(self, row: Row, name: str, details: Mapping[str, Any]) -> dict[str, Any]:
        """For an offer, which may be a room or a whole hostel. `name` is that of its flat."""
        table, free = self._table, details.get("beds")
        taken = None if free is None else self._beds.taken(row, free)
        is_room = bool(table.cell(row, column_roles.ROOM)) or names_a_room(name)
        is_hostel = not name and free is not None and is_a_hostel(table, row, free, taken)
        if is_hostel:
            why = message(
                "It is read as a hostel whose places are let one by one. Its rooms are not known, "
                "so keep men and women apart yourself, or list a row for each room."
            )
            table.doubt(row, why)
        else:
            self.doubt_about_beds(row, free)
        is_for_singles = bool(single_sex(details.get("only_for")))
        return {"shareable": is_room or is_for_singles, "taken": taken, "is_hostel": is_hostel}

    def doubt_about_beds(self, row: Row, beds: int | None) -> None:
        if not self._table.is_exact and (beds or 0) > cells.LARGEST_HOUSEHOLD:
            why = message(
                "That is a lot of beds for one home. Check the number. "
                "For a hostel, call the column “Places”."
            )
            self._table.doubt(row, why)

    def _has(self, row: Row, column: int) -> bool:
        table, cell = self._table, self._table.at(row, column)
        if says_no(cell) or cells.yes_or_no(cell):
            return not says_no(cell)
        doubt = message("{cell} is neither yes nor no, so it counts as no.", cell=quoted(cell))
        table.leniently(table.warnings).complain(row, column, doubt)
        return False

    def _measures(self, row: Row) -> dict[str, float]:
        table, measures = self._table, {}
        readers: dict[Role, Callable[[str], float | None]] = {column_roles.FLOOR: _read_floor}
        if table.has(column_roles.RENT):
            period = "".join(table.at(row, column) for column in self._periods)
            header = table.header_of(column_roles.RENT)
            readers[column_roles.RENT] = partial(rents.read_rent, header=header, period=period)
        for role, name in column_roles.MEASURED.items():
            cell = table.cell(row, role)
            if cell in ("", "-") or (is_word(cell, "nothing") and not cell.startswith("#")):
                continue
            read = readers.get(role, cells.read_amount)
            number = table.leniently(table.warnings).read(row, role, read)
            if number is not None:
                measures[name] = number
        return measures


def _take_a_size(table: Table) -> None:
    """In a table of homes, "Persons" are beds, and a "Size" of 65 is an area."""
    for column in table.match("refugees", {}).get(column_roles.SIZE, ()):
        if column not in table.free_columns():
            continue
        if has_cue(table.headers[column], "size"):
            table.columns.setdefault(column_roles.BEDS, [column])
        elif is_in_square_meters(table, column):
            table.columns.setdefault(column_roles.AREA, [column])


def _has_a_row_for_each_room(table: Table) -> bool:
    """Small numbers name rooms where it is said whom each is for, and no flat is named."""
    roles = column_roles.ADDRESS, column_roles.STREET, column_roles.NUMBER
    houses = [tuple(table.cell(row, role) for role in roles) for row in table.rows]
    is_repeated = len(set(houses)) < len(houses) and not table.has(column_roles.UNIT)
    return is_repeated and (table.has(column_roles.ONLY_FOR) or has_cue(table.sheet.file, "hostel"))


def _release_a_count(table: Table) -> None:
    """A column "Free" with a 2 in it counts the free beds, and is no yes or no."""
    for column in set(table.columns.get(column_roles.VACANT, ())) - table.settled:
        if any((cells.small_number(cell) or 0) > 1 for cell in table.sample(column)):
            del table.columns[column_roles.VACANT]


def _read_floor(cell: str) -> float | None:
    """None for an attic and the like, which have no number."""
    number = re.search(r"-?\d{1,3}", cell)
    return int(number[0]) if number else 0 if "ground" in flat_key(cell) else None
