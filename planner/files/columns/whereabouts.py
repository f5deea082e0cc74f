"""Where a list says that a household stands: by its status, its address and its dates."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import cast, get_args

from planner.editing.stays import Standing
from planner.files.cells.role import Role
from planner.files.columns.addresses import AddressReader
from planner.files.columns.unplaced import is_bookkeeping
from planner.files.common.preview import Notes
from planner.files.tables import column_roles
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.files.workbook.placement_sheets import lists_placements
from planner.offers import Offer
from planner.vocabulary import is_word
from planner.vocabulary.spelling import folded
from solvers.text import message, quoted

DATES = ("offered_on", "moved_in_on", "moved_out_on")
_ROLES = (column_roles.OFFERED_ON, column_roles.MOVED_IN_ON, column_roles.MOVED_OUT_ON)
_NOTHING, _LONGEST_STATUS = "nothing", 100


@dataclass(frozen=True)
class Whereabouts:
    standing: Standing | None
    """None where the list is not understood."""
    words: str
    """The cells, as the list has them."""
    address: Offer | None = None
    offered_on: date | None = None
    moved_in_on: date | None = None
    moved_out_on: date | None = None
    """Only a day that has come."""
    is_stated: bool = True
    """False for a household that waits because nothing else is said of it."""


class WhereaboutsReader:
    def __init__(
        self, table: Table, meanings: Mapping[str, str], today: date, notes: Notes
    ) -> None:
        """`meanings` are those that the user has given to statuses."""
        self._table, self._today, self._notes = table, today, notes
        self._meanings = {folded(word) or word: meaning for word, meaning in meanings.items()}
        self._is_our_own = table.is_exact or lists_placements(table.headers)
        statuses = () if self._is_our_own else table.columns.get(column_roles.STATUS, ())
        self._statuses = [c for c in statuses if not is_bookkeeping(table.headers[c])]

    def without_those_gone(self, rows: Sequence[Row]) -> list[Row]:
        """Of a row for each person. One who has left is no longer of the household."""
        staying = [row for row in rows if "left" not in self._said(row).values()]
        return staying or list(rows)

    def of(self, rows: Sequence[Row], days: Mapping[str, date]) -> Whereabouts | None:
        """None for the planner's own tables, whose columns mean something else."""
        table = self._table
        if self._is_our_own:
            return None
        said = {word: meaning for row in rows for word, meaning in self._said(row).items()}
        address = next(filter(None, map(self._address, rows)), None)
        dated = [cell for role in _ROLES for row in rows for cell in table.cells(row, role)]
        words = ", ".join(dict.fromkeys([*said, *([address.title] if address else []), *dated]))
        unclear = Whereabouts(None, words)
        if unknown := [word for word, meaning in said.items() if meaning is None]:
            why = message("The status {status} is not understood.", status=quoted(unknown[0]))
            table.doubt(rows[0], why)
            return unclear
        stated = {cast(Standing, meaning) for meaning in said.values() if meaning != _NOTHING}
        offered_on, moved_in_on, moved_out_on = map(days.get, DATES)
        told = Whereabouts(None, words, address, offered_on, moved_in_on, moved_out_on)
        if told.moved_out_on and told.moved_out_on > self._today:
            told = replace(told, moved_out_on=None)
        has_unread_date = any(
            self._is_filled(rows, role) and name not in days
            for name, role in zip(DATES, _ROLES, strict=True)
        )
        standing = self._standing(stated, told, "moved_out_on" in days)
        if standing is None or (has_unread_date and not stated):
            table.doubt(rows[0], message("Its status and its dates do not say where it lives."))
            return unclear
        return replace(told, standing=standing, is_stated=bool(stated) or standing != "waiting")

    def _standing(self, stated: set[Standing], told: Whereabouts, ends: bool) -> Standing | None:
        """A date that has come moves a household on, where its status has not been kept up."""
        is_in = told.moved_in_on is not None and told.moved_in_on <= self._today
        is_out = told.moved_out_on is not None
        is_in_again = is_out and (told.moved_in_on or date.min) > (told.moved_out_on or date.max)
        if len(stated) > 1:
            return None
        match next(iter(stated), None):
            case "left":
                return "moved in" if ends and not is_out and told.address else "left"
            case "waiting":
                return None if is_in and told.address and not is_out else "waiting"
            case "offered":
                return "offered"
            case _ if is_out and not is_in_again:
                return "left"
            case "moved in":
                return "offered" if told.moved_in_on and not is_in else "moved in"
        if is_in:
            return "moved in"
        return "offered" if told.address and (told.moved_in_on or told.offered_on) else "waiting"

    def _said(self, row: Row) -> dict[str, str | None]:
        cells = (" ".join(self._table.at(row, c).split())[:_LONGEST_STATUS] for c in self._statuses)
        return {cell: self._meaning(cell) for cell in cells if cell not in ("", "-", "–")}

    def _meaning(self, word: str) -> str | None:
        known = (s for s in get_args(Standing) if is_word(word, s.replace(" ", "_")))
        usual = _NOTHING if is_word(word, "reviewed") else next(known, None)
        chosen = self._meanings.get(folded(word) or word)
        if chosen or not usual:
            self._notes.statuses[word] = chosen
        return chosen or usual

    def _is_filled(self, rows: Sequence[Row], role: Role) -> bool:
        cells = (cell for row in rows for cell in self._table.cells(row, role))
        return any(not is_word(cell, "no") and not is_word(cell, "nothing") for cell in cells)

    @cached_property
    def _addresses(self) -> AddressReader:
        return AddressReader(self._table)

    def _address(self, row: Row) -> Offer | None:
        table = self._table
        house, flat, town = self._addresses.of(row, table.warnings)
        house = table.cell(row, column_roles.ACCOMMODATION) or house
        return Offer(house, flat=flat, town=town) if house not in ("", "-", "–") else None
