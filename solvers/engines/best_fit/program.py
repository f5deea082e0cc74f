"""The best fit that a `Formulation` has, by branching near its relaxation."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from math import ceil, inf, isfinite
from typing import Literal

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from solvers.engines.best_fit.column_generation import ColumnGeneration
from solvers.engines.best_fit.formulation import Formulation
from solvers.engines.shared.fitting import Fitting
from solvers.engines.shared.linear_program import ROUNDING_MARGIN, Indices, Numbers
from solvers.rules.aims import FitAim
from solvers.rules.verdict import judge
from solvers.search import Search

_FIRST_SEATS = 16
_NEAR = (4, 20, 60)
"""How far from the relaxation to look first, in points of shortfall."""
_STRETCH = 1.5
"""It looks so much further where that takes in the best housing, and so ends with a proof."""
_FEW_NODES, _NODES, _ALL_NODES = 50, 300, 2**31 - 1
_MOST_SEATS_AT_FIRST, _SEATS_OF_EACH = 25_000, 25
_MOST_SEATS_IN_TIME = 150_000
_LARGEST_SURE_COST = 1e11
_FEWEST_STEPS = 30


Effort = Literal["relaxation", "any housing", "brief", "to the end"]


class FitProgram:
    """One cost stands for both aims: a point of shortfall outweighs all of the third aim."""

    def __init__(self, model: Formulation, aims: Sequence[FitAim], search: Search) -> None:
        self._model = model
        fits, seats = model.fits, (model.household, model.home)
        shortfall, third = fits.by_aim(aims)
        third = third // max(np.gcd.reduce(third, axis=None), 1)
        self._is_faithful = (third.max(axis=1, initial=0).sum() + 1.0) * 100 * len(
            third
        ) <= _LARGEST_SURE_COST
        """Whether the costs rank housings exactly, so that a bound is a proof."""
        if not self._is_faithful:
            steps = int(_LARGEST_SURE_COST / 100 / len(third) ** 2)
            third = fits.coarsened(third, max(steps, _FEWEST_STEPS))
        self._point_of_shortfall = int(third.max(axis=1, initial=0).sum()) + 1
        self._costs = (shortfall[seats] * self._point_of_shortfall + third[seats]).astype(float)
        self._columns = ColumnGeneration(model, self._costs, search)
        self._columns.enter(self._columns.best_of_each(self._costs, _FIRST_SEATS))
        self._most_cost: int | None = None
        self._cost, self._bound = inf, -inf

    def improve(self, fitting: Fitting, effort: Effort) -> None:
        """Offer better housings. At the same limit as last time, it goes on where it stopped."""
        self._fitting, self._columns.program.search = fitting, fitting.search
        if fitting.most_cost != self._most_cost:
            self._begin()
        fitting.offer(self._best)
        left_over = {"relaxation": inf, "to the end": 0}.get(effort, 1)
        while len(self._attempts) > left_over and not self._is_settled:
            if effort == "any housing" and isfinite(self._cost):
                return
            self._attempts[0]()
            del self._attempts[0]

    def _begin(self) -> None:
        model, columns, most_cost = self._model, self._columns, self._fitting.most_cost
        self._best, self._most_cost = self._fitting.best, None
        self._attempts: list[Callable[[], None]] = []
        self._searched = 0, 0.0
        """The size and the reach of the last program that was found to have nothing better."""
        self._cost = self._bound = inf
        self._out_of_reach = max(model.fixed_cost - 1, most_cost)
        if model.is_void or most_cost < model.fixed_cost:
            return
        self._bound = float(np.minimum.reduceat(self._costs, model.first_seat[:-1]).sum())
        if self._best.cost <= most_cost:
            ones, seats = model.point_of(self._best.housing)
            self._cost = float(self._costs[seats].sum())
            # Swapping homes within their states is quick, and already meets most wishes.
            self._reseat(np.union1d(seats, model.seats_under(ones)))
        if self._is_settled:
            return
        columns.enter(model.seats_like(self._best.housing))
        columns.program.set_upper(model.cost_row, most_cost - model.fixed_cost)
        self._root = root = columns.relax(lambda bound: _rounded_up(bound) >= self._cost)
        self._prove(root.bound)
        self._out_of_reach += root.out_of_reach
        if root.values is not None:
            self._consider(root.values)
            self._attempts.append(partial(self._round, root.values))
        if isfinite(root.bound):
            near = [(points * self._point_of_shortfall, _FEW_NODES) for points in _NEAR]
            for reach, nodes in *near, (inf, _NODES), (inf, _ALL_NODES):
                self._attempts.append(partial(self._branch, reach, nodes))
        self._most_cost = most_cost

    @property
    def least_cost(self) -> int | None:
        """Where there is provenly no housing within the limit: the formulation has none below."""
        return self._out_of_reach + 1 if self._bound == self._cost == inf else None

    @property
    def proven_aims(self) -> int:
        """0, 1 for the shortfall, or 2 for the third aim too."""
        if not self._is_faithful or not isfinite(self._cost):
            return 0
        shortfall_alone = self._cost - self._cost % self._point_of_shortfall
        return (self._bound >= shortfall_alone) + self._is_settled

    @property
    def _is_settled(self) -> bool:
        return self._bound >= self._cost

    def _prove(self, bound: float) -> None:
        self._bound = max(self._bound, min(_rounded_up(bound), self._cost))

    def _round(self, values: Numbers) -> None:
        """Keep what is whole in the relaxation, and branch on the rest."""
        columns, root = self._columns, self._root
        reach = _NEAR[-1] * self._point_of_shortfall
        columns.enter(columns.best_of_each(root.surcharges, _SEATS_OF_EACH, below=reach))
        columns.keep_within(root, reach, self._model.clear_states(values))
        answer = columns.program.solve((), _FEW_NODES, self._consider, is_tight=True)
        if answer.values is not None:
            self._consider(answer.values)

    def _branch(self, reach: float, nodes: int) -> None:
        """Among the housings that are within `reach` of the relaxation. Few variables are."""
        columns, root, start = self._columns, self._root, []
        if has_start := self._cost - root.bound <= _STRETCH * reach:
            reach = self._cost - root.bound + ROUNDING_MARGIN
        seats = np.flatnonzero(root.surcharges <= reach)
        if len(seats) > _MOST_SEATS_AT_FIRST and nodes < _ALL_NODES:
            seats = columns.best_of_each(root.surcharges, _SEATS_OF_EACH, below=reach)
        elif len(seats) > _MOST_SEATS_IN_TIME and isfinite(self._fitting.search.remaining):
            return
        columns.enter(seats)
        if has_start and isfinite(self._cost):
            drafted, seats = self._model.point_of(self._best.housing)
            columns.enter(seats)
            start = [*drafted, *columns.variable[seats]]
        if len(columns.program) == self._searched[0] and reach <= self._searched[1]:
            return
        columns.keep_within(root, reach)
        is_tight = reach <= _NEAR[-1] * self._point_of_shortfall
        answer = columns.program.solve(start, nodes, self._consider, is_tight)
        if answer.values is not None:
            self._consider(answer.values)
        if _rounded_up(answer.bound) >= self._cost:
            self._searched = len(columns.program), reach
        outside = root.surcharges[columns.variable < 0].min(initial=inf)
        self._prove(min(answer.bound, root.bound + min(reach, outside)))

    def _consider(self, values: Numbers) -> None:
        self._reseat(self._columns.seats_in(values))

    def _reseat(self, used: Indices) -> None:
        """The best choice among these seats counts only once it has passed the verdict."""
        model = self._model
        households, homes = model.fits.households, model.fits.homes
        chosen = _assignment(
            model.household[used], model.home[used], self._costs[used], len(households)
        )
        if chosen is None or (cost := float(self._costs[used[chosen]].sum())) >= self._cost:
            return
        moved = {households[model.household[s]].id: homes[model.home[s]].id for s in used[chosen]}
        verdict = judge(self._best.community, {**self._best.housing, **moved})
        if verdict.cost <= self._fitting.most_cost and not verdict.broken_rules:
            self._best, self._cost = verdict, cost
            self._fitting.offer(verdict)


def _rounded_up(bound: float) -> float:
    return ceil(bound - ROUNDING_MARGIN) if isfinite(bound) else bound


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
