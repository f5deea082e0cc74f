"""Whether a row's home is empty, by its status."""

from __future__ import annotations

from planner.files.cells import cells, dates
from planner.files.columns.ticks import says_no
from planner.files.columns.unplaced import mostly
from planner.files.common.tallies import Term
from planner.files.tables import column_roles
from planner.files.tables.headers import feature_named
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.vocabulary import is_word
from solvers.text import message, quoted


class VacancyReader:
    def __init__(self, table: Table) -> None:
        """A column without a role that says "taken" counts as a status until the user says."""
        self._table = table
        free = [c for c in table.unsettled_columns() if not feature_named(table.headers[c])]
        self._taken_if_yes = [
            column
            for column in free
            if is_word(table.headers[column], "taken") and _is_yes_or_no(table, column)
        ]
        table.also_used.update(self._taken_if_yes)
        proposed = [
            Term(table.headers[column], (column,), counts=True, is_open=True)
            for column in free
            if any(is_word(cell, "taken") for cell in table.sample(column))
        ]
        ticked = table.tally(column_roles.STATUS, proposed).counted
        self._statuses = table.columns.get(column_roles.STATUS, [])
        self._others = [term.columns[0] for term in ticked]
        self.columns = [*self._statuses, *table.columns.get(column_roles.VACANT, ())]

    def of(self, row: Row) -> bool | None:
        """None where the table does not say."""
        table = self._table
        said = [table.at(row, column) for column in (*self.columns, *self._others)]
        if any(_is_taken(cell) for cell in (*said, table.cell(row, column_roles.FREE_FROM))):
            return False
        if any(not says_no(table.at(row, column)) for column in self._taken_if_yes):
            return False
        if self._taken_if_yes or any(is_word(cell, "vacant") for cell in said):
            return True
        if table.has(column_roles.VACANT) and table.sample(table.columns[column_roles.VACANT][0]):
            return not says_no(table.cell(row, column_roles.VACANT))
        return None

    def doubt_about(self, row: Row) -> None:
        """For a row that is taken as an offer: "under repair" is no word that the planner knows."""
        for column in self.columns:
            cell = self._table.at(row, column)
            is_known = any(is_word(cell, name) for name in ("vacant", "in_order", "yes", "now"))
            if cell and not is_known and not dates.looks_like_one(cell):
                why = message(
                    "{cell} is not understood, so it is not sure that the home is on offer.",
                    cell=quoted(cell),
                )
                self._table.doubt(row, why)


def _is_taken(cell: str) -> bool:
    return is_word(cell, "taken") or is_word(cell, "rejected")


def _is_yes_or_no(table: Table, column: int) -> bool:
    has_words = any(not cell[0].isdigit() for cell in table.sample(column))
    return has_words and mostly(table, column, lambda cell: cells.yes_or_no(cell) is not None)
