"""Settling the points of a capacity curve, with the steps that settle many at once first."""

from __future__ import annotations

from contextlib import suppress
from functools import partial

from solvers.analysis.budgeted_solver import BudgetedSolver
from solvers.analysis.capacities.anonymous_relaxation import by_numbers
from solvers.analysis.capacities.curve_bounds import CurveBounds
from solvers.analysis.variants import is_large
from solvers.matching.largest import largest_matching
from solvers.model.community import Community
from solvers.model.oracles import has_oracles
from solvers.search import Interrupted, NotApplicable
from solvers.text import message, plural

_LEAST_SHARE_OF_TIME = 0.15
_SLOPES = (0, 1, 2)
_WORTH_A_FLOOR = 3
"""With fewer points near the line, a solve for each is as quick as one for all."""
_EFFORT_FOR_A_FLOOR = 0.5
_PASSES_FOR_A_CURVE, _PASSES_AT_THE_END = 2, 2
"""Work that cannot be cut short, in verdicts on the whole town."""


def settled_curve(community: Community, budget: BudgetedSolver) -> CurveBounds:
    """Every point has a housing, and is settled unless the budget ends first."""
    budget.keep_back_passes(community, _PASSES_AT_THE_END, before=_PASSES_FOR_A_CURVE)
    largest = largest_matching(community, budget).housing
    known = CurveBounds(community, largest)
    if not community.preferences.only_counts:  # elimination may take all the time for a bound
        known.offer_with_parts(largest)
    with suppress(Interrupted, NotApplicable):
        _eliminate(community, known, budget)
    if not known.unsettled:
        return known
    if not known.unhappy:
        known.offer_with_parts(largest)
    _solve(community, known, len(largest), budget, share=0.3)
    with suppress(Interrupted):
        for slope in _SLOPES:
            _find_floor(community, known, budget, slope)
    while (numbers := known.unsettled) and not budget.over:
        # Evenly spread points first, so that a curve cut short is good all along.
        # `number & -number` is the largest power of two that divides the number.
        numbers.sort(key=lambda number: (-(number & -number), -number))
        for done, number in enumerate(numbers):
            share = max(1 / (len(numbers) - done), _LEAST_SHARE_OF_TIME)
            _solve(community, known, number, budget, share)
    return known


def _eliminate(community: Community, known: CurveBounds, budget: BudgetedSolver) -> None:
    """A bound for every point at once. Where only numbers matter, the housings too."""
    from solvers.engines.elimination.curve import Curve
    from solvers.engines.elimination.method import why_inexact

    budget.begin(message("Working through the town street by street"))
    exact = community.preferences.only_counts and why_inexact(community, budget) is None
    curve = Curve(by_numbers(community, budget), budget, known.numbers[-1])
    for number in known.numbers:
        fewest = curve.fewest_unhappy[number]
        assert fewest is not None
        known.prove(number, fewest)
        if exact:
            known.offer(number, fewest, partial(curve.housing, number))


def _find_floor(
    community: Community, known: CurveBounds, budget: BudgetedSolver, slope: int
) -> None:
    """The lowest line that falls by `slope` a household and touches the curve is under all of it.

    So one solve settles a whole straight stretch.
    """

    def height(number: int) -> int:
        return known.unhappy[number] + slope * number

    budget.check()
    numbers = known.unsettled
    lowest = min(map(height, numbers), default=0)
    on_the_line = [number for number in numbers if height(number) <= lowest + 1]
    if len(on_the_line) < _WORTH_A_FLOOR or is_large(community) or has_oracles(community):
        return
    from solvers.analysis.lexicographic import Amount, minimize, model_of

    budget.begin(message("Working out how good a housing can be"))
    housings = model_of(community, numbers, budget)
    start = known.housings[min(numbers, key=height)]()
    most = len(housings.content) + slope * max(numbers)
    objective = Amount(housings.unhappy + slope * housings.housed, most)
    floor = minimize(housings, [objective], budget, start=start, effort=_EFFORT_FOR_A_FLOOR)
    if floor.housing is None:
        return
    known.offer_with_parts(floor.housing)
    if floor.proven:
        for number in numbers:
            known.prove(number, height(len(floor.housing)) - slope * number)


def _solve(
    community: Community, known: CurveBounds, number: int, budget: BudgetedSolver, share: float
) -> None:
    if known.settled(number) or budget.over:
        return
    budget.begin(
        plural(
            "Housing {number} of {count} household",
            "Housing {number} of {count} households",
            len(community.refugees),
            number=number,
        )
    )
    result = budget.solve(community, "fewest-unhappy", housed=number, share=share)
    if result.housing is None:
        return
    known.prove(number, result.bound or 0)
    if len(result.unhappy) < known.unhappy[number]:
        known.offer_with_parts(result.housing)
