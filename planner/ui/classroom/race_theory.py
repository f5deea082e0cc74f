"""Beneath the race: what is promised, how the work grows, and the paper's table."""

from __future__ import annotations

import plotly.graph_objects as go
import streamlit as st

from planner.model_words import MODEL_WORDS
from planner.teaching.race import Race
from planner.ui.text import Marked, say, say_table, shown
from planner.ui.widgets.charts import BLUE, GRAY, GREEN, RED, show_chart
from solvers import METHODS
from solvers.paper import Profile
from solvers.paper.complexity import COMPLEXITY_TABLE, ComplexityCell, Parameter, cells_for
from solvers.paper.running_times import LETTERS, RUNNING_TIMES, Bound
from solvers.text import in_context, joined, lines, message

_PARAMETERS: dict[Parameter, str] = {
    "none": in_context("column of the paper's table", "in general"),
    "refugees": in_context("column of the paper's table", "refugees"),
    "inhabitants": in_context("column of the paper's table", "inhabitants"),
    "refugees + inhabitants": in_context("column of the paper's table", "refugees + inhabitants"),
    "vertex cover": in_context("column of the paper's table", "vertex cover"),
    "treewidth": in_context("column of the paper's table", "treewidth"),
}
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "star", "cross", "hexagon")
_COLORS = (RED, BLUE, GRAY, GREEN, "#9467bd", "#d9822b", "#17a2a8", "#c2569c")


def show(finished: Race) -> None:
    with st.expander(shown(message("What the paper proves, and what this code guarantees"))):
        _promises()
    if finished.growth:
        with st.expander(
            shown(message("How the work grows, on communities made hard for each method"))
        ):
            _growth(finished)
    with st.expander(shown(message("How hard the problem is"))):
        _complexity(finished.profile)


def _promises() -> None:
    def guarantee(bound: Bound | None) -> str:
        if bound is None:
            return message("No bound, since it uses CP-SAT.")
        return message("At most {formula} steps.", formula=bound.formula)

    say_table(
        message("The longest that a method can take"),
        (message("Method"), message("In the paper"), message("In this code")),
        (
            (
                name,
                joined([METHODS[name].source, claim.in_the_paper], ": "),
                guarantee(claim.in_this_code),
            )
            for name, claim in RUNNING_TIMES.items()
        ),
    )
    say(LETTERS, "faint")


def _growth(finished: Race) -> None:
    say(
        message(
            "Each line is measured on communities of its own, so compare shapes, not heights. "
            "A dotted line is of a method with no bound: elsewhere it may grow faster."
        ),
        "faint",
    )
    description = message("Steps against the number of homes, by method")
    show_chart(_growth_chart(finished), description, 520)


def _complexity(profile: Profile) -> None:
    def cell(entry: ComplexityCell) -> str | Marked:
        if entry not in figures:
            return entry.complexity
        figure = figures[entry]
        if figure is None:
            return Marked(entry.complexity)
        value = figure.value if figure.exact else message("at most {number}", number=figure.value)
        return Marked(
            message("{complexity}\nhere: {figure}", complexity=entry.complexity, figure=value)
        )

    figures = cells_for(profile)
    say_table(
        message("The paper's table: how hard is it when this figure is small?"),
        (
            in_context("a number that describes a community", "Figure"),
            *(words.in_the_paper for words in MODEL_WORDS.values()),
        ),
        (
            [name, *(cell(c) for c in COMPLEXITY_TABLE if c.parameter == parameter)]
            for parameter, name in _PARAMETERS.items()
        ),
    )
    meanings = {entry.complexity: entry.meaning for entry in figures if entry.parameter != "none"}
    say(
        lines(
            message("{complexity}: {meaning}", complexity=name, meaning=meaning)
            for name, meaning in meanings.items()
        ),
        "faint",
    )
    others = [
        message("Empty homes: {number}", number=profile.empty_homes),
        message("kinds of them: {number}", number=profile.home_types),
        message("largest degree: {number}", number=profile.largest_degree),
    ]
    if profile.intervals:
        others.append(message("intervals per approval: {number}", number=profile.intervals))
    say(
        message("{figures}.", figures=joined(others, ", ")),
        "faint",
    )


def _growth_chart(finished: Race) -> go.Figure:
    figure = go.Figure(
        [
            go.Scatter(
                x=growth.homes,
                y=growth.work,
                name=shown(joined([name, growth.family.growth], ": ")),
                mode="lines+markers",
                line={"dash": "solid" if RUNNING_TIMES[name].in_this_code else "dot"},
                marker={"symbol": symbol, "size": 9},
            )
            for (name, growth), symbol in zip(finished.growth.items(), _SYMBOLS, strict=False)
        ]
    )
    figure.update_xaxes(
        title=shown(message("Homes")), type="log", tickvals=[5, 10, 20, 50, 100, 200, 500]
    )
    figure.update_layout(showlegend=True, colorway=_COLORS)
    return figure.update_yaxes(
        title=shown(in_context("of a computation", "Steps")), type="log", dtick=1
    )
