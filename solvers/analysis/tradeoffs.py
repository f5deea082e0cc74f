"""Fewer unhappy against more wishes met."""

from __future__ import annotations

from collections import deque
from contextlib import suppress
from dataclasses import dataclass
from threading import Event

from solvers.analysis.budgeted_solver import OUT_OF_TIME, BudgetedSolver, OnProgress
from solvers.community import Community, Housing
from solvers.engines.fitting.aims import AnyMeans, Fitting
from solvers.hard_rules import broken_pin
from solvers.result import Status
from solvers.search import Interrupted
from solvers.text import joined, message, plural
from solvers.turns import housing_in_turn, only
from solvers.verdict import Verdict, judge


@dataclass(frozen=True)
class Tradeoff:
    """`status` is impossible where a pin breaks a hard rule, and undecided with no time at all."""

    status: Status
    front: tuple[tuple[int, int], ...]
    """The number unhappy and the shortfall of each point, the fewest unhappy first."""
    housings: tuple[Housing, ...]
    """One for each point."""
    proven: bool
    """No housing beats a point, and no point is missing."""
    reason: str


def tradeoff(
    community: Community,
    *,
    time_limit: float | None = None,
    stop: Event | None = None,
    on_progress: OnProgress = None,
) -> Tradeoff:
    """The housings that none beats in the unhappy or the shortfall without losing in the other.

    All house those whose turn it is. It costs one solve, and one linear program for each number
    of unhappy between the two ends. The ends come first, and then ever finer steps between.
    """
    budget = BudgetedSolver(time_limit, stop, on_progress)
    if problem := broken_pin(community):
        return Tradeoff("impossible", (), (), True, problem)
    budget.begin(message("Looking for the fewest unhappy"))
    try:
        lawful = housing_in_turn(community, budget)
    except Interrupted:
        return Tradeoff("undecided", (), (), False, OUT_OF_TIME)
    housed = only(community, lawful)
    first = budget.solve(housed, "fewest-unhappy", share=0.5)
    found, is_complete = [first.verdict or judge(housed, lawful)], False
    with suppress(Interrupted):
        is_complete = _explore(found, budget, first.proven)
    points = _unbeaten(found)
    proven = first.proven and is_complete
    return Tradeoff(
        "found",
        tuple(point.score[:2] for point in points),
        tuple(point.housing for point in points),
        proven,
        _reason(points, proven),
    )


def _explore(found: list[Verdict], budget: BudgetedSolver, may_prove: bool) -> bool:
    """Add to `found`, and say whether that is now every point."""
    community = found[0].community
    engine, all_proven = AnyMeans(community, seed=0), True

    def least_shortfall(most_unhappy: int) -> Verdict:
        nonlocal all_proven
        budget.check()
        budget.begin(message("Meeting the wishes with up to {number} unhappy", number=most_unhappy))
        start = min((v for v in found if len(v.unhappy) <= most_unhappy), key=lambda v: v.shortfall)
        fitting = Fitting(
            start, most_unhappy, False, budget, is_last_word=may_prove, on_better=found.append
        )
        if not fitting.is_settled:
            engine(fitting)
        all_proven &= fitting.is_settled
        return fitting.best

    fewest = len(found[0].unhappy)
    low, high = least_shortfall(fewest), least_shortfall(len(community.agent_by_id))
    gaps = deque([(fewest, low, high)])
    while gaps:
        settled_to, low, high = gaps.popleft()
        # The shortfall never rises with more unhappy, so equal ends leave nothing between.
        if low.shortfall <= high.shortfall or len(high.unhappy) - settled_to < 2:
            continue
        middle = (settled_to + len(high.unhappy)) // 2
        point = least_shortfall(middle)
        gaps += [(settled_to, low, point), (middle, point, high)]
    return all_proven


def _unbeaten(verdicts: list[Verdict]) -> list[Verdict]:
    points: list[Verdict] = []
    for verdict in sorted(verdicts, key=lambda verdict: verdict.score):
        if not points or verdict.shortfall < points[-1].shortfall:
            points.append(verdict)
    return points


def _reason(points: list[Verdict], proven: bool) -> str:
    first, last = points[0], points[-1]
    if first is last:
        found = message("There is nothing to trade: more unhappy would not meet the wishes better.")
    else:
        found = plural(
            "{count} plan, from {fewest} to {most} unhappy.",
            "{count} plans, from {fewest} to {most} unhappy. "
            "Each meets the wishes better than the one before.",
            len(points),
            fewest=len(first.unhappy),
            most=len(last.unhappy),
        )
    proof = (
        message("That is proven.")
        if proven
        else message("That is not proven: better plans may exist.")
    )
    return joined([found, proof])
