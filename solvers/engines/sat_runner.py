"""Running a CP-SAT model under a `Search`: in time, stoppable and repeatable."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from threading import Event, Thread
from typing import Literal

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, CpSolver, CpSolverSolutionCallback

from solvers.search import Search

Strategy = Literal["plain", "cores", "linear", "portfolio"]
"""One worker that learns clauses (plain; use it with assumptions), raises the bound by conflicts
(cores) or leans on linear programming (linear); or eight that take turns (portfolio)."""

_STOP_POLL_SECONDS = 0.05


@dataclass(frozen=True)
class Run:
    """Neither `found` nor `proven`: out of time or effort. Only `proven`: infeasible."""

    found: bool
    proven: bool
    solver: CpSolver
    """Holds the solution, the bound and the conflicting assumptions."""


def run_model(
    model: CpModel,
    search: Search,
    *,
    seed: int = 0,
    strategy: Strategy = "portfolio",
    effort: float = math.inf,
    on_solution: Callable[[CpSolverSolutionCallback], None] | None = None,
    on_bound: Callable[[float], None] | None = None,
    until: Callable[[], bool] = lambda: False,
) -> Run:
    """Solve until there is a proof, `search` is over, `effort` is spent or `until()` holds.

    `effort` is in CP-SAT's deterministic seconds, so only the end of `search` makes two runs
    differ. Never raises `Interrupted`: the caller looks at `search.over`.
    """
    solver = CpSolver()
    if search.over:
        return Run(found=False, proven=False, solver=solver)
    _configure(solver, strategy)
    solver.parameters.random_seed = seed % 2**31
    solver.parameters.max_deterministic_time = effort
    solver.best_bound_callback = on_bound
    with _stopping(solver, lambda: search.over or until()):
        status = solver.solve(model, _Listener(on_solution) if on_solution else None)
    if status == cp_model.MODEL_INVALID:
        raise AssertionError(f"The CP-SAT model is invalid: {model.validate()}")
    search.work += solver.num_branches
    return Run(
        found=status in (cp_model.OPTIMAL, cp_model.FEASIBLE),
        proven=status in (cp_model.OPTIMAL, cp_model.INFEASIBLE),
        solver=solver,
    )


def _configure(solver: CpSolver, strategy: Strategy) -> None:
    parameters = solver.parameters
    parameters.catch_sigint_signal = False
    if strategy == "portfolio":
        # Workers that race would return a different housing each time.
        parameters.num_workers = 8
        parameters.interleave_search = True
        return
    parameters.num_workers = 1
    parameters.optimize_with_core = strategy == "cores"
    parameters.linearization_level = {"cores": 0, "plain": 1, "linear": 2}[strategy]
    if strategy == "linear":
        parameters.cp_model_probing_level = 0
        parameters.symmetry_level = 0


@contextmanager
def _stopping(solver: CpSolver, is_time: Callable[[], bool]) -> Iterator[None]:
    finished = Event()

    def watch() -> None:
        # A request that comes before the solver has started is lost, so keep asking.
        while not finished.wait(_STOP_POLL_SECONDS):
            if is_time():
                solver.stop_search()

    watcher = Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        finished.set()
        watcher.join()


class _Listener(CpSolverSolutionCallback):
    def __init__(self, on_solution: Callable[[CpSolverSolutionCallback], None]) -> None:
        super().__init__()
        self._on_solution = on_solution

    def on_solution_callback(self) -> None:
        self._on_solution(self)
