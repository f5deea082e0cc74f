"""Adding refugee households by number, and editing them as a table."""

from __future__ import annotations

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from planner.editing import households, placing
from planner.editing.basics import Edit
from planner.plan import Plan
from planner.ui.panel.pieces import unique_names
from planner.ui.session import Session
from planner.ui.text import say
from solvers import Community
from solvers.wording import counted

_MOST_AT_ONCE = 10_000

Cells = Mapping[str, Any]


@dataclass
class _Batch:
    number: int = 1
    size: int = 1


@dataclass
class _Table:
    """The editor keeps the rows that it began with, and reports all changes since.

    Fed its own output it would lose edits, so each change is applied once, as an edit,
    and the editor begins again only when rows come or go or something else changes the plan.
    """

    plan: Plan | None = None
    key: str = "households"
    rows: pd.DataFrame = field(default_factory=pd.DataFrame)
    ids: tuple[str, ...] = ()
    applied: dict[tuple[int, str], Any] = field(default_factory=dict)


def show(session: Session) -> None:
    _add_by_number(session)
    table, community = session.part(_Table), session.plan.community
    if table.plan is not session.plan or table.key not in st.session_state:
        table.plan, table.key, table.applied = (
            session.plan,
            f"households-{secrets.token_hex(4)}",
            {},
        )
        table.rows, table.ids = _rows(community), tuple(community.refugee_by_id)
    pinnable = {home.id for home in community.open_homes} | {r.pinned for r in community.refugees}
    names = [name for home, name in unique_names(community.homes).items() if home in pinnable]
    st.data_editor(
        table.rows,
        key=table.key,
        num_rows="dynamic",
        hide_index=True,
        placeholder="",
        column_config={
            "label": st.column_config.TextColumn("Name or code"),
            "size": st.column_config.NumberColumn("People", min_value=1, max_value=10**9, step=1),
            "needs": st.column_config.TextColumn(
                "Needs", help="Such as step-free. Commas between."
            ),
            "group": st.column_config.TextColumn("Group"),
            "pinned": st.column_config.SelectboxColumn("Pinned to", options=names),
        },
    )
    say(
        "Double-click a cell to change it. To add a spreadsheet of households, use Upload.", "faint"
    )
    session.controls.button("Done", partial(session.show_dialog, None))


def take_in(session: Session) -> None:
    """Apply what has changed in the table."""
    table = session.part(_Table)
    changes = st.session_state.get(table.key)
    if not changes or table.plan is None:
        return
    edits: list[Edit] = []
    cells = {
        (int(row), column): value
        for row, values in changes["edited_rows"].items()
        for column, value in values.items()
    }
    for row, column in {**table.applied, **cells}:
        # A cell that is set back to what it was may drop out of the editor's report.
        value = cells.get((row, column), table.rows[column].tolist()[row])
        if (row, column) not in table.applied or table.applied[row, column] != value:
            table.applied[row, column] = value
            edits.append(partial(_with_cells, household=table.ids[row], cells={column: value}))
    edits += [partial(_with_row, cells=row) for row in changes["added_rows"]]
    if gone := [table.ids[row] for row in changes["deleted_rows"]]:
        edits.append(partial(households.remove_households, ids=gone))
    if not edits:
        return

    def apply() -> None:
        table.plan = None  # so that the editor begins again after a refusal
        session.edit("change households", lambda plan: _chained(plan, edits))
        if not gone and not changes["added_rows"]:
            table.plan = session.plan

    session.dialog_message = None
    session.attempt(apply)


def _add_by_number(session: Session) -> None:
    def add() -> None:
        label = f"add {counted(batch.number, 'household')}"
        session.edit(label, partial(households.add_refugees, number=batch.number, size=batch.size))

    batch = session.part(_Batch)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input(
            "Households", 1, _MOST_AT_ONCE, key=session.hold(batch, "number"), width=160
        )
        st.number_input("People in each", 1, 99, key=session.hold(batch, "size"), width=160)
        session.controls.button("Add households", add, type="primary")


def _rows(community: Community) -> pd.DataFrame:
    homes = unique_names(community.homes)
    rows = [
        (r.name, r.size, ", ".join(sorted(r.needs)), r.group or "", homes.get(r.pinned or ""))
        for r in community.refugees
    ]
    columns = ["label", "size", "needs", "group", "pinned"]
    return pd.DataFrame(rows, columns=columns, dtype=object).astype({"size": "Int64"})


def _chained(plan: Plan, edits: list[Edit]) -> Plan:
    for edit in edits:
        plan = edit(plan)
    return plan


def _with_row(plan: Plan, cells: Cells) -> Plan:
    plan = households.add_refugees(plan, 1)
    return _with_cells(plan, plan.community.refugees[-1].id, cells)


def _with_cells(plan: Plan, household: str, cells: Cells) -> Plan:
    fields: dict[str, object] = {}
    for column, value in cells.items():
        text = "" if value is None else str(value).strip()
        if column == "size":
            fields[column] = int(value or 1)
        elif column == "needs":
            fields[column] = frozenset(filter(None, map(str.strip, text.split(","))))
        elif column in ("label", "group"):
            fields[column] = text
    plan = households.update_households(plan, [household], **fields)
    if "pinned" in cells:
        homes = {name: home for home, name in unique_names(plan.community.homes).items()}
        plan = placing.pin(plan, household, homes.get(cells["pinned"]))
    return plan
