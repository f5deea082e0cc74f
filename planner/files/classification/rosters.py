"""A form's repeated parts, as KoboToolbox and ODK export them beside the households."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from planner.files.cells.cells import NumberCell
from planner.files.columns.age_groups import group_of
from planner.files.columns.unplaced import is_unknown
from planner.files.common.preview import Notes
from planner.files.tables import column_roles
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.vocabulary import has_cue
from planner.vocabulary.spelling import parted
from solvers.text import message

MEMBERS = "Members listed"
_KEYS = {"_parent_index": "_index", "PARENT_KEY": "KEY"}
_PARENT_NAME = "_parent_table_name"


def count_members(tables: Sequence[Table], notes: Notes) -> list[Table]:
    """The tables without the rosters. Each roster becomes a column that counts its rows."""
    kept = list(tables)
    for reference, key in _KEYS.items():
        rosters = [table for table in tables if reference in table.headers]
        parents = [t for t in tables if key in t.headers and reference not in t.headers]
        if not rosters or len(parents) != 1:
            continue
        kept = [table for table in kept if reference not in table.headers]
        names = {roster.sheet.name for roster in rosters}
        rosters = [roster for roster in rosters if names.isdisjoint(_parents_of(roster))]
        of_people = [roster for roster in rosters if _lists_people(roster)]
        for roster in rosters:
            # ODK puts the form's name before that of the repeated part.
            name = roster.sheet.name.removeprefix(f"{parents[0].sheet.name}-")
            is_plain = not group_of(name) and not has_cue(parted(name), "companions")
            header = MEMBERS if of_people == [roster] and is_plain else name
            _add_counts(parents[0], key, roster, reference, header)
            notes.understood.append(
                message("{place} lists the members of those households.", place=roster.sheet.place)
                if roster in of_people
                else message(
                    "{place} lists other things about those households.", place=roster.sheet.place
                )
            )
    return kept


def _parents_of(roster: Table) -> Sequence[str]:
    """A repeated part may lie within another, such as each member's documents."""
    column = roster.column_of(_PARENT_NAME)
    return () if column is None else roster.sample(column)


def _lists_people(roster: Table) -> bool:
    if group_of(roster.sheet.name):
        return True
    signs = ("age", "one_person")
    has_person = column_roles.PERSON in roster.match("refugees", {}) or any(
        has_cue(parted(header), cue) for header in roster.headers for cue in signs
    )
    return has_person and is_unknown(roster.sheet.name)


def _add_counts(parent: Table, key: str, roster: Table, reference: str, header: str) -> None:
    members = Counter(roster.at(row, roster.headers.index(reference)) for row in roster.rows)
    width, column = len(parent.headers), parent.headers.index(key)

    def counted(row: Row) -> Row:
        number = NumberCell(members[parent.at(row, column)] or "")
        return Row(row.number, [*(parent.at(row, index) for index in range(width)), number])

    parent.rows = [counted(row) for row in parent.rows]
    parent.stands_for = {**parent.stands_for, f"{header} (rows)": header}
    parent.headers.append(header if parent.column_of(header) is None else f"{header} (rows)")
