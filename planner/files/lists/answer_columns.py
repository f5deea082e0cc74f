"""The columns of a table that KoboToolbox or ODK Central exports, and the answer in a row.

A header is a question's name, or its label in any language, perhaps after its groups. The choices
of one question stand in one column, or in a column each, or both.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from functools import cache
from unicodedata import normalize

from dateutil import parser

from planner.asking.answers import Answer
from planner.asking.codes import plain
from planner.asking.paper import spelled_out
from planner.asking.questions import CODE, QUESTIONS, Choice, Question
from planner.files.cells.cells import BrokenCell, DateCell
from planner.files.tables.sheet import Row, Sheet
from planner.languages import in_every_language
from planner.vocabulary import is_word
from planner.vocabulary.spelling import folded
from solvers import InvalidInput
from solvers.text import message, quoted

_HEADER_ROWS, _LONGEST_HEADER = 10, 400
_GROUP_ENDS = re.compile(r"[/\\.:|-]|_{2}")
# A phone without a signal uploads its answer days after it was given.
_TIMES = ("end", "submissiontime", "submissiondate")
_REVIEWS = ("reviewstate", "validationstatus")
_DAY_ZERO = datetime(1899, 12, 30, tzinfo=UTC)
_NOT_SHOWN = "n/a"
"""What KoboToolbox's older exports have where a question was skipped."""


@dataclass
class AnswerColumns:
    sheet: Sheet
    header: Row
    code: int
    whole: dict[Question, int] = field(default_factory=dict)
    ticks: dict[Question, dict[int, str]] = field(default_factory=dict)
    """For each question, the name of the choice in each of its columns."""

    def rows_by_code(self) -> dict[str, list[Row]]:
        """In the order in which they came in: ODK Central lists the newest first."""
        rows = [row for row in self.sheet.rows if row.number > self.header.number]
        dated = self._named("submissiondate")
        is_from_central = dated is not None and any(cell_of(row, dated) for row in rows)
        by_code: dict[str, list[Row]] = {}
        for row in reversed(rows) if is_from_central else rows:
            if row.cells != self.header.cells:
                by_code.setdefault(plain(cell_of(row, self.code)), []).append(row)
        return by_code

    def earliest_first(self, rows: list[Row]) -> list[Row] | None:
        """As they are where they have no times. None where their times leave the order open."""
        named = [column for name in _TIMES if (column := self._named(name)) is not None]
        columns = [column for column in named if all(cell_of(row, column) for row in rows)]
        if len(rows) < 2:
            return rows
        if not columns and any(cell_of(row, column) for column in named for row in rows):
            return None

        def by_time(day_first: bool) -> list[Row]:
            return sorted(rows, key=lambda r: [_time(cell_of(r, c), day_first) for c in columns])

        try:
            return order if (order := by_time(True)) == by_time(False) else None
        except (ValueError, OverflowError):
            return None

    def is_rejected(self, row: Row) -> bool:
        columns = [column for name in _REVIEWS if (column := self._named(name)) is not None]
        said = (cell_of(row, column).removeprefix("validation_status_") for column in columns)
        return any(is_word(state, "rejected") for state in said)

    def answer(self, row: Row) -> Answer:
        """Raises `InvalidInput` for a cell that is not understood."""
        answer: dict[str, tuple[str, ...]] = {}
        for question in dict.fromkeys([*self.whole, *self.ticks]):
            cell = cell_of(row, self.whole[question]) if question in self.whole else ""
            if not question.choices:
                answer[question.name] = (cell,) if cell else ()
                continue
            listed = _choices_in(cell, question)
            boxes = {name: cell_of(row, c) for c, name in self.ticks.get(question, {}).items()}
            ticked = {name for name, box in boxes.items() if _is_ticked(box)}
            if listed and any(boxes.values()) and ticked != listed & boxes.keys():
                raise InvalidInput(
                    message("Its list of choices and its ticks differ. Correct one.")
                )
            answer[question.name] = tuple(
                c.name for c in question.choices if c.name in listed | ticked
            )
        return answer

    def _named(self, name: str) -> int | None:
        return next((n for n, cell in enumerate(self.header.cells) if folded(cell) == name), None)


def answer_columns(sheet: Sheet) -> AnswerColumns | None:
    """None where the sheet has not both a code and a question."""
    for header in sheet.rows[:_HEADER_ROWS]:
        endings = [_endings(cell) for cell in header.cells]
        code = _column_of(_keys(CODE), endings)
        if code is None:
            continue
        columns = AnswerColumns(sheet, header, code)
        for question in QUESTIONS:
            if (column := _column_of(_keys(question), endings)) is not None:
                columns.whole[question] = column
            for choice in question.choices:
                keys = [q + c for q in _keys(question) for c in _keys(choice)]
                if (column := _column_of(keys, endings)) is not None:
                    columns.ticks.setdefault(question, {})[column] = choice.name
        if columns.whole or columns.ticks:
            return columns
    return None


def cell_of(row: Row, column: int) -> str:
    cell = row.cells[column] if column < len(row.cells) else ""
    if isinstance(cell, DateCell | BrokenCell):
        return cell
    return "" if cell.strip().lower() == _NOT_SHOWN else cell.strip()


@cache
def _keys(part: Question | Choice) -> list[str]:
    return list(map(folded, _spellings(part)))


def _spellings(part: Question | Choice) -> list[str]:
    return [part.name, *in_every_language(part.label)]


def _endings(header: str) -> list[str]:
    """The whole header, and what is left of it after each group."""
    header = header[-_LONGEST_HEADER:]
    return [
        folded(header[start:]) for start in (0, *(m.end() for m in _GROUP_ENDS.finditer(header)))
    ]


def _column_of(keys: Iterable[str], endings: Sequence[list[str]]) -> int | None:
    """The one with the fewest groups before its name."""
    found = ((own.index(key), n) for key in keys for n, own in enumerate(endings) if key in own)
    return min(found, default=(0, None))[1]


def _choices_in(cell: str, question: Question) -> set[str]:
    """Names or labels, with spaces between them. A label may have spaces of its own."""
    if isinstance(cell, DateCell):
        raise InvalidInput(
            message(
                "The spreadsheet has made the date {date} of it. Type it again as text.",
                date=quoted(cell),
            )
        )
    name_of = {
        " ".join(text.lower().split()): choice.name
        for choice in question.choices
        for text in _spellings(choice)
    }
    text = " ".join(spelled_out(re.sub(r"^([0-9])\.0$", r"\1", cell)).lower().split())
    longest_first = "|".join(map(re.escape, sorted(name_of, key=len, reverse=True)))
    one = re.compile(rf"({longest_first})\+?(?:[ ,;|]+|$)")
    if one.sub("", text) or re.search(r"[0-4]\+", text):
        raise InvalidInput(message("{cell} is none of the question's choices.", cell=quoted(cell)))
    return {name_of[found] for found in one.findall(text)}


def _is_ticked(cell: str) -> bool:
    cell = cell.removesuffix(".0")
    if cell and not is_word(cell, "yes") and not is_word(cell, "no"):
        raise InvalidInput(message("{cell} is no tick. Write 1 or 0.", cell=quoted(cell)))
    return is_word(cell, "yes")


def _time(cell: str, day_first: bool) -> datetime:
    """A spreadsheet may have rewritten it. Only 01/02/2027 depends on `day_first`."""
    cell = normalize("NFKC", cell[:60])
    if re.fullmatch(r"[0-9]{5}(?:[.,][0-9]+)?", cell):
        return _DAY_ZERO + timedelta(float(cell.replace(",", ".")))
    has_year_first, has_dots = re.match(r"[0-9]{4}", cell), re.match(r"[0-9]{1,2}\.", cell)
    time = parser.parse(cell, dayfirst=not has_year_first and bool(has_dots or day_first))
    return time if time.tzinfo else time.replace(tzinfo=UTC)
