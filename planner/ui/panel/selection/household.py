"""The panel for a household, or for all those in a selection."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import streamlit as st

from planner.editing import households
from planner.naming import unique_names
from planner.rooms import has_rooms
from planner.ui import approvals
from planner.ui.canvas.scene import request
from planner.ui.panel import asking, casework
from planner.ui.panel.selection import history, placement, relatives, stays, wishes
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.ui.widgets.choosing import choose_one
from planner.ui.widgets.panel_parts import (
    choose_date,
    choose_features,
    folded,
    header,
    show_note,
    write_note,
)
from planner.work.waiting import why_waiting
from solvers import Home, Inhabitant, Refugee
from solvers.model.agents import Agent
from solvers.model.descriptions import HAS_NO_SAY
from solvers.model.wish_words import name_of_kinds
from solvers.text import in_context, listed, message, plural


def show(session: Session, agent: Agent, home: Home) -> None:
    """A household that has a home."""
    verdict = session.plan.verdict
    with st.container(gap=None):
        if agent.id in verdict.unhappy:
            say(message("✗ {agent} is unhappy", agent=agent.name), "bad")
        elif session.plan.community.has_answered(agent):
            say(message("✓ {agent} is content", agent=agent.name), "good")
        elif agent.name != home.label:  # a map's residents go by their address, the panel's title
            say(agent.name, "heading")
        if isinstance(agent, Refugee) and not asking.asks_refugees(session, session.plan):
            say(HAS_NO_SAY)
        else:
            say(verdict.reason(agent.id))
    show_note(agent.note)
    if isinstance(agent, Refugee):
        stays.show_matter(session, agent)
        _unsure_size(session, agent)
        _home(session, agent)
    _approval(session, [agent])
    _about(session, agent)


def show_waiting(session: Session, refugee: Refugee) -> None:
    header(session, refugee.name)
    if not refugee.on_hold:
        say(message("Is waiting for a home: {request}.", request=request(refugee)))
    show_note(refugee.note)
    stays.show_matter(session, refugee)
    _unsure_size(session, refugee)
    if refugee.declined:
        homes = session.plan.community.home_by_id
        names = listed([homes[home].name for home in sorted(refugee.declined)], most=3)
        say(message("Has declined: {homes}.", homes=names))
    if why := why_waiting(session.plan, refugee):
        say(why, "faint")
    _home(session, refugee)
    _approval(session, [refugee])
    _about(session, refugee)


def show_many(session: Session, agents: Sequence[Agent]) -> None:
    """Residents and refugees name each other, so one approval cannot serve both sides."""
    residents = [agent for agent in agents if isinstance(agent, Inhabitant)]
    if residents:
        heading = plural(
            "One approval for {count} resident",
            "One approval for {count} residents",
            len(residents),
        )
    else:
        heading = plural(
            "One approval for {count} refugee household",
            "One approval for {count} refugee households",
            len(agents),
        )
    say(heading, "heading")
    _approval(session, residents or agents)
    refugees = [agent for agent in agents if isinstance(agent, Refugee)]
    if refugees and casework.is_shown(session):
        wishes.show(session, refugees)


def _home(session: Session, refugee: Refugee) -> None:
    if casework.is_shown(session):
        wishes.show(session, [refugee])
    placement.show(session, refugee)


def _unsure_size(session: Session, refugee: Refugee) -> None:
    if not refugee.size_unsure:
        return
    say(message("The list gave no sure size. How many people are they?"), "caution")
    key = _field(session, [refugee], "size", None, widget="sure-size")
    st.number_input(
        shown(message("Confirmed size")), min_value=1, max_value=10**9, value=None, key=key
    )


def _approval(session: Session, agents: Sequence[Agent]) -> None:
    community = session.plan.community
    if community.preferences.sees_groups:
        groups = {agent.group for agent in agents}
        st.selectbox(
            shown(message("Belongs to the group")),
            community.groups,
            accept_new_options=True,
            placeholder=shown(message("They differ")),
            key=_field(session, agents, "group", groups.pop() if len(groups) == 1 else None),
        )
    if community.preferences.has_a_say(agents[0]):
        approvals.show(session, agents)


def _about(session: Session, agent: Agent) -> None:
    folded(message("About the household"), partial(_details, session, agent))
    if session.workspace.colleague or casework.is_shown(session):
        history.show(session, agent.id)


def _details(session: Session, agent: Agent) -> None:
    field = partial(_field, session, [agent])
    st.text_input(
        shown(message("Name or code")), placeholder=agent.id, key=field("label", agent.label)
    )
    is_casework = casework.is_shown(session)
    if is_casework or agent.note:
        write_note(message("Note on the household"), field("note", agent.note))
    asking.show_code_and_withdrawal(session, agent)
    if isinstance(agent, Refugee):
        _request(session, agent, is_casework)
    if asking.is_real(session) or agent.note:
        casework.offer_personal_data(session, agent.id)


def _request(session: Session, agent: Refugee, is_casework: bool) -> None:
    field = partial(_field, session, [agent])
    st.number_input(
        shown(message("People")), min_value=1, max_value=10**9, key=field("size", agent.size)
    )
    choose_features(
        in_context("what a household needs of a home", "Needs"),
        session.plan.community,
        field("needs", sorted(agent.needs)),
    )
    refugees = session.plan.community.refugees
    if agent.size == 1 and has_rooms(session.plan.community):
        kinds = {"": name_of_kinds([])} | {
            k: name_of_kinds([k]) for k in ("woman", "man", agent.kind) if k
        }
        choose_one(
            message("May share a room with"),
            list(kinds),
            format_func=lambda kind: shown(kinds[kind]),
            key=field("kind", agent.kind or ""),
        )
    if agent.relatives or (is_casework and len(refugees) > 1):
        relatives.choose(session, agent)
    if is_casework or any(other.priority or other.waiting_since for other in refugees):
        st.number_input(
            shown(message("Priority (higher comes first)")),
            -(10**9),
            10**9,
            key=field("priority", agent.priority),
        )
        choose_date(message("Waiting since"), field("waiting_since", agent.waiting_since))
    if is_casework or agent.needed_from or agent.needed_until:
        choose_date(message("Needs a home from"), field("needed_from", agent.needed_from))
        choose_date(message("Needs it until"), field("needed_until", agent.needed_until))
    if agent.declined:
        names = unique_names(session.plan.community.home_by_id[h] for h in sorted(agent.declined))
        key = field("declined", list(names))
        st.multiselect(
            shown(message("Has declined")),
            list(names),
            format_func=names.__getitem__,
            placeholder=shown(message("Choose options")),
            key=key,
        )
    if not is_casework:
        casework.offer(session)
    remove = partial(households.remove_households, ids=[agent.id])
    session.controls.button(
        message("Remove this household"),
        partial(session.edit, message("remove a household"), remove, about=[agent.id]),
    )


def _field(
    session: Session, agents: Sequence[Agent], name: str, value: object, widget: str = ""
) -> str:
    def update(new: object) -> None:
        fields = {name: new.strip() if isinstance(new, str) else new}
        session.edit(
            message("change a household"),
            lambda plan: households.update_households(plan, ids, **fields),
        )

    ids = tuple(agent.id for agent in agents)
    return session.controls.bind(f"{widget or name}-{hash(ids)}", value, update)
