"""A table that says nothing in every row that it could say once."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

Cell = str | int | float | date | None
Row = Mapping[str, Cell]
"""By header."""


@dataclass(frozen=True)
class Table:
    rows: Sequence[Row]
    columns: Sequence[str]
    remarks: Sequence[str]
    """Too long or too rare for a column, so they stand in a line under their row."""
    same_for_all: Row


def table_of(rows: Sequence[Row], kept: Collection[str], remarks: Collection[str] = ()) -> Table:
    """Empty columns go. So do those with one value, except the `kept` ones, which name the row."""
    headers = dict.fromkeys(header for row in rows for header in row)
    differing, same = [], {}
    for header in headers:
        values = {None if row.get(header) == "" else row.get(header) for row in rows}
        if values == {None}:
            continue
        if len(values) == 1 < len(rows) and header not in kept:
            same[header] = values.pop()
        else:
            differing.append(header)
    return Table(
        rows,
        [header for header in differing if header not in remarks],
        [header for header in differing if header in remarks],
        same,
    )
