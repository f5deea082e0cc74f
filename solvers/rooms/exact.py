"""The exact search, on CP-SAT: first whose turn it is, then the fewest changes for them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from solvers.engines.cp_sat.runner import Run, run_model
from solvers.rooms.formulation import Formulation
from solvers.rooms.incumbent import Incumbent
from solvers.rooms.patterns import Patterns
from solvers.rooms.stock import Stock
from solvers.rooms.turns import Turns
from solvers.search import Search, TimeShare

_SHARE = 0.7
"""Of the time left, for each step that gives no arrangement yet."""
_PLACING_EFFORT = 2.0
"""For the pool's own patterns, in CP-SAT's deterministic seconds, before all are tried."""


@dataclass(frozen=True)
class ExactSearch:
    """Offers all that it finds to `best`."""

    stock: Stock
    patterns: Patterns
    best: Incumbent
    search: Search

    def run(self, queue: Sequence[str]) -> bool:
        """Whether `best` is proven best, among the patterns. May raise `Interrupted`."""
        return self._run(queue, pooled=True) or self._run(queue, pooled=False)

    def _run(self, queue: Sequence[str], pooled: bool) -> bool:
        self.search.check()
        turns = Turns(self.stock, self.patterns, pooled, self.best, TimeShare(self.search, _SHARE))
        served, is_settled = turns.served(queue)
        if self.best.houses(served) and not self.best.rearrangement.units:
            return is_settled
        is_least = self._change_least(served, pooled)
        return is_settled and is_least and self.best.houses(served)

    def _change_least(self, served: list[str], pooled: bool) -> bool:
        """Whether an arrangement for the served was offered, and none has fewer changes."""
        if not pooled:
            return self._place(served, self.patterns, 0) is not None
        relaxed = Formulation(self.stock, self.patterns, pooled=True)
        run = self._minimize(relaxed, served, 0, TimeShare(self.search, _SHARE))
        if not run.found:
            return False
        # The few patterns that reach the bound in the pool mostly do so in real buildings too.
        bound = round(run.solver.best_objective_bound)
        likely = self.patterns.among(relaxed.choices(run.solver))
        if self._place(served, likely, bound, _PLACING_EFFORT) == bound:
            return True
        return self._place(served, self.patterns, bound) is not None

    def _place(
        self, served: list[str], patterns: Patterns, bound: int, effort: float = inf
    ) -> int | None:
        """The least cost with these patterns in real buildings, if that is found and proven."""
        self.search.check()
        formulation = Formulation(self.stock, patterns, pooled=False)
        run = self._minimize(formulation, served, bound, self.search, effort)
        if run.found:
            self.best.offer(formulation.arrangement(run.solver))
        return round(run.solver.objective_value) if run.found and run.proven else None

    def _minimize(
        self,
        formulation: Formulation,
        served: list[str],
        bound: int,
        search: Search,
        effort: float = inf,
    ) -> Run:
        formulation.house(served)
        cost = formulation.cost()
        formulation.model.add(cost >= bound)
        formulation.model.minimize(cost)
        return run_model(formulation.model, search, strategy="linear", effort=effort)
