"""The exact engine for every model and goal, on OR-Tools' CP-SAT."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from ortools.sat.python.cp_model import CpModel, LinearExprT

from solvers.community import Housing
from solvers.engines.housing_model import HousingModel, Solution
from solvers.engines.oracle_tables import oracle_refusal
from solvers.engines.record import Record
from solvers.engines.sat_runner import Run, Strategy, run_model
from solvers.search import Outcome, Search, Task

Plan = Sequence[tuple[Strategy, float]]
"""Strategies to try in turn, each with its effort."""

BRIEFLY: Plan = (("linear", 0.5), ("cores", 1.5))
AT_A_GLANCE: Plan = (("cores", 0.15), ("linear", 0.5))
TO_THE_END: Plan = (
    *AT_A_GLANCE,
    ("cores", 2.0),
    ("linear", 2.0),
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
    record = Record(task, search)
    settle(record)
    return record.outcome()


def settle(record: Record, plan: Plan = TO_THE_END) -> None:
    """Start from the record's housing and bound, and close the gap between them."""
    task = record.task
    record.begin("cp-sat", "Writing down every rule")
    housings = HousingModel(
        task.community, record.search, all_content=task.goal != "fewest-unhappy"
    )
    aim(housings.model, record, housings.housed, housings.unhappy)
    record.begin("cp-sat", "Searching all housings")
    pursue(housings, record, plan, housings.housing)


def aim(model: CpModel, record: Record, housed: LinearExprT, unhappy: LinearExprT) -> None:
    """Give the model the task's goal. But for `fewest-unhappy` it must hold everybody content."""
    if record.task.goal == "most-housed":
        model.add(housed <= record.most)
        model.maximize(housed)
        return
    model.add(housed == record.task.housed)
    if record.task.goal == "fewest-unhappy":
        model.minimize(unhappy)


def pursue(
    housings: HousingModel, record: Record, plan: Plan, read: Callable[[Solution], Housing] | None
) -> Run:
    """Solve an aimed model that admits every housing, so that its bounds hold for the task.

    `read` turns its solutions into housings for the record. Returns the last run.
    """
    task, search = record.task, record.search

    def prove(bound: float) -> None:
        if task.goal == "most-housed" and math.isfinite(bound):
            record.prove_housed(round(bound))
        elif task.goal == "fewest-unhappy" and math.isfinite(bound):
            record.prove_unhappy(round(bound))

    scale = max(len(housings.model.proto.variables) / _VARIABLES_PER_EFFORT, 1)
    for strategy, effort in plan:
        if start := search.best or record.closest:
            housings.hint(start)
        result = run_model(
            housings.model,
            search,
            seed=task.seed,
            strategy=strategy,
            effort=effort * scale,
            on_solution=(lambda solution: record.offer(read(solution))) if read else None,
            on_bound=prove,
            until=lambda: record.settled,
        )
        if result.found:
            if read:
                record.offer(read(result.solver))
            prove(result.solver.best_objective_bound)
        elif result.proven:
            record.prove_impossible()
        if result.proven or record.settled or search.over:
            break
    return result
