"""Rows of cells, before anything is known about them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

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


def row_of(number: int, cells: list[str]) -> Row | None:
    while cells and not cells[-1].strip():
        cells.pop()
    return Row(number, cells) if cells else None
