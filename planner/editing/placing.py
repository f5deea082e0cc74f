"""Edits of the housing. None of them breaks a hard rule."""

from __future__ import annotations

from dataclasses import replace

from planner.editing.basics import require_homes, require_households
from planner.editing.households import update_households
from planner.plan import Plan
from solvers import InvalidInput
from solvers.community import Housing
from solvers.hard_rules import obstacle, pins
from solvers.text import message


def place(plan: Plan, household: str, home: str | None) -> Plan:
    """Move a household into a home, or with None back to the waiting list.

    Whoever is in that home takes the household's former place.
    """
    require_households([household], plan.community.refugee_by_id)
    moves = {household: home}
    if home is not None:
        require_homes([home], plan.community)
        former = plan.housing.get(household)
        moves = {other: former for other, at in plan.housing.items() if at == home} | moves
    housing = dict(plan.housing)
    for name, target in moves.items():
        if target != housing.get(name):
            _check_move(plan, name, target)
        if target is None:
            housing.pop(name, None)
        else:
            housing[name] = target
    return replace(plan, housing=housing)


def _check_move(plan: Plan, name: str, home: str | None) -> None:
    refugee = plan.community.refugee_by_id[name]
    if refugee.pinned not in (None, home):
        raise InvalidInput(
            message(
                "{refugee} is pinned. Release the pin to move this household.", refugee=refugee.name
            )
        )
    if home and (problem := obstacle(plan.community, refugee, plan.community.home_by_id[home])):
        raise InvalidInput(message("{problem} Choose another home.", problem=problem))


def pin(plan: Plan, household: str, home: str | None) -> Plan:
    """Move a household into a home and keep it there. None releases the pin."""
    plan = update_households(plan, [household], pinned=None)
    if home is None:
        return plan
    return update_households(place(plan, household, home), [household], pinned=home)


def rehouse(plan: Plan, housing: Housing) -> Plan:
    return replace(plan, housing=dict(housing))


def settled(plan: Plan) -> tuple[Plan, list[str]]:
    """The plan with its pins housed and no placement against a hard rule, and who had to leave."""
    community = plan.community
    housing: dict[str, str] = {}
    taken: set[str] = set()
    evictions: list[str] = []
    fixed = pins(community)
    for name, home in (*fixed.items(), *(p for p in plan.housing.items() if p[0] not in fixed)):
        refugee, place = community.refugee_by_id[name], community.home_by_id[home]
        problem = obstacle(community, refugee, place)
        if not problem and home in taken:
            problem = message("Home {place} is taken.", place=place.name)
        if not problem:
            housing[name] = home
            taken.add(home)
        elif name in plan.housing:
            evictions.append(
                message(
                    "{refugee} is back on the waiting list. {problem}",
                    refugee=refugee.name,
                    problem=problem,
                )
            )
    return (plan if housing == plan.housing else replace(plan, housing=housing)), evictions
