"""Saving the plan under a name, and going back to one."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from itertools import count

import streamlit as st

from planner.store import saved_communities
from planner.ui.dialogs.download import say_which_plan
from planner.ui.panel.overview import workshop
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.ui.views import compare
from solvers.text import in_context, message


@dataclass
class _Form:
    name: str = ""
    note: str = ""


def show(session: Session) -> None:
    def save() -> None:
        name = form.name.strip() or usual_name
        session.opened.save_scenario(name, form.note.strip(), session.on_screen[0])
        session.reset(_Form)

    form, button = session.part(_Form), session.controls.button
    saved = compare.saved_scenarios(session)
    numbered = (shown(message("Scenario {number}", number=n)) for n in count(len(saved) + 1))
    usual_name = next(name for name in numbered if all(name != each.name for each in saved))
    say(message("A scenario keeps the community and its housing as they are now."), "faint")
    say_which_plan(session)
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
    if session.plan.is_on_earth or workshop.is_one(session.plan):
        label = message("Plan and compare a workshop's options…")
        button(label, partial(session.show_dialog, "options"), width="stretch")
    if saved:
        button(
            message("Compare side by side"), partial(session.show_view, "compare"), width="stretch"
        )


def _row(session: Session, scenario: saved_communities.Scenario) -> None:
    button = session.controls.button
    with st.container(horizontal=True, vertical_alignment="center", border=True, wrap=False):
        with st.container(gap=None):
            say(scenario.name, "heading")
            say(scenario.note, "faint")
        button(
            message("Restore"),
            partial(compare.restore, session, scenario),
            key=f"restore-{scenario.id}",
        )
        if session.doomed == scenario.id:
            delete = partial(
                saved_communities.delete_scenario, session.opened.journal.database, scenario.id
            )
            button(message("Delete for good"), delete, type="primary")
        else:
            button(
                message("Delete"),
                partial(setattr, session, "doomed", scenario.id),
                key=f"drop-{scenario.id}",
            )
