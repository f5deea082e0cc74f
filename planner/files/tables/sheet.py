"""Rows of cells, before anything is known about them."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from typing import NamedTuple

from planner.files.common import limits

LONGEST_CELL = 16_000
"""Half of what Excel allows, since it counts some characters twice."""
CONTINUED = " (continued)"
"""Ends the header of a column that holds the rest of the column before it."""


class Row(NamedTuple):
    number: int
    """As the user's program shows it."""
    cells: list[str]
    """Not trimmed. The last one is filled."""

    @property
    def filled(self) -> list[str]:
        return [text for cell in self.cells if (text := cell.strip())]


@dataclass(frozen=True)
class Sheet:
    name: str
    place: str
    """How messages refer to it."""
    rows: list[Row]
    """Only those that hold something."""
    decimal_comma: bool = False
    """Whether the way it was saved shows that 1,234 is not a thousand."""
    file: str = ""
    """The name of the file that it is in, without its ending."""
    is_hidden: bool = False
    hidden_rows: Set[int] = frozenset()
    struck_rows: Set[int] = frozenset()
    merged: set[tuple[int, int]] = field(default_factory=set)
    """The row's number and the column of each cell that is merged with the one above."""
    written_as: Mapping[str, str] = field(default_factory=dict)
    """Where the rows have English names in place of translated ones: what the user sees."""
    ending: str = ""
    """That of a text file's name."""


def row_of(number: int, cells: list[str]) -> Row | None:
    while cells and not cells[-1].strip():
        cells.pop()
    return Row(number, cells) if cells else None


def is_struck(filled_cells: Sequence[bool]) -> bool:
    """People strike out a whole row, or its name. One struck cell further on is a correction."""
    return bool(filled_cells) and (filled_cells[0] or 2 * sum(filled_cells) > len(filled_cells))


def fill_merged(sheet: Sheet, ranges: Iterable[tuple[int, int, int]]) -> None:
    """A cell merged down holds for each of its rows. A range is its column, top and bottom."""
    rows, numbers, filled = sheet.rows, [row.number for row in sheet.rows], 0
    for column, top, bottom in ranges:
        first, end = bisect_right(numbers, top) - 1, bisect_right(numbers, bottom)
        if first < 0 or numbers[first] != top or column >= len(rows[first].cells):
            continue
        filled += (end - first) * (column + 1)
        limits.VALUES.check(filled)
        for row in rows[first + 1 : end]:
            row.cells.extend([""] * (column + 1 - len(row.cells)))
            row.cells[column] = rows[first].cells[column]
            sheet.merged.add((row.number, column))
