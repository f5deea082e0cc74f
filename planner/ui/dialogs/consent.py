"""The question before an edit that takes a home or an answer from somebody."""

from __future__ import annotations

from functools import partial

import streamlit as st

from planner.ui.session import Session
from planner.ui.text import say, say_list
from solvers.text import message

_MOST_LISTED = 20


def show(session: Session) -> None:
    losses = session.held.losses if session.held else ()
    say(message("Nothing has changed yet. If you go on:"))
    more = message("… and {number} more.", number=len(losses) - _MOST_LISTED)
    say_list([*losses[:_MOST_LISTED], *([more] if len(losses) > _MOST_LISTED else [])])
    with st.container(horizontal=True):
        session.controls.button(message("Go on"), partial(session.release_held, True))
        session.controls.button(
            message("Cancel"), partial(session.release_held, False), type="primary"
        )
