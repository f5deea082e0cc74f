"""Running a CP-SAT model under a `Search`: in time, stoppable and repeatable."""

from __future__ import annotations

import math
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import dataclass
from threading import Event
from typing import Literal, TypeVar

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, CpSolver, CpSolverSolutionCallback
from ortools.sat.python.cp_model_helper import CpSolverStatus

from solvers.engines.shared.background import in_background
from solvers.search import Search

Strategy = Literal["plain", "cores", "linear", "small", "portfolio"]
"""One worker that learns clauses (plain; use it with assumptions), raises the bound by conflicts
(cores) or leans on linear programming (linear; small also skips presolve); or eight that take turns
(portfolio)."""

_POLL_SECONDS, _GRACE_SECONDS = 0.02, 0.4
_Report = TypeVar("_Report")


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
    has_solution: bool = False,
    on_solution: Callable[[CpSolverSolutionCallback], None] | None = None,
    on_bound: Callable[[float], None] | None = None,
    until: Callable[[], bool] = lambda: False,
) -> Run:
    """Solve until there is a proof, `search` is over, `effort` is spent or `until()` holds.

    `effort` is in CP-SAT's deterministic seconds, so only the end of `search` makes two runs
    differ. Never raises `Interrupted`: the caller looks at `search.over`. The portfolio drops the
    model's hint unless the caller knows that the model `has_solution`.
    """
    solver = CpSolver()
    if search.over:
        return Run(found=False, proven=False, solver=solver)
    search.expect(effort)
    _configure(solver, strategy)
    if strategy == "portfolio" and not has_solution:
        # In OR-Tools 9.15, a worker that refutes the model while loading it still tries the hint,
        # and that aborts the whole process.
        model.proto.clear_solution_hint()
    solver.parameters.random_seed = seed % 2**31
    solver.parameters.max_deterministic_time = effort
    listening = Event()

    def relay(callback: Callable[[_Report], None] | None) -> Callable[[_Report], None]:
        return lambda report: callback(report) if callback and listening.is_set() else None

    solver.best_bound_callback = relay(on_bound)
    listening.set()
    # Parts of presolve are deaf to a stop for seconds, so the solver gets a thread of its own.
    solving = in_background(solver.solve, model, _Listener(relay(on_solution)))
    try:
        if not _wait_for(solving, solver, search, until):
            return Run(found=False, proven=False, solver=CpSolver())
    finally:
        listening.clear()
        solver.stop_search()
    status = solving.result()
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
        parameters.interleave_batch_size = 1
        return
    parameters.num_workers = 1
    parameters.optimize_with_core = strategy == "cores"
    parameters.linearization_level = {"cores": 0, "plain": 1, "linear": 2, "small": 1}[strategy]
    parameters.cp_model_presolve = strategy != "small"
    if strategy in ("linear", "small"):
        parameters.cp_model_probing_level = 0
        parameters.symmetry_level = 0


def _wait_for(
    solving: Future[CpSolverStatus], solver: CpSolver, search: Search, until: Callable[[], bool]
) -> bool:
    """False if the solver, asked to stop, has to be left to wind down by itself."""
    polls_left = round(_GRACE_SECONDS / _POLL_SECONDS)
    while not wait([solving], _POLL_SECONDS).done:
        # A request that comes before the solver has started is lost, so keep asking.
        if search.over or until():
            solver.stop_search()
        polls_left -= search.over
        if not polls_left:
            return False
    return True


class _Listener(CpSolverSolutionCallback):
    def __init__(self, on_solution: Callable[[CpSolverSolutionCallback], None]) -> None:
        super().__init__()
        self._on_solution = on_solution

    def on_solution_callback(self) -> None:
        self._on_solution(self)
