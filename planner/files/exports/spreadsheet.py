"""Writing sheets in which text stays text."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from babel.numbers import get_decimal_symbol
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from planner.files.exports.scene import COLORS
from solvers import InvalidInput
from solvers.text import ENGLISH, Language, in_language, message

Value = str | int | float | None

_MOST_ROWS = 1_048_575
_WIDEST = 70
_TEXT = "@"
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# A program that splits at another sign than ours would start a cell in the middle of the text.
_FORMULA_START = {
    delimiter: re.compile(rf"(^|[{others}\t\r\n])(?=[ \"\x00]*[-=+@＝＋－＠])|^(?=[\t\r])")
    for delimiter, others in ((",", ";"), (";", ";,"))
}


@dataclass(frozen=True)
class SheetContent:
    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Value]]
    numeric: Sequence[str] = ()
    """The other columns are formatted as text, so that 1-2 or 007 can be typed into them."""
    wrapped: bool = False

    def worded_in(self, language: Language) -> SheetContent:
        return SheetContent(
            in_language(self.title, language),
            [in_language(header, language) for header in self.headers],
            [[_worded(value, language) for value in row] for row in self.rows],
            [in_language(header, language) for header in self.numeric],
            self.wrapped,
        )


def _worded(value: Value, language: Language) -> Value:
    return in_language(value, language) if isinstance(value, str) else value


def xml_safe(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text)


def as_csv(
    headers: Sequence[str], rows: Sequence[Sequence[Value]], language: Language = ENGLISH
) -> str:
    """Where numbers have a decimal comma, Excel expects semicolons between the cells."""
    has_comma = language is not ENGLISH and get_decimal_symbol(language.locale) == ","
    delimiter = ";" if has_comma else ","

    def cell(value: Value) -> Value:
        if isinstance(value, str):
            return _FORMULA_START[delimiter].sub(r"\1'", in_language(value, language))
        return str(value).replace(".", ",") if has_comma and isinstance(value, float) else value

    file = io.StringIO()
    writer = csv.writer(file, delimiter=delimiter)
    writer.writerows(map(cell, row) for row in (headers, *rows))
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
