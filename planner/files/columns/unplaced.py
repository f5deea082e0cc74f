"""What a column without a role may hold, judged by its cells."""

from __future__ import annotations

import re
from collections.abc import Callable
from statistics import median

from planner.files.cells.cells import LARGEST_HOUSEHOLD, small_number
from planner.files.tables.headers import is_in_the_vocabulary, most_pass
from planner.files.tables.table import Table
from planner.vocabulary import has_cue
from planner.vocabulary.spelling import parted

_OF_A_FORM = ("start", "end", "today", "submissiondate", "attachmentspresent", "edits", "key")
_FEWEST_ROWS_NUMBERED = 3


def mostly(table: Table, column: int, test: Callable[[str], object]) -> bool:
    return bool(most_pass(table.sample(column), test))


def holds_small_numbers(table: Table, column: int) -> bool:
    return mostly(table, column, lambda cell: small_number(cell) is not None)


def is_bookkeeping(header: str) -> bool:
    """A form's own columns, and those such as "Last updated"."""
    is_of_a_form = header.startswith(("_", "meta")) or header.lower() in _OF_A_FORM
    return is_of_a_form or has_cue(parted(header), "bookkeeping")


def is_unknown(header: str) -> bool:
    is_other = is_in_the_vocabulary(header) or has_cue(parted(header), "not_counted")
    return not is_other and not is_bookkeeping(header)


def may_count_something(table: Table, column: int) -> bool:
    """Small numbers under a header that says nothing known, unless they only number the rows."""
    numbers = list(map(small_number, table.sample(column)[:20]))
    counts_rows = column == 0 and len(numbers) >= _FEWEST_ROWS_NUMBERED
    if counts_rows and numbers == list(range(1, len(numbers) + 1)):
        return False
    return is_unknown(table.headers[column]) and holds_small_numbers(table, column)


def is_in_square_meters(table: Table, column: int) -> bool:
    """Whether a column that is only called "Size" is too large for people."""
    numbers = [
        int(found[0]) for cell in table.sample(column) if (found := re.match(r"\d{1,6}", cell))
    ]
    return bool(numbers) and median(numbers) > LARGEST_HOUSEHOLD
