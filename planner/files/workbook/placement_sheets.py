"""The sheets of the placements that the planner exports, which somebody may upload again."""

from __future__ import annotations

from collections.abc import Sequence

from planner.files.tables.column_roles import HOME_ID, REFUGEE_ID
from planner.files.tables.sheet import Sheet
from planner.languages import in_every_language
from solvers.text import in_context

PLACEMENTS = in_context("sheet name, at most 31 letters", "Placements")
UNHAPPY = in_context("sheet name, at most 31 letters", "Unhappy")
WHY = in_context("column header", "Why")


def lists_placements(headers: Sequence[str]) -> bool:
    """Its rows are households, although it gives the address and the beds of their homes."""
    own = REFUGEE_ID.name, HOME_ID.name, WHY
    return all(not set(headers).isdisjoint(in_every_language(header)) for header in own)


def lists_the_unhappy(sheet: Sheet, sheets: Sequence[Sheet]) -> bool:
    """It has the columns of refugee households, but residents are among its rows."""
    is_beside_placements = any(other.name in in_every_language(PLACEMENTS) for other in sheets)
    return is_beside_placements and sheet.name in in_every_language(UNHAPPY)
