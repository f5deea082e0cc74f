"""The help dialog."""

from __future__ import annotations

import streamlit as st

from planner.languages.documents import RESPONSIBLE_USE, paragraphs_of
from planner.ui.frame import language_choice
from planner.ui.session import Session
from planner.ui.text import shown
from solvers.text import message

_STEPS = (
    message("**Get a map.** Upload one, or start one under *Communities* and draw on it."),
    message(
        "**Mark the empty homes.** Upload your list of offers, or click a home and choose *Empty*."
    ),
    message("**Add refugee households.** Upload your list, or press *Households…* under the map."),
    message("**Set approvals and wishes.** Click a home to say what its household would like."),
    message(
        "**Press *Find housing*.** Green ✓ is content and red ✗ is unhappy; "
        "point at one to read why."
    ),
    message("**Ask** those without a mark, with letters or a form, and upload their answers."),
)
_MOVING = message(
    "Drag a household to move it, and pin it to keep it there. Every edit is saved at once."
)
_ON_THE_MAP = (
    (
        message("Drag the ground; wheel or pinch"),
        message("Pan; zoom. Also the arrow keys, `+`, `-`, and `F` to fit"),
    ),
    (message("Drag a home"), message("Move it. Hold `Alt` if a refugee household lives there")),
    (message("`Shift` and click or drag"), message("Select more")),
    ("`V` `B` `O` `A` `L` `D`", message("Select, box, lasso, add, link, delete")),
    (message("`Ctrl+Z`, `Ctrl+Shift+Z`"), message("Undo, redo")),
    (message("*Table*"), message("Everything by keyboard alone")),
)
_CREDIT = message(
    "Built on {first} and {second}, *{title}* (2023).",
    first="Dušan Knop",
    second="Šimon Schierreich",
    title="Host Community Respecting Refugee Housing",
)


def show(session: Session) -> None:
    language_choice.offer(session)
    titles = message("How it works"), message("Responsible use")
    steps, responsible_use = st.tabs(list(map(shown, titles)))
    steps.markdown(_how_it_works())
    body = "\n\n".join(map(shown, paragraphs_of(RESPONSIBLE_USE)))
    responsible_use.markdown(body.replace("\n## ", "\n#### "))


def _how_it_works() -> str:
    steps = [f"{number}. {shown(step)}" for number, step in enumerate(_STEPS, 1)]
    table = [f"| {shown(message('On the map'))} | |", "|---|---|"]
    table += [f"| {shown(action)} | {shown(effect)} |" for action, effect in _ON_THE_MAP]
    return "\n\n".join(["\n".join(steps), shown(_MOVING), "\n".join(table), shown(_CREDIT)])
