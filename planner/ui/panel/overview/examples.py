"""Filling a community with invented examples, never unasked where it holds real data."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from planner.editing.examples import fill_with_examples, has_entered_data
from planner.plan import Plan
from planner.ui.session import Session
from planner.ui.text import say
from planner.ui.widgets.panel_parts import folded
from solvers.text import message


@dataclass
class _Question:
    about: Plan | None = None
    """The plan that the user is being asked about."""


def offer(session: Session) -> None:
    def fill() -> None:
        question.about = None
        session.edit(message("fill with examples"), fill_with_examples)

    def fill_or_ask() -> None:
        if has_entered_data(session.plan.community):
            question.about = session.plan
        else:
            fill()

    question, button = session.part(_Question), session.controls.button
    if question.about is not session.plan:
        button(message("Fill with example households"), fill_or_ask, width="stretch")
        return
    say(
        message(
            "This puts invented approvals and groups on the households here, and makes up what "
            "else is missing. The page and every download will say so. Do not plan for real "
            "people with it."
        ),
        "problem",
    )
    with st.container(horizontal=True, gap="xsmall"):
        button(message("Yes, invent them"), fill)
        button(message("Cancel"), partial(setattr, question, "about", None))


def offer_to_unmark(session: Session) -> None:
    def unmark() -> None:
        session.edit(message("remove the notice"), lambda plan: replace(plan, invented=frozenset()))

    def explain() -> None:
        say(
            message(
                "Undo takes the examples out. Or replace every one of them with facts, and then:"
            )
        )
        session.controls.button(message("Nothing is invented any more"), unmark)

    if session.plan.invented and (session.opened.saved or not session.sample):
        folded(message("Invented examples"), explain)
