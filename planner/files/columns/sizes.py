"""How many people a household has. Where the columns disagree, the larger number holds."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, islice

from planner.files.cells import cells
from planner.files.cells.cells import LARGEST_HOUSEHOLD
from planner.files.columns.age_groups import EVERYBODY, OF_AGE, Group, group_of
from planner.files.columns.size_columns import people_named, size_columns
from planner.files.columns.ticks import says_no
from planner.files.common.tallies import Term
from planner.files.tables import column_roles
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.vocabulary import has_cue, is_word
from solvers.text import message, plural, quoted


@dataclass(frozen=True)
class Size:
    people: int | None
    doubt: str = ""
    """Why somebody should look at it."""
    children: int | None = None
    is_open: bool = False
    """Whether a column bears on it that the user has not settled."""


@lru_cache(maxsize=1_000, typed=True)
def read_people(cell: str, group: Group = EVERYBODY) -> Size:
    """Also "4 people", "2+3" and "2 adults, 3 children", in a column that counts this group."""
    if is_word(cell, "zero") or is_word(cell, "no"):
        return Size(0)
    if is_word(cell, "nothing"):
        return Size(None, message("One of its numbers is not known."))
    text = cells.plain_digits(cell[:100])
    numbers = [int(digits) for digits in re.findall(r"\d+", text)]
    if not numbers or re.fullmatch(r"-?[\d.,]+(?:[eE][-+]?\d+)?", text):
        return Size(cells.read_whole(cell, least=0))
    if re.fullmatch(r"\d+(?: ?\+ ?\d+)+", text):
        return Size(sum(numbers))
    named = [group_of(words) for words in re.split(r"\d+", text)[1:]]
    groups = [each for each in named if each and each.is_clear]
    is_sum = len(groups) == len(numbers) and not any(
        one.overlaps(other) for one, other in combinations(groups, 2)
    )
    is_whole = any(each.has_adults for each in groups) or not group.has_adults
    if is_sum and is_whole and text[0].isdigit():
        return Size(sum(numbers))
    are_parts = is_sum or re.search(r"\d\D*[+/,&]\D*\d", text)
    has_total = any(each.is_everybody for each in groups)
    doubt = message("{cell} is not clear.", cell=quoted(cell))
    return Size(sum(numbers) if are_parts and not has_total else max(numbers), doubt)


class SizeReader:
    def __init__(self, table: Table) -> None:
        self._table = table
        self._columns = size_columns(table)
        self._tally = table.tally(column_roles.SIZE, self._columns.terms)
        checks = self._columns.checks[1:] if self._tally.is_as_proposed else []
        self._ways = [way for way in (self._tally.counted, *checks) if way]

    @property
    def has_columns(self) -> bool:
        return bool(self._ways)

    def stated_in(self, row: Row) -> bool:
        return any(self._is_filled(row, term) for way in self._ways for term in way)

    def of(self, rows: Sequence[Row], are_people: bool) -> Size:
        """With `are_people`, each row is one member."""
        people, doubt = self._people_in(rows, are_people)
        is_open = any(self._table.bears_on(row, t) for row in rows for t in self._tally.open)
        return Size(people, doubt, self._children_in(rows, people or 1), is_open)

    def _people_in(self, rows: Sequence[Row], are_people: bool) -> tuple[int | None, str]:
        sums = [
            (max((self._sum(row, way) for row in rows), key=lambda size: size.people or 0), way)
            for way in self._ways
        ]
        if len(rows) > 1 and all((size.people or 0) <= 1 for size, _ in sums):
            sums = []  # each member is counted in its own row
        whole = [size for size, way in sums if size.people and self._has_adults(way)]
        whole += [Size(len(rows))] if are_people else []
        sure = [size.people or 0 for size in whole if not size.doubt]
        people = max((size.people or 0 for size in whole), default=0)
        young = max((s.people or 0 for s, way in sums if not self._has_adults(way)), default=0)
        if not people and not young:
            return None, message("The size is missing.")
        if young >= people:
            return young + max(people, 1), message(
                "The children are counted, but not clearly the adults."
            )
        if people > LARGEST_HOUSEHOLD:
            return people, message("A size of {size} is hardly right.", size=people)
        if min(sure, default=people) < people:
            return people, plural(
                "The list counts both {few} and {count} person.",
                "The list counts both {few} and {count} people.",
                people,
                few=min(sure),
            )
        return people, "" if sure else max(whole, key=lambda size: size.people or 0).doubt

    def _children_in(self, rows: Sequence[Row], people: int) -> int | None:
        """By their columns, else by the members' ages. None where the list does not tell."""
        table = self._table
        for way in self._ways:
            if young := [term for term in way if self._group(term).oldest <= OF_AGE]:
                counts = [[self._read(row, term).people for term in young] for row in rows]
                is_blank = not any(self._is_filled(row, term) for row in rows for term in young)
                is_short = max(self._sum(row, way).people or 0 for row in rows) < people
                if (is_blank and is_short) or any(None in each for each in counts):
                    return None
                sums = [sum(filter(None, each)) for each in counts]
                return sum(sums) if max(sums) == 1 and len(rows) == people else max(sums)
        about_a_person = table.columns.get(column_roles.PERSON, ())
        columns = (column for column in about_a_person if has_cue(table.headers[column], "age"))
        ages = [table.at(row, column) for column in islice(columns, 1) for row in rows]
        are_ages = len(ages) > 1 and all(age.isdecimal() and len(age) < 3 for age in ages)
        return sum(int(age) < OF_AGE for age in ages) if are_ages else None

    def _sum(self, row: Row, way: Sequence[Term]) -> Size:
        if not any(self._is_filled(row, term) for term in way):
            return Size(None)
        sizes = [self._read(row, term) for term in way]
        people = sum(size.people or 0 for size in sizes)
        groups = list(map(self._group, way))
        grown = [s.people for s, group in zip(sizes, groups, strict=True) if group.oldest > OF_AGE]
        if not any(grown):
            return Size(
                people,
                plural(
                    "It has {count} child, and no number of adults.",
                    "It has {count} children, and no number of adults.",
                    people,
                ),
            )
        for column, group in self._columns.mentions.items():
            wider = (each for each in groups if each.width >= group.width or group.has_adults)
            is_alone = group.cue == "companions" and people == 1
            is_covered = any(map(group.overlaps, wider)) and not is_alone
            if not is_covered and not says_no(self._table.at(row, column)):
                header = quoted(self._table.headers[column])
                return Size(
                    people, message("{header} names people who are not counted.", header=header)
                )
        return Size(people, next(filter(None, (size.doubt for size in sizes)), ""))

    def _read(self, row: Row, term: Term) -> Size:
        table = self._table
        if not term.columns:
            return Size(1)
        if people := self._columns.people_in.get(term.name):
            return Size(people_named(table, row, people))
        group, (column,) = self._group(term), term.columns
        if term.name not in self._columns.groups:  # a column that the user has ticked
            table = table.leniently([])
        size = table.read(row, column_roles.SIZE, lambda cell: read_people(cell, group), column)
        unclear = message("{cell} is not clear.", cell=quoted(table.at(row, column)))
        return size or (Size(None, unclear) if table.at(row, column) else Size(0))

    def _group(self, term: Term) -> Group:
        return self._columns.groups.get(term.name, EVERYBODY)

    def _has_adults(self, way: Sequence[Term]) -> bool:
        return any(self._group(term).has_adults for term in way)

    def _is_filled(self, row: Row, term: Term) -> bool:
        return any(self._table.at(row, column) for column in term.columns)
