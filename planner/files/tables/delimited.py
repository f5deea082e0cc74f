"""CSV files, with commas, semicolons, tabs, bars or spaces."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator

from planner.files import limits
from planner.files.preview import Upload
from planner.files.tables.roles import known_headers
from planner.files.tables.sheet import Row, Sheet, row_of
from solvers import InvalidInput
from solvers.wording import quoted

# The comma comes last, because it also occurs inside numbers and approvals.
_DELIMITERS = "\t;|,"
_STATED = re.compile(r'"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_SAMPLE = 200_000


def read_delimited(upload: Upload, text: str) -> Sheet:
    if "\0" in text or text.lstrip()[:1] in ("<", "{"):
        raise InvalidInput("This is not a table of text. Save it again as CSV or .xlsx.")
    stated = _STATED.match(text)
    text = text[stated.end() if stated else 0 :].rstrip("\x1a")
    delimiter = stated[1] if stated else _delimiter(text[:_SAMPLE])
    limits.ROWS.check(max(text.count("\n"), text.count("\r")))
    limits.VALUES.check(text.count(delimiter))
    if delimiter == " ":
        text = text.replace("\t", " ")
    try:
        rows = list(_rows(text, delimiter, strict=True))
    except InvalidInput:
        # A space after a closing quote is harmless, as long as no quote swallows a line.
        rows = list(_rows(text, delimiter, strict=False))
        cells = (cell for row in rows for cell in row.cells)
        if text.count('"') % 2 or any("\n" in cell or "\r" in cell for cell in cells):
            raise
    return Sheet(upload.stem, quoted(upload.name), rows, decimal_comma=delimiter == ";")


def _rows(text: str, delimiter: str, strict: bool) -> Iterator[Row]:
    lines = io.StringIO(text, newline="")
    number = 0
    try:
        for cells in csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict):
            number += 1
            if row := row_of(number, cells):
                limits.COLUMNS.check(len(cells))
                yield row
    except csv.Error:
        raise InvalidInput(
            f"In row {number + 1:,}, a double quote is not closed where its cell ends, "
            "or a cell is far too long. Correct that cell."
        ) from None


def _delimiter(sample: str) -> str:
    fits = {delimiter: _fit(sample, delimiter) for delimiter in _DELIMITERS}
    best = max(fits, key=fits.__getitem__)
    recognized, regularity = fits[best]
    spaced = _fit(sample.replace("\t", " "), " ")
    if regularity < 0.5 < spaced[1] and (not recognized or spaced[0] > recognized):
        return " "
    return best


def _fit(sample: str, delimiter: str) -> tuple[int, float]:
    """How many headers are recognized, and what share of the rows is split alike."""
    rows = []
    try:
        lines = io.StringIO(sample, newline="")
        for cells in csv.reader(lines, delimiter=delimiter, skipinitialspace=True):
            if any(cells):
                rows.append(cells)
            if len(rows) == 200:
                break
    except csv.Error:
        pass
    data = [cells for cells in rows if not cells[0].startswith(("#", "%"))]
    widths = Counter(len(cells) for cells in data if len(cells) > 1)
    recognized = max((known_headers(cells) for cells in rows[:30]), default=0)
    return recognized, max(widths.values(), default=0) / max(len(data), 1)
