"""The sheets of the placements that the planner exports, which somebody may upload again."""

from __future__ import annotations

from collections.abc import Sequence

from planner.files.tables.sheet import Sheet
from planner.languages import in_every_language
from solvers.text import in_context

PLACEMENTS = in_context("sheet name, at most 31 letters", "Placements")
UNHAPPY = in_context("sheet name, at most 31 letters", "Unhappy")


def lists_the_unhappy(sheet: Sheet, sheets: Sequence[Sheet]) -> bool:
    """It has the columns of refugee households, but residents are among its rows."""
    is_beside_placements = any(other.name in in_every_language(PLACEMENTS) for other in sheets)
    return is_beside_placements and sheet.name in in_every_language(UNHAPPY)
