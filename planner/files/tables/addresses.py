"""The address in a row, from one column or from several."""

from __future__ import annotations

from typing import NamedTuple

from planner.files.tables import cells, column_roles
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.geography.addresses import (
    house_of,
    is_number_first,
    with_suffix,
)


class Address(NamedTuple):
    house: str
    """The street and the number."""
    flat: str
    town: str


class AddressReader:
    def __init__(self, table: Table) -> None:
        self._table = table
        role = column_roles.STREET if table.has(column_roles.STREET) else column_roles.ADDRESS
        self._number_first = table.has(column_roles.NUMBER) and is_number_first(
            table.cell(row, role) for row in table.rows
        )

    def of(self, row: Row, problems: list[str]) -> Address:
        table = self._table.leniently(problems)
        whole = table.read(row, column_roles.ADDRESS, cells.read_text) or ""
        if table.is_exact:
            return Address(whole, "", "")
        street, number, suffix, flat, town = (
            " ".join((table.read(row, role, cells.read_id) or "").split())
            if table.has(role)
            else ""
            for role in (*column_roles.ADDRESS_PARTS[1:], column_roles.TOWN)
        )
        house = house_of(
            " ".join(whole.split()), street, with_suffix(number, suffix), self._number_first
        )
        return Address(house, "" if flat in ("-", "–") else flat, town)
