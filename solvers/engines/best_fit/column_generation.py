"""The relaxation of a `Formulation`, from the few seats whose prices speak for them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import inf
from typing import NamedTuple

import numpy as np

from solvers.engines.best_fit.formulation import Formulation
from solvers.engines.shared.linear_program import ZERO, Indices, Numbers, Program
from solvers.search import Search

_SEATS_A_ROUND = 8
_FEW_SEATS = 60
_WORTH_A_SEAT = 100 * ZERO


class Relaxed(NamedTuple):
    bound: float
    """It is worked out from the prices, so an error of HiGHS cannot make it too high."""
    values: Numbers | None
    """None where the bound was enough, or HiGHS failed."""
    surcharges: Numbers
    """A housing with a seat costs at least so much more than the bound."""
    reduced: Numbers
    """The same for each drafted variable that is 1 or, where this is negative, that is 0."""
    out_of_reach: int = 0
    """Where there is no housing, there is none either with the cost's limit so much higher."""


class ColumnGeneration:
    def __init__(self, model: Formulation, costs: Numbers, search: Search) -> None:
        self._model, self._costs = model, costs
        # Ties are broken differently for each household, or all would ask for the same few homes.
        self._noise = np.random.default_rng(0).random(len(costs)) * ZERO / 2
        self.program = Program(model.draft, search)
        self._drafted = len(self.program)
        self.variable = np.full(len(costs), -1, dtype=np.intp)
        """For each seat, or -1 while it is outside the program."""
        self._seats: list[int] = []

    def relax(self, is_enough: Callable[[float], bool]) -> Relaxed:
        """The bound is infinite where there is no housing."""
        model, program = self._model, self.program
        best = Relaxed(-inf, None, np.zeros(len(self._costs)), np.zeros(self._drafted))
        self.keep_within(best, inf)
        is_nearly_done = False
        while solution := program.relax(from_values=is_nearly_done):
            values, prices = solution
            # Without a solution the prices are a direction in which the bound grows for ever.
            is_feasible = values is not None
            reduced = self._costs * is_feasible - model.price_of_seats(prices)
            # Each household takes exactly one seat, so its cheapest counts, whatever its sign.
            cheapest = np.minimum.reduceat(reduced, model.first_seat[:-1])
            bound = program.worth(prices, with_costs=is_feasible) + float(cheapest.sum())
            if not is_feasible and bound > _WORTH_A_SEAT:
                # The same prices rule out higher limits too, while the bound stays above 0.
                price = max(-float(prices[model.cost_row]), _WORTH_A_SEAT)
                return best._replace(bound=inf, out_of_reach=int((bound - _WORTH_A_SEAT) / price))
            if is_feasible and bound > best.bound:
                surcharges = reduced - cheapest[model.household]
                best = Relaxed(bound, None, surcharges, program.reduced(prices))
                if is_enough(bound):
                    break
            outside = np.where(self.variable < 0, reduced, inf)
            wanted = self.best_of_each(outside, _SEATS_A_ROUND, below=-_WORTH_A_SEAT)
            self.enter(wanted)
            is_nearly_done = is_feasible and len(wanted) <= _FEW_SEATS
            if values is not None and is_nearly_done and (cuts := model.disagreements(values)):
                program.add_equations(cuts)
                is_nearly_done = False
            elif not len(wanted):
                return best._replace(values=values)
        return best

    def keep_within(self, relaxed: Relaxed, reach: float, ones: Sequence[int] = ()) -> None:
        """Fix what all housings within `reach` of the bound agree on, and also these `ones`."""
        reduced = np.r_[relaxed.reduced, relaxed.surcharges[self._seats]]
        is_one = np.isin(np.arange(len(reduced)), ones)
        self.program.fix(is_one | (reduced < -reach), is_one | (reduced <= reach))

    def best_of_each(self, prices: Numbers, count: int, below: float = inf) -> Indices:
        """The cheapest seats of each household."""
        seats = np.flatnonzero(prices < below)
        noisy = prices[seats] + self._noise[seats]
        first = np.unique(np.searchsorted(seats, self._model.first_seat)).tolist()
        best = [
            seats[start + np.argpartition(noisy[start:end], min(count, end - start) - 1)[:count]]
            for start, end in pairwise(first)
        ]
        return np.concatenate([seats[:0], *best])

    def enter(self, seats: Indices) -> None:
        model, new = self._model, np.unique(seats[self.variable[seats] < 0])
        if len(new):
            self.variable[new] = len(self.program) + np.arange(len(new))
            self._seats += new.tolist()
            places = zip(model.household[new].tolist(), model.bench[new].tolist(), strict=True)
            columns = [{household: 1} | model.columns[bench] for household, bench in places]
            # The row of the cost would break the assignment's own wholeness.
            self.program.add(self._costs[new], columns, (model.upset[new] > 0).tolist())

    def seats_in(self, values: Numbers) -> Indices:
        return np.array(self._seats)[np.flatnonzero(values[self._drafted :] > ZERO)]
