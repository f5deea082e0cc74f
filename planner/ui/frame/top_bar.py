"""The row at the top of every view."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from html import escape

import streamlit as st

from planner.ui.controls import Action
from planner.ui.session import Session
from planner.ui.text import shown
from solvers.text import in_context, message


@contextmanager
def top_bar(title: str, aside: str = "") -> Iterator[None]:
    """What is drawn inside goes to the right of the title."""
    with st.container(key="top-bar", horizontal=True, vertical_alignment="center", gap="xxsmall"):
        name, remark = escape(shown(title)), escape(shown(aside))
        st.html(f'<div class="name"><h1>{name}</h1><span>{remark}</span></div>')
        yield


def link(session: Session, label: str, icon: str, action: Action) -> None:
    session.controls.button(
        label, action, key=f"top-{label}", icon=f":material/{icon}:", type="tertiary"
    )


def back_to_the_map(session: Session) -> None:
    link(session, message("Back to the map"), "map", partial(session.show_view, "planner"))


def presenting_controls(session: Session) -> None:
    if session.presenting:
        community = session.plan.community
        has_groups = (
            community.groups if session.view == "compare" else community.preferences.sees_groups
        )
        if has_groups and not session.totals_only:
            st.toggle(shown(message("Show groups")), key=session.hold(session, "presents_groups"))
        st.toggle(shown(message("Totals only")), key=session.hold(session, "totals_only"))
        link(session, message("Stop presenting"), "close", partial(_present, session, False))
    else:
        link(
            session,
            in_context("button: show on a projector", "Present"),
            "present_to_all",
            partial(_present, session, True),
        )


def _present(session: Session, presenting: bool) -> None:
    session.presenting, session.presents_groups = presenting, False
    session.totals_only |= session.has_a_room
    session.close_answer()
    session.select([])
    session.canvas.notify(None)
