"""A mixed-integer program on HiGHS, whose variables all lie between 0 and 1."""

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
_POLL_SECONDS, _GRACE_POLLS = 0.02, 20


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
        self._search = search
        self._is_whole = list(draft.is_whole)
        self._lower, self._upper = np.array(draft.lower, float), np.array(draft.upper, float)
        self._row_of = np.repeat(np.arange(len(draft.rows)), [len(terms) for terms in draft.rows])
        self._variable_of = np.array([v for terms in draft.rows for v in terms], dtype=np.intp)
        self._weights = np.array([w for terms in draft.rows for w in terms.values()], dtype=float)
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
        starts = np.searchsorted(self._row_of, np.arange(len(draft.rows)))
        self._highs.addRows(
            len(starts),
            self._lower,
            self._upper,
            len(self._weights),
            starts.astype(np.int32),
            self._variable_of.astype(np.int32),
            self._weights,
        )
        highs = self._highs
        for event in (highs.cbSimplexInterrupt, highs.cbIpmInterrupt, highs.cbMipInterrupt):
            event.subscribe(lambda asked: asked.interrupt(search.over))

    def __len__(self) -> int:
        return len(self._is_whole)

    def set_upper(self, row: int, upper: float) -> None:
        self._upper[row] = upper
        self._highs.changeRowBounds(row, self._lower[row], upper)

    def add(self, costs: Numbers, rows: Indices, last: Indices, is_whole: Iterable[bool]) -> None:
        """Variables with a 1 in their `rows`, and `last` in the last. A negative row is none."""
        used, weights = rows >= 0, np.ones(rows.shape)
        weights[:, -1] = last
        starts = np.r_[0, np.cumsum(used.sum(axis=1))[:-1]].astype(np.int32)
        count, entries = len(costs), rows[used].astype(np.int32)
        self._highs.addCols(
            count,
            costs,
            np.zeros(count),
            np.ones(count),
            len(entries),
            starts,
            entries,
            weights[used],
        )
        self._is_whole += is_whole

    def relax(self) -> tuple[Numbers, Numbers] | None:
        """The values and the rows' prices of the best fractional solution; None if HiGHS fails."""
        self._run(whole=False)
        if self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        solution = self._highs.getSolution()
        prices = np.array(solution.row_dual)
        # A row that is open below cannot have a positive price, whatever the rounding says.
        return np.array(solution.col_value), np.where(
            np.isinf(self._lower), np.minimum(prices, 0), prices
        )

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

    def worth(self, prices: Numbers) -> float:
        """The Lagrangian bound for any prices, but for the share of the added variables."""
        sides = np.where(prices > 0, self._lower, self._upper)
        paid = np.bincount(
            self._variable_of, self._weights * prices[self._row_of], len(self._costs)
        )
        return float(prices @ sides - np.maximum(paid - self._costs, 0).sum())

    def solve(
        self,
        start: Sequence[int],
        most_nodes: int,
        on_found: Callable[[Numbers], None],
    ) -> Answer:
        """In whole numbers. `start` names the variables that are 1 in a known solution."""
        highs = self._highs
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
        if not is_sound or not highs.getSolution().value_valid:
            return Answer(None, -np.inf)
        return Answer(np.array(highs.getSolution().col_value), highs.getInfo().mip_dual_bound)

    def _run(self, whole: bool, start: Any = None) -> None:
        """Parts of HiGHS are deaf to a stop for seconds, so it gets a thread of its own."""
        highs, search = self._highs, self._search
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
