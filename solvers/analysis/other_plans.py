"""Other good plans: equally good housings that fill different homes."""

from __future__ import annotations

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from random import Random
from threading import Event

from solvers.analysis.budgeted_solver import OUT_OF_TIME, BudgetedSolver, OnProgress, checked
from solvers.analysis.editable_housing import EditableHousing
from solvers.errors import InvalidInput
from solvers.model.community import Community, Housing
from solvers.rules.hard_rules import broken_pin
from solvers.rules.verdict import Verdict, judge
from solvers.search import Interrupted
from solvers.summaries import BEST_SO_FAR, NONE_HAS_FEWER, housed_and_unhappy
from solvers.text import joined, message, plural

_HOMES_TRIED = 40
"""For each household and each plan, so that large towns take linear time."""


@dataclass(frozen=True)
class Alternatives:
    """`housings` is empty only where a pin breaks a hard rule, or the time ran out at once."""

    housings: tuple[Housing, ...]
    """They house equally many, with equally many unhappy, and no two fill the same homes."""
    proven: bool
    """No housing is better; and if there are fewer than were asked for, there are no more."""
    reason: str


def alternatives(
    community: Community,
    housing: Housing | None = None,
    count: int = 5,
    *,
    time_limit: float | None = None,
    stop: Event | None = None,
    on_progress: OnProgress = None,
) -> Alternatives:
    """Up to `count` best housings, as `find_housing` ranks them. `housing` is first if it is one.

    After one solve, households move to homes that earlier plans used less. CP-SAT is asked only
    when that finds nothing new. The plans are not the most different ones possible.
    """
    if count < 1:
        raise InvalidInput(
            message("{number} plans cannot be shown. Ask for 1 or more.", number=str(count))
        )
    given = None if housing is None else judge(community, housing)
    budget = BudgetedSolver(time_limit, stop, on_progress)
    if problem := broken_pin(community):
        return Alternatives((), True, problem)
    budget.begin(message("Looking for the best housing"))
    try:
        best = budget.best_housing(community)
    except Interrupted:
        return Alternatives((), False, OUT_OF_TIME)
    plans, complete = [best.verdict], False
    if given and not given.broken_rules and _rank(given) <= _rank(best.verdict):
        plans = [given]
    with suppress(Interrupted):
        while len(plans) < count and not complete:
            budget.check()
            budget.begin(message("Looking for plan {number}", number=len(plans) + 1))
            other = _spread_out(plans[-1], plans, budget)
            other = other or _any_other(plans, best.bound, budget)
            if other is None:
                complete = True
            elif _rank(other) < _rank(plans[0]):
                plans = [other]
            else:
                plans.append(other)
    optimal = len(plans[0].unhappy) == best.bound
    return Alternatives(
        tuple(plan.housing for plan in plans),
        optimal and (complete or len(plans) == count),
        _reason(plans, optimal, complete, count),
    )


def _rank(verdict: Verdict) -> tuple[int, int]:
    return len(verdict.unhoused), len(verdict.unhappy)


def _spread_out(start: Verdict, plans: list[Verdict], budget: BudgetedSolver) -> Verdict | None:
    """`start` after harmless moves to less used homes; None if that gives nothing new."""
    community, rng = start.community, Random(len(plans))
    editable = EditableHousing(community, start.housing)
    uses = Counter(home for plan in plans for home in plan.housing.values())
    homes = [home.id for home in community.open_homes]
    for name in sorted(start.housing, key=lambda name: -uses[start.housing[name]]):
        budget.check()
        tried = rng.sample(homes, min(len(homes), _HOMES_TRIED))
        for home in sorted(tried, key=uses.__getitem__):
            if uses[home] >= uses[editable.housing[name]]:
                break
            shift = None if home in editable.occupants else editable.move(name, home)
            if shift and editable.cost(shift) <= 0:
                editable.apply(shift)
                break
    filled = set(editable.housing.values())
    if any(filled == set(plan.housing.values()) for plan in plans):
        return None
    return checked(community, editable.housing, len(start.housing))


def _any_other(plans: list[Verdict], fewest_unhappy: int, budget: BudgetedSolver) -> Verdict | None:
    """A housing as good that fills other homes; None if it is proven that there is none."""
    from solvers.analysis.lexicographic import minimize, model_of, unhappy

    community, housed = plans[0].community, len(plans[0].housing)
    housings = model_of(community, housed, budget)
    housings.model.add_linear_constraint(housings.unhappy, fewest_unhappy, len(plans[0].unhappy))
    for plan in plans:
        housings.model.add_bool_or([~housings.occupied[home] for home in plan.housing.values()])
    optimum = minimize(housings, [unhappy(housings)], budget, start=plans[-1].housing)
    if optimum.housing is not None:
        found = checked(community, optimum.housing, housed)
        return found if budget.over else _spread_out(found, plans, budget) or found
    if not optimum.proven:
        raise Interrupted
    return None


def _reason(plans: list[Verdict], optimal: bool, complete: bool, count: int) -> str:
    summary = housed_and_unhappy(plans[0])
    parts = [
        message("1 plan: {summary}.", summary=summary)
        if len(plans) == 1
        else plural(
            "{count} plan in different homes: {summary}.",
            "{count} plans in different homes: {summary}.",
            len(plans),
            summary=summary,
        ),
        NONE_HAS_FEWER if optimal else BEST_SO_FAR,
    ]
    if complete:
        parts.append(message("No other choice of homes is as good."))
    elif len(plans) < count:
        parts.append(message("The search ended early, so there may be more."))
    return joined(parts)
