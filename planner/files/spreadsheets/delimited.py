"""CSV files, with commas, semicolons, tabs, bars or spaces."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from planner.files.classification.length import (
    FIRST_ROWS,
    check_length,
    limit_on_rows,
    may_be_too_long,
)
from planner.files.common import limits
from planner.files.common.preview import Upload
from planner.files.tables.headers import Chosen, known_headers
from planner.files.tables.sheet import Row, Sheet, row_of
from planner.files.workbook.translated_sheets import translated_headers
from solvers import InvalidInput
from solvers.text import message, quoted

# The comma comes last, because it also occurs inside numbers and approvals.
_DELIMITERS = "\t;|,"
_STATED = re.compile(r'"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_MARKUP = re.compile(r"\s*+[<{]")
_LINE = re.compile(r"[^\r\n]*+(?:\r\n|\r|\n)|[^\r\n]++")
_SPACED = (".adjlist", ".edges", ".edgelist")
_SAMPLE = 200_000


def read_delimited(upload: Upload, text: str, chosen: Chosen) -> Sheet:
    if "\0" in text or _MARKUP.match(text):
        raise InvalidInput(message("This is not a table of text. Save it again as CSV or .xlsx."))
    stated = _STATED.match(text)
    text = text[stated.end() if stated else 0 :].rstrip("\x1a")
    delimiter = stated[1] if stated else _delimiter(text[:_SAMPLE])
    if upload.suffix in _SPACED and delimiter not in text.replace("\t", " "):
        delimiter = " "
    if delimiter == " ":
        text = text.replace("\t", " ")
    lines = max(text.count("\n"), text.count("\r"))
    limits.ROWS.check(lines)
    limits.VALUES.check(text.count(delimiter))

    def sheet_of(rows: Iterable[Row]) -> Sheet:
        place, decimal_comma = quoted(upload.name), delimiter == ";"
        return Sheet(upload.stem, place, list(rows), decimal_comma, ending=upload.suffix)

    if may_be_too_long(lines):
        rows = _rows(text, delimiter, strict=False)
        beginning = sheet_of(islice(rows, FIRST_ROWS))
        if beginning.rows and (limit := limit_on_rows(beginning, chosen)):
            check_length(limit, len(beginning.rows) + sum(1 for _ in islice(rows, limit.allowed)))
    try:
        return sheet_of(_rows(text, delimiter, strict=True))
    except _BrokenQuote:
        # A space after a closing quote is harmless, as long as no quote swallows a line.
        sheet = sheet_of(_rows(text, delimiter, strict=False))
        cells = (cell for row in sheet.rows for cell in row.cells)
        if text.count('"') % 2 or any("\n" in cell or "\r" in cell for cell in cells):
            raise
        return sheet


class _BrokenQuote(InvalidInput):
    """A row that the strict reading cannot split."""


def _rows(text: str, delimiter: str, strict: bool) -> Iterator[Row]:
    number = delimiters_in_row = 0

    def lines() -> Iterator[str]:
        """The reader splits a whole row at once, so its width is checked on the way in."""
        nonlocal delimiters_in_row
        for line in _LINE.finditer(text):
            delimiters_in_row += text.count(delimiter, *line.span())
            if delimiters_in_row > limits.RECORD_PARTS.most:
                limits.COLUMNS.check(delimiters_in_row)
            yield line[0]

    try:
        for cells in csv.reader(lines(), delimiter=delimiter, skipinitialspace=True, strict=strict):
            number, delimiters_in_row = number + 1, 0
            if row := row_of(number, cells):
                limits.COLUMNS.check(len(cells))
                yield row
    except csv.Error:
        raise _BrokenQuote(
            message(
                "In row {number}, a double quote is not closed where its cell ends, or a cell is "
                "far too long. Correct that cell.",
                number=number + 1,
            )
        ) from None


def _delimiter(sample: str) -> str:
    fits = {delimiter: _fit(sample, delimiter) for delimiter in _DELIMITERS}
    best = max(fits, key=fits.__getitem__)
    if fits[best][1] < max(regularity for _, regularity in fits.values()):
        # The known word may be a mere value, below headers that the planner translated.
        fits = {
            each: max(fit, _fit(sample, each, translated_headers)) for each, fit in fits.items()
        }
        best = max(fits, key=fits.__getitem__)
    recognized, regularity = fits[best]
    spaced = _fit(sample.replace("\t", " "), " ")
    if regularity < 0.5 < spaced[1] and (not recognized or spaced[0] > recognized):
        return " "
    return best


def _fit(
    sample: str, delimiter: str, recognize: Callable[[list[str]], int] = known_headers
) -> tuple[int, float]:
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
    # Without its punctuation, the unsplit row "A,B" would be the header "ab".
    split = (
        [cell for cell in cells if len(cells) > 1 or not set(cell) & {*_DELIMITERS}]
        for cells in rows[:30]
    )
    recognized = max(map(recognize, split), default=0)
    return recognized, max(widths.values(), default=0) / max(len(data), 1)
