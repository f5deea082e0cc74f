"""The panel for a household, or for all those in a selection."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import streamlit as st

from planner.editing import households, placing
from planner.naming import unique_names
from planner.ui import approvals
from planner.ui.canvas.scene import request
from planner.ui.panel.widgets import choose_date, choose_features, folded, header
from planner.ui.session import Session
from planner.ui.text import say
from solvers import Inhabitant, Refugee
from solvers.agents import Agent
from solvers.hard_rules import obstacle
from solvers.text import joined, message, plural


def show(session: Session, agent: Agent) -> None:
    """A household that has a home."""
    verdict = session.plan.verdict
    is_unhappy = agent.id in verdict.unhappy
    mood = (
        message("✗ {agent} is unhappy", agent=agent.name)
        if is_unhappy
        else message("✓ {agent} is content", agent=agent.name)
    )
    with st.container(gap=None):
        say(mood, "bad" if is_unhappy else "good")
        say(verdict.reason(agent.id))
    if isinstance(agent, Refugee):
        _unsure_size(session, agent)
        _placement(session, agent)
    _wishes(session, [agent])
    folded(message("About the household"), partial(_details, session, agent))


def show_waiting(session: Session, refugee: Refugee) -> None:
    header(session, refugee.name)
    say(message("Is waiting for a home: {request}.", request=request(refugee)))
    _unsure_size(session, refugee)
    _placement(session, refugee)
    _wishes(session, [refugee])
    folded(message("About the household"), partial(_details, session, refugee))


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
    _wishes(session, residents or agents)


def _unsure_size(session: Session, refugee: Refugee) -> None:
    if not refugee.size_unsure:
        return
    say(message("The list gave no sure size. How many people are they?"), "caution")
    key = _field(session, [refugee], "size", None, widget="sure-size")
    st.number_input("Confirmed size", min_value=1, max_value=10**9, value=None, key=key)


def _wishes(session: Session, agents: Sequence[Agent]) -> None:
    community = session.plan.community
    if community.model == "diversity":
        groups = {agent.group for agent in agents}
        st.selectbox(
            "Belongs to the group",
            community.groups,
            accept_new_options=True,
            placeholder="They differ",
            key=_field(session, agents, "group", groups.pop() if len(groups) == 1 else None),
        )
    if community.model != "anonymous" or isinstance(agents[0], Inhabitant):
        approvals.show(session, agents)


def _placement(session: Session, refugee: Refugee) -> None:
    def move(home: str | None) -> None:
        session.edit(
            message("move a household"), lambda plan: placing.place(plan, refugee.id, home)
        )
        session.pick(refugee.id)

    def pin(pinned: bool) -> None:
        label = message("pin a household") if pinned else message("release a pin")
        session.edit(label, lambda plan: placing.pin(plan, refugee.id, at if pinned else None))

    community, bind = session.plan.community, session.controls.bind
    at = session.plan.housing.get(refugee.id)
    if refugee.pinned and not at:
        problem = obstacle(community, refugee, community.home_by_id[refugee.pinned])
        say(
            joined(
                [
                    message("It is pinned to a home where it cannot live."),
                    problem or message("It is taken."),
                ]
            ),
            "problem",
        )
    if at or refugee.pinned:
        key = bind(f"pin-{refugee.id}", refugee.pinned is not None, pin)
        st.toggle("Pin to this home", key=key)
    if not refugee.pinned:
        names = unique_names(h for h in community.open_homes if not obstacle(community, refugee, h))
        st.selectbox(
            "Lives in",
            list(names),
            index=None,
            format_func=names.__getitem__,
            placeholder="Choose a home" if names else "No empty home fits",
            key=bind(f"lives-in-{refugee.id}", at, move),
        )


def _details(session: Session, agent: Agent) -> None:
    field = partial(_field, session, [agent])
    st.text_input("Name or code", placeholder=agent.id, key=field("label", agent.label))
    if not isinstance(agent, Refugee):
        return
    st.number_input("People", min_value=1, max_value=10**9, key=field("size", agent.size))
    choose_features("Needs", session.plan.community, field("needs", sorted(agent.needs)))
    refugees = session.plan.community.refugees
    if any(other.priority or other.waiting_since for other in refugees):
        st.number_input(
            "Priority (higher comes first)", -(10**9), 10**9, key=field("priority", agent.priority)
        )
        choose_date("Waiting since", field("waiting_since", agent.waiting_since))
    remove = partial(households.remove_households, ids=[agent.id])
    session.controls.button(
        message("Remove this household"),
        partial(session.edit, message("remove a household"), remove),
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
