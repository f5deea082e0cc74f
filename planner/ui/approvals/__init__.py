"""The editors of approvals: one for each model, and no syntax to learn."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, assert_never

import streamlit as st

from planner.editing.basics import require_households
from planner.editing.households import set_approval
from planner.plan import Plan
from planner.ui.approvals import company, counts, mix
from planner.ui.approvals.handle import Handle
from planner.ui.session import Session
from planner.ui.text import say
from solvers import Inhabitant
from solvers.model.agents import Agent
from solvers.model.approvals import Approval, Model
from solvers.text import message


def show(session: Session, agents: Sequence[Agent]) -> None:
    """Edit one approval for all `agents`, who are on one side."""
    community, ids = session.plan.community, tuple(agent.id for agent in agents)
    model = community.model

    def change(revise: Callable[[Any], Approval | None]) -> None:
        session.edit(
            message("change an approval"),
            lambda plan: set_approval(plan, ids, model, revise(_shared(plan, ids, model))),
        )

    handle = Handle(
        session.controls, f"{model}-{hash(ids)}", _shared(session.plan, ids, model), change
    )
    own = {agent.approves.under(model) for agent in agents}
    with st.container():  # stays in its place, so the boxes below are not rebuilt while typed in
        if len(own) > 1:
            say(message("Their approvals differ. What you set here replaces them all."), "faint")
    homes = [home for name in ids if (home := session.plan.verdict.home_of(name))]
    most = max((len(community.neighbors[home]) for home in homes), default=4)
    match model:
        case "anonymous":
            title = message("Is comfortable with this many new neighbors")
            counts.show(handle, title, most, message("No answer yet.") if len(own) == 1 else "")
        case "hedonic":
            is_resident = isinstance(agents[0], Inhabitant)
            company.show(handle, community.refugees if is_resident else community.inhabitants, most)
        case "diversity":
            mix.show(handle, community.groups)
        case _:
            assert_never(model)
    if own != {community.preferences.any_neighbors}:
        anything = partial(handle.set, community.preferences.any_neighbors)
        session.controls.button(message("Comfortable with anything"), anything, type="tertiary")


def _shared(plan: Plan, ids: Sequence[str], model: Model) -> Any:
    agents = plan.community.agent_by_id
    require_households(ids, agents)
    own = {agents[name].approves.under(model) for name in ids}
    return own.pop() if len(own) == 1 else None
