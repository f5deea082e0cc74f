"""One integer program, where every resident approves an interval (Theorem 3.11)."""

from __future__ import annotations

from solvers.engines.paper.counting import counting_problem, outcome_of
from solvers.engines.paper.eligibility import binding_rule
from solvers.engines.paper.integer_program import IntegerProgram
from solvers.model.descriptions import describe_interval
from solvers.search import Outcome, Search, Task
from solvers.text import listed, message


def refusal(task: Task, search: Search) -> str | None:
    """Only the counts that can occur after the reductions need to form an interval."""
    if rule := binding_rule(task.community, search):
        return rule
    for resident in counting_problem(task.community).residents:
        if len(resident.approved) > 1:
            spans = map(describe_interval, resident.approved)
            return message(
                "it needs counts without gaps, and {resident} approves {spans}",
                resident=resident.name,
                spans=listed(spans, "or"),
            )
    return None


def run(task: Task, search: Search) -> Outcome:
    """Exact. One step is a row or a column of the program, or a branch of the solver.

    The program has a row for each of the I residents and one for the total. The theorem's bound,
    2^O(I log I) times a polynomial, is that of Eisenbrand and Weismantel's algorithm for so few
    rows. CP-SAT, which solves the program here, promises no such bound.
    """
    search.begin(message("Solving the integer program"))
    problem = counting_problem(task.community)
    if problem.is_hopeless:
        return outcome_of(task, None)
    spans = [resident.approved[0] for resident in problem.residents]
    return outcome_of(task, IntegerProgram(problem, search, task.seed).solve(spans))
