"""A form's sheet of household members, as KoboToolbox and ODK export it beside the households."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from planner.files.preview import Notes
from planner.files.tables.cells import NumberCell
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from solvers.text import message

MEMBERS = "Members listed"
"""The header of the column that the households' table gets."""
_KEYS = {"_parent_index": "_index", "PARENT_KEY": "KEY"}


def count_members(tables: Sequence[Table], notes: Notes) -> list[Table]:
    """The tables without the rosters, whose rows are counted for their households."""
    kept = list(tables)
    for reference, key in _KEYS.items():
        rosters = [table for table in tables if reference in table.headers]
        parents = [t for t in tables if key in t.headers and reference not in t.headers]
        if not rosters or len(parents) != 1:
            continue
        kept = [table for table in kept if reference not in table.headers]
        roster = max(rosters, key=lambda table: len(table.rows))
        _add_counts(parents[0], key, roster, reference)
        notes.understood.append(
            message("{place} lists the members of those households.", place=roster.sheet.place)
        )
    return kept


def _add_counts(parent: Table, key: str, roster: Table, reference: str) -> None:
    members = Counter(roster.at(row, roster.headers.index(reference)) for row in roster.rows)
    width, column = len(parent.headers), parent.headers.index(key)

    def counted(row: Row) -> Row:
        number = NumberCell(members[parent.at(row, column)] or "")
        return Row(row.number, [*(parent.at(row, index) for index in range(width)), number])

    parent.rows = [counted(row) for row in parent.rows]
    parent.headers.append(MEMBERS)
