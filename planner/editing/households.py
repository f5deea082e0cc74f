"""Edits of who is in the community and what they approve."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import replace
from itertools import islice
from typing import Any

from planner.editing.basics import UNGROUPED, changed, default_group, fresh_ids, require_households
from planner.editing.pairing import with_paired_needs
from planner.editing.stale_lists import LastListed
from planner.editing.wishes import set_wishes_stated
from planner.plan import Plan
from planner.rooms import has_rooms
from solvers import Refugee
from solvers.model.agents import Agent
from solvers.model.approvals import Approval, Model
from solvers.model.departures import without_households
from solvers.model.preference_models import PREFERENCE_MODELS


def add_refugees(plan: Plan, number: int, **fields: Any) -> Plan:
    community = plan.community
    taken = {*community.agent_by_id, *(departure.id for departure in plan.departed)}
    names = fresh_ids("Household ", taken, len(community.refugees) + 1)
    fields["group"] = fields.get("group") or default_group(community)
    arrivals = [Refugee(name, **fields) for name in islice(names, number)]
    return with_kinds(changed(plan, refugees=(*community.refugees, *arrivals)))


def update_households(plan: Plan, ids: Collection[str], **fields: Any) -> Plan:
    if "size" in fields:
        fields["size_unsure"] = False
    if "kind" in fields:
        fields["kind"] = fields["kind"] or None
    if "group" in fields:
        fields["group"] = fields["group"] or default_group(plan.community)
    plan = _revise(plan, ids, lambda agent: replace(agent, **fields))
    plan = with_kinds(plan) if "size" in fields else plan
    return with_paired_needs(plan)[0] if "needs" in fields else plan


def with_kinds(plan: Plan) -> Plan:
    """Once there are rooms, two or more are a family. A kind that the user has named stays."""

    def kind_of(household: Refugee) -> str | None:
        if household.size > 1:
            return "family" if household.kind in (None, "man", "woman") else household.kind
        return None if household.kind == "family" else household.kind

    refugees = plan.community.refugees
    if not has_rooms(plan.community) or all(r.kind == kind_of(r) for r in refugees):
        return plan
    return changed(plan, refugees=[replace(r, kind=kind_of(r)) for r in refugees])


def set_approval(plan: Plan, ids: Collection[str], model: Model, approval: Approval | None) -> Plan:
    """The approvals in the other two models stay as they are."""
    part: dict[str, Any] = {model: approval}
    return _revise(plan, ids, lambda a: replace(a, approves=replace(a.approves, **part)))


def with_everybody_answered(plan: Plan) -> Plan:
    """For invented people: whoever has said nothing is comfortable with anything."""
    silent = [plan.community.agent_by_id[name] for name in plan.verdict.not_asked]
    plan = set_wishes_stated(plan, {a.id for a in silent if isinstance(a, Refugee)}, True)
    residents, model = [a.id for a in silent if not isinstance(a, Refugee)], plan.community.model
    return set_approval(plan, residents, model, PREFERENCE_MODELS[model].any_neighbors)


def switch_model(plan: Plan, model: Model) -> Plan:
    if PREFERENCE_MODELS[model].sees_groups:
        groupless = [a.id for a in plan.community.agent_by_id.values() if a.group is None]
        plan = update_households(plan, groupless, group=UNGROUPED)
    return changed(plan, model=model)


def remove_households(plan: Plan, ids: Collection[str]) -> Plan:
    gone = frozenset(ids)
    require_households(gone, plan.community.agent_by_id)
    housing = {name: home for name, home in plan.housing.items() if name not in gone}
    community = without_households(plan.community, gone)
    if any(home.occupied_by in gone for home in community.homes):
        homes = (
            replace(h, occupied_by=None) if h.occupied_by in gone else h for h in community.homes
        )
        community = replace(community, homes=tuple(homes))
    if any(refugee.relatives & gone for refugee in community.refugees):
        refugees = (replace(r, relatives=r.relatives - gone) for r in community.refugees)
        community = replace(community, refugees=tuple(refugees))
    forgotten = gone.difference(departure.id for departure in plan.departed)
    stays = tuple(stay for stay in plan.stays if stay.household not in forgotten)
    plan = replace(plan, community=community, housing=housing, stays=stays)
    return LastListed(plan).kept_in(plan) if plan.memory.last_listed else plan


def _revise(plan: Plan, ids: Collection[str], revise: Callable[[Agent], Agent]) -> Plan:
    chosen = set(ids)
    community = plan.community
    require_households(chosen, community.agent_by_id)
    return changed(
        plan,
        inhabitants=[revise(a) if a.id in chosen else a for a in community.inhabitants],
        refugees=[revise(a) if a.id in chosen else a for a in community.refugees],
    )
