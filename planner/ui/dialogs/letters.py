"""The letters, the form and the list of codes, to take away."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import streamlit as st

from planner.asking.round import those_to_ask
from planner.files.exports import EXPORTS, letters
from planner.files.exports.form import write_form
from planner.plan import Plan
from planner.serving.downloads import Download
from planner.ui.download_link import download_link
from planner.ui.session import Session
from planner.ui.text import say, shown
from solvers.text import message, plural


@dataclass
class _Order:
    only_new: bool = False
    new: frozenset[str] = frozenset()
    """Those who got their code when letters were last made."""
    made_for: tuple[Plan, bool] | None = None
    downloads: list[Download] = field(default_factory=list)


def show(session: Session) -> None:
    def make() -> None:
        order.new = frozenset(session.opened.hand_out_codes()) or order.new
        order.made_for = session.plan, order.only_new
        order.downloads = _downloads(session, order.new if order.only_new and is_mixed else None)

    order, plan = session.part(_Order), session.plan
    _words(session)
    to_ask = plan.verdict.to_ask
    new = {name for name in to_ask if not plan.community.agent_by_id[name].code}
    new = new or set(order.new.intersection(to_ask))
    is_mixed = 0 < len(new) < len(to_ask)
    with st.container():
        if is_mixed:
            label = plural(
                "Only the {count} new household", "Only the {count} new households", len(new)
            )
            st.toggle(shown(label), key=session.hold(order, "only_new"))
    if not order.made_for or order.made_for[0] is not plan or order.made_for[1] != order.only_new:
        number = len(new if is_mixed and order.only_new else to_ask)
        label = plural("Make {count} letter", "Make {count} letters", number)
        session.controls.button(label, make, type="primary")
        say(message("Each gets a code. Whoever has one already keeps it."), "faint")
        return
    for download, (title, about) in zip(order.downloads, _ABOUT, strict=True):
        with st.container(gap="xxsmall"):
            download_link(title, download, primary=download is order.downloads[0])
            say(about, "faint")


_ABOUT = (
    (message("Download the letters"), message("Open them in the browser and print: a page each.")),
    (
        message("Download the form"),
        message(
            "For KoboToolbox or ODK. It holds no names or addresses. "
            "Bring the exported answers in with “Upload”."
        ),
    ),
    (
        message("Download the list of codes"),
        message("In the order of the round. It says who has which code, so keep it in the office."),
    ),
)


def _words(session: Session) -> None:
    def change(name: str, usual: str, text: str) -> None:
        def edit(plan: Plan) -> Plan:
            words: dict[str, Any] = {name: "" if text.strip() == usual else text.strip()}
            memory = replace(plan.memory, **words)
            letters.require_fitting_words(memory.sender, memory.opening)
            return replace(plan, memory=memory)

        session.edit(message("change the letters' words"), edit)

    for name, label, usual, longest in (
        ("sender", "Who asks, and how to reach you", letters.USUAL_SENDER, letters.LONGEST_SENDER),
        ("opening", "The opening words", letters.USUAL_OPENING, letters.LONGEST_OPENING),
    ):
        text = getattr(session.plan.memory, name) or str(usual)
        key = session.controls.bind(name, text, partial(change, name, usual))
        st.text_area(label, max_chars=max(longest, len(text)), height="content", key=key)
    say(message("Every letter goes on to say that answering is voluntary, and no veto."), "faint")


def _downloads(session: Session, only: frozenset[str] | None) -> list[Download]:
    plan, file = session.plan, partial(Download, session.workspace)
    households = [agent for agent in those_to_ask(plan) if only is None or agent.id in only]
    return [
        file("letters.html", "text/html", letters.write_letters(plan, households)),
        file("form.xlsx", EXPORTS["workbook"].mime, partial(write_form, plan.community)),
        file("codes.csv", "text/csv", partial(letters.write_codes, plan, households)),
    ]
