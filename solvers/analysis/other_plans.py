"""Other good plans: equally good housings that fill different homes."""

from __future__ import annotations

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from random import Random
from threading import Event

from solvers.analysis.budgeted_solver import OUT_OF_TIME, BudgetedSolver, OnProgress, checked
from solvers.analysis.editable_housing import EditableHousing
from solvers.engines.best_fit.portfolio import BestFitPortfolio
from solvers.engines.shared.fitting import Fitting
from solvers.errors import InvalidInput
from solvers.matching.queue import only
from solvers.model.community import Community, Housing
from solvers.model.discontent import by_discontent
from solvers.rules.aims import SHORTFALL
from solvers.rules.hard_rules import broken_pin
from solvers.rules.verdict import Verdict, judge
from solvers.search import Interrupted, Search, TimeShare
from solvers.summaries import BEST_SO_FAR, first_aim_is_least, housed_and_unhappy
from solvers.text import joined, message, plural

_HOMES_TRIED = 40
"""For each household and each plan, so that large towns take linear time."""


@dataclass(frozen=True)
class Alternatives:
    """`housings` is empty only where a pin breaks a hard rule, or the time ran out at once."""

    housings: tuple[Housing, ...]
    """They house equally many, with equal discontent and shortfall, and no two fill the same homes.
    Where there are wishes, all house the same households: nobody waits for having some."""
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
    """Up to `count` best housings. `housing` is first if it is one.

    The best house the most, with the least discontent and then the least shortfall.
    After one solve, households move to homes that earlier plans used less. CP-SAT is asked only
    when that finds nothing new. The plans are not the most different ones possible.
    """
    if count < 1:
        raise InvalidInput(
            message("{number} plans cannot be shown. Ask for 1 or more.", number=str(count))
        )
    community = by_discontent(community)
    given = None if housing is None else judge(community, housing)
    budget = BudgetedSolver(time_limit, stop, on_progress)
    if problem := broken_pin(community):
        return Alternatives((), True, problem)
    budget.begin(message("Looking for the best housing"))
    try:
        best = budget.best_housing(community)
    except Interrupted:
        return Alternatives((), False, OUT_OF_TIME)
    first, complete, is_best_fit = best.verdict, False, True
    if given and not given.broken_rules and _rank(given)[:2] <= _rank(first)[:2]:
        first = given
    if any(refugee.has_weighed_wishes for refugee in community.refugees):
        first, is_best_fit = _for_the_wishes(first, first.cost == best.bound, budget)
    plans = [first]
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
    optimal = plans[0].cost == best.bound and is_best_fit
    return Alternatives(
        tuple(plan.housing for plan in plans),
        optimal and (complete or len(plans) == count),
        _reason(judge(community, plans[0].housing), len(plans), optimal, complete, count),
    )


def _rank(verdict: Verdict) -> tuple[int, int, int]:
    return len(verdict.unhoused), verdict.cost, verdict.shortfall


def _for_the_wishes(start: Verdict, may_prove: bool, budget: Search) -> tuple[Verdict, bool]:
    """The least shortfall at no higher cost, in a community of just the housed; and if proven."""
    housed = only(start.community, start.housing)
    start, share = judge(housed, start.housing), TimeShare(budget, 0.5)
    fitting = Fitting(start, start.cost, [SHORTFALL], share, is_last_word=may_prove)
    if not fitting.is_settled:
        with suppress(Interrupted):
            BestFitPortfolio(housed, seed=0)(fitting)
    return min(start, fitting.best, key=_rank), fitting.is_settled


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
            if shift and editable.cost(shift) <= 0 and not editable.loses_wishes(shift):
                editable.apply(shift)
                break
    filled = set(editable.housing.values())
    if any(filled == set(plan.housing.values()) for plan in plans):
        return None
    return checked(community, editable.housing, len(start.housing))


def _any_other(plans: list[Verdict], least_cost: int, budget: BudgetedSolver) -> Verdict | None:
    """A housing as good that fills other homes; None if it is proven that there is none."""
    from solvers.analysis.lexicographic import cost, minimize, model_of
    from solvers.engines.cp_sat.fit import total_of

    community, housed = plans[0].community, len(plans[0].housing)
    has_wishes = any(refugee.has_weighed_wishes for refugee in community.refugees)
    housings = model_of(community, housed, budget, community.refugee_by_id if has_wishes else ())
    housings.model.add_linear_constraint(housings.cost, least_cost, plans[0].cost)
    if has_wishes:
        housings.model.add(total_of(SHORTFALL, housings, budget) <= plans[0].shortfall)
    for plan in plans:
        housings.model.add_bool_or([~housings.occupied[home] for home in plan.housing.values()])
    optimum = minimize(housings, [cost(housings)], budget, start=plans[-1].housing)
    if optimum.housing is not None:
        found = checked(community, optimum.housing, housed)
        return found if budget.over else _spread_out(found, plans, budget) or found
    if not optimum.proven:
        raise Interrupted
    return None


def _reason(first: Verdict, found: int, optimal: bool, complete: bool, count: int) -> str:
    summary = housed_and_unhappy(first)
    parts: list[str | None] = [
        message("1 plan: {summary}.", summary=summary)
        if found == 1
        else plural(
            "{count} plan in different homes: {summary}.",
            "{count} plans in different homes: {summary}.",
            found,
            summary=summary,
        ),
        first_aim_is_least(first.community) if optimal else BEST_SO_FAR,
    ]
    if optimal and first.shortfall:
        parts.append(SHORTFALL.sentence(first.community, True))
    if complete:
        parts.append(message("No other choice of homes is as good."))
    elif found < count:
        parts.append(message("The search ended early, so there may be more."))
    return joined(parts)
