"""Saving the plan under a name, and going back to one."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import streamlit as st

from planner.store import saved_communities
from planner.ui import compare
from planner.ui.session import Session
from planner.ui.text import say, shown
from solvers.text import in_context, message


@dataclass
class _Form:
    name: str = ""
    note: str = ""
    doomed: int | None = None


def show(session: Session) -> None:
    def save() -> None:
        session.opened.save_scenario(form.name.strip() or usual_name, form.note.strip())
        session.reset(_Form)

    form, button = session.part(_Form), session.controls.button
    saved = compare.saved_scenarios(session)
    usual_name = shown(message("Scenario {number}", number=len(saved) + 1))
    say(message("A scenario keeps the community and its housing as they are now."), "faint")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input(
            shown(in_context("of a scenario or a place", "Name")),
            placeholder=usual_name,
            key=session.hold(form, "name"),
        )
        st.text_input(shown(message("Note on why")), key=session.hold(form, "note"))
        button(message("Save scenario"), save, type="primary")
    for scenario in saved:
        _row(session, scenario)
    if saved:
        button(
            message("Compare side by side"), partial(session.show_view, "compare"), width="stretch"
        )


def _row(session: Session, scenario: saved_communities.Scenario) -> None:
    form, button = session.part(_Form), session.controls.button
    with st.container(horizontal=True, vertical_alignment="center", border=True, wrap=False):
        with st.container(gap=None):
            say(scenario.name, "heading")
            say(scenario.note, "faint")
        button(
            message("Restore"),
            partial(compare.restore, session, scenario),
            key=f"restore-{scenario.id}",
        )
        if form.doomed == scenario.id:
            delete = partial(
                saved_communities.delete_scenario, session.opened.journal.database, scenario.id
            )
            button(message("Delete for good"), delete, type="primary")
        else:
            button(
                message("Delete"),
                partial(setattr, form, "doomed", scenario.id),
                key=f"drop-{scenario.id}",
            )
