"""Excel workbooks."""

from __future__ import annotations

import datetime
import io
import re
import warnings
from bisect import bisect_right
from collections.abc import Iterator
from itertools import islice
from typing import Any

from openpyxl.reader.excel import ExcelReader
from openpyxl.utils import column_index_from_string
from openpyxl.utils.escape import unescape

from planner.files import limits
from planner.files.reading.archives import open_archive
from planner.files.tables.cells import BrokenCell, DateCell, NumberCell
from planner.files.tables.classify_sheets import Chosen
from planner.files.tables.length import FIRST_ROWS, check_length, limit_on_rows, may_be_too_long
from planner.files.tables.sheet import Row, Sheet, row_of
from planner.files.tables.xlsx_survey import Survey, SurveyedArchive
from solvers import InvalidInput
from solvers.text import message, quoted

_RANGE = re.compile(r"([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})")


def read_xlsx(content: bytes, chosen: Chosen) -> list[Sheet]:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InvalidInput(
            message(
                "The workbook has a password or is in the old Excel format. "
                "Save it as .xlsx without a password."
            )
        )
    open_archive(content).close()
    try:
        # openpyxl warns of styles and extensions that it passes over.
        with warnings.catch_warnings(action="ignore"), SurveyedArchive(content) as archive:
            surveyed = _worksheets(content, archive)
            limits.VALUES.check(sum(sum(survey.widths.values()) for _, survey in surveyed))
            return [_sheet(worksheet, survey, chosen) for worksheet, survey in surveyed]
    except (InvalidInput, MemoryError):
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        if isinstance(error.__cause__, InvalidInput):
            raise error.__cause__ from None
        raise InvalidInput(
            message(
                "The workbook is damaged, or is no .xlsx file. Open it and save it again as .xlsx."
            )
        ) from None


def _worksheets(content: bytes, archive: SurveyedArchive) -> list[tuple[Any, Survey]]:
    reader = ExcelReader(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
    reader.archive = archive
    reader.read()
    part_of = {sheet.name: relation.target for sheet, relation in reader.parser.find_sheets()}
    return [(sheet, archive.surveys[part_of[sheet.title]]) for sheet in reader.wb.worksheets]


def _sheet(worksheet: Any, survey: Survey, chosen: Chosen) -> Sheet:
    limits.ROWS.check(max(survey.widths, default=0))
    limits.COLUMNS.check(max(survey.widths.values(), default=0))
    rows = _rows(worksheet, survey)
    sheet = Sheet(
        worksheet.title,
        message("Sheet {title}", title=quoted(worksheet.title)),
        [*islice(rows, FIRST_ROWS)],
    )
    if sheet.rows and may_be_too_long(len(survey.widths)):
        limit = limit_on_rows(sheet, chosen)
        if limit:
            check_length(limit, len(survey.widths))
    sheet.rows.extend(rows)
    _fill_merged(sheet.rows, survey.merged)
    return sheet


def _rows(worksheet: Any, survey: Survey) -> Iterator[Row]:
    """Only as far as the cells hold something: styles alone may reach to the sheet's far corner."""
    if not survey.widths:
        return
    extent = {"max_row": max(survey.widths), "max_col": max(survey.widths.values())}
    for number, cells in enumerate(worksheet.iter_rows(**extent), 1):
        filled = cells[: survey.widths.get(number, 0)]
        if row := row_of(number, [_text(cell, survey.formulas) for cell in filled]):
            yield row


def _text(cell: Any, formulas: set[tuple[int, int]]) -> str:
    value = cell.value
    if value is None:
        # A formula whose result is the empty text has the type "str".
        stale = cell.data_type != "str" and hasattr(cell, "row") and formulas
        return BrokenCell("a formula") if stale and (cell.row, cell.column) in formulas else ""
    if cell.data_type == "e":
        return BrokenCell(value)
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, int | float):
        digits = repr(value).removesuffix(".0")
        padded = digits.isdigit() and re.fullmatch("0{2,30}", cell.number_format or "")
        return NumberCell(digits.zfill(len(padded[0])) if padded else digits)
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return DateCell(str(value).removesuffix(" 00:00:00"))
    return unescape(str(value)).encode(errors="replace").decode()


def _fill_merged(rows: list[Row], merged: list[str]) -> None:
    """A cell merged down over several rows holds for each of them."""
    numbers = [row.number for row in rows]
    filled = 0
    for letters, top, bottom in _RANGE.findall(" ".join(merged)):
        column = column_index_from_string(letters) - 1
        first, end = bisect_right(numbers, int(top)) - 1, bisect_right(numbers, int(bottom))
        if first < 0 or numbers[first] != int(top) or column >= len(rows[first].cells):
            continue
        filled += (end - first) * (column + 1)
        limits.VALUES.check(filled)
        for row in rows[first + 1 : end]:
            row.cells.extend([""] * (column + 1 - len(row.cells)))
            row.cells[column] = rows[first].cells[column]
