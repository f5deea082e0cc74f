"""Whether each row of a table without a header is a home, and then its neighbors."""

from __future__ import annotations

from collections.abc import Sequence

from planner.files.common import limits
from planner.files.tables.headers import known_headers
from planner.files.tables.sheet import Row

ADJACENCY_LIST = ".adjlist"

_ROWS_JUDGED = 1_000


def neighbor_lists(rows: Sequence[Row], ending: str) -> Sequence[Row] | None:
    """The rows with one id in each cell; None for any other table."""
    if not rows or known_headers(rows[0].cells) > 1:
        return None
    is_promised = ending == ADJACENCY_LIST
    # Rows of different lengths do not show that spaces separate them, so they may still be whole.
    words = {word for row in rows[:_ROWS_JUDGED] for word in _words(row)}
    is_whole = all(len(row.cells) == 1 for row in rows)
    if is_whole or _are_ids(words):
        limits.VALUES.check(sum(cell.count(" ") for row in rows for cell in row.cells))
        rows = [Row(row.number, cells) for row in rows if (cells := _words(row))]
    if not rows or any(cell.startswith("{") for cell in rows[0].cells):  # a link's attributes
        return None
    if is_promised or is_mutual(rows):
        return rows
    if len({len(row.filled) for row in rows}) < 2 or len(_firsts(rows)) < len(rows):
        return None
    if is_whole and not (_are_ids(words) or _all_have_rows(rows)):  # such as people's names
        return None
    return rows if _look_like_neighbors(rows) else None


def _words(row: Row) -> list[str]:
    """Of "1 2 3", "1: 2 3" or "1: 2, 3"."""
    return [word for piece in " ".join(row.cells).split() if (word := piece.rstrip(":,"))]


def _are_ids(words: set[str]) -> bool:
    is_alike = len(set(map(id_pattern, words))) == 1
    return is_alike and all(len(word) == 1 or has_digit(word) for word in words)


def _firsts(rows: Sequence[Row]) -> set[str]:
    return {row.cells[0].strip() for row in rows}


def _all_have_rows(rows: Sequence[Row]) -> bool:
    firsts = _firsts(rows)
    return all(firsts.issuperset(row.filled) for row in rows)


def _look_like_neighbors(rows: Sequence[Row]) -> bool:
    patterns = {id_pattern(cell) for row in rows[:_ROWS_JUDGED] for cell in row.filled}
    if len(patterns) > 1:
        return False
    widest = max(len(row.filled) for row in rows)
    if widest < 3:
        return _all_have_rows(rows)
    # In an edge list with some weights, the third cell need not be a home.
    ends = {cell for row in rows for cell in row.filled[:2]}
    return all(ends.issuperset(row.filled) for row in rows) or (widest > 3 and patterns != {"?"})


def is_mutual(rows: Sequence[Row]) -> bool:
    """Whether each row has a home and several neighbors, whose rows all name it too."""
    if not all(len(row.filled) > 2 for row in rows[:_ROWS_JUDGED]) or not _all_have_rows(rows):
        return False
    lists = {row.filled[0]: set(row.filled[1:]) for row in rows}
    return len(lists) == len(rows) and all(
        home != other and home in lists[other] for home in lists for other in lists[home]
    )


def may_list_neighbors(rows: Sequence[Row]) -> bool:
    """Whether the weights of an edge list could as well be second neighbors."""
    thirds = [row.cells[2].strip() for row in rows if len(row.cells) > 2]
    if not thirds or not all(map(str.isdigit, thirds)) or len(_firsts(rows)) < len(rows):
        return False
    ends = {cell.strip() for row in rows for cell in row.cells[:2]}
    if not all(map(str.isdigit, ends)):
        return False
    return len(thirds) < len(rows) or (len(set(thirds)) > 1 and not ends.isdisjoint(thirds))


def has_digit(name: str) -> bool:
    return any(map(str.isdigit, name))


def id_pattern(name: str) -> str:
    """'h12' and 'h7' are ids of one pattern."""
    return "".join(sign for sign in name if not sign.isdigit()) if has_digit(name) else "?"
