"""Who is still to be asked, a box for answers on paper, and withdrawing an answer."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from itertools import groupby

import streamlit as st

from planner.asking.answers import with_answered
from planner.asking.paper import household_from_line
from planner.asking.round import Door, by_letter, round_of, standing, still_to_ask, those_to_ask
from planner.plan import Plan
from planner.silence import has_asked_anybody
from planner.ui.panel import casework, letter_language
from planner.ui.panel.advice import questions
from planner.ui.session import Session
from planner.ui.text import Style, say, say_table, shown
from planner.ui.widgets.panel_parts import header
from solvers import Inhabitant, InvalidInput
from solvers.model.agents import Agent
from solvers.model.descriptions import describe_answer
from solvers.text import in_context, joined, listed, message, plural, quoted

_LINES_KEPT, _STREETS_LISTED, _NAMES_LISTED = 3, 60, 12


@dataclass
class _Desk:
    taken: deque[str] = field(default_factory=partial(deque, maxlen=_LINES_KEPT))
    refused: deque[str] = field(default_factory=partial(deque, maxlen=_LINES_KEPT))
    """Apart from the others, so that whoever types on without looking still finds them."""


def is_real(session: Session) -> bool:
    """Whoever draws six homes is not offered letters unasked."""
    return casework.is_shown(session) or _has_codes(session.plan) or session.plan.is_on_earth


def asks_refugees(session: Session, plan: Plan) -> bool:
    """Where they have no say, a drawing has nothing to ask them."""
    return plan.community.preferences.refugees_have_a_say or session.has_a_room or is_real(session)


def _has_codes(plan: Plan) -> bool:
    return any(agent.code for agent in plan.community.agent_by_id.values())


def offer(session: Session) -> None:
    plan = session.plan
    to_ask = [plan.community.agent_by_id[name] for name in still_to_ask(plan)]
    if not (to_ask and plan.housing and is_real(session)):
        return
    label: str = plural(
        "{count} letter without an answer", "{count} letters without an answer", len(to_ask)
    )
    if not has_asked_anybody(plan.community):
        label = message("Ask the neighbors (optional)")
    elif new := sum(not agent.code for agent in to_ask):
        label = plural("Ask {count} household", "Ask {count} households", new)
    begin = partial(setattr, session, "asking", True)
    session.controls.button(label, begin, icon=":material/mail:", type="tertiary")


def ringed(session: Session) -> list[str]:
    if not session.asking or session.selection or session.picked:
        return []
    agents = map(session.plan.community.agent_by_id.get, still_to_ask(session.plan))
    return [agent.home for agent in agents if isinstance(agent, Inhabitant)]


def show(session: Session) -> None:
    plan, button = session.plan, session.controls.button
    header(session, message("Who is to be asked"), partial(setattr, session, "asking", False))
    with st.container(key="paper", gap="xxsmall"):
        if _has_codes(plan):
            _paper_entry(session)
    with st.container(horizontal=True, gap="xsmall"):
        button(message("Letters and form…"), partial(_open_letters, session, None))
        if plan.verdict.unhappy:
            button(questions.PLAN_AGAIN, partial(questions.ask, session, questions.PLAN_AGAIN))
    if not plan.verdict.to_ask:
        say(message("Everybody whom this plan concerns has answered."), "note")
    _list(plan, session.day)
    agents = plan.community.agent_by_id
    if withdrawn := [agents[name].name for name in plan.verdict.to_ask if agents[name].withdrawn]:
        say(message("Withdrew their answer, and get no letter"), "heading")
        say(listed(withdrawn, most=_NAMES_LISTED))


def _open_letters(session: Session, household: str | None) -> None:
    session.letter_to = household
    session.show_dialog("letters")


def _list(plan: Plan, today: date) -> None:
    doors = {door.resident.id: door for door in round_of(plan)}
    for day, households in by_letter(those_to_ask(plan)).items():
        title = standing(day, today)
        if own := [doors[agent.id] for agent in households if agent.id in doors]:
            _streets(title, own)
        if arrivals := [agent.name for agent in households if agent.id not in doors]:
            if not own:
                say(title, "heading")
            names = listed(arrivals, most=_NAMES_LISTED)
            say(message("Refugee households: {households}", households=names))


def _streets(title: str, doors: Sequence[Door]) -> None:
    def homes(own: Sequence[Door]) -> str:
        numbers = [
            door.number or door.home.name for door in own if door.number or not door.home.label
        ]
        if others := len(own) - len(numbers):
            numbers.append(
                plural("a house with no number", "{count} houses with no number", others)
            )
        return joined(numbers, "; ")

    streets = [(street, list(own)) for street, own in groupby(doors, lambda door: door.street)]
    rows = [(street or message("No address"), homes(own)) for street, own in streets]
    say_table(title, (message("Street"), message("Homes")), rows[:_STREETS_LISTED])
    if len(rows) > _STREETS_LISTED:
        more = len(rows) - _STREETS_LISTED
        rest = plural(
            "… and {count} more street, on the list of codes.",
            "… and {count} more streets, on the list of codes.",
            more,
        )
        say(rest, "faint")


def _paper_entry(session: Session) -> None:
    def take() -> None:
        line = st.session_state["paper-line"].strip()
        if line:
            session.controls.later(partial(_enter, session, line))()

    desk = session.part(_Desk)
    form = st.form("paper-form", clear_on_submit=True, border=False)
    with form.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        st.text_input(
            shown(message("An answer on paper: its code, then the ticks")),
            key="paper-line",
            placeholder="KMT-4R7 012",
            autocomplete="off",
        )
        st.form_submit_button(shown(in_context("type an answer in", "Enter")), on_click=take)
    if session.plan.community.preferences.sees_names:
        say(message("Put names after a semicolon."), "faint")
    entries: tuple[tuple[deque[str], Style], ...] = (
        (desk.refused, "problem"),
        (desk.taken, "faint"),
    )
    for lines, style in entries:
        for line in lines:
            say(line, style)


def _enter(session: Session, line: str) -> None:
    def edit(plan: Plan) -> Plan:
        return with_answered(plan, [household_from_line(plan, line)])

    desk = session.part(_Desk)
    try:
        household = household_from_line(session.plan, line)
    except InvalidInput as why:
        desk.refused.appendleft(
            message("{line} was not taken. {why}", line=quoted(line), why=why.message)
        )
        return
    session.edit(message("enter an answer"), edit)
    answer = describe_answer(session.plan.community, household)
    desk.taken.appendleft(
        message("✓ {household}: {answer}", household=household.name, answer=answer)
    )


def show_code_and_withdrawal(session: Session, agent: Agent) -> None:
    def withdraw() -> None:
        session.doomed = None
        desk.taken.clear()
        session.opened.withdraw_answer(agent.id)
        session.notify(message("The answer is withdrawn."), until_next_edit=True)

    desk, button = session.part(_Desk), session.controls.button
    if agent.language or is_real(session) or session.asking:
        letter_language.choose(session, agent)
        write = partial(_open_letters, session, agent.id)
        button(message("A letter to this household…"), write, type="tertiary")
    if agent.code:
        say(message("Its letter has the code {code}.", code=agent.code), "faint")
    if agent.code and agent.reply_by and not session.plan.community.has_answered(agent):
        say(message("It was asked to answer by {day}.", day=agent.reply_by), "faint")
    if not agent.code and not session.plan.community.has_answered(agent):
        return
    if session.doomed != agent.id:
        ask = partial(setattr, session, "doomed", agent.id)
        button(message("Withdraw the answer…"), ask, type="tertiary")
        return
    say(
        message(
            "Its approvals, its own wishes and its code go for good, also from the undo history "
            "and the scenarios. Musts stay, and it is not asked again. Copies of the community, "
            "downloads and the form's server keep theirs."
        ),
        "problem",
    )
    with st.container(horizontal=True, gap="xsmall"):
        button(message("Yes, withdraw it"), withdraw)
        button(message("Cancel"), partial(setattr, session, "doomed", None))
