"""How much a file may hold. Each limit is checked before the memory is spent."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from solvers import InvalidInput

_is_for_a_visitor = ContextVar("is_for_a_visitor", default=False)


@contextmanager
def applied_to(*, visitor: bool) -> Iterator[None]:
    """Visitors share the host's memory, so what is read for one of them has smaller limits."""
    token = _is_for_a_visitor.set(visitor)
    try:
        yield
    finally:
        _is_for_a_visitor.reset(token)


@dataclass
class Limit:
    most: int
    for_visitors: int
    unit: str
    remedy: str = "Cut out a smaller area, or split the file."

    @property
    def allowed(self) -> int:
        return self.for_visitors if _is_for_a_visitor.get() else self.most

    def check(self, amount: float) -> None:
        if amount <= self.allowed:
            return
        problem = f"The limit of {self.allowed:,} {self.unit} is passed. {self.remedy}"
        if amount <= self.most:
            problem += " A planner on your own computer takes more than this shared one."
        raise InvalidInput(problem)


MEGABYTE = 2**20
_EXPORT_AGAIN = "No ordinary file is like that: export it again from the program that made it."

FILE_SIZE = Limit(200, 10, "MB for a file")
UNPACKED_SIZE = Limit(600, 40, "MB after unpacking")
PACKED_FILES = Limit(2_000, 200, "files in an archive", "Pack only the files that are needed.")
REPETITIVE_SIZE = Limit(
    16,
    4,
    "MB for a file that unpacks to over 100 times its size",
    "No ordinary file is like that: export it again, and bring it unpacked.",
)
NESTING = Limit(64, 64, "levels of nesting", _EXPORT_AGAIN)
VALUES = Limit(20_000_000, 1_000_000, "values in a file")
RECORD_PARTS = Limit(200_000, 200_000, "parts in one record", _EXPORT_AGAIN)
FORMATTING = Limit(
    1_000_000,
    200_000,
    "styles and other settings in a workbook",
    "Copy the values into a new workbook, or save it as CSV.",
)
ROWS = Limit(4_000_000, 200_000, "rows in a table")
UNKNOWN_ROWS = Limit(
    600_000,
    40_000,
    "rows in a table whose headers are not known",
    "Use the headers of the template, such as From and To for links.",
)
COLUMNS = Limit(4_000, 1_000, "columns", "Remove the columns that are not needed.")
FEATURES = Limit(1_000_000, 50_000, "features on a map")
HOMES = Limit(300_000, 20_000, "homes")
HOUSEHOLDS = Limit(600_000, 40_000, "households")
LINKS = Limit(
    4_000_000,
    200_000,
    "links",
    "Use a smaller area or, on a map, a shorter distance or the nearest few.",
)
NEAREST = Limit(50, 50, "nearest neighbors", "Ask for fewer, or link the homes within a distance.")
