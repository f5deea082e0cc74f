"""How many people a home can still take. Where the columns disagree, the smaller number holds."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from planner.files.cells import cells
from planner.files.columns.unplaced import holds_small_numbers, may_count_something
from planner.files.common.tallies import Term
from planner.files.tables import column_roles
from planner.files.tables.headers import is_in_the_vocabulary
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.vocabulary import has_cue, is_word, words_left
from planner.vocabulary.spelling import parted
from solvers.text import message, plural, quoted

_KINDS = ("taken_beds", "free_beds", "double_beds", "single_beds")
_BEDS = ("beds", "sleeping", "size")
_FACTORS = {"taken_beds": -1, "double_beds": 2}
_CODE = re.compile(r"9+[789]|8{3,}|7{3,}")
"""What registers write for "not known"."""


class BedReader:
    def __init__(self, table: Table) -> None:
        self._table = table
        proposed, check = _proposed(table)
        tally = table.tally(column_roles.BEDS, proposed)
        self._terms, self._own = tally.terms, tuple(table.columns.get(column_roles.BEDS, ()))
        self._counts_free_beds = any(has_cue(parted(t.name), "free_beds") for t in tally.counted)
        self._counted, self._check = tally.counted, check if tally.is_as_proposed else []

    def of(self, row: Row, problems: list[str]) -> int | None:
        table = self._table.leniently(problems)
        sums = {self._sum(table, row, way) for way in (self._counted, self._check)}
        known = sorted(beds for beds in sums if beds is not None)
        if len(known) > 1:
            doubt = plural(
                "The list counts both {many} and {count} free bed, and the smaller holds.",
                "The list counts both {many} and {count} free beds, and the smaller holds.",
                known[0],
                many=known[1],
            )
            table.doubt(row, doubt)
        return known[0] if known else None

    def taken(self, row: Row, free: int) -> int | None:
        """None where the table does not tell the free beds from those that stand there."""
        table = self._table.leniently([])
        if taken := [
            replace(term, factor=1)
            for term in self._terms
            if term.factor < 0 and (term.counts or self._counts_free_beds)
        ]:
            return self._sum(table, row, taken)
        totals = [t for t in self._terms if t.columns == self._own and t not in self._counted]
        total = self._sum(table, row, totals) if totals and self._counts_free_beds else None
        return None if total is None else max(total - free, 0)

    def _sum(self, table: Table, row: Row, way: Sequence[Term]) -> int | None:
        numbers = [
            table.read(row, column_roles.BEDS, partial(self._read, row), term.columns[0])
            for term in way
        ]
        pairs = list(zip(way, numbers, strict=True))
        if all(number is None for term, number in pairs if term.factor > 0):
            return None
        for term, number in pairs:
            if number is None and table.bears_on(row, term):
                unknown = message(
                    "{header} is not known, so the beds are not sure.", header=quoted(term.name)
                )
                table.doubt(row, unknown)
        return max(0, sum(term.factor * (number or 0) for term, number in pairs))

    def _read(self, row: Row, cell: str) -> int | None:
        if is_word(cell, "zero"):
            return 0
        if is_word(cell, "nothing") or cell in "-–":
            return None
        number, _, word = cell.partition(" ")
        is_plain = word and not words_left(word, *_BEDS)
        beds = cells.read_whole(number if is_plain else cell, least=0)
        if _CODE.fullmatch(str(beds)):
            doubt = message(
                "{cell} beds is likely a code, so the beds are not known.", cell=quoted(cell)
            )
            self._table.doubt(row, doubt)
            return None
        return beds


def _proposed(table: Table) -> tuple[list[Term], list[Term]]:
    """A term for each column that may count, and another sum that should come to the same."""
    own = table.columns.get(column_roles.BEDS, [])
    by_kind: dict[str, list[Term]] = {kind: [] for kind in (*_KINDS, "all", "unknown")}
    for column in (*own, *table.unsettled_columns()):
        header = table.headers[column]
        text = parted(table.in_english(header))
        kinds = [kind for kind in _KINDS if has_cue(text, kind)]
        left = words_left(text, *_KINDS, *_BEDS, "counting", "of_which")
        is_about_beds = any(has_cue(text, cue) for cue in _BEDS) or (kinds and not left)
        is_unknown = any(is_word(cell, "unknown") for cell in table.sample(column))
        if column in own or (is_about_beds and (is_unknown or holds_small_numbers(table, column))):
            is_clear = column in table.settled or is_in_the_vocabulary(header) or not left
            factor = _FACTORS.get(kinds[0], 1) if kinds else 1
            factor *= 2 if "double_beds" in kinds[1:] else 1
            term = Term(header, (column,), is_open=not is_clear, factor=factor)
            by_kind[kinds[0] if kinds else "all"].append(term)
        elif may_count_something(table, column):
            by_kind["unknown"].append(Term(header, (column,), is_open=True))
    by_width = [*by_kind["single_beds"], *by_kind["double_beds"]]
    totals = sorted(by_kind["all"], key=lambda term: term.is_open)
    standing = totals[:1] if totals and not (totals[0].is_open and by_width) else by_width
    left_over = [*standing, *by_kind["taken_beds"]] if standing else []
    counted = by_kind["free_beds"] or left_over
    if any(column in table.settled for column in own) and totals and not by_kind["taken_beds"]:
        counted = standing
    # A free bed is one of those that stand there, so only with the taken ones is there a check.
    check = left_over if by_kind["free_beds"] and by_kind["taken_beds"] else []
    explained = {*counted, *left_over, *by_kind["free_beds"]}
    terms = [term for kind in by_kind.values() for term in kind]
    if not counted and not table.has(column_roles.RENT) and not table.has(column_roles.FREE_FROM):
        return [], []  # a register of addresses, whose small numbers may be anything
    return [
        replace(term, counts=term in counted, is_open=term.is_open or term not in explained)
        for term in terms
    ], check
