"""The dates in a row. One that cannot be read is named, and is not worth a refusal."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import date
from functools import partial
from typing import Any

from planner.files.cells import dates
from planner.files.cells.role import Role
from planner.files.columns.unplaced import is_bookkeeping, mostly
from planner.files.common.tallies import Term
from planner.files.community.fields import Fields
from planner.files.tables import column_roles
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.vocabulary import has_cue, is_word
from solvers.text import message, quoted


class DateReader:
    def __init__(self, table: Table, *fields: Fields[Any], remarks: Sequence[int] = ()) -> None:
        """`remarks` are columns such as a status, in which a date says when a home is free."""
        self._table = table.leniently(table.warnings)
        columns = (pair for each in fields for pair in each.by_column.items())
        self._names = {role: field.name for role, field in columns if role.holds == "date"}
        self.roles = () if table.is_exact else tuple(self._names)
        unused = [c for c in table.unsettled_columns() if mostly(table, c, _is_a_day)]
        self._columns = [(role, c) for role in self.roles for c in table.columns.get(role, ())]
        for role in self.roles:
            if self._names[role].startswith("free_"):
                self._columns += self._ticked(role, unused)
            if self._names[role] == "free_from":
                self._columns += [(role, column) for column in remarks]
        self._remarks = remarks
        orders = {
            column: dates.is_month_first(table.at(row, column) for row in table.rows)
            for column in (*(column for _, column in self._columns), *unused)
        }
        told = set(orders.values()) - {None}
        in_the_others = told.pop() if len(told) == 1 else None
        self._orders = {c: in_the_others if own is None else own for c, own in orders.items()}

    def _ticked(self, role: Role, unused: Sequence[int]) -> list[tuple[Role, int]]:
        """Dates under an unknown header may say when a home is free."""
        table = self._table
        columns = [c for c in unused if not is_bookkeeping(table.headers[c])]
        is_on_offer = table.has(column_roles.BEDS) or table.has(column_roles.RENT)
        if table.has(role) or not columns or not is_on_offer:
            return []
        tally = table.tally(role, [Term(table.headers[c], (c,), is_open=True) for c in columns])
        return [(role, term.columns[0]) for term in tally.counted]

    def of(self, row: Row) -> dict[str, date]:
        """By the name of each field. "Until 30 June" is an end, in whichever column it stands."""
        found: dict[str, date] = {}
        for role, column in reversed(self._columns):
            cell = self._table.at(row, column)
            if column in self._remarks and not dates.looks_like_one(cell):
                continue
            if not is_word(cell, "yes") and not is_word(cell, "taken"):
                found |= (
                    self._table.read(row, role, partial(self._read, row, role, column), column)
                    or {}
                )
        self._table.dated_rows.update([row.number] if found else ())
        for name, start in found.items():
            if start > found.get(name.replace("_from", "_until"), start):
                self._table.doubt(row, message("Its dates end before they begin. Check them."))
        return found

    def _read(self, row: Row, role: Role, column: int, cell: str) -> dict[str, date]:
        name, month_first = self._names[role], self._orders[column]
        stem, _, side = name.rpartition("_")
        span = dates.read_span(cell, bool(month_first), is_end=side == "until")
        if span.end and side not in ("from", "until"):
            raise dates.no_date(cell)
        if month_first is None and dates.may_be_turned(cell):
            self._table.doubt(
                row,
                message(
                    "{header} was read with the day first, so 1/2 is 1 February. "
                    "If the month is first, write the dates as 2027-01-02.",
                    header=quoted(self._table.headers[column]),
                ),
            )
        days = {
            name if side in ("since", "on") else f"{stem}_from": span.start,
            f"{stem}_until": span.end,
        }
        if span.is_rough and (
            day := span.end if has_cue(cell, "until") else span.start or span.end
        ):
            rough = message(
                "{cell} is no exact day, and counts as {day}.", cell=quoted(cell), day=day
            )
            self._table.doubt(row, rough)
        return {field: day for field, day in days.items() if day}


def _is_a_day(cell: str) -> bool:
    return bool(re.search(r"\d[-./ ]|\D\d{4}", cell[:100])) and dates.names_a_period(cell[:10])
