"""Excel workbooks."""

from __future__ import annotations

import datetime
import io
import re
import warnings
from collections.abc import Iterator
from itertools import islice
from typing import Any

from openpyxl.reader.excel import ExcelReader
from openpyxl.utils import column_index_from_string
from openpyxl.utils.escape import unescape

from planner.files.cells.cells import UNCALCULATED, BrokenCell, DateCell, number_as_shown
from planner.files.classification.length import (
    FIRST_ROWS,
    check_length,
    limit_on_rows,
    may_be_too_long,
)
from planner.files.common import limits
from planner.files.reading.archives import open_archive
from planner.files.spreadsheets.xlsx_survey import Survey, SurveyedArchive
from planner.files.tables.headers import Chosen
from planner.files.tables.sheet import Row, Sheet, fill_merged, is_struck, row_of
from solvers import InvalidInput
from solvers.text import message, quoted

_RANGE = re.compile(r"([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})")


def read_xlsx(content: bytes, chosen: Chosen) -> list[Sheet]:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InvalidInput(
            message(
                "The workbook has a password, or is an .xls file under another ending. "
                "Save it as .xlsx without a password."
            )
        )
    open_archive(content).close()
    try:
        # openpyxl warns of styles and extensions that it passes over.
        with warnings.catch_warnings(action="ignore"), SurveyedArchive(content) as archive:
            surveyed = _worksheets(content, archive)
            limits.VALUES.check(sum(sum(survey.widths.values()) for _, survey in surveyed))
            if any(survey.awaits_calculation for survey in archive.surveys.values()):
                for _, survey in surveyed:
                    survey.formulas |= survey.formulas_with_zero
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
    struck: set[int] = set()
    rows = _rows(worksheet, survey, struck)
    sheet = Sheet(
        worksheet.title,
        message("Sheet {title}", title=quoted(worksheet.title)),
        [*islice(rows, FIRST_ROWS)],
        is_hidden=worksheet.sheet_state != "visible",
        hidden_rows=survey.hidden_rows,
        struck_rows=struck,
    )
    if sheet.rows and may_be_too_long(len(survey.widths)):
        limit = limit_on_rows(sheet, chosen)
        if limit:
            check_length(limit, len(survey.widths))
    sheet.rows.extend(rows)
    ranges = _RANGE.findall(" ".join(survey.merged))
    fill_merged(
        sheet, ((column_index_from_string(c) - 1, int(top), int(end)) for c, top, end in ranges)
    )
    return sheet


def _rows(worksheet: Any, survey: Survey, struck: set[int]) -> Iterator[Row]:
    """Only as far as the cells hold something: styles alone may reach to the sheet's far corner."""
    if not survey.widths:
        return
    extent = {"max_row": max(survey.widths), "max_col": max(survey.widths.values())}
    for number, cells in enumerate(worksheet.iter_rows(**extent), 1):
        filled = cells[: survey.widths.get(number, 0)]
        if row := row_of(number, [_text(cell, survey.formulas) for cell in filled]):
            if is_struck([bool(cell.font.strike) for cell in filled if cell.value is not None]):
                struck.add(number)
            yield row


def _text(cell: Any, formulas: set[tuple[int, int]]) -> str:
    value = cell.value
    if formulas and hasattr(cell, "row") and (cell.row, cell.column) in formulas:
        return UNCALCULATED
    if value is None:
        return ""
    if cell.data_type == "e":
        return BrokenCell(value)
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, int | float):
        return number_as_shown(value, cell.number_format or "")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return DateCell(str(value).removesuffix(" 00:00:00"))
    return unescape(str(value)).encode(errors="replace").decode()
