"""Drawing the page again when a colleague has made an edit, or a phone has answered."""

from __future__ import annotations

from importlib.resources import files

import streamlit as st

from planner.room.room import room_of
from planner.store.database import StoreFailure
from planner.ui.session import Session

_SECONDS_BETWEEN_LOOKS = 1
_TYPING = (files(__package__) / "typing.js").read_text(encoding="utf-8")
_TYPING_KEY = "typing"


def field_in_use() -> str | None:
    """The key of the widget that holds text which the user has not yet entered."""
    field: str | None = (st.session_state.get(_TYPING_KEY) or {}).get("field")
    return field


def watch(session: Session) -> None:
    """Not under a dialog, which a new run would rebuild."""
    has_colleagues = session.workspace.colleague and session.opened.saved
    if not (session.invitation or has_colleagues) or session.dialog:
        return

    @st.fragment(run_every=_SECONDS_BETWEEN_LOOKS)
    def look() -> None:
        if has_colleagues:
            typing = st.components.v2.component("typing", js=_TYPING)
            typing(key=_TYPING_KEY, on_field_change=lambda: None)
        if is_drawn and _has_news(session):
            st.rerun()

    is_drawn = False  # in a burst of answers, the page would otherwise never be finished
    with st.container(key="unseen-watch"):
        look()
    is_drawn = True


def _has_news(session: Session) -> bool:
    opened, workspace = session.opened, session.workspace
    try:
        if workspace.journal(opened.id).is_ahead_of(opened.state):
            return True
        return bool(session.invitation) and room_of(workspace).invitation != session.invitation
    except StoreFailure:
        return False
