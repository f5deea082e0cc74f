"""How much a file may hold. Each limit is checked before the memory is spent."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from solvers import InvalidInput
from solvers.text import joined, message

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
    remedy: str = message("Cut out a smaller area, or split the file.")

    @property
    def allowed(self) -> int:
        return self.for_visitors if _is_for_a_visitor.get() else self.most

    def check(self, amount: float) -> None:
        if amount <= self.allowed:
            return
        problem = message(
            "The limit of {allowed} {unit} is passed. {remedy}",
            allowed=self.allowed,
            unit=self.unit,
            remedy=self.remedy,
        )
        if amount <= self.most:
            advice = message("A planner on your own computer takes more than this shared one.")
            raise InvalidInput(joined([problem, advice]))
        raise InvalidInput(problem)


MEGABYTE = 2**20
_EXPORT_AGAIN = message(
    "No ordinary file is like that: export it again from the program that made it."
)

FILE_SIZE = Limit(200, 10, message("MB for a file"))
UNPACKED_SIZE = Limit(600, 40, message("MB after unpacking"))
PACKED_FILES = Limit(
    2_000, 200, message("files in an archive"), message("Pack only the files that are needed.")
)
REPETITIVE_SIZE = Limit(
    16,
    4,
    message("MB for a file that unpacks to over 100 times its size"),
    message("No ordinary file is like that: export it again, and bring it unpacked."),
)
NESTING = Limit(64, 64, message("levels of nesting"), _EXPORT_AGAIN)
VALUES = Limit(20_000_000, 1_000_000, message("values in a file"))
RECORD_PARTS = Limit(200_000, 200_000, message("parts in one record"), _EXPORT_AGAIN)
FORMATTING = Limit(
    1_000_000,
    200_000,
    message("styles and other settings in a workbook"),
    message("Copy the values into a new workbook, or save it as CSV."),
)
ROWS = Limit(4_000_000, 200_000, message("rows in a table"))
UNKNOWN_ROWS = Limit(
    600_000,
    40_000,
    message("rows in a table whose headers are not known"),
    message("Use the headers of the template, such as From and To for links."),
)
COLUMNS = Limit(
    4_000, 1_000, message("columns"), message("Remove the columns that are not needed.")
)
FEATURES = Limit(1_000_000, 50_000, message("features on a map"))
STREET_CORNERS = Limit(5_000_000, 300_000, message("corners of streets"))
HOMES = Limit(300_000, 20_000, message("homes"))
HOUSEHOLDS = Limit(600_000, 40_000, message("households"))
LINKS = Limit(
    4_000_000,
    200_000,
    message("links"),
    message("Use a smaller area or, on a map, a shorter distance or the nearest few."),
)
NEAREST = Limit(
    50,
    50,
    message("nearest neighbors"),
    message("Ask for fewer, or link the homes within a distance."),
)
