"""Guess which homes of a smallest vertex cover are taken (Theorem 3.20 and Corollary 3.21)."""

from __future__ import annotations

from solvers.engines.paper.counting import (
    CountingProblem,
    counting_problem,
    group_by_neighbors,
    outcome_of,
)
from solvers.engines.paper.eligibility import binding_rule
from solvers.engines.paper.fillings import fillings
from solvers.engines.paper.graph_measures import bipartite_cover
from solvers.engines.paper.guessing import guess_intervals
from solvers.search import Outcome, Search, Task
from solvers.text import message


def refusal(task: Task, search: Search) -> str | None:
    return binding_rule(task.community, search)


def run(task: Task, search: Search) -> Outcome:
    """Exact, with O(max(2, δ)^k) programs of k + 1 rows, for a cover of size k and δ intervals.

    The guess inside the cover settles every resident outside it. At most k residents remain,
    whose intervals are guessed as in Theorem 3.12. The reduced graph is bipartite, so a smallest
    cover takes polynomial time. CP-SAT solves the programs, in no promised time. One step is a
    guess, or a step of a program.
    """
    search.begin(message("Guessing inside a vertex cover"))
    problem = counting_problem(task.community)
    positions, inside = bipartite_cover(
        (position, home)
        for position, resident in enumerate(problem.residents)
        for home in resident.homes
    )
    remaining = [problem.residents[position] for position in sorted(positions)]
    outside = tuple(home for home in problem.homes if home not in inside)
    types = group_by_neighbors(
        [home for home in problem.homes if home in inside], [r.homes for r in problem.residents]
    )
    total = (max(problem.refugees - len(outside), 0), problem.refugees)
    for guess in fillings(types, problem.residents, total, search):
        taken = set(guess)
        residents = tuple(resident.given(taken, inside) for resident in remaining)
        rest = CountingProblem(outside, residents, problem.refugees - len(guess))
        if (homes := guess_intervals(rest, search, task.seed)) is not None:
            return outcome_of(task, guess + homes)
    return outcome_of(task, None)
