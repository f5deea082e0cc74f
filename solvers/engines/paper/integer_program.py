"""The integer program of Theorem 3.11."""

from __future__ import annotations

from collections.abc import Sequence

from solvers.engines.paper.counting import CountingProblem, Span, first_homes
from solvers.search import Interrupted, Search

# In CP-SAT's deterministic seconds. One worker settles the small programs without the cost of
# starting the whole portfolio.
_EFFORT_OF_ONE_WORKER = 1.0


class IntegerProgram:
    """Homes of one type have equal columns, so their 0/1 variables are merged into one integer."""

    def __init__(self, problem: CountingProblem, search: Search, seed: int) -> None:
        self._refugees = problem.refugees
        self._types = problem.home_types()
        self._search = search
        self._seed = seed
        self._rows: list[list[int]] = [[] for _ in problem.residents]
        for column, kind in enumerate(self._types):
            for position in kind.residents:
                self._rows[position].append(column)

    def solve(self, spans: Sequence[Span]) -> list[str] | None:
        """Homes for everybody that keep each resident's count in its span; None if there are none.

        One step is a row or a column written, or a branch of CP-SAT. Its presolve and its linear
        programs are not counted, and it promises no running time.
        """
        from ortools.sat.python.cp_model import CpModel, LinearExpr

        from solvers.engines.cp_sat.runner import run_model

        search, seed = self._search, self._seed
        model = CpModel()
        numbers = [model.new_int_var(0, len(kind.homes), "") for kind in self._types]
        model.add(LinearExpr.sum(numbers) == self._refugees)
        for row, (low, high) in zip(self._rows, spans, strict=True):
            model.add_linear_constraint(LinearExpr.sum([numbers[c] for c in row]), low, high)
        search.step(len(model.proto.variables) + len(model.proto.constraints))

        run = run_model(model, search, seed=seed, strategy="linear", effort=_EFFORT_OF_ONE_WORKER)
        if not (run.found or run.proven):
            run = run_model(model, search, seed=seed)
        if run.found:
            return first_homes(self._types, map(run.solver.value, numbers))
        if run.proven:
            return None
        raise Interrupted
