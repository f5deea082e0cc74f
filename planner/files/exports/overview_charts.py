"""The overview's Plotly charts, for the page and for paper."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from datetime import date

import plotly.graph_objects as go
from babel.dates import format_skeleton

from planner.files.exports.overview_tables import OverviewTables
from planner.files.exports.scene import COLORS
from planner.files.exports.sharing import SMALLEST_CROWD
from planner.overview import Count
from solvers.text import Language, in_language, message

_FEW = f"<{SMALLEST_CROWD}"


def charts_of(tables: OverviewTables, language: Language) -> dict[str, go.Figure]:
    """By their titles. One that would be empty is left out."""
    overview, charts = tables.overview, dict[str, go.Figure]()
    ins, outs = overview.moves_in, overview.moves_out
    if any(count.households for count in (*ins.values(), *outs.values())):
        charts[message("Households that moved in and out")] = _chart(
            _moves(message("Moved in"), ins, COLORS["accent"], tables, language),
            _moves(message("Moved out"), outs, COLORS["gray"], tables, language),
        )
    if any(ends := list(overview.leases_ending.values())):
        months = _months(overview.leases_ending, language)
        texts = [str(number or "") for number in ends]
        bars = go.Bar(
            x=months, y=ends, text=texts, marker_color=COLORS["caution"], showlegend=False
        )
        charts[message("Leases that end")] = _chart(bars)
    return charts


def _moves(
    name: str, months: Mapping[date, Count], color: str, tables: OverviewTables, language: Language
) -> go.Bar:
    """All small numbers get the same hatched bar."""
    numbers = [count.households for count in months.values()]
    pairs = [(number, tables.hides(number)) for number in numbers]
    return go.Bar(
        name=in_language(name, language),
        x=_months(months, language),
        y=[SMALLEST_CROWD / 2 if is_hidden else number for number, is_hidden in pairs],
        text=[_FEW if is_hidden else str(number or "") for number, is_hidden in pairs],
        marker={"color": color, "pattern_shape": ["/" if hidden else "" for _, hidden in pairs]},
    )


def _months(months: Iterable[date], language: Language) -> list[str]:
    return [format_skeleton("yMMM", month, locale=language.locale) for month in months]


def _chart(*bars: go.Bar) -> go.Figure:
    figure = go.Figure(bars)
    figure.update_traces(
        textposition="outside",
        textangle=0,
        constraintext="none",
        cliponaxis=False,
        hoverinfo="skip",
    )
    figure.update_xaxes(type="category", tickangle=-45)
    figure.update_yaxes(visible=False)
    return figure
