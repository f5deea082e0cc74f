"""What the chapters of the classroom share."""

from __future__ import annotations

from collections.abc import Callable

import streamlit as st

from planner.plan import Plan
from planner.ui.canvas.component import Canvas, Look
from planner.ui.text import shown


def show_map(canvas: Canvas, document: str, plan: Plan, look: Look) -> None:
    """One that is only to be looked at."""
    list(canvas.events(document))  # they change nothing, but the map waits for their receipt
    with st.container(key="town-map"):
        canvas.show(document, plan, look)


def slider(label: str, stops: range, key: str, unit: str = "", disabled: bool = False) -> None:
    form = "%d" + unit.replace("%", "%%")
    low, high = stops[0], stops[-1]
    st.slider(shown(label), low, high, step=stops.step, format=form, key=key, disabled=disabled)


def run_again(seconds: float, when: Callable[[], bool]) -> None:
    """Ask `when` every so many `seconds`, and draw the page again once it says so."""

    @st.fragment(run_every=seconds)
    def tick() -> None:
        if is_drawn and when():
            st.rerun()

    is_drawn = False
    with st.container(key="unseen-clock"):
        tick()
    is_drawn = True
