"""Excel workbooks."""

from __future__ import annotations

import datetime
import io
import re
import warnings
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import column_index_from_string
from openpyxl.utils.escape import unescape

from planner.files import limits
from planner.files.reading.archives import open_archive
from planner.files.tables.cells import BrokenCell, DateCell, NumberCell
from planner.files.tables.sheet import Row, Sheet, row_of
from solvers import InvalidInput
from solvers.wording import quoted

_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})"')
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")


def read_xlsx(content: bytes) -> list[Sheet]:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InvalidInput(
            "The workbook has a password or is in the old Excel format. "
            "Save it as .xlsx without a password."
        )
    open_archive(content).close()
    try:
        # openpyxl warns of styles and extensions that it passes over.
        with warnings.catch_warnings(action="ignore"), closing(_open(content, True)) as workbook:
            return [
                Sheet(sheet.title, f"Sheet {quoted(sheet.title)}", _rows(sheet, content))
                for sheet in workbook.worksheets
            ]
    except (InvalidInput, MemoryError):
        raise
    except Exception:  # openpyxl has no error of its own for a damaged file
        raise InvalidInput(
            "The workbook is damaged, or is no .xlsx file. Open it and save it again as .xlsx."
        ) from None


def _open(content: bytes, values: bool) -> Any:
    return load_workbook(io.BytesIO(content), read_only=True, data_only=values, keep_links=False)


def _rows(sheet: Any, content: bytes) -> list[Row]:
    with sheet._get_source() as source:  # the streaming reader does not tell of merged cells
        xml = source.read()
    limits.VALUES.check(xml.count(b"<") / 4)
    formulas: set[tuple[int, int]] = set()
    if _FORMULA.search(xml):
        with closing(_open(content, False)) as workbook:
            cells = (cell for _, row in _raw_rows(workbook[sheet.title]) for cell in row)
            formulas = {(cell.row, cell.column) for cell in cells if cell.data_type == "f"}
    rows = [
        row
        for number, cells in _raw_rows(sheet)
        if (row := row_of(number, [_text(cell, formulas) for cell in cells]))
    ]
    _fill_merged(rows, xml)
    return rows


def _raw_rows(sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # some programs state a wrong size
    total = 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        total += len(cells)
        limits.ROWS.check(number)
        limits.VALUES.check(total)
        if cells:
            yield number, cells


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


def _fill_merged(rows: list[Row], xml: bytes) -> None:
    """A cell merged down over several rows holds for each of them."""
    numbers = [row.number for row in rows]
    filled = 0
    for letters, top, bottom in _MERGED.findall(xml):
        column = column_index_from_string(letters.decode()) - 1
        first, end = bisect_right(numbers, int(top)) - 1, bisect_right(numbers, int(bottom))
        if first < 0 or numbers[first] != int(top) or column >= len(rows[first].cells):
            continue
        filled += (end - first) * (column + 1)
        limits.VALUES.check(filled)
        for row in rows[first + 1 : end]:
            row.cells.extend([""] * (column + 1 - len(row.cells)))
            row.cells[column] = rows[first].cells[column]
