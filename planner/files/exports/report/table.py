"""A table that says nothing in every row that it could say once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

Cell = str | int | float | date | None
Row = Mapping[str, Cell]
"""By header."""

_MOST_OF_THE_ROWS, _FEWEST_ALIKE = 0.8, 8


@dataclass(frozen=True)
class Table:
    rows: Sequence[Row]
    columns: Sequence[str]
    remarks: Sequence[str]
    """Too long or too rare for a column, so they stand in a line under their row."""
    same_for_all: Row
    usual: Row = field(default_factory=dict)
    """What holds wherever a cell is blank."""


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


def with_exceptions_only(table: Table, header: str) -> Table:
    """Where nearly all rows agree, the few others stand out. The column must have no blanks."""
    if header not in table.columns:
        return table
    [(usual, times)] = Counter(row[header] for row in table.rows).most_common(1)
    if times < max(_MOST_OF_THE_ROWS * len(table.rows), _FEWEST_ALIKE):
        return table
    rows = [{**row, header: None} if row[header] == usual else row for row in table.rows]
    return replace(table, rows=rows, usual={**table.usual, header: usual})
