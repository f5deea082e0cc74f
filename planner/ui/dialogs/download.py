"""Taking the community, a report or a picture away."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import date

import streamlit as st

from planner.files.community_file import write_plan
from planner.files.exports import EXPORTS, Export
from planner.serving.downloads import Download
from planner.store.journal import State
from planner.ui.download_link import download_link
from planner.ui.session import Session
from planner.ui.text import language, say, shown
from solvers import InvalidInput
from solvers.text import ENGLISH, Language, message

_FORMATS = {
    "community": Export(
        message("Community file, to open here again (JSON)"),
        ".json",
        "application/json",
        lambda plan, _, language=ENGLISH: write_plan(plan),
    ),
    **EXPORTS,
}


@dataclass
class _Order:
    format: str = "community"
    made_from: tuple[str, Language, date, State] | None = None
    download: Download | None = None

    def is_ready_for(self, state: State) -> bool:
        return bool(
            self.made_from
            and self.made_from[:3] == (self.format, language(), date.today())
            and self.made_from[3] is state
        )


def show(session: Session) -> None:
    order, state = session.part(_Order), session.opened.state
    st.radio(
        shown(message("What would you like?")),
        list(_FORMATS),
        format_func=lambda name: shown(_FORMATS[name].title),
        key=session.hold(order, "format"),
    )
    export = _FORMATS[order.format]
    with st.container():
        try:
            if not order.is_ready_for(state):
                with st.spinner(shown(message("Making the file…"))):
                    content = export.write(state.plan, state.finding, language())
                name = _file_stem(order.format, state) + export.file_suffix
                order.download = Download(session.workspace, name, export.mime, content)
                order.made_from = order.format, language(), date.today(), state
        except InvalidInput as refusal:
            say(refusal.message, "problem")
            return
    assert order.download
    download_link(
        message("Download {download}", download=order.download.name), order.download, primary=True
    )
    if export.mime == "text/html":
        say(message("It opens in any browser, also offline. Print it from there."), "faint")


def _file_stem(format_name: str, state: State) -> str:
    name = "" if format_name == "shared-report" else state.plan.community.name
    return re.sub(r"\W+", "-", name).strip("-").lower()[:60] or "community"
