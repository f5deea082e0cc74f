"""How far off: among the best anonymous housings, the one that misses the approvals by least."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from threading import Event

from solvers.analysis.budgeted_solver import OUT_OF_TIME, BudgetedSolver, OnProgress, checked
from solvers.errors import InvalidInput
from solvers.model.agents import Inhabitant
from solvers.model.approvals import Counts
from solvers.model.community import Community, Housing
from solvers.rules.hard_rules import broken_pin
from solvers.rules.verdict import Verdict, noticed
from solvers.search import Interrupted
from solvers.summaries import housed_and_unhappy
from solvers.text import joined, message, plural


@dataclass(frozen=True)
class Closest:
    """`housing` is None only where a pin breaks a hard rule, or the time ran out at once."""

    housing: Housing | None
    total_miss: int
    """How far the residents' numbers of new neighbors are from approved ones, added up.
    A resident who approves no number at all is unhappy in any case, and adds nothing."""
    proven: bool
    reason: str


def closest(
    community: Community,
    *,
    time_limit: float | None = None,
    stop: Event | None = None,
    on_progress: OnProgress = None,
) -> Closest:
    """As many housed as the hard rules allow, then the fewest unhappy, then the least total miss.

    Anonymous model only. Costs a solve, and a CP-SAT search if somebody is off by more than 1.
    """
    if not community.preferences.only_counts:
        raise InvalidInput(
            message("How far off compares numbers of new neighbors. Switch to the anonymous model.")
        )
    budget = BudgetedSolver(time_limit, stop, on_progress)
    if problem := broken_pin(community):
        return Closest(None, 0, True, problem)
    budget.begin(message("Looking for the best housing"))
    try:
        best = budget.best_housing(community)
    except Interrupted:
        return Closest(None, 0, False, OUT_OF_TIME)
    verdict, housed = best.verdict, len(best.verdict.housing)
    proven = len(verdict.unhappy) == best.bound and max(_misses(verdict), default=0) <= 1
    if not proven:
        from solvers.analysis.lexicographic import minimize, model_of, unhappy, wide_misses

        budget.begin(message("Bringing the numbers closer to the approvals"))
        with suppress(Interrupted):
            housings = model_of(community, housed, budget)
            housings.model.add(housings.unhappy >= best.bound)
            amounts = [unhappy(housings), wide_misses(housings)]
            optimum = minimize(housings, amounts, budget, start=verdict.housing)
            if optimum.housing is not None:
                verdict = min(verdict, checked(community, optimum.housing, housed), key=_rank)
                proven = optimum.proven
    return Closest(verdict.housing, sum(_misses(verdict)), proven, _reason(verdict, proven))


def _misses(verdict: Verdict) -> list[int]:
    """One for each unhappy resident who approves some number."""
    community, misses = verdict.community, []
    for name in verdict.unhappy:
        resident = community.agent_by_id[name]
        counts = community.approval_of(resident)
        assert isinstance(resident, Inhabitant)
        assert isinstance(counts, Counts)
        number = len(noticed(community, resident, resident.home, verdict.occupants))
        if (miss := counts.distance(number)) is not None:
            misses.append(miss)
    return misses


def _rank(verdict: Verdict) -> tuple[int, int]:
    return len(verdict.unhappy), sum(_misses(verdict))


def _reason(verdict: Verdict, proven: bool) -> str:
    if not verdict.unhappy:
        return message("{summary}: no approval is missed.", summary=housed_and_unhappy(verdict))
    misses = _misses(verdict)
    parts = [
        plural(
            "{summary}, off by {count} neighbor in all.",
            "{summary}, off by {count} neighbors in all.",
            sum(misses),
            summary=housed_and_unhappy(verdict),
        )
    ]
    if unmeasured := len(verdict.unhappy) - len(misses):
        parts.append(
            plural(
                "{count} resident lists no comfortable number, "
                "so there is nothing to measure there.",
                "{count} residents list no comfortable number, "
                "so there is nothing to measure there.",
                unmeasured,
            )
        )
    parts.append(
        message("It is proven that no such plan has fewer unhappy, or as few and comes closer.")
        if proven
        else message("This is the closest found so far; it is not proven that none is closer.")
    )
    return joined(parts)
