"""What may be claimed about a plan's housing, in words that name nobody."""

from __future__ import annotations

from dataclasses import dataclass

from planner.claims import housed_of, invented_notice
from planner.plan import Plan
from solvers import Community, Result
from solvers.approvals import Model
from solvers.goals import GOALS

_GOING_BY: dict[Model, str] = {
    "anonymous": "Numbers: each resident says how many refugee households may live next door.",
    "hedonic": "People: residents and refugee households say whom they would live next to.",
    "diversity": "Mix: every household says what share of its neighbors each group may have.",
}


@dataclass(frozen=True)
class Findings:
    housed: str
    going_by: str
    method: str
    proven: bool
    proof: str
    invented: str
    """Empty where nothing is."""


def findings_of(plan: Plan, result: Result | None) -> Findings:
    verdict, community = plan.verdict, plan.community
    if result is not None and not made_by(plan, result):
        result = None
    proven, proof = _proof(plan, result)
    return Findings(
        housed=housed_of(verdict),
        going_by=_GOING_BY[community.model],
        method=f"Found by the method “{result.method}”."
        if result
        else "Placed by hand, or read from a file."
        if plan.housing
        else "Nobody has been placed.",
        proven=proven,
        proof=proof,
        invented=invented_notice(plan),
    )


def made_by(plan: Plan, result: Result) -> bool:
    """A proof holds only for the housing and the community that it was made for."""
    if result.verdict is None or dict(result.verdict.housing) != dict(plan.housing):
        return False
    return _question(result.verdict.community) == _question(plan.community)


def _question(community: Community) -> object:
    homes = [(home.id, home.beds, home.features, home.closed) for home in community.homes]
    return homes, community.links, community.inhabitants, community.refugees, community.model


def _proof(plan: Plan, result: Result | None) -> tuple[bool, str]:
    verdict = plan.verdict
    if verdict.broken_rules:
        return False, "This housing breaks a hard rule, so it cannot be used as it is."
    if not verdict.community.refugees:
        return False, "There is no refugee household to house."
    if verdict.respecting:
        return True, "Proven: everybody is housed and content, so no housing is better."
    if result is None or not result.proven:
        return False, "Not proven: a better housing may exist."
    if GOALS[result.goal].maximizes_housed:
        return True, "Proven: no housing that keeps everybody content houses more."
    whom = "this many households" if verdict.unhoused else "everybody"
    return True, f"Proven: no housing of {whom} leaves fewer unhappy."
