"""How much a file may hold. Each limit is checked before the memory is spent."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from solvers import InvalidInput
from solvers.text import joined, message, plural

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
    passed: Callable[[int], str]
    """Says that a limit of so many is passed."""
    remedy: str = message("Cut out a smaller area, or split the file.")

    @property
    def allowed(self) -> int:
        return self.for_visitors if _is_for_a_visitor.get() else self.most

    def check(self, amount: float) -> None:
        if amount <= self.allowed:
            return
        problem = joined([self.passed(self.allowed), self.remedy])
        if amount <= self.most:
            advice = message("A planner on your own computer takes more than this shared one.")
            raise InvalidInput(joined([problem, advice]))
        raise InvalidInput(problem)


MEGABYTE = 2**20
_EXPORT_AGAIN = message(
    "No ordinary file is like that: export it again from the program that made it."
)

FILE_SIZE = Limit(
    200, 10, lambda most: message("The limit of {most} MB for a file is passed.", most=most)
)
UNPACKED_SIZE = Limit(
    600, 40, lambda most: message("The limit of {most} MB after unpacking is passed.", most=most)
)
PACKED_FILES = Limit(
    2_000,
    200,
    lambda most: plural(
        "The limit of {count} file in an archive is passed.",
        "The limit of {count} files in an archive is passed.",
        most,
    ),
    message("Pack only the files that are needed."),
)
REPETITIVE_SIZE = Limit(
    16,
    4,
    lambda most: message(
        "The limit of {most} MB for a file that unpacks to over 100 times its size is passed.",
        most=most,
    ),
    message("No ordinary file is like that: export it again, and bring it unpacked."),
)
NESTING = Limit(
    64,
    64,
    lambda most: plural(
        "The limit of {count} level of nesting is passed.",
        "The limit of {count} levels of nesting is passed.",
        most,
    ),
    _EXPORT_AGAIN,
)
VALUES = Limit(
    20_000_000,
    1_000_000,
    lambda most: plural(
        "The limit of {count} value in a file is passed.",
        "The limit of {count} values in a file is passed.",
        most,
    ),
)
RECORD_PARTS = Limit(
    200_000,
    200_000,
    lambda most: plural(
        "The limit of {count} part in one record is passed.",
        "The limit of {count} parts in one record is passed.",
        most,
    ),
    _EXPORT_AGAIN,
)
FORMATTING = Limit(
    1_000_000,
    200_000,
    lambda most: plural(
        "The limit of {count} style or other setting in a workbook is passed.",
        "The limit of {count} styles and other settings in a workbook is passed.",
        most,
    ),
    message("Copy the values into a new workbook, or save it as CSV."),
)
ROWS = Limit(
    4_000_000,
    200_000,
    lambda most: plural(
        "The limit of {count} row in a table is passed.",
        "The limit of {count} rows in a table is passed.",
        most,
    ),
)
UNKNOWN_ROWS = Limit(
    600_000,
    40_000,
    lambda most: plural(
        "The limit of {count} row in a table whose headers are not known is passed.",
        "The limit of {count} rows in a table whose headers are not known is passed.",
        most,
    ),
    message(
        "Use the headers of the template, such as {one} and {other} for links.",
        one="From",
        other="To",
    ),
)
COLUMNS = Limit(
    4_000,
    1_000,
    lambda most: plural(
        "The limit of {count} column is passed.", "The limit of {count} columns is passed.", most
    ),
    message("Remove the columns that are not needed."),
)
FEATURES = Limit(
    1_000_000,
    50_000,
    lambda most: plural(
        "The limit of {count} feature on a map is passed.",
        "The limit of {count} features on a map is passed.",
        most,
    ),
)
STREET_CORNERS = Limit(
    5_000_000,
    300_000,
    lambda most: plural(
        "The limit of {count} corner of streets is passed.",
        "The limit of {count} corners of streets is passed.",
        most,
    ),
)
HOMES = Limit(
    300_000,
    20_000,
    lambda most: plural(
        "The limit of {count} home is passed.", "The limit of {count} homes is passed.", most
    ),
)
HOUSEHOLDS = Limit(
    600_000,
    40_000,
    lambda most: plural(
        "The limit of {count} household is passed.",
        "The limit of {count} households is passed.",
        most,
    ),
)
LINKS = Limit(
    4_000_000,
    200_000,
    lambda most: plural(
        "The limit of {count} link is passed.", "The limit of {count} links is passed.", most
    ),
    message("Use a smaller area or, on a map, a shorter distance or the nearest few."),
)
NEAREST = Limit(
    50,
    50,
    lambda most: plural(
        "The limit of {count} nearest neighbor is passed.",
        "The limit of {count} nearest neighbors is passed.",
        most,
    ),
    message("Ask for fewer, or link the homes within a distance."),
)
