"""The questions to ask when not everybody can be pleased, and which answer is open."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from planner.headline import QUESTIONS, came_from
from planner.plan import Plan
from planner.ui import searching
from planner.ui.panel import casework
from planner.ui.panel.advice import answers, curve, tradeoffs
from planner.ui.session import Session
from planner.ui.text import say
from planner.ui.widgets.panel_parts import folded, header
from planner.work.jobs import Limits
from planner.work.replanning import plan_again
from planner.work.waiting import ready_to_place, those_in_turn
from planner.work.why_not import WhyNot, why_not
from solvers import analysis
from solvers.text import message


@dataclass(frozen=True)
class _Question:
    search: Callable[[Plan, Limits], object]
    show: Callable[[Session, Any], None]


_WHY_NOT, _WHAT_HELPS = message("Why not?"), QUESTIONS["remedies"]
PLAN_AGAIN = QUESTIONS["replan"]
_WISHES_OR_NEIGHBORS, _WHO_WOULD_SWAP = QUESTIONS["tradeoff"], QUESTIONS["swaps"]
_QUESTIONS: dict[str, _Question] = {
    _WHY_NOT: _Question(why_not, answers.why_not),
    _WHAT_HELPS: _Question(
        lambda p, limits: analysis.remedies(p.community, housing=p.housing, **limits),
        answers.remedies,
    ),
    QUESTIONS["capacity"]: _Question(
        lambda p, limits: analysis.capacity(p.community, beyond=True, **limits), curve.show
    ),
    QUESTIONS["alternatives"]: _Question(
        lambda p, limits: analysis.alternatives(*those_in_turn(p), **limits),
        answers.alternatives,
    ),
    PLAN_AGAIN: _Question(plan_again, answers.one_housing),
    _WISHES_OR_NEIGHBORS: _Question(
        lambda p, limits: analysis.tradeoff(p.community, **limits), tradeoffs.show_front
    ),
    _WHO_WOULD_SWAP: _Question(
        lambda p, limits: analysis.swaps(p.community, p.housing), tradeoffs.show_swaps
    ),
}


def offer(session: Session) -> None:
    plan, prominent = session.plan, _what_stands_out(session)
    if PLAN_AGAIN in prominent:
        say(
            message(
                "Somebody waits whom an empty home suits. Planning again moves few others; "
                "“Find housing” may change every proposal."
            ),
            "note",
        )
    others = [title for title in _QUESTIONS if title not in prominent]
    if not any(refugee.wishes for refugee in plan.community.refugees):
        others.remove(_WISHES_OR_NEIGHBORS)
    if len(plan.housing) < 2 or not casework.is_shown(session):
        others.remove(_WHO_WOULD_SWAP)
    with st.container(horizontal=True, gap="xsmall"):
        for title in prominent:
            session.controls.button(title, partial(ask, session, title), width="stretch")
    folded(message("More questions"), partial(_list, session, others))


def _what_stands_out(session: Session) -> list[str]:
    plan, finding = session.plan, session.opened.state.finding
    if plan.verdict.respecting or not (plan.housing or session.answered or finding):
        return []
    was_searched = finding and not came_from(finding)
    if plan.housing and not was_searched and casework.is_shown(session) and ready_to_place(plan):
        return [PLAN_AGAIN]
    return [_WHY_NOT, _WHAT_HELPS]


def _list(session: Session, titles: Sequence[str]) -> None:
    with st.container(gap=None):
        for title in titles:
            session.controls.button(title, partial(ask, session, title), type="tertiary")
        if session.plan.verdict.to_ask or casework.is_shown(session):
            begin = partial(setattr, session, "asking", True)
            session.controls.button(message("Who is to be asked?"), begin, type="tertiary")


def ask(session: Session, title: str) -> None:
    session.reset(answers.Reading)
    searching.ask(session, title, partial(_QUESTIONS[title].search, session.plan))


def greet(session: Session) -> None:
    reading = session.part(answers.Reading)
    if session.answered and not reading.begun:
        reading.begun = True
        answers.begin(session, session.answered.answer)


def is_open(session: Session) -> bool:
    return session.answered is not None and session.answered.topic in _QUESTIONS


def show(session: Session) -> None:
    assert session.answered
    title = session.answered.topic
    header(session, title, session.close_answer)
    _QUESTIONS[title].show(session, session.answered.answer)
    if title == _WHY_NOT and highlight(session):
        session.controls.button(_WHAT_HELPS, partial(ask, session, _WHAT_HELPS), width="stretch")


def highlight(session: Session) -> Sequence[str]:
    answer = session.answered.answer if session.answered else None
    return answers.homes_in(session.plan, answer) if isinstance(answer, WhyNot) else ()
