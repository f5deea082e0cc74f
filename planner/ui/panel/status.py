"""The top of the panel: the one button, and how things stand."""

from __future__ import annotations

from functools import partial

import streamlit as st

from planner.ui import searching
from planner.ui.session import Session
from planner.ui.text import say
from solvers import Result, Verdict
from solvers.wording import counted


def show(session: Session) -> None:
    with st.container(key="search", gap="xsmall"):
        if job := searching.running(session):
            searching.watch(job)
        else:
            find = partial(searching.find, session)
            session.controls.button(searching.FIND_HOUSING, find, type="primary", width="stretch")
    with st.container(key="status", gap="xxsmall"):
        show_totals((session.proposal.plan if session.proposal else session.plan).verdict)
        if result := _result(session):
            text = _without_names(result) if session.presenting else result.reason
            say(text, "faint" if result.status == "found" else "problem")


def show_totals(verdict: Verdict) -> None:
    everybody = counted(len(verdict.community.refugees), "household")
    mood = f"✗ {len(verdict.unhappy):,} unhappy" if verdict.unhappy else "✓ Nobody is unhappy"
    st.html(
        f'<p class="totals" role="status"><b>{len(verdict.housing):,} of {everybody} housed</b> '
        f'<b class="{"bad" if verdict.unhappy else "good"}">{mood}</b></p>'
    )


def _result(session: Session) -> Result | None:
    if session.answered and isinstance(session.answered.answer, Result):
        return session.answered.answer
    in_the_way = session.proposal or session.answered or session.selection or session.picked
    return None if in_the_way else session.desk.state.finding


def _without_names(result: Result) -> str:
    if result.status != "found":
        return "No housing was found. Stop presenting and search again to read why."
    if not result.unhappy and not result.unhoused:
        return result.reason
    return "It is proven that no housing is better." if result.proven else "The best found so far."
