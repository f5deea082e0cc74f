"""Chooses among the engines."""

from __future__ import annotations

from dataclasses import replace

from solvers.engines import cp_sat
from solvers.search import Outcome, Search, Task


def run(task: Task, search: Search) -> Outcome:
    return replace(cp_sat.run(task, search), method="cp-sat")
