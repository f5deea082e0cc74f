"""Plan again, move few: the best housing that disturbs the current one least."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass
from threading import Event

from solvers.analysis.budgeted_solver import OUT_OF_TIME, BudgetedSolver, OnProgress, checked
from solvers.analysis.replanning.movers_fit import with_best_fit
from solvers.analysis.replanning.nearby_housings import close_to, still_lawful
from solvers.analysis.variants import is_large, with_pins
from solvers.matching.largest import Matching, shortage
from solvers.model.community import Community, Housing
from solvers.model.discontent import by_discontent, weighs_discontent
from solvers.rules.aims import SHORTFALL
from solvers.rules.hard_rules import broken_pin
from solvers.rules.verdict import Verdict, require_known_ids
from solvers.search import Interrupted
from solvers.summaries import BEST_SO_FAR, housed_and_unhappy, what_discontent_counts
from solvers.text import joined, message, plural

_EFFORT_WITH_STAYERS_HELD = 3.0


@dataclass(frozen=True)
class Move:
    """`before` is None for a household that was waiting, `after` for one that will be."""

    household: str
    before: str | None
    after: str | None


@dataclass(frozen=True)
class Replan:
    """`housing` is None only where a pin breaks a hard rule, or the time ran out at once."""

    housing: Housing | None
    moves: tuple[Move, ...]
    """Every difference from the current housing, the newly housed included."""
    proven: bool
    reason: str


def replan(
    community: Community,
    housing: Housing,
    *,
    time_limit: float | None = None,
    stop: Event | None = None,
    on_progress: OnProgress = None,
) -> Replan:
    """House as many as the hard rules allow, with the least discontent, then the fewest moved.

    Among such housings it seeks the best fit for up to ten seconds, which `proven` does not cover.
    Where homes are too few for everybody, those already placed come first: none of them is left
    without a home to please a neighbor. `housing` may be partial and may break hard rules.
    Costs a few solves, and a CP-SAT search unless these show that no move can be spared.
    """
    require_known_ids(community, housing)
    community = by_discontent(community)
    budget = BudgetedSolver(time_limit, stop, on_progress)
    if problem := broken_pin(community):
        return Replan(None, (), True, problem)
    budget.begin(message("Looking for the best housing"))
    try:
        best = budget.best_housing(community, share=0.4)
    except Interrupted:
        return Replan(None, (), False, OUT_OF_TIME)
    may_stay = still_lawful(community, housing).items() & housing.items()
    ideal = (0, best.bound, len(housing) - len(may_stay))

    def rank(candidate: Verdict) -> tuple[int, int, int]:
        after = [candidate.housing.get(name) for name in housing]
        moved = sum(new != old for new, old in zip(after, housing.values(), strict=True))
        return after.count(None), candidate.cost, moved

    budget.begin(message("Keeping households where they are"))
    verdict = best.verdict
    for candidate in close_to(housing, best.verdict, budget):
        verdict = min(verdict, candidate, key=rank)
        if proven := rank(verdict) == ideal:
            break
    else:
        budget.begin(message("Looking for fewer moves"))
        with suppress(Interrupted):
            if is_large(community):
                stayers = {
                    name: home
                    for name, home in verdict.housing.items()
                    if housing.get(name) == home
                }
                found, _ = _fewest_moves(verdict, housing, best.bound, budget, held=stayers)
                verdict = min(verdict, found, key=rank)
            found, proven = _fewest_moves(verdict, housing, best.bound, budget, held={})
            verdict = min(verdict, found, key=rank)
    verdict, is_best_fit = with_best_fit(verdict, housing, budget)

    changes = (Move(r.id, housing.get(r.id), verdict.housing.get(r.id)) for r in community.refugees)
    moves = tuple(move for move in changes if move.before != move.after)
    reason = _reason(verdict, moves, proven, best.matching)
    if proven and moves and verdict.shortfall:
        reason = joined([reason, SHORTFALL.sentence(community, is_best_fit)])
    return Replan(verdict.housing, moves, proven, reason)


def _fewest_moves(
    start: Verdict, current: Housing, least_cost: int, budget: BudgetedSolver, held: Housing
) -> tuple[Verdict, bool]:
    """With `held` households kept in their homes the search is short, and bounded in effort."""
    from solvers.analysis.lexicographic import cost, minimize, model_of
    from solvers.analysis.replanning.move_counts import MoveCounts

    community, housed = start.community, len(start.housing)
    housings = model_of(with_pins(community, held), housed, budget)
    housings.model.add(housings.cost >= least_cost)
    move_counts = MoveCounts(housings, current, budget)
    amounts = [cost(housings), move_counts.moved]
    if start.unhoused:
        amounts.insert(0, move_counts.left_out)
    effort = _EFFORT_WITH_STAYERS_HELD if held else math.inf
    optimum = minimize(
        housings, amounts, budget, start=start.housing, effort=effort, read=move_counts.housing
    )
    if optimum.housing is None:
        return start, False
    return checked(community, optimum.housing, housed), optimum.proven


def _reason(verdict: Verdict, moves: tuple[Move, ...], proven: bool, matching: Matching) -> str:
    moved = sum(move.before is not None for move in moves)
    summary = housed_and_unhappy(verdict)
    parts: list[str] = [
        plural(
            "{summary}; {count} household already placed has to move.",
            "{summary}; {count} households already placed have to move.",
            moved,
            summary=summary,
        )
        if moved
        else message("{summary}; nobody already placed has to move.", summary=summary)
    ]
    if verdict.unhoused:
        parts.append(shortage(verdict.community, matching))
        parts.append(message("Those already placed come first."))
    proof = message("It is proven that no such plan has fewer unhappy, or as few with fewer moves.")
    if weighs_discontent(verdict.community):
        parts.append(what_discontent_counts(verdict.community))
        proof = message(
            "It is proven that no such plan has less discontent, or as little with fewer moves."
        )
    return joined([*parts, proof if proven else BEST_SO_FAR])
