"""The classroom's frame: the row of lessons."""

from __future__ import annotations

from functools import partial
from importlib.resources import files

import streamlit as st

from planner.teaching.bookmarks import read_bookmark, write_bookmark
from planner.teaching.lessons import LESSONS
from planner.teaching.progress import RACE, TOWN, Progress
from planner.ui.classroom import lesson, race, town
from planner.ui.frame.top_bar import back_to_the_map, top_bar
from planner.ui.session import Session
from planner.ui.text import shown
from solvers.text import joined, message

_STYLE = (files(__package__) / "classroom.css").read_text(encoding="utf-8")
_TITLES = {
    **{number: joined([str(number), entry.title]) for number, entry in enumerate(LESSONS, 1)},
    TOWN: joined([str(TOWN), town.TITLE]),
    RACE: message("The race"),
}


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
    st.segmented_control(
        shown(message("Lesson")),
        list(_TITLES),
        format_func={number: shown(title) for number, title in _TITLES.items()}.__getitem__,
        required=True,
        label_visibility="collapsed",
        width="stretch",
        wrap=False,
        key=session.hold(progress, "chapter"),
    )
    go_on = partial(setattr, progress, "chapter", progress.chapter + 1)
    if progress.chapter == RACE:
        race.show(session)
    elif progress.chapter == TOWN:
        town.show(session, progress.town, go_on)
    else:
        lesson.show(session, progress.work_on(progress.chapter), go_on)
