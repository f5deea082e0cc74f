"""`auto` on a community file, without the stages named. It prints one JSON object."""

from __future__ import annotations

import json
import os
import sys

from planner import load_plan
from solvers import judge
from solvers.engines.auto.method import run
from solvers.engines.auto.settings import Settings
from solvers.rules.goals import GOALS
from solvers.search import Search
from solvers.solving import pose


def main(file: str, goal: str, time_limit: str, *left_out: str) -> None:
    community = load_plan(file).community
    search = Search(float(time_limit))
    task = pose(community, next(each for each in GOALS.values() if each.name == goal), search)
    outcome = run(task, search, Settings(left_out=frozenset(left_out)))
    answer = {"proven": outcome.proven, "bound": search.bound, "seconds": search.seconds}
    if outcome.housing is not None:
        verdict = judge(community, outcome.housing)
        answer["value"] = task.goal.value(verdict.cost, len(verdict.housing))
    print(json.dumps(answer), flush=True)
    os._exit(0)  # a solver that was stopped may still be winding down


if __name__ == "__main__":
    main(*sys.argv[1:])
