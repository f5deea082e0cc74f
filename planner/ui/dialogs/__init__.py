"""The dialogs. The session names the one that is open."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Literal

import streamlit as st

from planner.ui.dialogs import (
    communities,
    consent,
    download,
    guide,
    households,
    letters,
    options,
    overview,
    personal_data,
    scenarios,
    upload,
)
from planner.ui.panel.overview import model_choice
from planner.ui.session import Session
from planner.ui.text import say, shown
from solvers.text import in_context, message

_DIALOGS: dict[str, tuple[str, Literal["small", "medium", "large"], Callable[[Session], None]]] = {
    "communities": (message("Communities"), "medium", communities.show),
    "upload": (in_context("button and title of a dialog", "Upload"), "large", upload.show),
    "download": (in_context("button and title of a dialog", "Download"), "medium", download.show),
    "households": (message("Refugee households"), "large", households.show),
    "letters": (message("Letters and form"), "medium", letters.show),
    "options": (message("Options"), "large", options.show),
    "overview": (message("Overview"), "large", overview.show),
    "personal data": (message("Stored data and erasure"), "medium", personal_data.show),
    "scenarios": (message("Scenarios"), "medium", scenarios.show),
    "consent": (message("Are you sure?"), "small", consent.show),
    "steering": (message("Responsible use"), "small", model_choice.show_warning),
    "help": (message("Help"), "medium", guide.show),
}


def show(session: Session) -> None:
    name = session.dialog
    if name is None:
        return
    title, width, body = _DIALOGS[name]

    @st.dialog(shown(title), width=width, on_dismiss=partial(session.show_dialog, None))
    def frame() -> None:
        # A dialog's widgets rerun only the dialog, so their changes are taken in here. The page
        # behind catches up on closing: a full run now would rebuild the dialog under the user.
        households.take_in(session)
        for actions in (session.controls.changes(), session.controls.clicks()):
            for action in actions:
                session.dialog_message = None
                session.attempt(action)
        if session.dialog != name:
            st.rerun()
        with st.container(key="dialog-message"):
            if session.opened.only_in_memory:
                say(
                    message(
                        "Your changes are not being saved. {cause}",
                        cause=session.workspace.save_failure,
                    ),
                    "problem",
                )
            if session.dialog_message:
                say(session.dialog_message, "problem")
        body(session)

    frame()
