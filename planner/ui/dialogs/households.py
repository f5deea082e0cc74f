"""Adding refugee households by number, and editing them as a table."""

from __future__ import annotations

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from planner.editing import households
from planner.editing.table import COLUMNS, Cells, Row, matched, named, rows_of, with_rows
from planner.naming import unique_names
from planner.plan import Plan
from planner.ui.panel import asking, casework
from planner.ui.panel.overview import workshop
from planner.ui.panel.selection import stays
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.ui.widgets.feature_titles import known_features
from planner.ui.widgets.panel_parts import folded
from solvers.text import in_context, message, plural

_MOST_AT_ONCE = 10_000


@dataclass
class _Batch:
    number: int = 1
    size: int = 1


@dataclass
class _Table:
    """The editor keeps the rows that it began with, and reports all changes since.

    Fed its own output it would lose edits. So each report is compared with the one before,
    and the editor begins again only when something else has changed the plan.
    """

    plan: Plan | None = None
    key: str = "households"
    first_rows: list[Row] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    """As last reported."""
    feature_titles: dict[str, str] = field(default_factory=dict)

    def begin(self, plan: Plan) -> None:
        self.plan, self.key = plan, f"households-{secrets.token_hex(4)}"
        self.rows = self.first_rows = rows_of(plan.community)
        self.feature_titles = known_features(plan.community)

    def first_cells(self) -> list[Cells]:
        return [_with_needs_renamed(row.cells, self.feature_titles) for row in self.first_rows]

    def reported(self, changes: Mapping[str, Any]) -> list[Row]:
        features = {title: feature for feature, title in self.feature_titles.items()}
        stored = partial(_with_needs_renamed, names=features)
        edited = {int(index): stored(cells) for index, cells in changes["edited_rows"].items()}
        kept = [
            Row(row.household, {**row.cells, **edited.get(index, {})})
            for index, row in enumerate(self.first_rows)
            if index not in changes["deleted_rows"]
        ]
        first = {row.household for row in self.first_rows}
        former = [row for row in self.rows if row.household not in first]
        return kept + matched(former, list(map(stored, changes["added_rows"])))


def _with_needs_renamed(cells: Cells, names: Mapping[str, str]) -> Cells:
    if not cells.get("needs"):
        return dict(cells)
    needs = map(str.strip, cells["needs"].split(","))
    return {**cells, "needs": ", ".join(names.get(need, need) for need in needs)}


def show(session: Session) -> None:
    _add_by_number(session)
    table, community = session.part(_Table), session.plan.community
    if table.plan is not session.plan or table.key not in st.session_state:
        table.begin(session.plan)
    pinnable = {home.id for home in community.open_homes} | {r.pinned for r in community.refugees}
    names = [name for home, name in unique_names(community.homes).items() if home in pinnable]
    st.data_editor(
        pd.DataFrame(table.first_cells(), columns=COLUMNS, dtype=object).astype({"size": "Int64"}),
        key=table.key,
        num_rows="dynamic",
        hide_index=True,
        placeholder="",
        column_config={
            "label": st.column_config.TextColumn(shown(message("Name or code"))),
            "size": st.column_config.NumberColumn(
                shown(message("People")), min_value=1, max_value=10**9, step=1
            ),
            "needs": st.column_config.TextColumn(
                shown(in_context("what a household needs of a home", "Needs")),
                help=shown(message("Such as step-free. Commas between.")),
            ),
            "group": st.column_config.TextColumn(shown(message("Group"))),
            "pinned": st.column_config.SelectboxColumn(shown(message("Pinned to")), options=names),
        },
    )
    say(
        message(
            "Double-click a cell to change it. To add a spreadsheet of households, use Upload."
        ),
        "faint",
    )
    if departed := [each for each in session.plan.departed if not each.is_erased]:
        title = plural("{count} household has left", "{count} households have left", len(departed))
        folded(title, partial(stays.show_departed, session), name="departed")
    with st.container(horizontal=True, vertical_alignment="center"):
        session.controls.button(message("Done"), partial(session.show_dialog, None))
        if (
            asking.is_real(session)
            or session.plan.memory.last_listed
            or session.opened.journal.has_held_notes()
        ):
            casework.offer_personal_data(session)


def take_in(session: Session) -> None:
    """Apply what has changed in the table."""
    table = session.part(_Table)
    changes = st.session_state.get(table.key)
    if not changes or table.plan is None:
        return
    before, after = table.rows, table.reported(changes)
    if before == after:
        return

    def apply() -> None:
        table.plan = None  # so that the editor begins again after a refusal
        deleted = {row.household or "" for row in before} - {row.household for row in after}
        edit = partial(with_rows, before=before, after=after)
        session.edit(message("change households"), edit, about=deleted)
        table.plan, table.rows = session.plan, named(after, session.plan.community)

    session.dialog_message = None
    session.attempt(apply)


def _add_by_number(session: Session) -> None:
    def add() -> None:
        label = plural("add {count} household", "add {count} households", batch.number)
        session.edit(label, partial(households.add_refugees, number=batch.number, size=batch.size))

    batch = session.part(_Batch)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input(
            shown(message("Households")),
            1,
            _MOST_AT_ONCE,
            key=session.hold(batch, "number"),
            width=160,
        )
        st.number_input(
            shown(message("People in each")), 1, 99, key=session.hold(batch, "size"), width=160
        )
        session.controls.button(message("Add households"), add, type="primary")
        if session.plan.is_on_earth or workshop.is_one(session.plan):
            workshop.ask_how_many(session)
