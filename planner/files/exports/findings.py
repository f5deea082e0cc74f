"""What may be claimed about a plan's housing, in words that name nobody."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from planner.headline import came_from, doubts_about, housed_of, invented_notice, wishes_met
from planner.model_words import MODEL_WORDS
from planner.plan import Plan
from planner.silence import has_asked_anybody, who_has_answered
from solvers import Result
from solvers.model.discontent import weighs_discontent
from solvers.model.same_problem import same_question
from solvers.rules.aims import score
from solvers.rules.goals import BEST_FIT, GOALS
from solvers.summaries import first_aim_is_least, proofs_of_the_fit
from solvers.text import joined, message

_PROVEN_AIMS = {
    1: message(
        "Proven: no housing of those whose turn it is leaves fewer unhappy. "
        "One that meets the wishes better may exist."
    ),
    2: message(
        "Proven: no housing of those whose turn it is leaves fewer unhappy, or as few and meets "
        "the wishes better. One with fewer unused beds may exist."
    ),
    3: message(
        "Proven: no housing of those whose turn it is leaves fewer unhappy, or as few and fits "
        "the households better."
    ),
}
_PROVEN_WITHOUT_ASKING = {
    1: message("Not proven: a better housing may exist."),
    2: message("Proven: no housing of those whose turn it is meets the wishes better."),
    3: message("Proven: no housing of those whose turn it is fits the households better."),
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
    doubts: Sequence[str]
    wishes: str
    """Empty where nobody who is housed has any."""
    answers: str
    """Empty where nobody is left to ask."""


def findings_of(plan: Plan, result: Result | None) -> Findings:
    verdict, community = plan.verdict, plan.community
    if result is not None and not made_by(plan, result):
        result = None
    proven, proof = _proof(plan, result)
    model = MODEL_WORDS[community.model]
    return Findings(
        housed=housed_of(verdict),
        going_by=joined([model.in_use, model.meaning]),
        method=_method(plan, result),
        proven=proven,
        proof=proof,
        invented=invented_notice(plan),
        doubts=doubts_about(plan),
        wishes=wishes_met(verdict),
        answers=who_has_answered(verdict),
    )


def _method(plan: Plan, result: Result | None) -> str:
    if result and plan.is_casework:
        return came_from(result) or message("Found by the planner's search.")
    if result:
        return came_from(result) or message("Found by the method “{method}”.", method=result.method)
    if plan.housing:
        return message(
            "Not recorded: the plan was changed after a search, made by hand, or read from a file."
        )
    return message("Nobody has been placed.")


def made_by(plan: Plan, result: Result) -> bool:
    """A proof holds only for the housing and the community that it was made for."""
    if result.verdict is None or dict(result.verdict.housing) != dict(plan.housing):
        return False
    return same_question(result.verdict.community, plan.community)


def _proof(plan: Plan, result: Result | None) -> tuple[bool, str]:
    verdict = plan.verdict
    if verdict.broken_rules:
        return False, message("This housing breaks a hard rule, so it cannot be used as it is.")
    if not verdict.community.refugees:
        return False, message("There is no refugee household to house.")
    is_perfect = verdict.respecting and not any(score(verdict, BEST_FIT.aims))
    if is_perfect and not verdict.community.all_have_answered:
        return True, message("Proven: by the answers so far, no housing is better.")
    if is_perfect:
        return True, message("Proven: everybody is housed and content, so no housing is better.")
    if result and result.proven_aims and weighs_discontent(plan.community):
        proofs = proofs_of_the_fit(verdict, result.proven_aims)
        return result.proven, joined([first_aim_is_least(plan.community), *proofs])
    if result and result.proven_aims and not has_asked_anybody(plan.community):
        return result.proven, _PROVEN_WITHOUT_ASKING[result.proven_aims]
    if result and result.proven_aims:
        return result.proven, _PROVEN_AIMS[result.proven_aims]
    if verdict.respecting and not verdict.shortfall:
        if not verdict.community.all_have_answered:
            return True, message(
                "Proven: everybody is housed, and nobody who was asked is unhappy."
            )
        return True, message("Proven: everybody is housed and content.")
    if result is None or not result.proven:
        return False, message("Not proven: a better housing may exist.")
    if GOALS[result.goal].maximizes_housed:
        return True, message("Proven: no housing with nobody unhappy houses more.")
    if verdict.unhoused:
        return True, message("Proven: no housing of this many households leaves fewer unhappy.")
    return True, message("Proven: no housing of everybody leaves fewer unhappy.")
