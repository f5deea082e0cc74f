"""Which rows of a table are one household, where the table has a row for each person."""

from __future__ import annotations

from dataclasses import dataclass

from planner.files.cells.role import Role
from planner.files.columns.sizes import SizeReader
from planner.files.tables import column_roles
from planner.files.tables.headers import keys_of
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.vocabulary import words
from planner.vocabulary.spelling import folded

_ID, _NAME = column_roles.REFUGEE_ID, column_roles.REFUGEE_NAME


@dataclass
class Family:
    rows: list[Row]
    is_guessed: bool = False
    """Whether only a surname holds the rows together."""


def families_in(table: Table, sizes: SizeReader) -> list[Family]:
    if table.is_exact:
        return [Family([row]) for row in table.rows]
    has_people = table.has(column_roles.PERSON)
    ids = [table.cell(row, _ID) for row in table.rows]
    # Ids that never repeat may be the persons' own, unless the header calls them cases.
    is_by_id = any(ids) and (len(set(ids) - {""}) < len(ids) or _is_headed(table, _ID, "case"))
    key_role = _ID if is_by_id else _NAME
    families: list[Family] = []
    by_id: dict[str, Family] = {}
    for row in table.rows:
        key = table.cell(row, key_role)
        is_merged = (
            table.has(key_role) and (row.number, table.columns[key_role][0]) in table.sheet.merged
        )
        goes_on = has_people and table.has(key_role) and not key and not sizes.stated_in(row)
        if families and (is_merged or goes_on):
            families[-1].rows.append(row)
        elif is_by_id and key in by_id and (has_people or not sizes.has_columns):
            by_id[key].rows.append(row)
        else:
            families.append(Family([row]))
            if key:
                by_id.setdefault(key, families[-1])
    return _joined_by_name(table, families, sizes) if has_people and not is_by_id else families


def _joined_by_name(table: Table, families: list[Family], sizes: SizeReader) -> list[Family]:
    """Neighboring rows of one name, unless their sizes speak for separate households."""
    is_family_column = _is_headed(table, _NAME, "household")
    runs: dict[int, list[Family]] = {}
    run, last = 0, None
    for family in families:
        name = folded(table.cell(family.rows[0], _NAME))
        run += name != last or not name
        last = name
        runs.setdefault(run, []).append(family)
    joined = []
    for same in runs.values():
        rows = [row for family in same for row in family.rows]
        stated = [row for row in rows if sizes.stated_in(row)]
        numbers = {table.cell(row, column_roles.SIZE) for row in stated}
        is_one = not stated or stated == rows[:1] or numbers == {str(len(rows))}
        if len(same) > 1 and is_one:
            joined.append(Family(rows, is_guessed=not stated and not is_family_column))
        else:
            joined += same
    return joined


def _is_headed(table: Table, role: Role, name: str) -> bool:
    keys = keys_of(table.in_english(table.header_of(role))) if table.has(role) else ()
    return role.headers[0] in keys or not words("headers", name).keys().isdisjoint(keys)
