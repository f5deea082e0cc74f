"""The look that all charts share."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from importlib.resources import files
from typing import Any

import plotly.graph_objects as go
import streamlit as st
from babel.numbers import get_decimal_symbol, get_group_symbol

from planner.ui.text import language, shown

# Between the map's light and dark colors, so that they read on both grounds.
BLUE, GREEN, RED, GRAY = "#3a83b8", "#3a9a63", "#d9503f", "#8a949c"

_TAP_POINTS = (files(__package__) / "tap-points.js").read_text(encoding="utf-8")


def show_chart(figure: go.Figure, description: str, height: int, **options: Any) -> Any:
    locale = language().locale
    figure.update_layout(
        height=height,
        margin={"l": 0, "r": 8, "t": 28, "b": 0},
        legend={"orientation": "h", "yanchor": "bottom", "y": 1.02, "x": 0, "title": None},
        dragmode=False,
        separators=get_decimal_symbol(locale) + get_group_symbol(locale),
    )
    figure.update_xaxes(fixedrange=True)
    figure.update_yaxes(fixedrange=True)
    return st.plotly_chart(
        figure, config={"displayModeBar": False}, alt=shown(description), **options
    )


def show_points(
    figure: go.Figure,
    description: str,
    key: str,
    on_click: Callable[[Mapping[str, Any]], object],
    height: int = 230,
) -> None:
    """`on_click` gets Plotly's account of the point, in a callback."""

    def on_select() -> None:
        for point in st.session_state[key]["selection"]["points"][:1]:
            on_click(point)

    figure.update_layout(clickmode="event+select")
    figure.update_traces(unselected={"marker": {"opacity": 0.7}})
    show_chart(figure, description, height, key=key, on_select=on_select, selection_mode="points")
    with st.container(key=f"unseen-{key}"):
        st.components.v2.component("tap_points", js=_TAP_POINTS)(key=f"{key}-taps")
