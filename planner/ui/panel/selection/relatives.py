"""A household's relatives, and homes near each other for two that wait."""

from __future__ import annotations

from functools import partial

import streamlit as st

from planner.editing.placing import place
from planner.editing.relatives import set_relatives
from planner.naming import unique_names
from planner.ui.session import Session
from planner.ui.text import literal, say, shown
from planner.work.best_homes import best_pairs
from solvers import Refugee
from solvers.text import message


def choose(session: Session, refugee: Refugee) -> None:
    def relate(chosen: list[str]) -> None:
        edit = partial(set_relatives, household=refugee.id, relatives=chosen)
        session.edit(message("change relatives"), edit)

    names = unique_names(r for r in session.plan.community.refugees if r is not refugee)
    known = sorted(refugee.relatives & names.keys())
    st.multiselect(
        shown(message("Related to")),
        list(names),
        format_func=names.__getitem__,
        placeholder=shown(message("Choose a household")),
        select_all=False,
        key=session.controls.bind(f"relatives-{refugee.id}", known, relate),
    )


def show_pairs(session: Session, refugee: Refugee) -> None:
    def move(relative: str, own: str, other: str) -> None:
        session.edit(
            message("move two households"),
            lambda plan: place(place(plan, refugee.id, own), relative, other),
        )
        session.go_to(refugee.id)

    plan = session.plan
    waiting = refugee.relatives.intersection(plan.verdict.unhoused) - {refugee.id}
    for name in sorted(waiting) if refugee.id not in plan.housing else ():
        relative = plan.community.refugee_by_id[name]
        say(message("Near each other, with {relative}", relative=relative.name), "heading")
        pairs = best_pairs(plan, refugee, relative)
        for own, other in pairs:
            label = message(
                "{home}, and {other} for the relatives", home=own.name, other=other.name
            )
            go = partial(move, name, own.id, other.id)
            session.controls.button(literal(label), go, f"pair-{name}-{own.id}", type="tertiary")
        if not pairs:
            say(message("No two empty homes near each other suit them."), "faint")
