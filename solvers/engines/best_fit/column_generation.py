"""The cheapest housing of a `Formulation`, from the few seats whose prices speak for them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import ceil, inf, isfinite

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from solvers.engines.best_fit.formulation import Formulation
from solvers.engines.shared.linear_program import ROUNDING_MARGIN, Indices, Numbers, Program
from solvers.model.community import Housing
from solvers.rules.aims import FitAim
from solvers.rules.verdict import Verdict, judge
from solvers.search import Search

_FIRST_SEATS, _SEATS_A_ROUND = 8, 4
_ATTEMPTS = ((10, 30), (30, 300))
"""So many seats for each household and so many nodes, before all that could matter."""
_MOST_SEATS_IN_TIME = 150_000
_ALL_NODES = 2**31 - 1
_LARGEST_SURE_COST = 1e11
_FEWEST_STEPS = 30
_ZERO = 1e-6


class ColumnGeneration:
    """One cost stands for both aims: a point of shortfall outweighs all of the third aim."""

    def __init__(
        self, model: Formulation, start: Verdict, aims: Sequence[FitAim], search: Search
    ) -> None:
        self._search, self._model = search, model
        fits, seats = model.fits, (model.household, model.home)
        shortfall, third = fits.by_aim(aims)
        third = third // max(np.gcd.reduce(third, axis=None), 1)
        self.is_faithful = (third.max(axis=1).sum() + 1.0) * 100 * len(third) <= _LARGEST_SURE_COST
        """Whether the costs rank housings exactly, so that a bound is a proof."""
        if not self.is_faithful:
            steps = int(_LARGEST_SURE_COST / 100 / len(third) ** 2)
            third = fits.coarsened(third, max(steps, _FEWEST_STEPS))
        self._point_of_shortfall = int(third.max(axis=1).sum()) + 1
        self._costs = (shortfall[seats] * self._point_of_shortfall + third[seats]).astype(float)
        # Ties are broken differently for each household, or all would ask for the same few homes.
        self._noise = np.random.default_rng(0).random(len(self._costs)) * _ZERO / 2
        self._program = Program(model.draft, search)
        self._drafted = len(self._program)
        self._variable = np.full(len(self._costs), -1, dtype=np.intp)
        self._seats: list[int] = []
        self._best, self._cost, self._bound = start, inf, -inf

    def cheapest(
        self,
        start: Verdict,
        most_cost: int,
        on_better: Callable[[Verdict], None],
        to_the_end: bool,
    ) -> None:
        """Search among the housings that cost at most so much, of which `start` is one."""
        model, program = self._model, self._program
        self._most_cost, self._on_better = most_cost, on_better
        self._best, self._cost = start, self._cost_of(start.housing)
        self._bound = float(np.minimum.reduceat(self._costs, model.first_seat[:-1]).sum())
        if self._is_settled:
            return
        program.set_upper(model.cost_row, most_cost - model.fixed_cost)
        self._enter(model.point_of(start.housing)[1])
        self._enter(self._best_of_each(self._costs, _FIRST_SEATS))
        relaxed = self._relax()
        if relaxed is None:
            return
        reduced, least = relaxed
        for seats_each, nodes in _ATTEMPTS:
            if self._is_settled:
                return
            self._enter(self._best_of_each(reduced, seats_each))
            self._branch(nodes, reduced, least)
            if not to_the_end:
                return
        # A housing with any other seat costs at least the relaxation and that seat's surcharge.
        in_reach = np.flatnonzero(least + reduced < self._cost - 1 + ROUNDING_MARGIN)
        is_hopeless = len(in_reach) > _MOST_SEATS_IN_TIME and isfinite(self._search.remaining)
        if not self._is_settled and not is_hopeless:
            self._enter(in_reach)
            self._branch(_ALL_NODES, reduced, least)

    @property
    def proven_aims(self) -> int:
        """0, 1 for the shortfall, or 2 for the third aim too."""
        if not self.is_faithful or not isfinite(self._cost):
            return 0
        shortfall_alone = self._cost - self._cost % self._point_of_shortfall
        return (self._bound >= shortfall_alone) + self._is_settled

    @property
    def _is_settled(self) -> bool:
        return self._bound >= self._cost

    def _relax(self) -> tuple[Numbers, float] | None:
        """Each seat's surcharge at the best prices, and the bound that these prove."""
        model = self._model
        while solution := self._program.relax():
            values, prices = solution
            reduced = self._costs - model.price_of_seats(prices)
            outside = np.where(self._variable < 0, reduced, inf)
            wanted = self._best_of_each(outside, _SEATS_A_ROUND)
            wanted = wanted[outside[wanted] < -100 * _ZERO]
            if len(wanted):
                self._enter(wanted)
                continue
            # Each household takes exactly one seat, so its cheapest counts, whatever its sign.
            cheapest = np.minimum.reduceat(reduced, model.first_seat[:-1])
            least = self._program.worth(prices) + float(cheapest.sum())
            self._prove(least)
            self._consider(values)
            return reduced - cheapest[model.household], least
        return None

    def _branch(self, nodes: int, reduced: Numbers, least: float) -> None:
        drafted, seats = self._model.point_of(self._best.housing)
        self._enter(seats)
        answer = self._program.solve([*drafted, *self._variable[seats]], nodes, self._consider)
        if answer.values is not None:
            self._consider(answer.values)
        self._prove(min(answer.bound, least + reduced[self._variable < 0].min(initial=inf)))

    def _prove(self, bound: float) -> None:
        if isfinite(bound):
            self._bound = max(self._bound, ceil(bound - ROUNDING_MARGIN))

    def _best_of_each(self, prices: Numbers, count: int) -> Indices:
        noisy, first = prices + self._noise, self._model.first_seat.tolist()
        best = [
            start + np.argpartition(noisy[start:end], min(count, end - start) - 1)[:count]
            for start, end in pairwise(first)
        ]
        return np.concatenate(best)

    def _enter(self, seats: Indices) -> None:
        new = np.unique(seats[self._variable[seats] < 0])
        if len(new):
            rows = self._model.rows[new]
            self._variable[new] = len(self._program) + np.arange(len(new))
            self._seats += new.tolist()
            # The row of the cost would break the assignment's own wholeness.
            self._program.add(
                self._costs[new], rows, self._model.upset[new], (rows[:, -1] >= 0).tolist()
            )

    def _cost_of(self, housing: Housing) -> float:
        return float(self._costs[self._model.point_of(housing)[1]].sum())

    def _consider(self, values: Numbers) -> None:
        """A solution counts only as a housing that has passed the verdict."""
        model = self._model
        used = np.array(self._seats)[np.flatnonzero(values[self._drafted :] > _ZERO)]
        chosen = _assignment(
            model.household[used], model.home[used], self._costs[used], len(model.fits.households)
        )
        if chosen is None or self._costs[used[chosen]].sum() >= self._cost:
            return
        households, homes = model.fits.households, model.fits.homes
        moved = {households[model.household[s]].id: homes[model.home[s]].id for s in used[chosen]}
        verdict = judge(self._best.community, {**self._best.housing, **moved})
        if verdict.cost <= self._most_cost and not verdict.broken_rules:
            self._best, self._cost = verdict, float(self._costs[used[chosen]].sum())
            self._on_better(verdict)


def _assignment(households: Indices, homes: Indices, costs: Numbers, count: int) -> Indices | None:
    """The cheapest of these seats that give each of `count` households a home of its own."""
    flow = SimpleMinCostFlow()
    places = np.unique(homes) + count
    sink = int(places.max(initial=count)) + 1
    tails, heads = np.r_[households, places], np.r_[homes + count, np.full(len(places), sink)]
    prices = np.r_[costs, np.zeros(len(places))].astype(np.int64)
    arcs = flow.add_arcs_with_capacity_and_unit_cost(
        tails, heads, np.ones(len(tails), np.int64), prices
    )
    flow.set_nodes_supplies(np.r_[np.arange(count), sink], np.r_[np.ones(count, np.int64), -count])
    if flow.solve() != flow.OPTIMAL:
        return None
    return np.flatnonzero(flow.flows(arcs[: len(households)]))
