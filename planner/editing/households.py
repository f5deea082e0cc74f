"""Edits of who is in the community and what they approve."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import replace
from itertools import islice
from typing import Any

from planner.editing.basics import (
    UNGROUPED,
    changed,
    default_group,
    fresh_ids,
    require_households,
)
from planner.plan import Plan
from solvers import Refugee
from solvers.agents import Agent
from solvers.approvals import Approval, Company, Exactly, Model, Rule


def add_refugees(plan: Plan, number: int, **fields: Any) -> Plan:
    community = plan.community
    names = fresh_ids("Household ", community.agent_by_id, len(community.refugees) + 1)
    fields["group"] = fields.get("group") or default_group(community)
    arrivals = [Refugee(name, **fields) for name in islice(names, number)]
    return changed(plan, refugees=(*community.refugees, *arrivals))


def update_households(plan: Plan, ids: Collection[str], **fields: Any) -> Plan:
    if "size" in fields:
        fields["size_unsure"] = False
    if "group" in fields:
        fields["group"] = fields["group"] or default_group(plan.community)
    return _revise(plan, ids, lambda agent: replace(agent, **fields))


def set_approval(plan: Plan, ids: Collection[str], model: Model, approval: Approval | None) -> Plan:
    """The approvals in the other two models stay as they are."""
    part: dict[str, Any] = {model: approval}
    return _revise(plan, ids, lambda a: replace(a, approves=replace(a.approves, **part)))


def switch_model(plan: Plan, model: Model) -> Plan:
    if model == "diversity":
        groupless = [a.id for a in plan.community.agent_by_id.values() if a.group is None]
        plan = update_households(plan, groupless, group=UNGROUPED)
    return changed(plan, model=model)


def remove_households(plan: Plan, ids: Collection[str]) -> Plan:
    """The others' approvals keep their meaning: those who left are never next door again."""
    gone = frozenset(ids)
    community = plan.community
    require_households(gone, community.agent_by_id)
    return changed(
        replace(plan, housing={r: home for r, home in plan.housing.items() if r not in gone}),
        inhabitants=[
            _forget(agent, gone) for agent in community.inhabitants if agent.id not in gone
        ],
        refugees=[_forget(agent, gone) for agent in community.refugees if agent.id not in gone],
    )


def _revise(plan: Plan, ids: Collection[str], revise: Callable[[Agent], Agent]) -> Plan:
    chosen = set(ids)
    community = plan.community
    require_households(chosen, community.agent_by_id)
    return changed(
        plan,
        inhabitants=[revise(a) if a.id in chosen else a for a in community.inhabitants],
        refugees=[revise(a) if a.id in chosen else a for a in community.refugees],
    )


def _forget(agent: Agent, gone: frozenset[str]) -> Agent:
    company = agent.approves.hedonic
    if not isinstance(company, Company) or gone.isdisjoint(company.named):
        return agent
    options = tuple(kept for option in company.options if (kept := _without(option, gone)))
    return replace(agent, approves=replace(agent.approves, hedonic=Company(options)))


def _without(option: Exactly | Rule, gone: frozenset[str]) -> Exactly | Rule | None:
    """None for an option that can no longer hold."""
    if isinstance(option, Exactly):
        return None if option.ids & gone else option
    if option.all_of & gone or (option.any_of and option.any_of <= gone):
        return None
    return replace(option, any_of=option.any_of - gone, none_of=option.none_of - gone)
