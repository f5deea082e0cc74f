"""What residents and refugee households have alike in a table: a name, a group and approvals."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from planner.files.cells import cells
from planner.files.cells.approval_text import read_approval
from planner.files.cells.role import Role
from planner.files.tables import column_roles
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.vocabulary import is_word
from solvers import Inhabitant, InvalidInput, Refugee
from solvers.model.approvals import MODELS, Model
from solvers.text import plural

Household = TypeVar("Household", Inhabitant, Refugee)


class TraitReader:
    def __init__(self, table: Table, name_role: Role, model: Model | None) -> None:
        self._table, self._name_role = table, name_role
        self._approvals = [
            pair for pair in column_roles.APPROVES_UNDER.items() if table.has(pair[1])
        ]
        if table.has(column_roles.APPROVES):
            self._approvals.insert(0, (_model_of_column(table, model), column_roles.APPROVES))

    def applied(self, row: Row, household: Household) -> Household:
        """What the row leaves empty stays as it was."""
        table = self._table
        approvals: dict[str, Any] = {
            model: table.read(row, role, partial(read_approval, model=model))
            for model, role in self._approvals
            if table.cell(row, role)
        }
        group = table.read(row, column_roles.GROUP, _group)
        return replace(
            household,
            label=table.read(row, self._name_role, cells.read_text) or household.label,
            group=household.group if group is None else group,
            approves=replace(household.approves, **approvals) if approvals else household.approves,
        )


def leave_out_rejected(table: Table) -> None:
    """A form keeps the submissions that a reviewer has turned down."""
    states = ((row, table.cells(row, column_roles.STATUS)) for row in table.rows)
    rejected = [row for row, said in states if any(is_word(cell, "rejected") for cell in said)]
    if rejected:
        table.warnings.append(
            plural(
                "{place}, row {rows} is rejected or withdrawn, and was left out.",
                "{place}, rows {rows} are rejected or withdrawn, and were left out.",
                len(rejected),
                place=table.sheet.place,
                rows=table.rows_named(rejected),
            )
        )
    table.leave_out(rejected)


def _group(cell: str) -> str:
    return "" if cell == '""' else cells.read_id(cell)


def _model_of_column(table: Table, otherwise: Model | None) -> Model:
    """The model whose notation a column that is only called "Approves" is written in."""
    for row in table.rows[:1000]:
        fitting = [
            model for model in MODELS if _reads(table.cell(row, column_roles.APPROVES), model)
        ]
        if len(fitting) == 1:
            return fitting[0]
    return otherwise or "anonymous"


def _reads(cell: str, model: Model) -> bool:
    try:
        read_approval(cell, model)
    except InvalidInput:
        return False
    return True
