"""Finding a sheet's header, and passing over the rows that are no records."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest

from planner.files.cells import dates
from planner.files.cells.cells import TOTAL, UNCALCULATED
from planner.files.tables.headers import known_headers
from planner.files.tables.sheet import CONTINUED, Row, Sheet
from planner.files.tables.table import Table
from planner.vocabulary import has_cue, is_word
from solvers.text import message, plural, quoted

TITLE_ROWS = 30
_WORDS_OF_A_NOTE = 6
_DASHES = re.compile(r"[-–—=_]+")
_NUMBER = re.compile(r"[-+]?\d[\d.,'’ ]*")


def find_table(sheet: Sheet, problems: list[str], is_exact: bool = False) -> Table:
    """In a workbook that `is_exact`, because the planner wrote it, nothing is guessed."""
    start = _header_index(sheet.rows[:TITLE_ROWS])
    header, end = sheet.rows[start].cells, start + 1
    if not is_exact:
        start, end, header = _whole_header(sheet.rows, start)
    table = Table(sheet, [], sheet.rows[end:], problems, is_exact)
    if start:
        table.remarks.append(
            plural(
                "{place}, {count} row above the header: {title}.",
                "{place}, {count} rows above the header: {title}.",
                start,
                place=sheet.place,
                title=quoted(" ".join(sheet.rows[0].filled)),
            )
        )
    _drop_repeats(table, sheet.rows[start:end])
    if not is_exact:  # a row of dashes says as little as a blank one
        table.rows = [row for row in table.rows if not all(map(_DASHES.fullmatch, row.filled))]
    if table.rows and TOTAL.fullmatch(table.rows[-1].filled[0]):
        _drop_totals(table, table.rows[-1:])
    if not is_exact:
        _drop_totals(table, _totals(table.rows))
        _drop_notes(table, len(header))
        _drop_headings(table, len(header))
        _drop_hidden(table)
    cells, table.rows = _join_continued(header, table.rows)
    table.headers = _distinct([sheet.written_as.get(cell, cell) for cell in cells])
    table.stands_for = dict(zip(table.headers, _distinct(cells), strict=True))
    return table


def _header_index(rows: Sequence[Row]) -> int:
    widths = [len(row.filled) for row in rows]
    known = [known_headers(row.cells) for row in rows]
    best = max(range(len(rows)), key=lambda index: (known[index], known[index] and widths[index]))
    # One familiar word may be a title, or a value below an unfamiliar header.
    wide = next(index for index, width in enumerate(widths) if width > max(widths) / 2)
    if known[best] > 1 or (known[best] and widths[best] > max(widths[:best], default=0)):
        return best if known[best] > 1 or widths[best] > 1 or max(widths) == 1 else wide
    return wide


def _whole_header(rows: Sequence[Row], best: int) -> tuple[int, int, list[str]]:
    """Where a header of several rows starts and ends, and its cells as one row."""
    for top in (best - 1, best):
        if 0 <= top < len(rows) - 1 and _are_two_header_rows(rows[top], rows[top + 1]):
            return top, top + 2, _combined(rows[top].cells, rows[top + 1].cells)
    # Forms add rows for machines: HXL's tags, or Qualtrics's questions and then its ids.
    for last in range(min(best + 2, len(rows) - 1), best - 1, -1):
        if all(cell.startswith(("#", '{"ImportId"')) for cell in rows[last].filled):
            if not re.match(r"#[a-z]{3}|\{", rows[last].filled[0]):
                continue
            first = best - 1 if last == best > 0 else best
            alternatives = zip_longest(*(row.cells for row in rows[first : last + 1]), fillvalue="")
            return (
                first,
                last + 1,
                [max(texts, key=lambda t: known_headers([t])) for texts in alternatives],
            )
    return best, best + 1, rows[best].cells


def _are_two_header_rows(upper: Row, lower: Row) -> bool:
    """Such as "Name, People" above "Adults, Children", with Name standing for both rows."""
    pairs = [(a.strip(), b.strip()) for a, b in zip_longest(upper.cells, lower.cells, fillvalue="")]
    both = [a for a, b in pairs if a and b in ("", a)]
    own = [b for a, b in pairs if b not in ("", a)]
    spans = any(b and not a for a, b in pairs)
    has_numbers = any(_NUMBER.fullmatch(cell) for cell in (*upper.filled, *lower.filled))
    is_known = known_headers(both) and 2 * known_headers(own) >= len(own) > 1
    return bool(lower.number == upper.number + 1 and spans and is_known and not has_numbers)


def _combined(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    headers, above = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        top, bottom = top.strip(), bottom.strip()
        stands_alone = bottom in ("", top)
        above = "" if stands_alone else top or above
        headers.append(top if stands_alone else f"{bottom} ({above})" if above else bottom)
    return headers


def _drop_repeats(table: Table, header: Sequence[Row]) -> None:
    texts = [row.cells for row in header]
    rows = [row for row in table.rows if row.cells not in texts]
    if repeats := len(table.rows) - len(rows):
        table.remarks.append(
            plural(
                "{place}, {count} repeat of the header.",
                "{place}, {count} repeats of the header.",
                repeats,
                place=table.sheet.place,
            )
        )
    table.rows = rows


def _totals(rows: Sequence[Row]) -> list[Row]:
    """A family may be called Suma. So a total adds up, or else is followed by no other record."""
    last_record = max((i for i, row in enumerate(rows) if len(row.filled) > 1), default=-1)
    totals: list[Row] = []
    in_all, in_part = Counter[int](), Counter[int]()
    for index, row in enumerate(rows if _may_have_totals(rows, last_record) else ()):
        numbers = {
            c: int(cell)
            for c, cell in enumerate(row.cells)
            if cell.strip().isdecimal() and len(cell) < 10
        }
        adds_up = [n for c, n in numbers.items() if n and n in (in_all[c], in_part[c])]
        if _says_total(row):
            is_total = bool(adds_up) or index >= last_record
        else:
            is_nameless = all(_is_figure(cell) for cell in row.filled) and not row.cells[0].strip()
            is_total = (
                is_nameless
                and index >= max(last_record, 2)
                and len(adds_up) == len(row.filled)
                and bool(rows[0].cells[0].strip())
            )
        if is_total:
            totals.append(row)
            in_part.clear()
        else:
            in_all.update(numbers)
            in_part.update(numbers)
    return totals


def _may_have_totals(rows: Sequence[Row], last_record: int) -> bool:
    is_nameless = any(not row.cells[0].strip() for row in rows[last_record:])
    return bool(rows) and (is_nameless or any(map(_says_total, rows)))


def _says_total(row: Row) -> bool:
    """One text such as "Total", "Total persons" or "Personen gesamt", and otherwise figures."""
    texts = [cell for cell in row.filled if not _is_figure(cell) and not cell[0].isdigit()]
    words = texts[0].split() if len(texts) == 1 else []
    return 0 < len(words) <= 5 and any(is_word(t, "total") for t in (texts[0], words[0], words[-1]))


def _is_figure(cell: str) -> bool:
    return cell == UNCALCULATED or bool(_NUMBER.fullmatch(cell))


def _drop_totals(table: Table, totals: Sequence[Row]) -> None:
    for row in totals:
        table.remarks.append(
            message(
                "{place}, row {number}, which is a total.",
                place=table.sheet.place,
                number=str(row.number),
            )
        )
    table.leave_out(totals)


def _drop_notes(table: Table, width: int) -> None:
    """Lines of text below the table. A lone name may be a family whose size is missing."""
    notes: list[Row] = []
    for index in range(len(table.rows) - 1, 0, -1) if width > 1 else ():
        row, above = table.rows[index], table.rows[index - 1]
        if len(row.filled) > 1:
            break
        text = row.filled[0]
        words = len(text.split())
        is_set_apart = row.number > above.number + 1 and words > 2 and not re.search(r"\d", text)
        is_marked = (
            text[0] in "*©"
            or not any(map(str.isalnum, text))
            or (words > 1 and (has_cue(" ".join(text.split()[:2]), "note") or ": " in text))
        )
        if not (is_marked or is_set_apart or words >= _WORDS_OF_A_NOTE):
            break
        notes.insert(0, row)
    for row in notes:
        table.remarks.append(
            message(
                "{place}, row {number}, which is a note: {text}.",
                place=table.sheet.place,
                number=str(row.number),
                text=quoted(row.filled[0]),
            )
        )
    table.leave_out(notes)


def _drop_headings(table: Table, width: int) -> None:
    """Rows such as "March", which divide a list. A family may be called May, so each is named."""
    records = [row for row in table.rows if len(row.filled) > 1]
    keys = [row.cells[0] for row in records]
    has_ids = bool(keys) and all(re.search(r"\d", key) or not key.strip() for key in keys)

    def is_heading(row: Row) -> bool:
        # A cell that is merged across the table may repeat its text.
        text, *others = dict.fromkeys(row.filled)
        if others or row.number > records[-1].number:
            return False
        is_no_id = has_ids and any(keys) and row.cells[0].strip() and not re.search(r"\d", text)
        return bool(is_no_id) or text.endswith(":") or dates.names_a_period(text)

    headings = list(filter(is_heading, table.rows)) if records and width > 1 else []
    for row in headings:
        table.doubt(
            row,
            message(
                "This looks like a heading, and was left out. If it is a household or a home, "
                "fill in the rest of its row."
            ),
        )
    table.leave_out(headings)


def _drop_hidden(table: Table) -> None:
    sheet = table.sheet
    hidden = [row for row in table.rows if row.number in sheet.hidden_rows]
    struck = [row for row in table.rows if row.number in sheet.struck_rows]
    if hidden:
        table.warnings.append(
            plural(
                "{place}, row {rows} is hidden, and was left out. Show it to take it in.",
                "{place}, rows {rows} are hidden, and were left out. Show them to take them in.",
                len(hidden),
                place=sheet.place,
                rows=table.rows_named(hidden),
            )
        )
    if struck:
        table.warnings.append(
            plural(
                "{place}, row {rows} is struck through, and was left out.",
                "{place}, rows {rows} are struck through, and were left out.",
                len(struck),
                place=sheet.place,
                rows=table.rows_named(struck),
            )
        )
    table.leave_out([*hidden, *struck])


def _join_continued(header: list[str], rows: list[Row]) -> tuple[list[str], list[Row]]:
    continued = {
        column for column, text in enumerate(header) if column and text.endswith(CONTINUED)
    }
    if not continued:
        return header, rows

    def joined(cells: list[str]) -> list[str]:
        whole: list[str] = []
        for column, cell in enumerate(cells):
            if column not in continued:
                whole.append(cell)
            elif cell:
                whole[-1] += cell
        return whole

    kept = [text for column, text in enumerate(header) if column not in continued]
    return kept, [Row(row.number, joined(row.cells)) for row in rows]


def _distinct(cells: Sequence[str]) -> list[str]:
    seen = Counter[str]()
    headers = []
    for column, cell in enumerate(cells, 1):
        header = " ".join(cell.split()) or f"Column {column}"
        seen[header.casefold()] += 1
        times = seen[header.casefold()]
        headers.append(header if times == 1 else f"{header} ({times})")
    return headers
