"""What approvals go by. For real people, going by who or by groups needs a word of warning."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import streamlit as st

from planner.editing.households import switch_model
from planner.languages.documents import warning_about_steering
from planner.model_words import MODEL_WORDS
from planner.store import settings
from planner.ui.session import Session
from planner.ui.text import say, shown
from solvers.model.approvals import Model
from solvers.model.preference_models import PREFERENCE_MODELS
from solvers.text import message


@dataclass
class _Choice:
    wanted: Model = "anonymous"


def show(session: Session) -> None:
    model = session.plan.community.model
    st.segmented_control(
        shown(message("Approvals go by")),
        list(MODEL_WORDS),
        format_func=lambda name: shown(MODEL_WORDS[name].title),
        required=True,
        width="stretch",
        key=session.controls.bind("model", model, partial(_choose, session)),
    )
    say(MODEL_WORDS[model].meaning, "faint")


def _choose(session: Session, model: Model) -> None:
    plan = session.plan
    is_about_real_people = plan.is_casework and not plan.invented >= {"households", "approvals"}
    if is_about_real_people and not PREFERENCE_MODELS[model].only_counts:
        with session.opened.journal.database.transaction() as db:
            if not settings.read(db, _has_read_it(session)):
                session.part(_Choice).wanted = model
                session.show_dialog("steering")
                return
    _switch(session, model)


def _switch(session: Session, model: Model) -> None:
    session.edit(message("change what approvals go by"), partial(switch_model, model=model))


def _has_read_it(session: Session) -> str:
    return f"warned of steering {session.workspace.colleague}"


def show_warning(session: Session) -> None:
    def go_on() -> None:
        session.show_dialog(None)
        _switch(session, session.part(_Choice).wanted)
        with session.opened.journal.database.transaction(write=True) as db:
            settings.write(db, _has_read_it(session), "yes")

    st.markdown(shown(warning_about_steering()))
    with st.container(horizontal=True):
        session.controls.button(message("Go on"), go_on)
        cancel = partial(session.show_dialog, None)
        session.controls.button(message("Cancel"), cancel, type="primary")
