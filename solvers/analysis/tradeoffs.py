"""Fewer unhappy against more wishes met."""

from __future__ import annotations

from collections import deque
from contextlib import suppress
from dataclasses import dataclass
from threading import Event

from solvers.analysis.budgeted_solver import OUT_OF_TIME, BudgetedSolver, OnProgress, checked
from solvers.engines.best_fit.portfolio import BestFitPortfolio
from solvers.engines.shared.fitting import Fitting
from solvers.matching.queue import housing_in_turn, only
from solvers.model.community import Community, Housing
from solvers.result import Status
from solvers.rules.aims import SHORTFALL
from solvers.rules.hard_rules import broken_pin, free_homes, pins, unpinned
from solvers.rules.verdict import Verdict, judge
from solvers.search import Interrupted
from solvers.text import joined, message, plural

_MOST_PAIRS = 20_000_000
"""Of household and home. The assignment keeps a few matrices of them, and cannot be stopped."""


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

    All house those whose turn it is. It costs one assignment, one solve, and a linear program for
    each number of unhappy between the two ends. The ends come first, and then ever finer steps.

    The assignment takes up to 20 million pairs of household and home. In a search that is cut
    short, a point may have more unhappy than it needs.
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
    far_end = _best_for_the_wishes(housed, budget)
    first = budget.solve(housed, "fewest-unhappy", share=0.5)
    found, is_complete = [first.verdict or judge(housed, lawful), *filter(None, [far_end])], False
    least = far_end.shortfall if far_end else 0
    with suppress(Interrupted):
        is_complete = _explore(found, least, budget, first.proven)
    points = _unbeaten(found)
    proven = first.proven and is_complete
    return Tradeoff(
        "found",
        tuple((len(point.unhappy), point.shortfall) for point in points),
        tuple(point.housing for point in points),
        proven,
        _reason(points, proven, proven or points[-1].shortfall == least),
    )


def _best_for_the_wishes(community: Community, budget: BudgetedSolver) -> Verdict | None:
    """The least shortfall, whoever is unhappy. None where time or memory would not do."""
    import numpy as np
    from scipy.optimize import linear_sum_assignment

    from solvers.engines.best_fit.fits import Fits

    households, homes = unpinned(community), free_homes(community)
    if not 0 < len(households) * len(homes) <= _MOST_PAIRS:
        return None
    try:
        fits = Fits(community, households, homes, budget)
    except Interrupted:
        return None
    rows, columns = linear_sum_assignment(np.where(fits.allowed, fits.shortfall, np.inf))
    chosen = {households[r].id: homes[c].id for r, c in zip(rows, columns, strict=True)}
    return checked(community, pins(community) | chosen, len(community.refugees))


def _explore(found: list[Verdict], least: int, budget: BudgetedSolver, may_prove: bool) -> bool:
    """Add to `found`, and say whether that is now every point. No shortfall is below `least`."""
    community = found[0].community
    engine, all_proven = BestFitPortfolio(community, seed=0), True

    def least_shortfall(most_unhappy: int) -> Verdict:
        nonlocal all_proven
        budget.check()
        budget.begin(message("Meeting the wishes with up to {number} unhappy", number=most_unhappy))
        start = min((v for v in found if len(v.unhappy) <= most_unhappy), key=lambda v: v.shortfall)
        if start.shortfall == least:
            return start
        fitting = Fitting(
            start, most_unhappy, [SHORTFALL], budget, is_last_word=may_prove, on_better=found.append
        )
        if not fitting.is_settled:
            engine(fitting)
        all_proven &= fitting.is_settled
        return fitting.best

    fewest = min(len(verdict.unhappy) for verdict in found)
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


def _reason(points: list[Verdict], proven: bool, has_the_far_end: bool) -> str:
    first, last = points[0], points[-1]
    if first is last and not has_the_far_end:
        return message(
            "The search ended before it could tell whether there is anything to trade. "
            "Allow more time."
        )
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
