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
from planner.work import relevance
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
    applies: Callable[[Plan], bool]
    """Whether it has something to say about the plan. A drawing may ask it all the same."""


_WHY_NOT, _WHAT_HELPS = message("Why not?"), QUESTIONS["remedies"]
PLAN_AGAIN = QUESTIONS["replan"]
_WISHES_OR_NEIGHBORS, _WHO_WOULD_SWAP = QUESTIONS["tradeoff"], QUESTIONS["swaps"]
_QUESTIONS: dict[str, _Question] = {
    _WHY_NOT: _Question(why_not, answers.why_not, relevance.falls_short),
    _WHAT_HELPS: _Question(
        lambda p, limits: analysis.remedies(p.community, housing=p.housing, **limits),
        answers.remedies,
        relevance.falls_short,
    ),
    QUESTIONS["capacity"]: _Question(
        lambda p, limits: analysis.capacity(p.community, beyond=True, **limits),
        curve.show,
        relevance.could_upset_somebody,
    ),
    QUESTIONS["alternatives"]: _Question(
        lambda p, limits: analysis.alternatives(*those_in_turn(p), **limits),
        answers.alternatives,
        relevance.has_a_choice_of_homes,
    ),
    PLAN_AGAIN: _Question(plan_again, answers.one_housing, relevance.could_be_mended),
    _WISHES_OR_NEIGHBORS: _Question(
        lambda p, limits: analysis.tradeoff(p.community, **limits),
        tradeoffs.show_front,
        relevance.has_wishes_against_neighbors,
    ),
    _WHO_WOULD_SWAP: _Question(
        lambda p, limits: analysis.swaps(p.community, p.housing),
        tradeoffs.show_swaps,
        relevance.may_have_swaps,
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
        plan = session.plan
        for title in titles:
            if not plan.is_casework or _QUESTIONS[title].applies(plan):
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
