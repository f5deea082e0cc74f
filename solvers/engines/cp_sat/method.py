"""The exact engine for every model and goal, on OR-Tools' CP-SAT."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from ortools.sat.python.cp_model import CpModel, LinearExprT

from solvers.engines.cp_sat.fit import by_cp_sat
from solvers.engines.cp_sat.housing_model import HousingModel, Solution
from solvers.engines.cp_sat.runner import Run, Strategy, run_model
from solvers.engines.shared.fitting import best_fit
from solvers.engines.shared.incumbent import Incumbent
from solvers.engines.shared.oracle_tables import oracle_refusal
from solvers.model.community import Housing
from solvers.search import Outcome, Search, Task
from solvers.text import message

Attempts = Sequence[tuple[Strategy, float]]
"""Strategies to try in turn, each with its effort."""

BRIEFLY: Attempts = (("linear", 0.5), ("cores", 1.5))
SHORT: Attempts = (("cores", 0.15), ("linear", 0.5), ("cores", 2.0), ("linear", 2.0))
TO_THE_END: Attempts = (
    *SHORT,
    ("portfolio", 8.0),
    ("cores", 16.0),
    ("linear", 8.0),
    ("portfolio", math.inf),
)
"""Formulas fall to cores and covering problems to linear programs, so the two take turns."""
_VARIABLES_PER_EFFORT = 8_000
"""A larger model gets more effort in proportion, or it would all go to loading it."""


def refusal(task: Task, search: Search) -> str | None:
    return oracle_refusal(task.community)


def run(task: Task, search: Search) -> Outcome:
    """Ends with a proof unless `search` ends first. Exponential time at worst."""
    if task.goal.fit_aims:
        return best_fit(task, search, run, by_cp_sat)
    incumbent = Incumbent(task, search)
    settle(incumbent)
    return incumbent.outcome()


def settle(incumbent: Incumbent, attempts: Attempts = TO_THE_END) -> None:
    """Start from the incumbent's housing and bound, and close the gap between them."""
    task = incumbent.task
    incumbent.begin("cp-sat", message("Writing down every rule"))
    housings = HousingModel(task.community, incumbent.search, all_content=task.goal.all_content)
    aim(housings.model, incumbent, housings.housed, housings.cost)
    incumbent.begin("cp-sat", message("Searching all housings"))
    pursue(housings, incumbent, attempts, housings.housing)


def aim(model: CpModel, incumbent: Incumbent, housed: LinearExprT, cost: LinearExprT) -> None:
    """Give the model the task's goal. But for `fewest-unhappy` it must hold everybody content."""
    if incumbent.task.goal.maximizes_housed:
        model.add(housed <= incumbent.most)
        model.maximize(housed)
        return
    model.add(housed == incumbent.task.housed)
    if incumbent.task.goal.minimizes_cost:
        model.minimize(cost)


def pursue(
    housings: HousingModel,
    incumbent: Incumbent,
    attempts: Attempts,
    read: Callable[[Solution], Housing] | None,
) -> Run:
    """Solve an aimed model that admits every housing, so that its bounds hold for the task.

    `read` turns its solutions into housings for the incumbent. Returns the last run.
    """
    task, search = incumbent.task, incumbent.search

    def prove(bound: float) -> None:
        if task.goal.maximizes_housed and math.isfinite(bound):
            incumbent.prove_housed(round(bound))
        elif task.goal.minimizes_cost and math.isfinite(bound):
            incumbent.prove_cost(round(bound))

    scale = max(len(housings.model.proto.variables) / _VARIABLES_PER_EFFORT, 1)
    if task.community.cost_of_one_unhappy > 1:  # cores raise such a bound a point at a time
        attempts = [("linear" if way == "cores" else way, effort) for way, effort in attempts]
    has_solution = False
    for strategy, effort in attempts:
        if start := search.best or incumbent.closest:
            housings.hint(start)
        result = run_model(
            housings.model,
            search,
            seed=task.seed,
            strategy=strategy,
            effort=effort * scale,
            has_solution=has_solution,
            on_solution=(lambda solution: incumbent.offer(read(solution))) if read else None,
            on_bound=prove,
            until=lambda: incumbent.settled,
        )
        if result.found:
            has_solution = True
            if read:
                incumbent.offer(read(result.solver))
            prove(result.solver.best_objective_bound)
        elif result.proven:
            incumbent.prove_impossible()
        if result.proven or incumbent.settled or search.over:
            break
    return result
