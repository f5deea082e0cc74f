"""One lesson: its map, its task and its buttons."""

from __future__ import annotations

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from planner.teaching.lessons import Attempt
from planner.teaching.progress import Work
from planner.teaching.puzzles import AIMS, HOUSEHOLDS_TO_TRY, Puzzle, excess_of, shrinking_steps
from planner.teaching.typed import MOST_CHARACTERS, MOST_NAMES
from planner.ui.canvas.component import Canvas, Look
from planner.ui.canvas.scene import Detail
from planner.ui.controls import Action
from planner.ui.panel.overview.status import show_totals
from planner.ui.session import Session
from planner.ui.text import say, shown
from solvers import InvalidInput
from solvers.text import in_context, message, plural

Move = Callable[[Attempt], Attempt]


@dataclass
class _Board:
    canvas: Canvas = field(default_factory=partial(Canvas, "lesson"))
    picked: str | None = None
    document: str = ""
    puzzle: Puzzle | None = None
    framed: frozenset[object] = frozenset()

    def lay_out(self, work: Work) -> None:
        puzzle = work.attempt.puzzle
        if puzzle is self.puzzle:
            return
        self.puzzle, self.picked = puzzle, None
        self.canvas.notify(None)  # “It can be done” was said of another puzzle
        # While homes are only taken away, the view stays put.
        homes = frozenset((work.lesson.title, h.id, h.x, h.y) for h in puzzle.community.homes)
        if not homes <= self.framed:
            self.framed, self.document = homes, secrets.token_hex(4)


def show(session: Session, work: Work, go_on: Action) -> None:
    def play(move: Move) -> None:
        board.picked = None
        try:
            work.play(move)
        except InvalidInput as refusal:
            canvas.notify(refusal.message)
        else:
            canvas.notify(None)

    board = session.part(_Board)
    canvas = board.canvas
    board.lay_out(work)
    for event, _ in canvas.events(board.document):
        if event["kind"] == "place":
            play(partial(Attempt.after_move, household=event["household"], home=event["home"]))
        else:
            board.picked = event.get("household")
    with st.container(key="stage", horizontal=True):
        with st.container(key="lesson-map"):
            detail, tray = Detail(lesson=True), not work.problem
            look = Look(mode="play", detail=detail, large=True, picked=board.picked, tray=tray)
            canvas.show(board.document, work.attempt.plan, look)
        with st.container(key="panel"):
            _task(work)
            if work.lesson.control:
                with st.container(key="choices", gap="xsmall"):
                    _choices(session, work)
            if not work.problem:
                show_totals(work.attempt.plan.verdict)
                if work.attempt.puzzle.compromise:
                    say(
                        message("Excess: {excess}", excess=excess_of(work.attempt.plan.verdict)),
                        "title",
                    )
                _buttons(session, work, play, go_on)


def _task(work: Work) -> None:
    with st.container(key="task", gap="xsmall"):
        if work.problem:
            say(message("There is no village until your text can be read."))
            return
        if not (outcome := work.attempt.outcome):
            say(work.lesson.task)
            return
        say(outcome, "good")
        if not work.left_to_try:
            say(work.lesson.moral)
        elif work.lesson.control == "aim":
            say(message("Does the other aim ask for the same housing?"))
        else:
            number = work.left_to_try[0]
            say(plural("What about {count} household?", "What about {count} households?", number))


def _buttons(session: Session, work: Work, play: Callable[[Move], None], go_on: Action) -> None:
    button = session.controls.button
    with st.container(horizontal=True, vertical_alignment="center"):
        if work.attempt.outcome:
            if work.left_to_try:
                go_on = partial(work.choose, **{str(work.lesson.control): work.left_to_try[0]})
            button(message("Next"), go_on, type="primary")
            button(message("Try again"), partial(play, Attempt.restarted))
        else:
            if not work.attempt.puzzle.compromise:
                button(message("It cannot be done"), partial(play, Attempt.after_giving_up))
            button(message("Show me"), partial(play, Attempt.shown), "show-me", type="tertiary")


def _choices(session: Session, work: Work) -> None:
    def bound(name: str) -> str:
        value = getattr(work.typed, name)
        return session.controls.bind(f"choice-{name}", value, lambda to: work.choose(**{name: to}))

    match work.lesson.control:
        case "households":
            st.segmented_control(
                shown(message("Households")),
                HOUSEHOLDS_TO_TRY,
                required=True,
                key=bound("households"),
            )
        case "aim":
            st.radio(
                shown(message("Aim")),
                range(len(AIMS)),
                format_func=list(map(shown, AIMS)).__getitem__,
                key=bound("aim"),
            )
        case "formula":
            st.text_area(
                shown(message("Conditions that must all hold, one a line")),
                height=150,
                max_chars=MOST_CHARACTERS,
                key=bound("formula"),
            )
            # Leaving the text box is what sends it.
            st.button(shown(message("Build the village")))
        case "roads":
            st.text_input(
                shown(message("Roads between towns")), max_chars=MOST_CHARACTERS, key=bound("roads")
            )
            st.number_input(shown(message("Clinics")), 1, MOST_NAMES, key=bound("clinics"))
        case "steps":
            steps, last = work.settings.steps, len(shrinking_steps())
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                for label, to in (
                    (message("Step back"), steps - 1),
                    (in_context("button: take one more part away", "Shrink"), steps + 1),
                ):
                    step = partial(work.choose, steps=to)
                    session.controls.button(label, step, disabled=not 0 <= to <= last)
                say(message("Step {steps} of {last}", steps=steps, last=last), "faint")
    if work.attempt.puzzle.remark:
        say(work.attempt.puzzle.remark, "note")
    if work.problem:
        say(work.problem, "problem")
