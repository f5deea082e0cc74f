"""Excel workbooks of before 2007. The format itself allows 65,536 rows and 256 columns."""

from __future__ import annotations

import io
from typing import Any

import xlrd

from planner.files.cells.cells import BrokenCell, DateCell, number_as_shown
from planner.files.common import limits
from planner.files.tables.sheet import Sheet, fill_merged, is_struck, row_of
from solvers import InvalidInput
from solvers.text import message, quoted


def read_xls(content: bytes) -> list[Sheet]:
    try:
        book = xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        )
        sheets, values = [], 0
        for index in range(book.nsheets):
            worksheet = book.sheet_by_index(index)
            values += sum(map(worksheet.row_len, range(worksheet.nrows)))
            limits.VALUES.check(values)
            sheets.append(_sheet(book, worksheet))
            book.unload_sheet(index)
    except (InvalidInput, MemoryError):
        raise
    except Exception:  # xlrd fails in many ways on a damaged file
        raise InvalidInput(
            message(
                "The workbook is damaged, has a password, or is no .xls file. "
                "Open it and save it as .xlsx."
            )
        ) from None
    return sheets


def _sheet(book: Any, worksheet: Any) -> Sheet:
    rows, struck = [], set()
    for number in range(1, worksheet.nrows + 1):
        cells = worksheet.row(number - 1)
        texts = [_text(book, cell) for cell in cells]
        fonts = [
            book.font_list[book.xf_list[c.xf_index].font_index]
            for c, t in zip(cells, texts, strict=True)
            if t
        ]
        if is_struck([bool(font.struck_out) for font in fonts]):
            struck.add(number)
        if row := row_of(number, texts):
            rows.append(row)
    sheet = Sheet(
        worksheet.name,
        message("Sheet {title}", title=quoted(worksheet.name)),
        rows,
        is_hidden=bool(worksheet.visibility),
        hidden_rows={index + 1 for index, info in worksheet.rowinfo_map.items() if info.hidden},
        struck_rows=struck,
    )
    fill_merged(sheet, ((left, top + 1, end) for top, end, left, _ in worksheet.merged_cells))
    return sheet


def _text(book: Any, cell: Any) -> str:
    match cell.ctype:
        case xlrd.XL_CELL_ERROR:
            return BrokenCell(xlrd.error_text_from_code[cell.value])
        case xlrd.XL_CELL_BOOLEAN:
            return "true" if cell.value else "false"
        case xlrd.XL_CELL_DATE:
            return DateCell(
                str(xlrd.xldate_as_datetime(cell.value, book.datemode)).removesuffix(" 00:00:00")
            )
        case xlrd.XL_CELL_NUMBER:
            return number_as_shown(
                cell.value, book.format_map[book.xf_list[cell.xf_index].format_key].format_str
            )
    return str(cell.value).encode(errors="replace").decode()
