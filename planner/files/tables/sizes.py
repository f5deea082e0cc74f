"""How many people a household has. Where the columns disagree, the larger number holds."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from planner.files.tables import cells, column_roles
from planner.files.tables.role import Role
from planner.files.tables.rosters import MEMBERS
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.vocabulary import has_cue, is_word
from planner.vocabulary.spelling import words_of
from solvers.text import joined, message, plural, quoted

LARGEST_HOUSEHOLD = 20
"""More is likelier a code for "no answer", an age or an area."""
_OF_AGE = 18


@dataclass(frozen=True)
class Size:
    people: int | None
    doubt: str = ""
    """Why somebody should look at it."""
    children: int | None = None


def read_people(cell: str) -> int:
    """Also "4 people", "2+3" and "2 adults, 3 children". 0 where it is unknown."""
    if is_word(cell, "nothing") or (is_word(cell, "no") and not cell.isdigit()):
        return 0
    words = [word for word in words_of(re.sub(r"\d", " ", cell)) if len(word) > 3]
    cues = [role.cue for role in (column_roles.SIZE, *column_roles.PEOPLE)]
    are_people = all(
        word.startswith("pers") or any(has_cue(word, cue) for cue in cues) for word in words
    )
    is_sum = re.fullmatch(r"\d{1,2}(?: ?[+/] ?\d{1,2})+", cell)
    if is_sum or (words and are_people and re.fullmatch(r"(?:\d{1,2} ?[^\d(]+)+", cell[:80])):
        return sum(map(int, re.findall(r"\d+", cell)))
    return cells.read_whole(cell, least=0)


class SizeReader:
    def __init__(self, table: Table) -> None:
        self._table = table
        self._parts = _columns_to_add(table)
        self._members = table.headers.index(MEMBERS) if MEMBERS in table.headers else None
        table.also_used.update([] if self._members is None else [self._members])
        roles = {role for role, _ in self._parts}
        self._has_adults = not roles.isdisjoint((column_roles.ADULTS, column_roles.MEN_OR_WOMEN))
        # "Children: yes" says that there are more people than were counted.
        self._uncounted = [
            column
            for column in table.free_columns()
            if has_cue(table.headers[column], "children")
            and column_roles.CHILDREN not in roles
            and not has_cue(table.headers[column], "of_which")
        ]

    @property
    def has_columns(self) -> bool:
        return bool(self._parts) or self._table.has(column_roles.SIZE) or self._members is not None

    @property
    def formula(self) -> str:
        """Empty where nothing is added up."""
        headers = [
            quoted(self._table.headers[column])
            for _, column in sorted(self._parts, key=lambda p: p[1])
        ]
        return joined(headers, " + ") if len(headers) > 1 else ""

    def stated_in(self, row: Row) -> bool:
        columns = [*self._table.columns.get(column_roles.SIZE, ()), *(c for _, c in self._parts)]
        return any(self._table.at(row, column) for column in columns)

    def of(self, rows: Sequence[Row], are_people: bool) -> Size:
        """With `are_people`, each row is one member."""
        table = self._table
        totals = [table.read(row, column_roles.SIZE, read_people) or 0 for row in rows]
        sums = [self._sum(row) for row in rows]
        listed = len(rows) if are_people else 0
        if self._members is not None:
            listed = int(table.at(rows[0], self._members) or 0)
        total, added = max(totals), max(sums)
        if len(rows) > 1 and max(total, added) == 1:  # each member is counted in its own row
            total = added = 0
        counts = {number for number in (total, added if self._has_adults else 0, listed) if number}
        people = max(total, added, listed)
        if not people:
            return Size(None, message("The size is missing."))
        if not self._has_adults and added >= max(total, listed):
            return Size(
                added + max(total, 1),
                message("The children are counted, but not clearly the adults."),
            )
        if people > LARGEST_HOUSEHOLD:
            return Size(people, message("A size of {size} is hardly right.", size=people))
        if len(counts) > 1:
            doubt = plural(
                "The list counts both {few} and {count} person.",
                "The list counts both {few} and {count} people.",
                people,
                few=min(counts),
            )
            return Size(people, doubt)
        if not total and not listed:
            return Size(people, self._doubt_about_the_sum(rows[0], people))
        return Size(people)

    def children_in(self, rows: Sequence[Row]) -> int | None:
        """By their columns, else by the members' ages. None where the list does not tell."""
        table = self._table.leniently([])
        young = (column_roles.CHILDREN, column_roles.BOYS_OR_GIRLS, column_roles.INFANTS)
        if parts := [(role, column) for role, column in self._parts if role in young]:
            is_blank = not any(table.at(row, column) for row in rows for _, column in parts)
            if is_blank and max(map(self._sum, rows)) < (self.of(rows, False).people or 1):
                return None  # the adults do not account for everybody
            counts = [
                sum(table.read(row, role, read_people, c) or 0 for role, c in parts) for row in rows
            ]
            return max(counts)
        columns = (
            c
            for c in table.columns.get(column_roles.PERSON, ())
            if has_cue(table.headers[c], "age")
        )
        ages = [table.at(row, column) for column in islice(columns, 1) for row in rows]
        are_ages = len(ages) > 1 and all(age.isdecimal() and len(age) < 3 for age in ages)
        return sum(int(age) < _OF_AGE for age in ages) if are_ages else None

    def _sum(self, row: Row) -> int:
        return sum(
            self._table.read(row, role, read_people, column) or 0 for role, column in self._parts
        )

    def _doubt_about_the_sum(self, row: Row, people: int) -> str:
        table = self._table
        if any(
            is_word(table.at(row, c), "nothing") and "?" in table.at(row, c) for _, c in self._parts
        ):
            return message("One of its numbers is not known.")
        grown = (column_roles.ADULTS, column_roles.MEN_OR_WOMEN, column_roles.SENIORS)
        if not any(table.at(row, column) for role, column in self._parts if role in grown):
            return plural(
                "It has {count} child, and no number of adults.",
                "It has {count} children, and no number of adults.",
                people,
            )
        said = (table.at(row, column) for column in self._uncounted)
        if any(cell and not is_word(cell, "no") and not is_word(cell, "nothing") for cell in said):
            return message("It has children, but the list does not count them.")
        return ""


def _columns_to_add(table: Table) -> list[tuple[Role, int]]:
    """Nobody is counted twice: men and women are the adults again, where both are given."""
    repeated = {
        column_roles.MEN_OR_WOMEN: column_roles.ADULTS,
        column_roles.BOYS_OR_GIRLS: column_roles.CHILDREN,
    }
    parts = []
    for role in column_roles.PEOPLE:
        if role in repeated and table.has(repeated[role]):
            continue
        columns = table.columns.get(role, [])
        totals = [
            c for c in columns if any(is_word(w, "total") for w in words_of(table.headers[c]))
        ]
        parts += [(role, column) for column in totals[:1] or columns]
    return parts
