"""A mixed-integer program on HiGHS, whose variables all lie between 0 and 1.

HiGHS computes in floating point, so its answers are checked. A housing counts only after the
verdict. A relaxation's bound, or its proof that there is no solution, is worked out again from its
prices. A bound from branching is rounded up only after a quarter is taken off.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import wait
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray

from solvers.engines.shared.background import in_background
from solvers.search import Interrupted, Search

Numbers = NDArray[np.float64]
Indices = NDArray[np.intp]

ROUNDING_MARGIN = 0.25
"""Costs are whole, so a bound from HiGHS is rounded up after this is taken off for its errors."""
ZERO = 1e-6
_POLL_SECONDS, _GRACE_POLLS = 0.02, 20
_DUAL_SIMPLEX, _PRIMAL_SIMPLEX = 1, 4


class Draft:
    """Rows and variables, gathered before they go to the solver at once."""

    def __init__(self) -> None:
        self.is_whole: list[bool] = []
        self.costs: list[float] = []
        self.lower: list[float] = []
        self.upper: list[float] = []
        self.rows: list[Mapping[int, float]] = []

    def variables(self, count: int, whole: bool) -> range:
        self.is_whole += [whole] * count
        self.costs += [0] * count
        return range(len(self.is_whole) - count, len(self.is_whole))

    def variable(self, whole: bool, cost: float = 0) -> int:
        self.is_whole.append(whole)
        self.costs.append(cost)
        return len(self.costs) - 1

    def row(self, terms: Mapping[int, float], lower: float, upper: float) -> int:
        self.rows.append(terms)
        self.lower.append(lower)
        self.upper.append(upper)
        return len(self.rows) - 1


@dataclass(frozen=True)
class Answer:
    values: Numbers | None
    bound: float
    """No solution over the present variables costs less."""


class Program:
    def __init__(self, draft: Draft, search: Search) -> None:
        self.search = search
        self._is_whole = list(draft.is_whole)
        self._lower = self._upper = self._weights = np.empty(0)
        self._row_of = self._variable_of = np.empty(0, np.intp)
        self._costs, count = np.array(draft.costs, float), len(draft.costs)

        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        for option, value in {
            "output_flag": False,
            "threads": 1,
            "mip_rel_gap": 0,
            "mip_abs_gap": 0.5,
        }.items():
            self._highs.setOptionValue(option, value)
        self._highs.addVars(count, np.zeros(count), np.ones(count))
        self._highs.changeColsCost(count, np.arange(count, dtype=np.int32), self._costs)
        self._add_rows(draft.rows, np.array(draft.lower, float), np.array(draft.upper, float))
        highs = self._highs
        for event in (highs.cbSimplexInterrupt, highs.cbIpmInterrupt, highs.cbMipInterrupt):
            event.subscribe(lambda asked: asked.interrupt(self.search.over))

    def __len__(self) -> int:
        return len(self._is_whole)

    def _add_rows(
        self, rows: Sequence[Mapping[int, float]], lower: Numbers, upper: Numbers
    ) -> None:
        sizes = [*map(len, rows)]
        variables = np.array([v for terms in rows for v in terms], np.int32)
        weights = np.array([w for terms in rows for w in terms.values()], float)
        starts = np.cumsum([0, *sizes], dtype=np.int32)[:-1]
        self._highs.addRows(len(rows), lower, upper, len(weights), starts, variables, weights)
        self._row_of = np.r_[
            self._row_of, np.repeat(np.arange(len(rows)), sizes) + len(self._lower)
        ]
        self._variable_of = np.r_[self._variable_of, variables]
        self._weights = np.r_[self._weights, weights]
        self._lower, self._upper = np.r_[self._lower, lower], np.r_[self._upper, upper]

    def add_equations(self, rows: Sequence[Mapping[int, float]]) -> None:
        """Sums of drafted variables that are 0."""
        self._add_rows(rows, np.zeros(len(rows)), np.zeros(len(rows)))

    def fix(self, lower: NDArray[np.bool_], upper: NDArray[np.bool_]) -> None:
        """New bounds for all variables. `worth` knows only those of 0 and 1."""
        every = np.arange(len(self), dtype=np.int32)
        self._highs.changeColsBounds(len(self), every, lower.astype(float), upper.astype(float))

    def set_upper(self, row: int, upper: float) -> None:
        self._upper[row] = upper
        self._highs.changeRowBounds(row, self._lower[row], upper)

    def add(
        self, costs: Numbers, columns: Sequence[Mapping[int, float]], is_whole: Iterable[bool]
    ) -> None:
        """Variables with these weights in these rows."""
        starts = np.cumsum([0, *map(len, columns)], dtype=np.int32)
        self._highs.addCols(
            len(costs),
            costs,
            np.zeros(len(costs)),
            np.ones(len(costs)),
            starts[-1],
            starts[:-1],
            np.array([row for column in columns for row in column], np.int32),
            np.array([weight for column in columns for weight in column.values()], float),
        )
        self._is_whole += is_whole

    def relax(self, from_values: bool) -> tuple[Numbers | None, Numbers] | None:
        """The values and the rows' prices of the best fractional solution; None if HiGHS fails.

        Where there is no solution, the prices are those of Farkas' lemma. Going on `from_values`
        is quicker where only a few variables are new.
        """
        highs, status = self._highs, highspy.HighsModelStatus
        highs.setOptionValue("simplex_strategy", _PRIMAL_SIMPLEX if from_values else _DUAL_SIMPLEX)
        self._run(whole=False)
        highs.setOptionValue("simplex_strategy", _DUAL_SIMPLEX)
        highs.setOptionValue("presolve", "off")
        if highs.getModelStatus() == status.kInfeasible and not highs.getDualRayExist()[1]:
            self._run(whole=False)  # presolve gives no prices
        highs.setOptionValue("presolve", "choose")
        if highs.getModelStatus() == status.kOptimal:
            solution = highs.getSolution()
            values, prices = np.array(solution.col_value), np.array(solution.row_dual)
        elif highs.getModelStatus() == status.kInfeasible and highs.getDualRayExist()[1]:
            values, prices = None, np.array(highs.getDualRay()[2])
            prices /= np.abs(prices).max()
        else:
            return None
        # A row that is open below cannot have a positive price, whatever the rounding says.
        return values, np.where(np.isinf(self._lower), np.minimum(prices, 0), prices)

    def relax_roughly(self) -> Answer:
        """By the interior point method. The bound comes from the prices, and holds for any."""
        self._highs.setOptionValue("solver", "ipx")
        self._highs.setOptionValue("run_crossover", "off")
        self._run(whole=False)
        self._highs.setOptionValue("solver", "choose")
        self._highs.setOptionValue("run_crossover", "on")
        solution = self._highs.getSolution()
        if not (solution.value_valid and solution.dual_valid):
            return Answer(None, -np.inf)
        return Answer(np.array(solution.col_value), self.worth(np.array(solution.row_dual)))

    def worth(self, prices: Numbers, with_costs: bool = True) -> float:
        """The Lagrangian bound for any prices, but for the share of the added variables."""
        sides = np.where(prices > 0, self._lower, self._upper)
        return float(prices @ sides + np.minimum(self.reduced(prices, with_costs), 0).sum())

    def reduced(self, prices: Numbers, with_costs: bool = True) -> Numbers:
        """The drafted variables' costs, less what they are paid."""
        paid = np.bincount(
            self._variable_of, self._weights * prices[self._row_of], len(self._costs)
        )
        reduced: Numbers = self._costs * with_costs - paid
        return reduced

    def solve(
        self,
        start: Sequence[int],
        most_nodes: int,
        on_found: Callable[[Numbers], None],
        is_tight: bool = False,
    ) -> Answer:
        """In whole numbers. `start` names the variables that are 1 in a known solution.

        Where the relaxation `is_tight`, HiGHS' heuristics only cost time.
        """
        highs = self._highs
        for heuristic in "feasibility_jump", "rins", "rens", "root_reduced_cost":
            highs.setOptionValue(f"mip_heuristic_run_{heuristic}", not is_tight)
        highs.setOptionValue("mip_detect_symmetry", not is_tight)
        highs.setOptionValue("mip_max_nodes", most_nodes)
        known = highspy.HighsSolution()
        known.col_value = np.bincount(start, minlength=len(self)).astype(float).tolist()
        found: list[Numbers] = []
        highs.cbMipImprovingSolution.clear()
        highs.cbMipImprovingSolution.subscribe(
            lambda event: found.append(np.array(event.data_out.mip_solution))
        )
        try:
            self._run(whole=True, start=known if len(start) else None)
        finally:  # what was found before a stop counts too
            for values in found[-1:]:
                on_found(values)
        status = highspy.HighsModelStatus
        is_sound = highs.getModelStatus() in (status.kOptimal, status.kSolutionLimit)
        if highs.getModelStatus() == status.kInfeasible and not len(start):
            return Answer(None, np.inf)
        if not is_sound or not highs.getSolution().value_valid:
            return Answer(None, -np.inf)
        return Answer(np.array(highs.getSolution().col_value), highs.getInfo().mip_dual_bound)

    def _run(self, whole: bool, start: Any = None) -> None:
        """Parts of HiGHS are deaf to a stop for seconds, so it gets a thread of its own."""
        highs, search = self._highs, self.search
        search.check()
        kinds = np.array(self._is_whole, dtype=np.uint8) * whole
        highs.changeColsIntegrality(
            len(self), np.arange(len(self), dtype=np.int32), kinds.astype(np.uint8)
        )
        if start:
            highs.setSolution(start)
        running, polls_left = in_background(highs.run), _GRACE_POLLS
        while polls_left and not wait([running], _POLL_SECONDS).done:
            polls_left -= search.over
        if search.over:
            raise Interrupted
        running.result()
