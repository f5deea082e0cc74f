"""Saving the plan under a name, and going back to one."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import streamlit as st

from planner.store import shelf
from planner.ui import compare
from planner.ui.session import Session
from planner.ui.text import say


@dataclass
class _Draft:
    name: str = ""
    note: str = ""
    doomed: int | None = None


def show(session: Session) -> None:
    def save() -> None:
        session.desk.save_scenario(draft.name.strip() or usual_name, draft.note.strip())
        session.reset(_Draft)

    draft, button = session.part(_Draft), session.controls.button
    saved = compare.saved_scenarios(session)
    usual_name = f"Scenario {len(saved) + 1}"
    say("A scenario keeps the community and its housing as they are now.", "faint")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input("Name", placeholder=usual_name, key=session.hold(draft, "name"))
        st.text_input("Note on why", key=session.hold(draft, "note"))
        button("Save scenario", save, type="primary")
    for scenario in saved:
        _row(session, scenario)
    if saved:
        button("Compare side by side", partial(session.show_view, "compare"), width="stretch")


def _row(session: Session, scenario: shelf.Scenario) -> None:
    draft, button = session.part(_Draft), session.controls.button
    with st.container(horizontal=True, vertical_alignment="center", border=True, wrap=False):
        with st.container(gap=None):
            say(scenario.name, "heading")
            say(scenario.note, "faint")
        button("Restore", partial(compare.restore, session, scenario), key=f"restore-{scenario.id}")
        if draft.doomed == scenario.id:
            delete = partial(shelf.delete_scenario, session.desk.journal.database, scenario.id)
            button("Delete for good", delete, type="primary")
        else:
            button(
                "Delete", partial(setattr, draft, "doomed", scenario.id), key=f"drop-{scenario.id}"
            )
