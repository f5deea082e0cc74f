"""The classroom's frame: the row of lessons."""

from __future__ import annotations

from functools import partial
from importlib.resources import files

import streamlit as st

from planner.teaching.bookmarks import read_bookmark, write_bookmark
from planner.teaching.lessons import LESSONS
from planner.teaching.progress import EXPERIMENT, MOVES, RACE, TOWN, Progress
from planner.ui.classroom import experiment, lesson, moves, race, town
from planner.ui.frame.top_bar import back_to_the_map, top_bar
from planner.ui.session import Session
from planner.ui.text import shown
from solvers.text import message

_STYLE = (files(__package__) / "classroom.css").read_text(encoding="utf-8")
_NUMBERED = (*(entry.title for entry in LESSONS), town.TITLE, moves.TITLE)
_UNNUMBERED = {RACE: message("The race"), EXPERIMENT: experiment.TITLE}


def resume(bookmark: str) -> None:
    # No part of the session, since those are dropped when another community is opened.
    st.session_state["lessons"] = read_bookmark(bookmark)


def bookmark() -> str:
    return write_bookmark(st.session_state["lessons"])


def show(session: Session) -> None:
    progress: Progress = st.session_state["lessons"]
    st.html(f"<style>{_STYLE}</style>")
    with top_bar(message("Classroom")):
        back_to_the_map(session)
    # The emphasis marks the part that the style sheet hides where there is no room for it.
    titles = {number: f"{number} *{shown(title)}*" for number, title in enumerate(_NUMBERED, 1)}
    titles |= {number: shown(title) for number, title in _UNNUMBERED.items()}
    st.segmented_control(
        shown(message("Lesson")),
        list(titles),
        format_func=titles.__getitem__,
        required=True,
        label_visibility="collapsed",
        width="stretch",
        wrap=False,
        key=session.hold(progress, "chapter"),
    )
    go_on = partial(setattr, progress, "chapter", progress.chapter + 1)
    if progress.chapter == EXPERIMENT:
        experiment.show(session, progress.experiment)
    elif progress.chapter == RACE:
        race.show(session)
    elif progress.chapter == MOVES:
        moves.show(session, progress.moves, go_on)
    elif progress.chapter == TOWN:
        town.show(session, progress.town, go_on)
    else:
        lesson.show(session, progress.work_on(progress.chapter), go_on)
