"""Rooms in a table: their names, whom each is for, and a person's sex, which keeps them apart."""

from __future__ import annotations

import re
from collections.abc import Sequence

from planner.files.cells.cells import LARGEST_HOUSEHOLD, small_number
from planner.files.tables import column_roles
from planner.files.tables.headers import keys_of
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.vocabulary import around_cue, has_cue, is_word, words, words_left
from solvers import InvalidInput
from solvers.text import message, quoted

_KINDS = {"for_men": "man", "for_women": "woman", "for_families": "family"}
_MOST_BEDS_OF_A_FLAT, _MOST_PLACES = 12, 1_000


def take_room_names(table: Table, are_likely: bool) -> None:
    """A column "Rooms" may count a flat's rooms, or name them: 101 is a name."""
    if table.is_exact or table.has(column_roles.ROOM):
        return
    counting = table.columns.get(column_roles.ROOMS) or [
        c for c in table.free_columns() if _is_headed(table, c, "rooms")
    ]
    for column in set(counting[:1]) - table.settled:
        if are_likely or any(map(_is_a_name, table.sample(column))):
            table.columns[column_roles.ROOM] = [column]
            table.columns.pop(column_roles.ROOMS, None)


def _is_a_name(cell: str) -> bool:
    number = re.fullmatch(r"\d+", cell)
    is_large = bool(number) and (small_number(cell) or 100) > LARGEST_HOUSEHOLD
    return is_large or names_a_room(cell) or bool(re.fullmatch(r"[A-Z][-.]?\d+", cell))


def names_a_room(text: str) -> bool:
    """'Room 4', but not '4 rooms' or '2-room flat'."""
    before, after = around_cue(text.rpartition(",")[2], "room") or ("?", "")
    return not before.strip() and bool(after.strip(" .:#"))


def is_a_hostel(table: Table, row: Row, free: int, taken: int | None) -> bool:
    """Whether a row that names no flat and no room is too large to be one household's home."""
    beds = free + (taken or 0)
    if beds > _MOST_PLACES:
        return False
    kinds = (cell for c in table.free_columns() if len((cell := table.at(row, c)).split()) <= 2)
    names = (*table.cells(row, column_roles.USE), table.cell(row, column_roles.HOME_NAME), *kinds)
    is_called_so = any(has_cue(text, "hostel") for text in (*names, table.sheet.file))
    if is_called_so:
        return beds > 1
    # "40 beds" and nothing else may as well be a slip, and must not draw forty people.
    counts_places = table.has(column_roles.BEDS) and has_cue(
        table.header_of(column_roles.BEDS), "places"
    )
    is_shared = counts_places or taken is not None or table.cell(row, column_roles.ONLY_FOR)
    return bool(is_shared) and beds > _MOST_BEDS_OF_A_FLAT


def read_kinds(cell: str) -> frozenset[str] | None:
    """None is anybody. Words that are left over, as in "women with children", change the sense."""
    if is_word(cell, "nothing") or cell in "-–":
        return None
    kinds = frozenset(kind for cue, kind in _KINDS.items() if has_cue(cell, cue))
    is_anybody = has_cue(cell, "for_anybody")
    if words_left(cell, *_KINDS, "for_anybody", "for_filler") or bool(kinds) == is_anybody:
        raise InvalidInput(
            message(
                "{cell} does not say whom it is for. Write men, women, families or mixed.",
                cell=quoted(cell),
            )
        )
    return kinds or None


def sex_in(table: Table, rows: Sequence[Row]) -> dict[str, str | None]:
    """The `kind` of a person alone, as a field; nothing where the list has no such column."""
    columns = [c for c in table.columns.get(column_roles.PERSON, ()) if _is_headed(table, c, "sex")]
    cell = next(filter(None, (table.at(row, c) for row in rows for c in columns)), "")
    if not cell:
        return {}
    sexes = [cue for cue in ("for_men", "for_women") if not words_left(cell, cue)]
    return {"kind": _KINDS[sexes[0]] if len(sexes) == 1 else None}


def _is_headed(table: Table, column: int, name: str) -> bool:
    return not words("headers", name).keys().isdisjoint(keys_of(table.headers[column]))
