"""Refusing a table that is too long for what it lists, from its first rows alone."""

from __future__ import annotations

from planner.files.classification.classify_sheets import kinds_in
from planner.files.common import limits
from planner.files.tables.headers import Chosen
from planner.files.tables.sheet import Sheet
from planner.files.workbook.translated_sheets import with_english_names

FIRST_ROWS = 1_100
"""Enough to tell what a table lists."""
_OTHER_ROWS = 100
"""Titles, headers and totals. The exact limits are checked later, on the rows that count."""


def may_be_too_long(rows: int) -> bool:
    return rows - _OTHER_ROWS > limits.HOMES.allowed


def limit_on_rows(beginning: Sheet, chosen: Chosen) -> limits.Limit | None:
    """None for links, which alone may fill all the rows that a table can have."""
    kinds = kinds_in(next(iter(with_english_names([beginning])), beginning), chosen)
    if not kinds:
        return limits.UNKNOWN_ROWS
    if "links" in kinds:
        return None
    return limits.HOMES if "homes" in kinds else limits.HOUSEHOLDS


def check_length(limit: limits.Limit, rows: int) -> None:
    limit.check(rows - _OTHER_ROWS)
