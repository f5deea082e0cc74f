"""Who has answered, and what that suggests about those who have not. It names nobody."""

from __future__ import annotations

from collections import Counter
from math import ceil, floor, sqrt
from typing import NamedTuple

from planner.expected import is_expected
from planner.plan import Plan
from solvers import Community, Inhabitant, Verdict
from solvers.model.discontent import answers_by_number
from solvers.text import joined, message, plural

FEWEST_FOR_AN_ESTIMATE = 10
_NINETEEN_IN_TWENTY = 1.96


class Estimate(NamedTuple):
    """How many of the silent neighbors would be unhappy."""

    likely: int
    low: int
    high: int
    answers: int
    """How many it rests on."""


def has_asked_anybody(community: Community) -> bool:
    """Asking is optional. An office that has never begun is not reminded of it."""
    agents, silent = community.agent_by_id, community.silent
    answered = (agents[name] for name in agents.keys() - silent)
    if any(community.approval_of(agent) is not None for agent in answered):
        return True
    return any(agent.code or agent.withdrawn for agent in agents.values())


def neighbors_of(verdict: Verdict) -> list[Inhabitant]:
    """The residents next door to a housed refugee household."""
    return list(filter(None, map(verdict.community.inhabitant_at.get, verdict.beside_newcomers)))


def estimate_for_the_silent(verdict: Verdict) -> Estimate | None:
    """If they are like the residents who have answered. Only in the anonymous model.

    The range is Wilson's interval, widened since the silent are a sample too.
    """
    community = verdict.community
    silent = [one for one in neighbors_of(verdict) if one.id in community.silent]
    if not (silent and community.preferences.only_counts):
        return None
    answers = answers_by_number(community)
    if answers.total() < FEWEST_FOR_AN_ESTIMATE:
        return None
    beside = Counter(verdict.beside_newcomers[resident.home] for resident in silent)
    minding = sum(
        residents * alike
        for newcomers, residents in beside.items()
        for approved, alike in answers.items()
        if newcomers not in approved
    )
    share = minding / answers.total() / len(silent)
    noise = _NINETEEN_IN_TWENTY**2 * (1 / answers.total() + 1 / len(silent))
    middle = (share + noise / 2) / (1 + noise)
    reach = sqrt(noise * share * (1 - share) + noise**2 / 4) / (1 + noise)
    low, high = (round(len(silent) * (middle + way * reach), 6) for way in (-1, 1))
    return Estimate(round(share * len(silent)), floor(low), ceil(high), answers.total())


def who_has_answered(verdict: Verdict, with_refugees: bool = True) -> str:
    """'7 content, 2 unhappy. 9 of 177 neighbors have answered.' Often empty."""
    community = verdict.community
    agents = (community.agent_by_id[name] for name in verdict.to_ask)
    silent = [agent for agent in agents if not is_expected(agent)]
    withdrawn = sum(agent.withdrawn for agent in silent)
    arrivals = sum(not (isinstance(agent, Inhabitant) or agent.withdrawn) for agent in silent)
    arrivals *= with_refugees
    neighbors = neighbors_of(verdict)
    answered = sum(neighbor.id not in community.silent for neighbor in neighbors)
    is_somebody_missing = answered < len(neighbors) or arrivals or withdrawn
    if not (verdict.housing and is_somebody_missing and has_asked_anybody(community)):
        return ""
    counts = [
        plural("{count} content", "{count} content", number_content(verdict)),
        plural("{count} unhappy", "{count} unhappy", len(verdict.unhappy)),
    ]
    if arrivals:
        counts.append(
            plural(
                "{count} refugee household without an answer",
                "{count} refugee households without an answer",
                arrivals,
            )
        )
    if withdrawn:
        counts.append(plural("{count} answer withdrawn", "{count} answers withdrawn", withdrawn))
    turnout = plural(
        "{answered} of {count} neighbor has answered.",
        "{answered} of {count} neighbors have answered.",
        len(neighbors),
        answered=answered,
    )
    totals = message("{counts}.", counts=joined(counts, ", "))
    return joined([totals, turnout if neighbors else None, _about_the_rest(verdict)])


def _about_the_rest(verdict: Verdict) -> str | None:
    if not (estimate := estimate_for_the_silent(verdict)):
        return None
    return message(
        "Estimate: if the others are like the {answers} who answered, about {likely} of them "
        "would be unhappy, and probably {low} to {high}.",
        **estimate._asdict(),
    )


def silence_around(plan: Plan, home: str) -> str:
    """That a move upsets nobody means little where the neighbors have not answered."""
    community = plan.community
    residents = filter(None, map(community.inhabitant_at.get, community.neighbors[home]))
    number = sum(not community.has_answered(resident) for resident in residents)
    silence = plural(
        "There is no answer from {count} neighbor.",
        "There is no answer from {count} neighbors.",
        number,
    )
    return silence if number else ""


def number_content(verdict: Verdict) -> int:
    silent = verdict.community.silent
    silent_at_home = len(silent) - len(silent.intersection(verdict.unhoused))
    at_home = len(verdict.community.inhabitants) + len(verdict.housing)
    return at_home - silent_at_home - len(verdict.unhappy)
