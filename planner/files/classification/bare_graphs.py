"""Graphs in tables without a header: adjacency matrices and plain edge lists."""

from __future__ import annotations

from collections.abc import Sequence

from planner.files.cells.cells import BrokenCell, DateCell, composed, read_id, read_number
from planner.files.classification.adjacency_lists import (
    ADJACENCY_LIST,
    has_digit,
    id_pattern,
    is_mutual,
    may_list_neighbors,
    neighbor_lists,
)
from planner.files.common import limits
from planner.files.common.preview import Notes
from planner.files.tables.column_roles import FROM, TO
from planner.files.tables.headers import known_headers
from planner.files.tables.sheet import Row, Sheet
from planner.files.tables.table import Table
from solvers import InvalidInput
from solvers.text import message, quoted

Pair = tuple[str, str]

_TITLE_ROWS = 5
_ROWS_JUDGED = 1_000
_MARKS = {"": False, "-": False, "false": False, "no": False, "x": True, "true": True, "yes": True}


def matrix_as_links(
    sheet: Sheet, problems: list[str], notes: Notes
) -> tuple[list[str], Table] | None:
    """The homes and links of an adjacency matrix; None for any other sheet."""
    found = _labeled_matrix(sheet.rows) or _bare_matrix(sheet.rows)
    if found is None or sheet.ending == ADJACENCY_LIST or is_mutual(sheet.rows):
        return None
    names, rows = found
    table = Table(sheet, ["From", "To"], [], problems)
    for row in rows:
        if len(row.cells) > len(names) + 1:
            table.complain(
                row, None, message("The row is longer than the header. Remove what is extra.")
            )
        for name, cell in zip(names, row.cells[1:], strict=False):
            try:
                if _is_linked(cell):
                    table.rows.append(Row(row.number, [row.cells[0], name]))
            except InvalidInput:
                remedy = message("Write 1 for neighbors and 0 for others.")
                table.complain(
                    row,
                    None,
                    message("{cell} is no number. {remedy}", cell=quoted(cell), remedy=remedy),
                )
        limits.LINKS.check(len(table.rows) / 2)
    table.columns = {FROM: [0], TO: [1]}
    notes.understood.append(
        message("{place} is a matrix: every number but 0 is a link.", place=sheet.place)
    )
    return [read_id(name) for name in names], table


def _is_linked(cell: str) -> bool:
    if isinstance(cell, DateCell | BrokenCell):
        raise InvalidInput
    mark = _MARKS.get(cell.strip().lower())
    return read_number(cell.strip()) != 0 if mark is None else mark


def _labeled_matrix(rows: Sequence[Row]) -> tuple[list[str], list[Row]] | None:
    """The same names stand along the top and down the side."""
    for start, header in enumerate(rows[:_TITLE_ROWS]):
        count = len(rows) - start - 1
        if count < 2 or len(header.filled) not in (count, count + 1):
            continue
        names = header.filled[-count:]
        margin = min(_first_filled(row) for row in rows[start + 1 :])
        body = [Row(row.number, row.cells[margin:]) for row in rows[start + 1 :]]
        side = [row.cells[0].strip() for row in body]
        if names_as_side := _as_spelled_in(side, names):
            # The edge list "1 2, 1 3, 2 3" has its first row down the side by chance.
            by_chance = count <= 3 and header.cells[0].strip().isdigit()
            return None if by_chance else (names_as_side, body)
    return None


def _bare_matrix(rows: Sequence[Row]) -> tuple[list[str], list[Row]] | None:
    if len(rows) < 2 or any(len(row.cells) != len(rows) for row in rows):
        return None
    if not all(_is_number(cell) for row in rows for cell in row.cells):
        return None
    # Up to three columns could as well be an edge list with weights.
    if len(rows) <= 3 and any(read_number(c.strip()) not in (0, 1) for r in rows for c in r.cells):
        return None
    names = [str(number) for number in range(1, len(rows) + 1)]
    return names, [Row(r.number, [name, *r.cells]) for name, r in zip(names, rows, strict=True)]


def edge_list(sheet: Sheet, says_links: bool, problems: list[str], notes: Notes) -> Table | None:
    """Pairs of ids, perhaps with a weight, under no known header; None for any other sheet."""
    rows = [row for row in sheet.rows if not row.filled[0].startswith(("#", "%"))]
    if lists := neighbor_lists(rows, sheet.ending):
        return _adjacency_list(sheet, lists, problems, notes)
    if not rows or not all(map(_is_pair, rows[:_ROWS_JUDGED])):
        return None
    pairs = [(row.cells[0].strip(), row.cells[1].strip()) for row in rows if len(row.cells) > 1]
    if _starts_with_a_link(pairs):
        notes.understood.append(
            message("{place} has no header: each row links two homes.", place=sheet.place)
        )
    elif _starts_with_a_header(pairs, says_links):
        notes.understood.append(
            message("{place}: each row below the header links two homes.", place=sheet.place)
        )
        rows = rows[1:]
    else:
        return None
    if may_list_neighbors(rows):
        notes.warnings.append(
            message(
                "{place}: the third column was taken for weights, and not used. If it names "
                "a second neighbor, give the file the ending .adjlist and upload it again.",
                place=sheet.place,
            )
        )
    ends = [Row(row.number, row.cells[:2]) for row in rows]
    table = Table(sheet, ["From", "To"], ends, problems, columns={FROM: [0], TO: [1]})
    for row in rows:
        if not _is_pair(row):
            table.complain(row, None, message("This is not a pair of home ids. Correct the row."))
    return table


def _adjacency_list(sheet: Sheet, rows: Sequence[Row], problems: list[str], notes: Notes) -> Table:
    limits.LINKS.check(sum(len(row.cells) for row in rows) / 2)
    # A home without neighbors stays by a link to itself.
    lists = ((row.number, row.filled) for row in rows)
    pairs = [Row(number, [ids[0], other]) for number, ids in lists for other in ids[1:] or ids]
    notes.understood.append(
        message(
            "{place} has no header: each row is a home, and then its neighbors.", place=sheet.place
        )
    )
    return Table(sheet, ["From", "To"], pairs, problems, columns={FROM: [0], TO: [1]})


def _starts_with_a_link(pairs: Sequence[Pair]) -> bool:
    """A header neither comes back among the ids nor looks like one."""
    first = pairs[0]
    numeric = [all(pair[side].isdigit() for pair in pairs[:_ROWS_JUDGED]) for side in (0, 1)]
    if any(numeric):
        return all(numeric)  # names with sizes are no pairs of homes
    others = {name for pair in pairs if pair != first for name in pair}
    if known_headers(first) > 1:
        return len("".join(first)) == 2 and not others.isdisjoint(first)  # homes called u and v
    patterns = {id_pattern(name) for name in others if has_digit(name)}
    return not others.isdisjoint(first) or patterns.issuperset(map(id_pattern, first))


def _starts_with_a_header(pairs: Sequence[Pair], says_links: bool) -> bool:
    """Such as "a, b" above numbers, or "person1, person2"."""
    (one, other), rest = pairs[0], pairs[1:_ROWS_JUDGED]
    if not rest or known_headers(pairs[0]) > (1 if says_links else 0):
        return False
    ids_differ = {has_digit(name) for pair in rest for name in pair} == {not has_digit(one)}
    return ids_differ and (says_links or one[:-1] == other[:-1])


def _is_pair(row: Row) -> bool:
    ends, rest = row.cells[:2], [cell.strip() for cell in row.cells[2:]]
    if len(ends) < 2 or any(_is_number(end) and read_number(end.strip()) % 1 for end in ends):
        return False
    return not rest or rest[0].startswith("{") or (len(rest) == 1 and _is_number(rest[0]))


def _is_number(cell: str) -> bool:
    try:
        read_number(cell.strip())
    except InvalidInput:
        return False
    return True


def _as_spelled_in(side: list[str], top: list[str]) -> list[str] | None:
    """The names along the top in the side's spelling; None unless they are the same names."""
    for same in (str, lambda name: composed(name).casefold().removesuffix(".0")):
        spelling = {same(name): name for name in side}
        if len(spelling) == len(top) and spelling.keys() == set(map(same, top)):
            return [spelling[same(name)] for name in top]
    return None


def _first_filled(row: Row) -> int:
    return next(column for column, cell in enumerate(row.cells) if cell.strip())
