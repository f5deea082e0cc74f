"""An experiment's chart: the share of towns that can please everybody, and the effort to tell."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import plotly.graph_objects as go
from plotly.subplots import make_subplots

from planner.teaching.experiment import QUANTITIES
from planner.ui.text import shown
from planner.ui.widgets.charts import BLUE, GRAY, GREEN, show_points
from solvers.experiments import tally
from solvers.text import message

if TYPE_CHECKING:
    import pandas as pd

_SHARE = message("Towns in which everybody can be pleased")
_EFFORT = message("The solver's effort, in branches a town")


def show(
    varied: str,
    table: pd.DataFrame | None,
    height: int,
    on_click: Callable[[int], object],
    marked: int | None = None,
) -> None:
    """Without a `table`, the empty axes. `on_click` gets the point's stop."""
    quantity = QUANTITIES[varied]
    titles = shown(_SHARE), shown(_EFFORT)
    figure = make_subplots(
        2,
        shared_xaxes=True,
        row_heights=[3, 2],
        vertical_spacing=50 / height,
        subplot_titles=titles,
    )
    figure.update_annotations(x=0, xanchor="left", font_size=14)
    if table is None:
        figure.add_scatter(row=1, col=1).add_scatter(row=2, col=1)
    else:
        rows = tally(table)
        _add_points(figure, list(map(quantity.stop, rows[varied])), rows)
    if marked is not None:
        figure.add_vline(marked, line={"dash": "dot", "width": 1, "color": GRAY})
    stops, margin = quantity.stops, quantity.stops.step / 2
    figure.update_xaxes(
        range=[stops[0] - margin, stops[-1] + margin],
        tickvals=list(stops),
        ticksuffix=quantity.unit,
    )
    figure.update_xaxes(title=shown(quantity.title), row=2)
    figure.update_yaxes(tickformat=".0%", range=[-0.06, 1.06], row=1)
    has_effort = table is not None and table["work"].any()
    figure.update_yaxes(rangemode="tozero", range=None if has_effort else [-1, 10], row=2)
    figure.update_layout(showlegend=False)
    show_points(figure, _SHARE, "experiment-chart", lambda point: on_click(point["x"]), height)


def _add_points(figure: go.Figure, stops: list[int], rows: pd.DataFrame) -> None:
    counts = message(
        "{found} yes, {impossible} no, {undecided} undecided",
        found="%{customdata[0]}",
        impossible="%{customdata[1]}",
        undecided="%{customdata[2]}",
    )
    points = {"x": stops, "mode": "lines+markers", "marker": {"size": 12}, "cliponaxis": False}
    figure.add_scatter(
        y=rows["share"].tolist(),
        error_y={
            "array": (rows["high"] - rows["share"]).tolist(),
            "arrayminus": (rows["share"] - rows["low"]).tolist(),
            "thickness": 1,
        },
        customdata=rows[["found", "impossible", "undecided"]].to_numpy().tolist(),
        hovertemplate=f"{shown(counts)}<extra></extra>",
        line={"color": GREEN},
        row=1,
        col=1,
        **points,
    )
    figure.add_scatter(
        y=rows["work"].tolist(),
        hovertemplate="%{y:,.0f}<extra></extra>",
        line={"color": BLUE},
        row=2,
        col=1,
        **points,
    )
