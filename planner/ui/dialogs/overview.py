"""The office's figures on one page, which names nobody."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from planner.editing.basics import changed
from planner.files.exports.overview_charts import charts_of
from planner.files.exports.overview_page import write_overview
from planner.files.exports.overview_tables import ABOUT_SMALL_NUMBERS, OverviewTables
from planner.headline import invented_notice
from planner.overview import MOST_EXPECTED, overview_of
from planner.ui.session import Session
from planner.ui.text import language, say, say_table, shown
from planner.ui.widgets.charts import show_chart
from planner.ui.widgets.download_link import PageLink
from solvers.text import joined, message

_CHART_HEIGHT = 210


@dataclass
class _Choices:
    expected: int = 0
    is_exact: bool = False
    link: PageLink = field(default_factory=PageLink)


def show(session: Session) -> None:
    choices, plan = session.part(_Choices), changed(session.plan, today=session.day)
    tables = OverviewTables(overview_of(plan, choices.expected), choices.is_exact)
    write = partial(write_overview, plan, tables, language())
    with st.container(horizontal=True, vertical_alignment="bottom"):
        label, key = shown(message("More people expected")), session.hold(choices, "expected")
        st.number_input(label, 0, MOST_EXPECTED, step=10, key=key, width=220)
        st.toggle(shown(message("Show small numbers too")), key=session.hold(choices, "is_exact"))
        choices.link.show(message("Download to print"), session.workspace, "overview.html", write)
    as_of = message("As of {day}", day=tables.overview.today)
    say(joined([as_of, None if choices.is_exact else ABOUT_SMALL_NUMBERS], " · "), "faint")
    if plan.invented:
        say(invented_notice(plan), "caution")
    figures, charts = st.columns([2, 3], gap="large")
    with figures:
        for table in tables.tables:
            say_table(table.title, table.headers, table.rows)
    with charts:
        say(joined(tables.sentences))
        for title, chart in charts_of(tables, language()).items():
            say(title, "heading")
            show_chart(chart, title, _CHART_HEIGHT)
