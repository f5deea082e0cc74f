"""Going back to a scenario, which never takes back what has happened since."""

from __future__ import annotations

from dataclasses import replace

from planner.editing.basics import changed
from planner.plan import Plan
from solvers.rules.hard_rules import pins


def has_the_same_facts(scenario: Plan, now: Plan) -> bool:
    def facts(plan: Plan) -> object:
        community = plan.community
        offers = {r.id: r.pinned for r in community.refugees if r.has_an_offer}
        return community.tenancies, offers, plan.stays, plan.departed

    return facts(scenario) == facts(now)


def restored(now: Plan, scenario: Plan) -> Plan:
    """After an offer or a move, only the scenario's proposals come back."""
    if has_the_same_facts(scenario, now):
        return changed(scenario, name=now.community.name)
    households, homes = now.community.refugee_by_id, now.community.home_by_id
    proposals = {n: h for n, h in scenario.housing.items() if n in households and h in homes}
    return replace(now, housing=proposals | pins(now.community))
