"""What an edit takes from households that it is not about: a home, an answer, an approval."""

from __future__ import annotations

from collections.abc import Container, Sequence

from planner.plan import Plan
from solvers import Community, InvalidInput
from solvers.model.agents import Agent
from solvers.model.approvals import Company
from solvers.text import listed, message


class _Everybody:
    def __contains__(self, household: object) -> bool:
        return True


EVERYBODY: Container[str] = _Everybody()
"""Whom an edit is about that replaces the plan, such as a search or an upload after its preview."""


class NeedsConsent(InvalidInput):
    """The edit would undo a fact, so the user is asked first. Each problem is one loss."""


def lives_there(community: Community, household: str) -> str:
    return message(
        "{household} lives in {home}. Record first that it must move, or has left.",
        household=community.refugee_by_id[household].name,
        home=community.home_by_id[community.tenancies[household]].name,
    )


def require_no_eviction(before: Plan, after: Plan, about: Container[str] = ()) -> None:
    """Only an edit about the household itself may take back that it has moved in."""
    evicted = (n for n in _no_longer_tenants(before, after) if about is EVERYBODY or n not in about)
    if problems := [lives_there(before.community, name) for name in evicted]:
        raise InvalidInput(*problems)


def _no_longer_tenants(before: Plan, after: Plan) -> list[str]:
    """But for those whose stay the edit records as over."""
    now, residents = after.community.tenancies, after.community.inhabitant_at
    moved_out = {(stay.household, stay.home) for stay in after.stays[len(before.stays) :]}
    return [
        name
        for name, home in before.community.tenancies.items()
        if (now.get(name) != home and (name, home) not in moved_out)
        or (home in residents and home not in before.community.inhabitant_at)
    ]


def losses(before: Plan, after: Plan, about: Container[str] = ()) -> list[str]:
    homes = before.community.home_by_id
    return [
        *(
            message(
                "{household} no longer counts as having moved into {home}, and no stay is kept.",
                household=before.community.refugee_by_id[name].name,
                home=homes[before.community.tenancies[name]].name,
            )
            for name in _no_longer_tenants(before, after)
        ),
        *(
            message(
                "{household} loses {home}, and waits again.",
                household=before.community.agent_by_id[name].name,
                home=homes[before.housing[name]].name,
            )
            for name in _unhoused(before, after, about)
        ),
        *(
            message("{household} is removed, and its answer with it.", household=agent.name)
            for agent in _removed_with_an_answer(before, after, about)
        ),
        *rewritten_approvals(before, after, about),
    ]


def rewritten_approvals(before: Plan, after: Plan, about: Container[str] = ()) -> list[str]:
    """An approval cannot name somebody who is gone."""
    agents = before.community.agent_by_id
    gone = agents.keys() - after.community.agent_by_id.keys()
    if about is EVERYBODY or not gone:
        return []
    return [
        message(
            "The approval of {household} names {others}, and changes without them.",
            household=agent.name,
            others=listed([agents[name].name for name in sorted(company.named & gone)]),
        )
        for agent in agents.values()
        if isinstance(company := agent.approves.hedonic, Company)
        and agent.id not in gone
        and company.named & gone
    ]


def undoes_a_fact(before: Plan, after: Plan, about: Container[str]) -> bool:
    """A home that was offered or moved into, or a real person's answer. A drawing has neither."""
    households = before.community.refugee_by_id
    if any(households[name].stage for name in _unhoused(before, after, about)):
        return True
    if _no_longer_tenants(before, after):
        return True
    takes_an_answer = _removed_with_an_answer(before, after, about) or rewritten_approvals(
        before, after, about
    )
    return bool(takes_an_answer) and _has_real_answers(before)


def _unhoused(before: Plan, after: Plan, about: Container[str]) -> list[str]:
    staying, living = after.community.refugee_by_id, after.community.tenancies
    return [
        name
        for name, home in before.housing.items()
        if name in staying and name not in after.housing and name not in about
        if living.get(name) != home
    ]


def _removed_with_an_answer(before: Plan, after: Plan, about: Container[str]) -> Sequence[Agent]:
    community = before.community
    gone = community.agent_by_id.keys() - after.community.agent_by_id.keys()
    agents = (community.agent_by_id[name] for name in sorted(gone) if name not in about)
    return [agent for agent in agents if community.has_answered(agent)]


def _has_real_answers(plan: Plan) -> bool:
    has_letters = any(agent.code for agent in plan.community.agent_by_id.values())
    return has_letters or (plan.is_casework and "approvals" not in plan.invented)
