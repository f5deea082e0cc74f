"""OpenDocument spreadsheets, as LibreOffice saves them.

The libraries for them unfold a cell that is repeated a million times before any limit can be
checked, or do not tell which rows are hidden or struck through.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from planner.files.cells.cells import UNCALCULATED, BrokenCell, DateCell, NumberCell
from planner.files.common import limits
from planner.files.common.preview import Notes
from planner.files.reading.archives import member_of
from planner.files.reading.xml_text import records, xml_text
from planner.files.tables.sheet import Row, Sheet, fill_merged, is_struck
from solvers.text import message, quoted

_CELLS = ("table-cell", "covered-table-cell")


@dataclass
class _Rows:
    """Those of one sheet, so far."""

    rows: list[Row] = field(default_factory=list)
    count: int = 0
    hidden: set[int] = field(default_factory=set)
    struck: set[int] = field(default_factory=set)
    merged: list[tuple[int, int, int]] = field(default_factory=list)


def read_ods(content: bytes, notes: Notes) -> list[Sheet]:
    text = xml_text(member_of(content, "content.xml"), None, notes)
    sheets, found, values = [], _Rows(), 0
    styles: dict[str | None, dict[str, str]] = {}
    for element in records(text, "document-content", ("style", "table-row", "table")):
        own = _attributes(element)
        if element.tag == "style":
            styles[own.get("name")] = {
                k: v for part in element for k, v in _attributes(part).items()
            }
        elif element.tag == "table-row":
            cells, struck = _cells(element, styles, found)
            times = _number(own, "number-rows-repeated")
            numbers = range(found.count + 1, found.count + 1 + times) if cells else range(0)
            values += len(cells) * len(numbers)
            limits.VALUES.check(values)
            limits.ROWS.check(len(found.rows) + len(numbers))
            found.rows += [Row(number, cells.copy()) for number in numbers]
            found.hidden.update(numbers if own.get("visibility", "visible") != "visible" else ())
            found.struck.update(numbers if is_struck(struck) else ())
            found.count += times
        else:
            name = own.get("name", "")
            sheet = Sheet(
                name,
                message("Sheet {title}", title=quoted(name)),
                found.rows,
                is_hidden=styles.get(own.get("style-name"), {}).get("display") == "false",
                hidden_rows=found.hidden,
                struck_rows=found.struck,
            )
            fill_merged(sheet, found.merged)
            sheets.append(sheet)
            found = _Rows()
    return sheets


def _attributes(element: Element) -> dict[str, str]:
    return {key.rpartition("}")[2]: value for key, value in element.attrib.items()}


def _number(attributes: dict[str, str], name: str) -> int:
    digits = attributes.get(name, "")
    return int(digits[:12]) if digits.isdecimal() else 1


def _cells(
    row: Element, styles: dict[str | None, dict[str, str]], found: _Rows
) -> tuple[list[str], list[bool]]:
    """The texts up to the last filled cell, and whether each filled one is struck through."""
    texts: list[str] = []
    struck, column = [], 0
    for cell in (child for child in row if child.tag in _CELLS):
        own = _attributes(cell)
        text, times = _text(cell, own), _number(own, "number-columns-repeated")
        if text.strip():
            limits.COLUMNS.check(column + times)
            texts += [""] * (column - len(texts)) + [text] * times
            style = styles.get(own.get("style-name"), {})
            struck.append(style.get("text-line-through-style", "none") != "none")
            if "number-rows-spanned" in own:
                found.merged.append(
                    (column, found.count + 1, found.count + _number(own, "number-rows-spanned"))
                )
        column += times
    return texts, struck


def _text(cell: Element, own: dict[str, str]) -> str:
    shown = "\n".join(_paragraph(part) for part in cell.findall("p"))
    match own.get("value-type"):
        case "error":
            return BrokenCell(shown)
        case "float" | "currency" | "percentage" if re.fullmatch(
            r"-?\d+(\.\d*)?([eE][-+]?\d+)?", own.get("value", "")
        ):
            return NumberCell(shown if re.fullmatch(r"0\d+", shown) else own["value"])
        case "date" | "time":
            return DateCell(own.get("date-value", shown).removesuffix("T00:00:00"))
        case "boolean":
            return own.get("boolean-value", shown)
        case None if "formula" in own and cell.find("p") is None:
            return UNCALCULATED
    return shown


def _paragraph(element: Element) -> str:
    inner = (
        " " if part.tag in ("s", "tab", "line-break") else _paragraph(part) for part in element
    )
    tails = (part.tail or "" for part in element)
    return (element.text or "") + "".join(
        text + tail for text, tail in zip(inner, tails, strict=True)
    )
