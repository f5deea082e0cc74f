"""The address in a row, from one column or from several."""

from __future__ import annotations

import re
from typing import NamedTuple

from planner.files.cells import cells
from planner.files.cells.role import Role
from planner.files.columns.unplaced import is_unknown
from planner.files.common.tallies import Term
from planner.files.tables import column_roles
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.geography.addresses import house_of, is_number_first, with_flat, with_suffix

_SHORT = re.compile(r"[^\W\d_]{1,6}\.?|\w{1,3}")
_LETTER = re.compile(r"(?i)[^\W\d_]|bis|ter|quater|hs")


class Address(NamedTuple):
    house: str
    """The street and the number."""
    flat: str
    town: str


class AddressReader:
    def __init__(self, table: Table, is_register: bool = False) -> None:
        """A short column beside the number may be part of it.

        Until the user says, it is, so that 12 bis is never taken for 12. A register, which names
        its homes and looks none up, leaves it out.
        """
        self._table = table
        role = column_roles.STREET if table.has(column_roles.STREET) else column_roles.ADDRESS
        self._number_first = table.has(column_roles.NUMBER) and is_number_first(
            self._street(table.leniently([]), row) or table.cell(row, role) for row in table.rows
        )
        beside = [
            Term(table.headers[column], (column,), counts=not is_register, is_open=True)
            for column in _beside_the_number(table)
        ]
        self._suffixes = [t.columns[0] for t in table.tally(column_roles.SUFFIX, beside).counted]

    def of(self, row: Row, problems: list[str]) -> Address:
        table = self._table.leniently(problems)
        whole = table.read(row, column_roles.ADDRESS, cells.read_text) or ""
        if table.is_exact:
            return Address(whole, "", "")
        roles = (column_roles.NUMBER, column_roles.SUFFIX, column_roles.UNIT, column_roles.TOWN)
        number, suffix, flat, town = (_text(table, row, role) for role in roles)
        whole, street = " ".join(whole.split()), self._street(table, row)
        for more in (suffix, *(_text(table, row, roles[1], column) for column in self._suffixes)):
            if number:
                number = with_suffix(number, more)
            else:
                whole, street = (_with_letter(text, more) for text in (whole, street))
        if staircase := _text(table, row, column_roles.STAIRCASE):
            header = table.header_of(column_roles.STAIRCASE)
            flat = with_flat(f"{header} {staircase}" if len(staircase) < 4 else staircase, flat)
        flat = with_flat(flat, _text(table, row, column_roles.ROOM))
        return Address(house_of(whole, street, number, self._number_first), flat, town)

    @staticmethod
    def _street(table: Table, row: Row) -> str:
        roles = (column_roles.STREET_START, column_roles.STREET, column_roles.STREET_END)
        parts = (_text(table, row, r, c) for r in roles for c in table.columns.get(r, ()))
        return " ".join(filter(None, parts)) if table.cell(row, column_roles.STREET) else ""


def _text(table: Table, row: Row, role: Role, column: int | None = None) -> str:
    text = " ".join((table.read(row, role, cells.read_id, column) or "").split())
    return "" if text in ("-", "–") else text


def _with_letter(address: str, suffix: str) -> str:
    """After the house number, wherever that stands."""
    number = suffix and (re.search(r"^\d+\b|\b\d++$", address) or re.search(r"\d+", address))
    if not number:
        return address
    return address[: number.start()] + with_suffix(number[0], suffix) + address[number.end() :]


def _beside_the_number(table: Table) -> list[int]:
    has_number = table.has(column_roles.NUMBER)
    roles = (column_roles.NUMBER, column_roles.ADDRESS, column_roles.STREET)
    after = [table.columns[role][0] + 1 for role in roles if table.has(role)][:1]

    def may_be_a_suffix(column: int) -> bool:
        sample = table.sample(column)
        is_in_every_row = all(table.at(row, column) for row in table.rows)
        is_count = is_in_every_row and all(cell.isdecimal() for cell in sample)
        is_yes_or_no = all(cells.yes_or_no(cell) is not None for cell in sample)
        is_short = has_number and column in after and all(map(_SHORT.fullmatch, sample))
        are_letters = all(map(_LETTER.fullmatch, sample)) and (
            column in after or not is_in_every_row
        )
        return (is_short or are_letters) and not is_count and not is_yes_or_no

    unknown = (c for c in table.unsettled_columns() if is_unknown(table.headers[c]))
    return list(filter(may_be_a_suffix, unknown)) if after else []
