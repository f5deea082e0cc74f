"""Whose turn it is under the best arrangement, settled for many households at a time."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, takewhile

from ortools.sat.python.cp_model import IntVar, LinearExpr

from solvers.engines.cp_sat.runner import run_model
from solvers.rooms.formulation import Formulation
from solvers.rooms.incumbent import Incumbent
from solvers.rooms.patterns import Patterns
from solvers.rooms.stock import Stock
from solvers.search import Search


@dataclass(frozen=True)
class Turns:
    """Two programs alternate: how many come in next, and who is turned away after them."""

    stock: Stock
    patterns: Patterns
    pooled: bool
    best: Incumbent
    search: Search

    def served(self, queue: Sequence[str]) -> tuple[list[str], bool]:
        """Those who are housed in their turn, and whether there was time to settle all."""
        served: list[str] = []
        waiting = list(queue)
        while waiting:
            count, is_most = self._longest_prefix(served, waiting)
            served, waiting = served + waiting[:count], waiting[count:]
            refused = self._refused_types(served, waiting) if is_most else None
            if refused is None:
                return served, False
            # The housed only grow, so a type that is turned away once always is.
            waiting = [name for name in waiting if self.stock.type_of[name] not in refused]
        return served, True

    def _longest_prefix(self, served: list[str], waiting: list[str]) -> tuple[int, bool]:
        """How many of the first who wait can join the served, and whether no more can."""
        is_known = self.best.houses(served)
        sure = list(takewhile(self.best.housing.__contains__, waiting)) if is_known else []
        if sure == waiting:
            return len(sure), True
        formulation, admitted = self._admitting(served + sure, waiting[len(sure) :])
        for earlier, later in pairwise(admitted):
            formulation.model.add_implication(later, earlier)
        more, is_most = self._most(formulation, LinearExpr.sum(admitted))
        return len(sure) + more, is_most

    def _refused_types(self, served: list[str], waiting: list[str]) -> set[int] | None:
        """The types of all who wait ahead of the first who can join the served; None if unsettled.

        The head of the queue is known not to fit.
        """
        first_of_type: dict[int, str] = {}
        for household in waiting:
            first_of_type.setdefault(self.stock.type_of[household], household)
        if len(first_of_type) <= 1:
            return set(first_of_type)
        formulation, admitted = self._admitting(served, list(first_of_type.values())[1:])
        formulation.model.add_at_most_one(admitted)
        from_the_end = LinearExpr.weighted_sum(admitted, range(len(admitted), 0, -1))
        undecided, is_most = self._most(formulation, from_the_end)
        return set(list(first_of_type)[: len(first_of_type) - undecided]) if is_most else None

    def _admitting(
        self, served: list[str], candidates: list[str]
    ) -> tuple[Formulation, list[IntVar]]:
        formulation = Formulation(self.stock, self.patterns, pooled=self.pooled)
        admitted = [formulation.model.new_bool_var("") for _ in candidates]
        formulation.house(served, zip(candidates, admitted, strict=True))
        return formulation, admitted

    def _most(self, formulation: Formulation, aim: LinearExpr) -> tuple[int, bool]:
        formulation.model.maximize(aim)
        run = run_model(formulation.model, self.search, strategy="linear")
        if not run.found:
            return 0, False
        if not self.pooled:
            self.best.offer(formulation.arrangement(run.solver))
        return round(run.solver.objective_value), run.proven
