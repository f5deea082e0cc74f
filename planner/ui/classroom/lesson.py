"""One lesson: its map, its task and its buttons."""

from __future__ import annotations

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import streamlit as st

from planner.teaching.lessons import Attempt, Lesson
from planner.teaching.puzzles import PuzzleSettings, shrinking_steps
from planner.teaching.typed import MOST_NAMES
from planner.ui.canvas.component import Canvas, Look
from planner.ui.canvas.scene import Detail
from planner.ui.controls import Action
from planner.ui.panel.status import show_totals
from planner.ui.session import Session
from planner.ui.text import say, shown
from solvers import InvalidInput
from solvers.text import in_context, message


@dataclass
class _LessonState:
    lesson: Lesson
    attempt: Attempt
    choices: PuzzleSettings = field(default_factory=PuzzleSettings)
    """As typed. While they cannot be read, the last good puzzle stays."""
    problem: str | None = None
    picked: str | None = None
    document: str = field(default_factory=partial(secrets.token_hex, 4))

    def choose(self, name: str, value: Any) -> None:
        self.choices = replace(self.choices, **{name: value})
        self.picked = self.problem = None
        try:
            self.attempt = Attempt.afresh(self.lesson.build(self.choices))
        except InvalidInput as refusal:
            self.problem = refusal.message
        if name in ("formula", "roads"):  # another map, which has to be fitted
            self.document = secrets.token_hex(4)


@dataclass
class _Lessons:
    canvas: Canvas = field(default_factory=partial(Canvas, "lesson"))
    by_title: dict[str, _LessonState] = field(default_factory=dict)


def show(session: Session, lesson: Lesson, go_on: Action) -> None:
    lessons = session.part(_Lessons)
    if lesson.title not in lessons.by_title:
        lessons.by_title[lesson.title] = _LessonState(
            lesson, Attempt.afresh(lesson.build(PuzzleSettings()))
        )
    state, canvas = lessons.by_title[lesson.title], lessons.canvas

    def play(move: Callable[[Attempt], Attempt]) -> None:
        state.picked = None
        try:
            state.attempt = move(state.attempt)
        except InvalidInput as refusal:
            canvas.notify(refusal.message)
        else:
            canvas.notify(None)

    for event, _ in canvas.events(state.document):
        if event["kind"] == "place":
            play(partial(Attempt.after_move, household=event["household"], home=event["home"]))
        else:
            state.picked = event.get("household")
    with st.container(key="stage", horizontal=True):
        with st.container(key="lesson-map"):
            look = Look(mode="play", detail=Detail(lesson=True), large=True, picked=state.picked)
            canvas.show(state.document, state.attempt.plan, look)
        with st.container(key="panel"):
            _panel(session, state, play, go_on)


def _panel(
    session: Session,
    state: _LessonState,
    play: Callable[[Callable[[Attempt], Attempt]], None],
    go_on: Action,
) -> None:
    button, lesson, attempt = session.controls.button, state.lesson, state.attempt
    with st.container(key="task", gap="xsmall"):
        if attempt.outcome:
            say(attempt.outcome, "good")
            say(lesson.moral)
        else:
            say(attempt.puzzle.remark or lesson.task)
    with st.container(key="choices", gap="xsmall"):
        _choices(session, state)
        if state.problem:
            say(state.problem, "problem")
    show_totals(attempt.plan.verdict)
    with st.container(horizontal=True, gap="xsmall"):
        if attempt.outcome:
            button(message("Next"), go_on, type="primary")
            button(message("Try again"), partial(play, lambda done: Attempt.afresh(done.puzzle)))
        else:
            button(message("Show me"), partial(play, Attempt.shown), type="primary")
            button(message("It cannot be done"), partial(play, Attempt.after_giving_up))


def _choices(session: Session, state: _LessonState) -> None:
    def bound(name: str) -> str:
        value = getattr(state.choices, name)
        return session.controls.bind(f"choice-{name}", value, partial(state.choose, name))

    match state.lesson.control:
        case "households":
            st.segmented_control(
                shown(message("Households")), [1, 2, 3], required=True, key=bound("households")
            )
        case "formula":
            st.text_area(
                shown(message("Conditions that must all hold, one a line")),
                height=150,
                key=bound("formula"),
            )
            # Leaving the text box is what sends it.
            st.button(shown(message("Build the village")))
        case "roads":
            st.text_input(shown(message("Roads between towns")), key=bound("roads"))
            st.number_input(shown(message("Clinics")), 1, MOST_NAMES, key=bound("clinics"))
        case "steps":
            steps, last = state.choices.steps, len(shrinking_steps())
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                for label, to in (
                    (message("Step back"), steps - 1),
                    (in_context("button: take one more part away", "Shrink"), steps + 1),
                ):
                    step = partial(state.choose, "steps", to)
                    session.controls.button(label, step, disabled=not 0 <= to <= last)
                say(message("Step {steps} of {last}", steps=steps, last=last), "faint")
