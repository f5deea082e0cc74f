"""The letters, the form and the list of codes, to take away."""

from __future__ import annotations

from codecs import BOM_UTF8
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import streamlit as st

from planner.asking.letter_language import cautions, languages_for
from planner.asking.round import those_to_ask
from planner.files.exports import EXPORTS, letters
from planner.files.exports.form import write_form
from planner.languages import letter_languages, preferred
from planner.plan import Plan
from planner.serving.downloads import Download
from planner.ui.controls import Action
from planner.ui.session import Session
from planner.ui.text import language, say, shown
from planner.ui.widgets.choosing import choose_one
from planner.ui.widgets.download_link import download_link
from solvers.model.agents import Agent
from solvers.text import ENGLISH, Language, in_language, listed, message, plural


@dataclass
class _Order:
    only_new: bool = False
    with_answered: bool = False
    """Whether the refugee households are asked too that have answered already."""
    new: frozenset[str] = frozenset()
    """Those who got their code when letters were last made."""
    language: str = field(default_factory=lambda: language().code)
    """Of the letters to households that have none of their own."""
    made_for: tuple[Plan, tuple[object, ...]] | None = None
    downloads: list[Download] = field(default_factory=list)


def show(session: Session) -> None:
    def make() -> None:
        session.opened.refresh()
        ids = [agent.id for agent in _recipients(session, order)]
        order.new = frozenset(session.opened.hand_out_codes(ids)) or order.new
        order.made_for = session.plan, choices
        only = order.new if order.only_new and is_mixed else None
        order.downloads = _downloads(session, _recipients(session, order), only, usual)

    order, plan = session.part(_Order), session.plan
    choices = order.only_new, order.with_answered, order.language, session.letter_to
    usual, answered = preferred([order.language]), _answered_refugees(plan)
    _language(session, order)
    is_made = order.made_for and order.made_for[0] is plan and order.made_for[1] == choices
    _words(session, usual, make if is_made else lambda: None)
    recipients = _recipients(session, order)
    new = {agent.id for agent in recipients if not agent.code}
    new = new or {agent.id for agent in recipients if agent.id in order.new}
    is_mixed = 0 < len(new) < len(recipients)
    with st.container(gap="xsmall"):
        if session.letter_to:
            say(message("To {household}", household=listed(a.name for a in recipients)))
        elif answered:
            label = plural(
                "Also ask the {count} refugee household that has answered",
                "Also ask the {count} refugee households that have answered",
                len(answered),
            )
            st.toggle(shown(label), key=session.hold(order, "with_answered"))
        for caution in cautions(plan, recipients, usual):
            say(caution, "caution")
        if is_mixed:
            label = plural(
                "Only the {count} new household", "Only the {count} new households", len(new)
            )
            st.toggle(shown(label), key=session.hold(order, "only_new"))
    if not is_made:
        number = len(new if is_mixed and order.only_new else recipients)
        label = plural("Make {count} letter", "Make {count} letters", number)
        session.controls.button(label, make, type="primary", disabled=not number)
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


def _language(session: Session, order: _Order) -> None:
    names = {each.code: each.name for each in letter_languages()}
    choose_one(
        message("Language, for households that have none of their own"),
        list(names),
        format_func=names.__getitem__,
        key=session.hold(order, "language"),
    )
    with st.container():
        agents = session.plan.community.agent_by_id.values()
        if order.language != ENGLISH.code or any(agent.language for agent in agents):
            say(message("The translations are model-made. Have somebody read a letter."), "faint")


def _words(session: Session, into: Language, make_again: Action) -> None:
    def change(name: str, usual: str, text: str) -> None:
        def edit(plan: Plan) -> Plan:
            words: dict[str, Any] = {name: "" if text.strip() == usual else text.strip()}
            memory = replace(plan.memory, **words)
            letters.require_fitting_words(memory.sender, memory.opening)
            return replace(plan, memory=memory)

        session.edit(message("change the letters' words"), edit)
        make_again()

    sender, opening = message("Who asks, and how to reach you"), message("The opening words")
    for name, label, words, longest in (
        ("sender", sender, letters.USUAL_SENDER, letters.LONGEST_SENDER),
        ("opening", opening, letters.USUAL_OPENING, letters.LONGEST_OPENING),
    ):
        usual = str(in_language(words, into))
        text = getattr(session.plan.memory, name) or usual
        key = session.controls.bind(name, text, partial(change, name, usual))
        st.text_area(shown(label), max_chars=max(longest, len(text)), height="content", key=key)
    say(message("Every letter goes on to say that answering is voluntary, and no veto."), "faint")


def _answered_refugees(plan: Plan) -> list[str]:
    return [r.id for r in plan.community.refugees if plan.community.has_answered(r)]


def _recipients(session: Session, order: _Order) -> list[Agent]:
    plan = session.plan
    if session.letter_to:
        return [a for a in plan.community.agent_by_id.values() if a.id == session.letter_to]
    return those_to_ask(plan, _answered_refugees(plan) if order.with_answered else ())


def _downloads(
    session: Session, recipients: list[Agent], only: frozenset[str] | None, usual: Language
) -> list[Download]:
    plan, file = session.plan, partial(Download, session.workspace)
    households = [agent for agent in recipients if only is None or agent.id in only]
    form = partial(write_form, plan.community, languages_for(recipients, usual))
    codes = partial(letters.write_codes, plan, households, language())
    return [
        file("letters.html", "text/html", letters.write_letters(plan, households, usual)),
        file("form.xlsx", EXPORTS["workbook"].mime, form),
        # Without the mark, Excel garbles the addresses.
        file("codes.csv", "text/csv", lambda: BOM_UTF8 + codes()),
    ]
