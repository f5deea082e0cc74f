"""What would help: the smallest changes after which everybody is housed and content."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from threading import Event

from solvers.analysis.budgeted_solver import OUT_OF_TIME, BudgetedSolver, OnProgress
from solvers.analysis.remedy.changes import Changes, Remedy
from solvers.analysis.replanning.nearby_housings import close_to
from solvers.analysis.variants import (
    closed_homes,
    far_from_the_unhappy,
    is_large,
    loose_pins,
    with_opened,
    with_pins,
    with_pins_loosened,
)
from solvers.model.community import Community, Housing
from solvers.rules.goals import RESPECT
from solvers.rules.hard_rules import pins
from solvers.rules.verdict import judge, require_known_ids
from solvers.search import Interrupted
from solvers.solving import RuledOut, pose
from solvers.text import joined, message, plural

_MOST_OPTIONS = 5
_EFFORT_FOR_A_RUNNER_UP = 1.5
_PASSES_FOR_A_SOLVE, _PASSES_FOR_A_START, _PASSES_FOR_AN_OPTION = 3, 2, 3
"""Work that cannot be cut short, in verdicts on the whole town."""


@dataclass(frozen=True)
class Remedies:
    """No `options` means that nothing needs to change, or that no such change is enough."""

    options: tuple[Remedy, ...]
    """The fewest changes first, then the smallest steps, then the fewest moves."""
    proven: bool
    """No remedy has fewer changes than the first."""
    reason: str


def remedies(
    community: Community,
    housing: Housing | None = None,
    *,
    time_limit: float | None = None,
    stop: Event | None = None,
    on_progress: OnProgress = None,
) -> Remedies:
    """Up to five ways to widen approvals, open closed homes and release pins; none holds another.

    Of equally small remedies, those that move few from `housing` are preferred.
    Costs a solve, and a CP-SAT search for each option.

    A household that has moved in is never released, and the other hard rules never change. Only in
    the anonymous model are the steps the smallest; in the others, single moves shrink them. Options
    after the first get a fixed effort, so there may be more. Above 20,000 pairs of household and
    empty home, in those other models, they move only the pinned and those next to somebody unhappy.
    """
    current = housing or {}
    require_known_ids(community, current)
    budget = BudgetedSolver(time_limit, stop, on_progress)
    closed, pinned = closed_homes(community), loose_pins(community)
    loosened = with_opened(community, set(closed)) if closed else community
    loosened = with_pins_loosened(loosened) if pinned else loosened
    try:
        budget.keep_back_passes(
            community, _PASSES_FOR_A_START + _PASSES_FOR_AN_OPTION, before=_PASSES_FOR_A_SOLVE
        )
        if cause := _ruled_out(loosened, budget):
            if closed or pinned:
                cause = message(
                    "Even with every closed home open and every pin released: {cause}", cause=cause
                )
            advice = message("Only more homes can help, or homes that suit more households.")
            return Remedies((), True, joined([cause, advice]))
        budget.begin(message("Looking for the best housing"))
        is_stuck = loosened is not community and _ruled_out(community, budget)
        best = budget.best_housing(loosened if is_stuck else community)
    except Interrupted:
        return Remedies((), False, OUT_OF_TIME)
    # Opening a home or releasing a pin may spare many widenings, but it is a change too.
    least = min(best.bound, 1) if closed or pinned else best.bound

    def rank(changes: Changes) -> tuple[int, Fraction | int, int]:
        moved = sum(changes.housing[name] != home for name, home in current.items())
        return len(changes), changes.size, moved

    starts = islice(close_to(current, best.verdict, budget), None if is_large(loosened) else 1)
    found = [min((Changes(community, start, budget) for start in starts), key=rank)]
    if len(found[0]):
        start = found[0].housing
        with suppress(Interrupted):
            for changes, smallest in _search(community, loosened, start, current, budget):
                found.append(changes)
                least = len(changes) if smallest else least
    found.sort(key=rank)
    if not len(found[0]):
        return Remedies((), True, _nothing_to_change(community))
    options = _really_different(found)[:_MOST_OPTIONS]
    proven = len(options[0]) == least
    reason = _reason(community, options, proven)
    return Remedies(tuple(option.remedy() for option in options), proven, reason)


def _ruled_out(community: Community, budget: BudgetedSolver) -> str | None:
    try:
        pose(community, RESPECT, budget)
    except RuledOut as cause:
        return cause.message
    return None


def _search(
    community: Community,
    loosened: Community,
    start: Housing,
    current: Housing,
    budget: BudgetedSolver,
) -> Iterator[tuple[Changes, bool]]:
    """Remedies, each with whether it is proven that none at all has fewer changes."""
    budget.keep_back_passes(community, _PASSES_FOR_AN_OPTION)
    budget.check()
    from solvers.analysis.remedy.model import RemedyModel

    whole = not is_large(loosened)
    if not whole:
        # Only those near the unhappy may move, which keeps the model small and proves nothing.
        far, pinned = far_from_the_unhappy(judge(loosened, start), links=1), pins(community)
        settled = {n: h for n, h in far.items() if n not in pinned and h not in pinned.values()}
        loosened = with_pins(loosened, settled)
    model = RemedyModel(community, loosened, current, budget)
    for number in range(_MOST_OPTIONS):
        budget.begin(message("Looking for remedy {number}", number=number + 1))
        exact = whole and number == 0
        optimum = model.smallest(start, math.inf if exact else _EFFORT_FOR_A_RUNNER_UP)
        if optimum.housing is None:
            return
        changes = Changes(community, judge(community, optimum.housing), budget)
        yield changes, exact and optimum.proven
        model.exclude(changes)
        budget.keep_back_passes(community, _PASSES_FOR_AN_OPTION)


def _really_different(ranked: list[Changes]) -> list[Changes]:
    """Without those that make all the changes of a better one."""
    kept: list[Changes] = []
    for changes in ranked:
        if not any(better.subjects <= changes.subjects for better in kept):
            kept.append(changes)
    return kept


def _nothing_to_change(community: Community) -> str:
    if community.all_have_answered:
        return message("Nothing needs to change: everybody can be housed and content.")
    return message(
        "Nothing needs to change: everybody can be housed so that nobody who was asked is unhappy."
    )


def _reason(community: Community, options: list[Changes], proven: bool) -> str:
    if community.all_have_answered:
        found = plural(
            "Found {count} way to house everybody with everybody content.",
            "Found {count} ways to house everybody with everybody content.",
            len(options),
        )
    else:
        found = plural(
            "Found {count} way to house everybody so that nobody who was asked is unhappy.",
            "Found {count} ways to house everybody so that nobody who was asked is unhappy.",
            len(options),
        )
    changes = len(options[0])
    if len(options) == 1:
        size = plural("It needs {count} change.", "It needs {count} changes.", changes)
    else:
        size = plural(
            "The smallest needs {count} change.", "The smallest needs {count} changes.", changes
        )
    if proven:
        return joined([found, size, message("It is proven that fewer changes are not enough.")])
    return joined([found, size, message("It is not proven that fewer changes would not do.")])
