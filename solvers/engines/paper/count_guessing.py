"""Guess each resident's exact number of new neighbors (Theorem 3.14 and Corollary 3.15)."""

from __future__ import annotations

from solvers.engines.paper.counting import counting_problem, outcome_of
from solvers.engines.paper.eligibility import binding_rule
from solvers.engines.paper.guessing import guess_spans
from solvers.search import Outcome, Search, Task
from solvers.text import message


def refusal(task: Task, search: Search) -> str | None:
    return binding_rule(task.community, search)


def run(task: Task, search: Search) -> Outcome:
    """Exact, with O((c + 1)^I) programs of Theorem 3.11 for I residents who approve at most c.

    CP-SAT solves them, in no promised time. One step is a guess, or a step of a program.
    """
    search.begin(message("Guessing each resident's count"))
    problem = counting_problem(task.community)
    options = [
        [
            (count, count)
            for low, high in resident.approved
            for count in range(low, min(high, problem.refugees) + 1)
        ]
        for resident in problem.residents
    ]
    return outcome_of(task, guess_spans(problem, options, search, task.seed))
