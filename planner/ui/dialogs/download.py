"""Taking the community, a report or a picture away."""

from __future__ import annotations

import re
from dataclasses import dataclass

import streamlit as st

from planner.files.community_file import write_plan
from planner.files.exports import EXPORTS, Export
from planner.store.journal import State
from planner.ui.session import Session
from planner.ui.text import literal, say
from solvers import InvalidInput

_FORMATS = {
    "community": Export(
        "Community file, to open here again (JSON)",
        ".json",
        "application/json",
        lambda plan, _: write_plan(plan),
    ),
    **EXPORTS,
}


@dataclass
class _Order:
    format: str = "community"
    made: tuple[str, State, bytes] | None = None


def show(session: Session) -> None:
    order, state = session.part(_Order), session.desk.state
    st.radio(
        "What would you like?",
        list(_FORMATS),
        format_func=lambda name: _FORMATS[name].title,
        key=session.hold(order, "format"),
    )
    export = _FORMATS[order.format]
    with st.container():
        try:
            if not order.made or order.made[0] != order.format or order.made[1] is not state:
                with st.spinner("Making the file…"):
                    order.made = order.format, state, export.write(state.plan, state.finding)
        except InvalidInput as refusal:
            say(str(refusal), "problem")
            return
    anonymous = order.format == "shared-report"
    stem = "" if anonymous else re.sub(r"\W+", "-", state.plan.community.name).strip("-").lower()
    name = f"{stem[:60] or 'community'}{export.file_suffix}"
    st.download_button(
        f"Download {literal(name)}",
        order.made[2],
        name,
        export.mime,
        type="primary",
        on_click="ignore",
    )
    if export.mime == "text/html":
        say("It opens in any browser, also offline. Print it from there.", "faint")
