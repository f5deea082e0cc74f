"""Taking the community, a report or a picture away."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import date

import streamlit as st

from planner.files.community.community_file import write_plan
from planner.files.exports import EXPORTS, Export
from planner.serving.downloads import Download
from planner.store.journal import State
from planner.ui.session import Proposal, Session
from planner.ui.text import language, say, shown
from planner.ui.views import compare
from planner.ui.widgets.download_link import download_link
from solvers import InvalidInput
from solvers.text import ENGLISH, Language, message, plural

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
    made_for: tuple[str, Language, date, Proposal | None] | None = None
    made_from: State | None = None
    download: Download | None = None


def show(session: Session) -> None:
    order, state = session.part(_Order), session.opened.state
    st.radio(
        shown(message("What would you like?")),
        list(_FORMATS),
        format_func=lambda name: shown(_FORMATS[name].title),
        key=session.hold(order, "format"),
    )
    export = _FORMATS[order.format]
    wanted = order.format, language(), date.today(), session.proposal
    with st.container():
        say_which_plan(session)
        try:
            if order.made_for != wanted or order.made_from is not state:
                with st.spinner(shown(message("Making the file…"))):
                    content = export.write(*session.on_screen, language())
                name = _file_stem(order.format, state) + export.file_suffix
                order.download = Download(session.workspace, name, export.mime, content)
                order.made_for, order.made_from = wanted, state
        except InvalidInput as refusal:
            say(refusal.message, "problem")
            return
    assert order.download
    download_link(
        message("Download {download}", download=order.download.name), order.download, primary=True
    )
    if export.mime == "text/html":
        say(message("It opens in any browser, also offline. Print it from there."), "faint")
    if order.format in ("community", "workbook") and (saved := compare.saved_scenarios(session)):
        behind = plural(
            "Your {count} scenario is not in this file. To take it along, restore and download it.",
            "Your {count} scenarios are not in this file. Restore and download each that you need.",
            len(saved),
        )
        say(behind, "caution")


def say_which_plan(session: Session) -> None:
    if session.proposal:
        title = session.proposal.title
        say(message("This takes the preview that is on the map: {title}.", title=title), "note")


def _file_stem(format_name: str, state: State) -> str:
    name = "" if format_name == "shared-report" else state.plan.community.name
    return re.sub(r"\W+", "-", name).strip("-").lower()[:60] or "community"
