"""Writing sheets in which text stays text."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from planner.files.exports.scene import COLORS
from solvers import InvalidInput
from solvers.text import message

Value = str | int | float | None

_MOST_ROWS = 1_048_575
_WIDEST = 70
_TEXT = "@"
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# A program that splits at semicolons or tabs would start a cell in the middle of the text.
_FORMULA_START = re.compile(r"(^|[;\t\r\n])(?=[ \"\x00]*[-=+@＝＋－＠])|^(?=[\t\r])")


@dataclass(frozen=True)
class SheetContent:
    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Value]]
    numeric: Sequence[str] = ()
    """The other columns are formatted as text, so that 1-2 or 007 can be typed into them."""
    wrapped: bool = False


def xml_safe(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text)


def as_csv(headers: Sequence[str], rows: Sequence[Sequence[Value]]) -> str:
    file = io.StringIO()
    writer = csv.writer(file)
    writer.writerow(headers)
    for row in rows:
        writer.writerow(_FORMULA_START.sub(r"\1'", c) if isinstance(c, str) else c for c in row)
    return file.getvalue()


def write_sheets(sheets: Sequence[SheetContent]) -> bytes:
    for content in sheets:
        if len(content.rows) > _MOST_ROWS:
            raise InvalidInput(
                message(
                    "The sheet “{title}” would have more rows than a spreadsheet holds. "
                    "Download the community file instead.",
                    title=content.title,
                )
            )
    workbook = Workbook(write_only=True)
    for content in sheets:
        _fill(workbook.create_sheet(content.title), content)
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def _fill(sheet: Any, content: SheetContent) -> None:
    sheet.freeze_panes = "A2"
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.fitToHeight = 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    for column, header in enumerate(content.headers):
        dimension = sheet.column_dimensions[get_column_letter(column + 1)]
        lengths = (len(str(row[column] or "")) for row in content.rows[:200])
        dimension.width = min(max([len(header), 8, *lengths]) + 3, _WIDEST)
        if header not in content.numeric:
            dimension.number_format = _TEXT
    headers = [_cell(sheet, header, False) for header in content.headers]
    for cell in headers:
        cell.font = Font(bold=True, color="FFFFFF")
        cell.fill = PatternFill("solid", fgColor=COLORS["accent"][1:])
    sheet.append(headers)
    for row in content.rows:
        sheet.append([_cell(sheet, value, content.wrapped) for value in row])


def _cell(sheet: Any, value: Value, wrapped: bool) -> Any:
    if not isinstance(value, str) or not value:
        return None if value == "" else value
    cell = WriteOnlyCell(sheet, xml_safe(value))
    cell.data_type = "s"  # openpyxl would take "=…" for a formula and "#N/A" for an error
    cell.number_format = _TEXT
    if wrapped:
        cell.alignment = Alignment(wrap_text=True, vertical="top")
    return cell
