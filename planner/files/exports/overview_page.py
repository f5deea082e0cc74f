"""The overview as one page to print."""

from __future__ import annotations

import plotly.graph_objects as go
from markupsafe import Markup
from plotly.offline import get_plotlyjs

from planner.files.exports.overview_charts import charts_of
from planner.files.exports.overview_tables import ABOUT_SMALL_NUMBERS, OverviewTables
from planner.files.exports.pages import templates
from planner.headline import invented_notice
from planner.plan import Plan
from solvers.text import ENGLISH, Language

_WIDTH, _HEIGHT = 660, 200
"""Pixels. Two such charts fit under the tables on A4 or Letter paper."""


def write_overview(plan: Plan, tables: OverviewTables, language: Language = ENGLISH) -> bytes:
    charts = {title: _drawn(chart) for title, chart in charts_of(tables, language).items()}
    page = templates(language).get_template("overview.html")
    # The template is given figures and fixed sentences, never the plan.
    return page.render(
        today=tables.overview.today,
        invented=invented_notice(plan),
        tables=tables.tables,
        sentences=tables.sentences,
        charts=charts,
        plotly=Markup(get_plotlyjs()) if charts else "",
        footnote="" if tables.is_exact else ABOUT_SMALL_NUMBERS,
    ).encode()


def _drawn(chart: go.Figure) -> Markup:
    chart.update_layout(
        template="simple_white",
        width=_WIDTH,
        height=_HEIGHT,
        margin={"l": 30, "r": 0, "t": 36, "b": 0},
        legend={"orientation": "h", "yanchor": "bottom", "y": 1.12, "x": 0},
    )
    html: str = chart.to_html(full_html=False, include_plotlyjs=False, config={"staticPlot": True})
    return Markup(html)
