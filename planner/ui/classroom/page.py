"""The classroom's frame: the row of lessons."""

from __future__ import annotations

from dataclasses import dataclass

import streamlit as st

from planner.teaching.lessons import LESSONS
from planner.ui.classroom import lesson, race
from planner.ui.session import Session
from planner.ui.text import shown
from planner.ui.top_bar import back_to_the_map, top_bar
from solvers.text import joined, message

_TITLES = [
    *(joined([str(number), entry.title]) for number, entry in enumerate(LESSONS, 1)),
    message("The race"),
]


@dataclass
class _Place:
    chapter: int = 0


def show(session: Session) -> None:
    place = session.part(_Place)
    with top_bar(message("Classroom")):
        back_to_the_map(session)
    st.segmented_control(
        shown(message("Lesson")),
        range(len(_TITLES)),
        format_func=list(map(shown, _TITLES)).__getitem__,
        required=True,
        label_visibility="collapsed",
        width="stretch",
        wrap=False,
        key=session.hold(place, "chapter"),
    )
    if place.chapter < len(LESSONS):
        following = place.chapter + 1
        lesson.show(session, LESSONS[place.chapter], lambda: setattr(place, "chapter", following))
    else:
        race.show(session)
