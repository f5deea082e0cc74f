"""The exact engine for every model and goal, on OR-Tools' CP-SAT."""

from __future__ import annotations

import math

from solvers.engines.housing_model import HousingModel
from solvers.engines.oracle_tables import oracle_refusal
from solvers.engines.record import Record
from solvers.engines.sat_runner import Strategy, run_model
from solvers.search import Outcome, Search, Task

_SCHEDULE: tuple[tuple[Strategy, float], ...] = (("cores", 2.0), ("portfolio", math.inf))


def refusal(task: Task) -> str | None:
    return oracle_refusal(task.community)


def run(task: Task, search: Search) -> Outcome:
    """Ends with a proof unless `search` ends first. Exponential time at worst."""
    record = Record(task, search)
    settle(record)
    return record.outcome()


def settle(record: Record) -> None:
    """Start from the record's housing and bound, and close the gap between them."""
    task, search = record.task, record.search
    search.begin("Writing down every rule")
    housings = HousingModel(task.community, search, all_content=task.goal != "fewest-unhappy")
    if task.goal == "most-housed":
        housings.model.add(housings.housed <= record.most)
        housings.model.maximize(housings.housed)
    else:
        housings.model.add(housings.housed == task.housed)
    if task.goal == "fewest-unhappy":
        housings.model.minimize(housings.unhappy)

    def prove(bound: float) -> None:
        if task.goal == "most-housed":
            record.prove_housed(round(bound))
        elif task.goal == "fewest-unhappy":
            record.prove_unhappy(round(bound))

    search.begin("Searching all housings")
    for strategy, effort in _SCHEDULE:
        if start := search.best or record.closest:
            housings.hint(start)
        result = run_model(
            housings.model,
            search,
            seed=task.seed,
            strategy=strategy,
            effort=effort,
            on_solution=lambda solution: record.offer(housings.housing(solution)),
            on_bound=prove,
        )
        if result.found:
            record.offer(housings.housing(result.solver))
            prove(result.solver.best_objective_bound)
        elif result.proven:
            record.prove_impossible()
        if record.settled or search.over:
            return
