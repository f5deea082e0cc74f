"""Pieces that several panels share."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from datetime import date
from functools import partial

import streamlit as st
from babel.dates import get_date_format

from planner.editing.comparison import Relocation
from planner.ui.controls import Action
from planner.ui.session import Session
from planner.ui.text import language, literal, say, shown
from planner.ui.widgets.feature_titles import known_features
from solvers import Community
from solvers.text import ENGLISH, in_context, lines, message

_NAMES_LISTED = 12


def header(session: Session, title: str, close: Action | None = None) -> None:
    with st.container(key="header", horizontal=True, vertical_alignment="center", wrap=False):
        say(title, "title")
        session.controls.button(
            in_context("button: close a panel", "Close"),
            close or partial(session.select, []),
            type="tertiary",
        )


def folded(label: str, fill: Callable[[], None], start_open: bool = False, name: str = "") -> None:
    """An expander that is filled only while it is open, since every widget slows each edit.

    It stays open in another language, and with a `name` also when its label changes.
    """
    key, title = _key_of_fold(name or label, start_open), shown(label)
    # With another title it is a new widget to Streamlit, which begins as the old one was left.
    first_title, began_open = st.session_state.get(f"{key}-began", (None, start_open))
    if first_title != title or key not in st.session_state:
        began_open = is_unfolded(name or label, start_open)
        st.session_state[f"{key}-began"] = title, began_open
    expander = st.expander(title, began_open, key=key, on_change="rerun")
    if expander.open:
        with expander:
            fill()


def is_unfolded(label: str, start_open: bool) -> bool:
    return bool(st.session_state.get(_key_of_fold(label, start_open), start_open))


def _key_of_fold(label: str, start_open: bool) -> str:
    return f"folded-{label}-{start_open}"


def show_note(note: str) -> None:
    if note:
        say(note, "note")


def write_note(label: str, key: str) -> None:
    st.text_area(
        shown(label),
        placeholder=shown(message("Left out when presenting, and of the shared report")),
        key=key,
    )


def mention(session: Session, agent_id: str, sentence: str, topic: str = "") -> None:
    """A household's name, which leads to it on the map, and a sentence about it."""
    name = session.plan.community.agent_by_id[agent_id].name
    with st.container(gap=None):
        go = partial(session.go_to, agent_id)
        session.controls.button(
            literal(name), go, key=f"mention-{topic}-{agent_id}", type="tertiary"
        )
        say(sentence, "faint")


def mention_some(session: Session, agent_ids: Sequence[str], about: Callable[[str], str]) -> None:
    for name in agent_ids[:_NAMES_LISTED]:
        mention(session, name, about(name))
    if len(agent_ids) > _NAMES_LISTED:
        say(
            message(
                "… and {number} more, marked on the map.", number=len(agent_ids) - _NAMES_LISTED
            ),
            "faint",
        )


def show_moves(moves: Sequence[Relocation]) -> None:
    def line(move: Relocation) -> str:
        waiting = message("waiting")
        before, after = move.before or waiting, move.after or waiting
        return message(
            "{household}: {before} → {after}", household=move.household, before=before, after=after
        )

    say(lines(map(line, moves)))


def choose_features(label: str, community: Community, key: str) -> None:
    titles = known_features(community)
    st.multiselect(
        shown(label),
        list(titles),
        format_func=lambda feature: titles.get(feature, feature),
        accept_new_options=True,
        placeholder=shown(message("Choose or type one")),
        select_all=False,
        key=key,
    )


def choose_date(label: str, key: str) -> None:
    st.date_input(shown(label), None, date.min, date.max, format=_date_format(), key=key)


def _date_format() -> str:
    """Streamlit takes few forms. Where the language has none of them, it is the English one."""
    usual = get_date_format("short", language().locale).pattern
    day_first = re.match(r"d+([./-]) ?M", usual)
    if day_first and language() is not ENGLISH:
        return day_first[1].join(("DD", "MM", "YYYY"))
    return "YYYY-MM-DD"
