"""Guess which of its intervals each resident's count falls in (Theorem 3.12)."""

from __future__ import annotations

from solvers.engines.paper.counting import counting_problem, outcome_of
from solvers.engines.paper.eligibility import binding_rule
from solvers.engines.paper.guessing import guess_intervals
from solvers.search import Outcome, Search, Task
from solvers.text import message


def refusal(task: Task, search: Search) -> str | None:
    return binding_rule(task.community, search)


def run(task: Task, search: Search) -> Outcome:
    """Exact, with O(δ^I) programs of Theorem 3.11 for I residents with δ intervals each.

    CP-SAT solves them, in no promised time. One step is a guess, or a step of a program.
    """
    search.begin(message("Guessing each resident's interval"))
    return outcome_of(task, guess_intervals(counting_problem(task.community), search, task.seed))
