"""The baseline: a Boolean per home, or per household and home, handed to CP-SAT as it comes.

It shares the engine's encoding of the approvals, but has no merging, pruning, start or bound.
"""

from __future__ import annotations

import json
from pathlib import Path
from typing import cast

import click
from ortools.sat.python import cp_model

from planner.files.community_file import load_plan
from solvers import Community, judge
from solvers.engines.housing_model import HousingModel
from solvers.search import Goal, Interrupted, Search


def solve_directly(
    community: Community, goal: Goal, workers: int, search: Search
) -> dict[str, object]:
    """An answer in the form of the solve command's. 0 workers is CP-SAT's default."""
    distinct = () if community.model == "anonymous" else community.refugee_by_id
    try:
        housings = HousingModel(community, search, distinct=distinct)
    except Interrupted:
        return {"status": "undecided", "proven": False}
    housings.model.add(housings.housed == len(community.refugees))
    if goal == "respect":
        housings.model.add_bool_and(housings.content.values())
    else:
        housings.model.minimize(housings.unhappy)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = workers
    solver.parameters.max_time_in_seconds = search.remaining
    status = solver.solve(housings.model)
    if status == cp_model.INFEASIBLE:
        return {"status": "impossible", "proven": True}
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return {"status": "undecided", "proven": False}
    unhappy = judge(community, housings.housing(solver)).unhappy
    return {"status": "found", "proven": status == cp_model.OPTIMAL, "unhappy": unhappy}


@click.command()
@click.argument("file", type=click.Path(exists=True, path_type=Path))
@click.option("--goal", type=click.Choice(["respect", "fewest-unhappy"]), required=True)
@click.option("--time-limit", type=float, required=True)
@click.option("--workers", type=int, default=0)
def main(file: Path, goal: str, time_limit: float, workers: int) -> None:
    """Solve FILE with the direct model and print one line of JSON."""
    community = load_plan(file).community
    search = Search(time_limit)
    answer = solve_directly(community, cast(Goal, goal), workers, search)
    print(json.dumps({**answer, "seconds": search.seconds}))


if __name__ == "__main__":
    main()
