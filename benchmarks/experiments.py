"""A sweep of 1,000 random towns of 50 homes, with the start of its workers."""

import time
from collections.abc import Iterator
from functools import partial

import networkx as nx

from benchmarks.rows import Row
from solvers.experiments import random_community, sweep
from solvers.experiments.random_towns import ApprovalKind

_GOAL_SECONDS = 5
_TOLERANCES: dict[ApprovalKind, float] = {"upper-bounds": 0.3, "intervals": 0.6, "arbitrary": 0.6}


def rows() -> Iterator[Row]:
    for approvals, tolerance in _TOLERANCES.items():
        grid = nx.grid_2d_graph(5, 10)
        town = partial(random_community, grid, approvals=approvals, tolerance=tolerance)
        started = time.perf_counter()
        table = sweep(town, {"refugees": range(1, 26)}, runs=40)
        seconds, statuses = time.perf_counter() - started, table["status"].value_counts()
        yield Row(
            f"sweep, {len(table):,} towns of {len(grid)} homes, {approvals}",
            f"{_GOAL_SECONDS} s, all decided",
            f"{seconds:.1f} s: " + ", ".join(f"{n} {status}" for status, n in statuses.items()),
            seconds <= _GOAL_SECONDS and bool(table["proven"].all()),
        )
