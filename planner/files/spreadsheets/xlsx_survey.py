"""One streaming pass over each part of a workbook, before openpyxl spends memory on it.

The pass also finds what openpyxl's streaming reader does not tell: which cells hold something,
which are formulas, and which are merged or hidden.
"""

from __future__ import annotations

import io
import zipfile
from dataclasses import dataclass, field
from typing import IO, Any, Literal
from xml.parsers import expat

from openpyxl.utils import column_index_from_string

from planner.files.common import limits
from solvers import InvalidInput
from solvers.text import message

_CHUNK = 2**20
_CELLS_IN_AN_EXCEL_ROW = 16_384
_TRUE = ("1", "true")
_RECORDS = ("row", "si")
"""A sheet's rows and the shared texts. openpyxl lets go of each; it keeps all else."""


@dataclass
class Survey:
    widths: dict[int, int] = field(default_factory=dict)
    """For each row that holds something, the last column that does. Both count from 1."""
    formulas: set[tuple[int, int]] = field(default_factory=set)
    """The rows and columns of the formulas that have no saved result."""
    formulas_with_zero: set[tuple[int, int]] = field(default_factory=set)
    """A program that does not calculate saves 0 as the result, and sets `awaits_calculation`."""
    awaits_calculation: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    merged: list[str] = field(default_factory=list)
    """Ranges such as A2:A5."""


class SurveyedArchive(zipfile.ZipFile):
    """Surveys each part when it is first opened, so parts that nobody reads cost nothing."""

    def __init__(self, content: bytes) -> None:
        super().__init__(io.BytesIO(content))
        self.surveys: dict[str, Survey] = {}

    def open(
        self, name: str | zipfile.ZipInfo, mode: Literal["r", "w"] = "r", *more: Any, **options: Any
    ) -> IO[bytes]:
        path = name if isinstance(name, str) else name.filename
        if path not in self.surveys:
            with super().open(name) as part:
                _count_tags(part)
            with super().open(name) as part:
                self.surveys[path] = _Surveyor().survey_of(part)
        return super().open(name, mode, *more, **options)


def _count_tags(part: IO[bytes]) -> None:
    """Far quicker than parsing. A filled cell takes four tags."""
    tags = 0
    while chunk := part.read(_CHUNK):
        tags += chunk.count(b"<")
        limits.VALUES.check(tags / 4)


class _Surveyor:
    def __init__(self) -> None:
        self._survey = Survey()
        self._row = self._column = 0
        self._cells = self._cells_in_row = self._records = 0
        self._parts_in_record = self._other_parts = 0
        self._in_record = self._in_formula = self._awaits_result = False
        self._is_text = False

    def survey_of(self, part: IO[bytes]) -> Survey:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = _refuse_entities
        try:
            while chunk := part.read(_CHUNK):
                parser.Parse(chunk)
                self._check_totals()
        except expat.ExpatError:
            pass  # a picture, or damage at which openpyxl stops too
        return self._survey

    def _check_totals(self) -> None:
        limits.VALUES.check(max(self._cells, self._records))
        limits.RECORD_PARTS.check(self._parts_in_record)
        limits.FORMATTING.check(self._other_parts)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if not self._in_record:
            self._start_outside_records(tag, attributes)
            return
        self._parts_in_record += 1
        if tag == "c":
            self._start_cell(attributes.get("r"))
            self._is_text = attributes.get("t") == "str"
        elif tag == "v" and self._is_text:  # the result of a formula may be the empty text
            self._awaits_result = False
        elif tag == "f":
            self._in_formula = self._awaits_result = True

    def _start_outside_records(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _RECORDS:
            self._in_record = True
            self._records += 1
            self._parts_in_record = self._cells_in_row = self._column = 0
        else:
            self._other_parts += 1
        if tag == "row":
            self._row = int(float(attributes.get("r", self._row + 1)))
            if attributes.get("hidden") in _TRUE:
                self._survey.hidden_rows.add(self._row)
        elif tag == "calcPr":
            self._survey.awaits_calculation = attributes.get("fullCalcOnLoad") in _TRUE
        elif tag == "mergeCell":
            self._survey.merged.append(attributes.get("ref", ""))

    def _start_cell(self, reference: str | None) -> None:
        self._cells += 1
        self._cells_in_row += 1
        if self._cells_in_row > _CELLS_IN_AN_EXCEL_ROW:
            limits.COLUMNS.check(self._cells_in_row)
        letters = (reference or "").rstrip("0123456789").strip("$")
        self._column = column_index_from_string(letters) if letters else self._column + 1

    def _text(self, text: str) -> None:
        if self._column and not self._in_formula and not text.isspace():
            if self._awaits_result and text == "0":
                self._survey.formulas_with_zero.add((self._row, self._column))
            self._awaits_result = False
            self._note_filled()

    def _end(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "f":
            self._in_formula = False
        elif tag == "c" and self._awaits_result:
            self._awaits_result = False
            self._survey.formulas.add((self._row, self._column))
            self._note_filled()
        elif tag in _RECORDS:
            limits.RECORD_PARTS.check(self._parts_in_record)
            self._in_record, self._column = False, 0

    def _note_filled(self) -> None:
        widths = self._survey.widths
        if self._column > widths.get(self._row, 0):
            widths[self._row] = self._column


def _refuse_entities(*_: object) -> None:
    raise InvalidInput(
        message("The workbook defines XML entities. Open it and save it again as .xlsx.")
    )
