"""How many fit: the fewest unhappy for each number of households housed."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from threading import Event

from solvers.analysis.budgeted_solver import OUT_OF_TIME, BudgetedSolver, OnProgress, checked
from solvers.analysis.capacities.sweep import settled_curve
from solvers.analysis.variants import filled_up
from solvers.model.community import Community, Housing
from solvers.rules.hard_rules import broken_pin, pins
from solvers.search import Interrupted, Overtime
from solvers.text import joined, listed, message, plural


@dataclass(frozen=True)
class Capacity:
    """The curve is not monotone: that k households fit says nothing about k − 1 or k + 1."""

    curve: tuple[int | None, ...]
    """By number housed, the fewest unhappy found. None where the hard rules allow no housing."""
    proven: bool
    reason: str
    proven_points: tuple[bool, ...]
    _plans: Callable[[int], tuple[Community, Housing]] | None = field(
        default=None, repr=False, compare=False
    )

    def housing_at(self, housed: int) -> tuple[Community, Housing] | None:
        """The housing behind a point, with its community; None where there is no such point.

        Past the number of households, the community has extra ones. Nothing is solved again.
        """
        if not (self._plans and 0 <= housed < len(self.curve)) or self.curve[housed] is None:
            return None
        community, housing = self._plans(housed)
        verdict = checked(community, housing, housed)
        if len(verdict.unhappy) != self.curve[housed]:
            raise AssertionError("A point of the capacity curve does not match its housing")
        return community, verdict.housing

    def __getstate__(self) -> dict[str, object]:
        """A pickle holds every housing, and not the engine's tables that they are built from."""
        plans = {housed: self.housing_at(housed) for housed in range(len(self.curve))}
        return vars(self) | {"_plans": plans.get}


def capacity(
    community: Community,
    *,
    beyond: bool = False,
    time_limit: float | None = None,
    stop: Event | None = None,
    on_progress: OnProgress = None,
) -> Capacity:
    """The fewest unhappy with exactly k housed, from 0 to the number of households.

    With `beyond` it goes on to the number of open homes, if the households are interchangeable.
    One pass of elimination where that is exact; otherwise up to one solve for each point.
    When stopped, every point has the best housing found so far.

    Households are interchangeable if the same homes suit them, they have the same approval and
    group, and no resident names one. Elimination is exact in the anonymous model, unless the hard
    rules tell households apart or the town is too dense. Elsewhere, on thousands of homes, a short
    time limit leaves most points unproven.
    """
    budget = BudgetedSolver(time_limit, stop, on_progress)
    try:
        return _capacity(community, beyond, budget)
    except Interrupted:
        known = len(community.refugees) + 1
        return Capacity((None,) * known, False, OUT_OF_TIME, (False,) * known)


def _capacity(community: Community, beyond: bool, budget: BudgetedSolver) -> Capacity:
    fuller = filled_up(community, Overtime(budget)) if beyond else None
    asked = fuller or community
    numbers = range(len(asked.refugees) + 1)
    if problem := broken_pin(community):
        return Capacity((None,) * len(numbers), True, problem, (True,) * len(numbers))
    known = settled_curve(asked, budget)
    curve = tuple(known.unhappy.get(number) for number in numbers)
    settled = tuple(number not in known.numbers or known.settled(number) for number in numbers)
    reason = _reason(curve, settled, asked.all_have_answered)
    if beyond and fuller is None:
        end = message(
            "The curve ends with the households listed, as it matters who else would come."
        )
        reason = joined([reason, end])
    plans = partial(_plan, community, fuller, known.housings)
    return Capacity(curve, all(settled), reason, settled, plans)


def _plan(
    community: Community,
    fuller: Community | None,
    housings: Mapping[int, Callable[[], Housing]],
    housed: int,
) -> tuple[Community, Housing]:
    housing = housings[housed]()
    if fuller is None:
        return community, housing
    if housed > len(community.refugees):
        community = replace(community, refugees=fuller.refugees[:housed])
    # The households are interchangeable, so the real ones are housed before any extra one.
    fixed = pins(community)
    waiting = (refugee.id for refugee in community.refugees if refugee.id not in fixed)
    homes = (home for name, home in housing.items() if name not in fixed)
    return community, fixed | dict(zip(waiting, homes, strict=False))


def _reason(curve: tuple[int | None, ...], settled: tuple[bool, ...], all_answered: bool) -> str:
    fewest = min(value for value in curve if value is not None)
    numbers = _ranges([number for number, value in enumerate(curve) if value == fewest])
    if fewest:
        parts = [
            message(
                "The fewest unhappy found is {fewest}, with {numbers} housed.",
                fewest=fewest,
                numbers=numbers,
            )
        ]
    elif all_answered:
        parts = [message("Everybody is content with {numbers} housed.", numbers=numbers)]
    else:
        parts = [message("Nobody who was asked is unhappy with {numbers} housed.", numbers=numbers)]
    if ruled_out := [number for number, value in enumerate(curve) if value is None]:
        parts.append(
            message("The hard rules allow no housing of {ranges}.", ranges=_ranges(ruled_out))
        )
    if doubtful := settled.count(False):
        parts.append(
            plural(
                "For {doubtful} of the {count} point, fewer unhappy may be possible.",
                "For {doubtful} of the {count} points, fewer unhappy may be possible.",
                len(curve),
                doubtful=doubtful,
            )
        )
    else:
        parts.append(message("Every point is proven."))
    return joined(parts)


def _ranges(numbers: list[int]) -> str:
    """'0–3, 5 or 7'."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return listed(map(_range, runs), "or")


def _range(run: list[int]) -> str:
    if len(run) == 1:
        return message("{number}", number=run[0])
    return message("{first}–{last}", first=run[0], last=run[-1])
