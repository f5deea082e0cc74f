"""The letters, the form and the list of codes, to take away."""

from __future__ import annotations

from codecs import BOM_UTF8
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import partial
from typing import Any

import streamlit as st

from planner.asking.letter_language import cautions, languages_for
from planner.asking.round import NO_LETTER, by_letter, second_letters, standing, those_to_ask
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
from planner.ui.widgets.panel_parts import choose_date
from solvers.model.agents import Agent
from solvers.text import ENGLISH, Language, in_language, listed, message, plural

_TIME_TO_REPLY = timedelta(weeks=2)


@dataclass
class _Order:
    batch: date | None = None
    """Those who get a letter, by the day that they have now to reply by."""
    reply_by: date | None = None
    with_answered: bool = False
    """Whether the refugee households are asked too that have answered already."""
    language: str = field(default_factory=lambda: language().code)
    """Of the letters to households that have none of their own."""
    made_for: tuple[Plan, tuple[object, ...]] | None = None
    made_to: Sequence[str] = ()
    downloads: list[Download] = field(default_factory=list)


def show(session: Session) -> None:
    def make(ids: Sequence[str]) -> None:
        session.opened.hand_out_codes(ids, reply_by)
        order.made_to, order.batch = ids, reply_by
        order.made_for = session.plan, choices()
        order.downloads = _downloads(session, order, usual)

    def choices() -> tuple[object, ...]:
        return order.batch, order.reply_by, order.with_answered, order.language, session.letter_to

    order, plan = session.part(_Order), session.plan
    if order.made_for and order.made_for[0] is not plan:  # the next round begins with the new
        order.made_for = order.batch = order.reply_by = None
    usual, batches = preferred([order.language]), by_letter(_recipients(session, order))
    is_made = order.made_for and order.made_for[1] == choices()
    batch = order.batch if order.batch in batches else NO_LETTER
    if session.letter_to:
        batch = next(iter(batches), NO_LETTER)
    recipients, is_running = batches.get(batch, []), session.today <= batch < NO_LETTER
    reply_by = order.reply_by or (batch if is_running else session.today + _TIME_TO_REPLY)
    with st.container(gap="xsmall"):
        _to_whom(session, order, batches, batch)
    languages, day = st.columns([2, 1])
    with languages:
        _language(session, order)
    with day:
        key = session.controls.bind("reply-by", reply_by, partial(setattr, order, "reply_by"))
        choose_date(message("Reply by"), key)
    _words(session, usual, partial(make, order.made_to) if is_made else lambda: None)
    with st.container(gap="xsmall"):
        for caution in cautions(plan, recipients, usual):
            say(caution, "caution")
        if batch != NO_LETTER and not is_made:
            say(second_letters(len(recipients)), "caution")
        if is_past := reply_by < session.today:
            say(message("That day has passed. Choose a later one to reply by."), "problem")
    if not is_made:
        label = plural("Make {count} letter", "Make {count} letters", len(recipients))
        begin = partial(make, [agent.id for agent in recipients])
        session.controls.button(label, begin, type="primary", disabled=is_past or not recipients)
        say(message("Each gets a code, and counts as asked from then on."), "faint")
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


def _to_whom(
    session: Session, order: _Order, batches: Mapping[date, list[Agent]], batch: date
) -> None:
    def title(day: date) -> str:
        who, number = standing(day, session.today), len(batches.get(day, ()))
        return shown(message("{who} ({number})", who=who, number=number))

    if session.letter_to:
        say(message("To {household}", household=listed(a.name for a in batches.get(batch, ()))))
        return
    if batches.keys() - {NO_LETTER}:
        key = session.controls.bind("batch", batch, partial(setattr, order, "batch"))
        days = list(dict.fromkeys([NO_LETTER, *batches]))
        st.radio(shown(message("Write to")), days, format_func=title, key=key)
    if answered := _answered_refugees(session.plan):
        label = plural(
            "Also ask the {count} refugee household that has answered",
            "Also ask the {count} refugee households that have answered",
            len(answered),
        )
        st.toggle(shown(label), key=session.hold(order, "with_answered"))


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


def _downloads(session: Session, order: _Order, usual: Language) -> list[Download]:
    """The form also serves those whose letters were made earlier."""
    plan, file = session.plan, partial(Download, session.workspace)
    recipients, made_to = _recipients(session, order), set(order.made_to)
    households = [agent for agent in recipients if agent.id in made_to]
    form = partial(write_form, plan.community, languages_for(recipients, usual))
    codes = partial(letters.write_codes, plan, households, language())
    return [
        file("letters.html", "text/html", letters.write_letters(plan, households, usual)),
        file("form.xlsx", EXPORTS["workbook"].mime, form),
        # Without the mark, Excel garbles the addresses.
        file("codes.csv", "text/csv", lambda: BOM_UTF8 + codes()),
    ]
