"""Settling the points of a capacity curve, with the steps that settle many at once first."""

from __future__ import annotations

from contextlib import suppress
from functools import partial

from solvers.analysis.by_numbers import by_numbers
from solvers.analysis.inquiry import Inquiry
from solvers.analysis.points import Points
from solvers.analysis.variants import is_large
from solvers.community import Community
from solvers.matching import largest_matching
from solvers.oracles import has_oracles
from solvers.search import Interrupted, NotApplicable

_LEAST_SHARE_OF_TIME = 0.15
_SLOPES = (0, 1, 2)
_WORTH_A_FLOOR = 3
"""With fewer points near the line, a solve for each is as quick as one for all."""
_EFFORT_FOR_A_FLOOR = 0.5


def settled_points(community: Community, inquiry: Inquiry) -> Points:
    """Every point has a housing, and is settled unless the inquiry ends first."""
    largest = largest_matching(community, inquiry).housing
    points = Points(community, largest)
    with suppress(Interrupted, NotApplicable):
        _eliminate(community, points, inquiry)
    if not points.unsettled:
        return points
    points.offer_with_parts(largest)
    _solve(community, points, len(largest), inquiry, share=0.3)
    with suppress(Interrupted):
        for slope in _SLOPES:
            _find_floor(community, points, inquiry, slope)
    while (numbers := points.unsettled) and not inquiry.over:
        # Evenly spread points first, so that a curve cut short is good all along.
        numbers.sort(key=lambda number: (-(number & -number), -number))
        for done, number in enumerate(numbers):
            share = max(1 / (len(numbers) - done), _LEAST_SHARE_OF_TIME)
            _solve(community, points, number, inquiry, share)
    return points


def _eliminate(community: Community, points: Points, inquiry: Inquiry) -> None:
    """A bound for every point at once. Where only numbers matter, the housings too."""
    from solvers.engines.curve import Curve
    from solvers.engines.elimination import obstacle

    inquiry.begin("Working through the town street by street")
    exact = community.model == "anonymous" and obstacle(community, inquiry) is None
    curve = Curve(by_numbers(community, inquiry), inquiry, points.numbers[-1])
    for number in points.numbers:
        fewest = curve.fewest_unhappy[number]
        assert fewest is not None
        points.prove(number, fewest)
        if exact:
            points.offer(number, fewest, partial(curve.housing, number))


def _find_floor(community: Community, points: Points, inquiry: Inquiry, slope: int) -> None:
    """The lowest line that falls by `slope` a household and touches the curve is under all of it.

    So one solve settles a whole straight stretch.
    """

    def height(number: int) -> int:
        return points.unhappy[number] + slope * number

    numbers = points.unsettled
    lowest = min(map(height, numbers), default=0)
    on_the_line = [number for number in numbers if height(number) <= lowest + 1]
    if len(on_the_line) < _WORTH_A_FLOOR or is_large(community) or has_oracles(community):
        return
    from solvers.analysis.optimizing import Amount, minimize, model_of

    inquiry.begin("Working out how good a housing can be")
    housings = model_of(community, numbers, inquiry)
    start = points.housings[min(numbers, key=height)]()
    most = len(housings.content) + slope * max(numbers)
    objective = Amount(housings.unhappy + slope * housings.housed, most)
    floor = minimize(housings, [objective], inquiry, start=start, effort=_EFFORT_FOR_A_FLOOR)
    if floor.housing is None:
        return
    points.offer_with_parts(floor.housing)
    if floor.proven:
        for number in numbers:
            points.prove(number, height(len(floor.housing)) - slope * number)


def _solve(
    community: Community, points: Points, number: int, inquiry: Inquiry, share: float
) -> None:
    if points.settled(number) or inquiry.over:
        return
    inquiry.begin(f"Housing {number:,} of {len(community.refugees):,} households")
    result = inquiry.solve(community, "fewest-unhappy", housed=number, share=share)
    if result.housing is None:
        return
    points.prove(number, result.bound or 0)
    if len(result.unhappy) < points.unhappy[number]:
        points.offer_with_parts(result.housing)
