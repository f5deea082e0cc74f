"""A whole town, two sliders, and the curve of how many fit."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from planner.teaching.progress import TownSettings
from planner.teaching.town import EMPTY_HOMES, TOLERANCES, Town, solved_town
from planner.ui.canvas.component import Canvas, Look
from planner.ui.classroom.parts import show_map, slider
from planner.ui.controls import Action
from planner.ui.panel.advice.curve import curve_figure
from planner.ui.panel.overview.status import show_totals
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.ui.widgets.charts import BLUE, show_chart
from solvers.text import message, plural

TITLE = message("A whole town")

_MOST_UNHAPPY = 70
"""The axes stay put, so that it is the curve that moves."""


@dataclass
class _TownMap:
    canvas: Canvas = field(default_factory=partial(Canvas, "town"))


def show(session: Session, settings: TownSettings, go_on: Action) -> None:
    canvas = session.part(_TownMap).canvas
    town = solved_town(settings.tolerance, settings.empty_homes)
    housed = settings.empty_homes if settings.filled else town.most_that_fit
    plan = town.with_housed(housed)
    with st.container(key="stage", horizontal=True):
        show_map(canvas, "town", plan, Look(tray=False))
        with st.container(key="panel"):
            with st.container(key="task"):
                say(message("An invented town. Which makes more room: tolerance, or empty homes?"))
            _sliders(session, settings)
            with st.container(gap=None):
                say(_how_many_fit(town), "heading")
                _curve(town, housed)
            st.toggle(shown(message("Fill every empty home")), key=session.hold(settings, "filled"))
            show_totals(plan.verdict, in_brief=True)
            meaning = message(
                "On average, a resident accepts newcomers in {percent}% of the homes next door.",
                percent=settings.tolerance,
            )
            say(meaning, "faint")
            session.controls.button(message("Next"), go_on)


def _sliders(session: Session, settings: TownSettings) -> None:
    with st.container(key="sliders", gap=None):
        for name, label, stops, unit in (
            ("tolerance", message("How tolerant the residents are"), TOLERANCES, "%"),
            ("empty_homes", message("How many homes are empty"), EMPTY_HOMES, ""),
        ):
            slider(label, stops, session.hold(settings, name), unit)


def _how_many_fit(town: Town) -> str:
    if town.capacity.proven:
        return plural(
            "{count} household fits with nobody unhappy. It is proven that no more do.",
            "{count} households fit with nobody unhappy. It is proven that no more do.",
            town.most_that_fit,
        )
    return plural(
        "{count} household fits with nobody unhappy. More may, as the time ran out.",
        "{count} households fit with nobody unhappy. More may, as the time ran out.",
        town.most_that_fit,
    )


def _curve(town: Town, housed: int) -> None:
    """With a ring around the point that the map shows."""
    figure = curve_figure(town.capacity, len(town.plan.community.refugees))
    figure.update_traces(marker={"size": 6})
    figure.add_scatter(
        x=[housed],
        y=[town.capacity.curve[housed]],
        mode="markers",
        marker={"color": BLUE, "symbol": "circle-open", "size": 16, "line": {"width": 2}},
        showlegend=False,
        hoverinfo="skip",
    )
    figure.update_layout(clickmode="none")
    figure.update_xaxes(range=[-2, EMPTY_HOMES[-1] + 2], dtick=10)
    figure.update_yaxes(range=[-7, _MOST_UNHAPPY], dtick=20)
    description = message("The fewest unhappy for each number of households housed")
    show_chart(figure, description, 200, key="town-curve")
