"""One run of the page: take in what the user did, then draw the result."""

from __future__ import annotations

import logging
from importlib.resources import files

import streamlit as st

from planner.ui import dialogs, searching, url_state, wall, watching
from planner.ui.classroom import page as classroom
from planner.ui.dialogs import households
from planner.ui.frame import language_choice, save_warnings
from planner.ui.panel.advice import questions
from planner.ui.server import access
from planner.ui.server.hosting import stay_on_this_machine
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.ui.views import compare, map_events, options, planning
from solvers.text import message

_STYLE = (files(__package__) / "page.css").read_text(encoding="utf-8")
_ICON = (files(__package__) / "icon.svg").read_text(encoding="utf-8")
_VIEWS = {
    "planner": planning.show,
    "compare": compare.show,
    "options": options.show,
    "classroom": classroom.show,
}


def run() -> None:
    stay_on_this_machine()
    language_choice.adopt()
    st.set_page_config(shown(message("Refugee Housing Planner")), _ICON, layout="wide")
    st.html(f"<style>{_STYLE}</style>")
    if not (workspace := access.admit()):
        return
    # A browser may ask to resume any session, so the session must be its own.
    if "session" not in st.session_state or st.session_state["session"].workspace is not workspace:
        st.session_state["session"] = url_state.restore(workspace)
    session: Session = st.session_state["session"]
    try:
        _take_in(session)
        with session.controls.drawing():
            with st.container(key=f"{session.view}{'-presenting' if session.presenting else ''}"):
                _VIEWS[session.view](session)
            dialogs.show(session)
        watching.watch(session)
        url_state.keep(session)
    except Exception:
        logging.getLogger(__name__).exception("The page failed")
        session.dialog = session.answered = session.proposal = None
        session.select([])
        say(
            message(
                "Something went wrong in the planner. Your saved work is safe: reload the page."
            ),
            "problem",
        )
        save_warnings.offer_download(session)


def _take_in(session: Session) -> None:
    session.look_at(session.other_day)
    session.controls.in_use = watching.field_in_use()
    # Typing is committed when the user clicks elsewhere, so it comes before clicks.
    for change in session.controls.changes():
        session.attempt(change)
    households.take_in(session)
    map_events.take_in(session)
    for click in session.controls.clicks():
        session.attempt(click)
    session.attempt(session.opened.refresh)
    session.attempt(lambda: wall.look_for_room(session))
    session.attempt(lambda: searching.collect(session))
    searching.preview(session)
    questions.greet(session)
