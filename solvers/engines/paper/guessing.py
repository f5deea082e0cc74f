"""Guess a span for each resident, and ask the integer program whether the guess can be met."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from solvers.engines.paper.counting import CountingProblem, Span
from solvers.engines.paper.integer_program import IntegerProgram
from solvers.engines.shared.backtracking import backtrack
from solvers.search import Search


def guess_spans(
    problem: CountingProblem, options: Sequence[Sequence[Span]], search: Search, seed: int
) -> list[str] | None:
    """Homes that put each resident's count into one of its ascending `options`; None if none do.

    The residents are guessed in turn, and one not yet guessed may have anything from its lowest
    to its highest option. So an infeasible program rules out every completion of a partial guess,
    and at most twice as many programs are solved as there are whole guesses.
    """
    if not all(options):
        return None
    program = IntegerProgram(problem, search, seed)
    spans = [(choices[0][0], choices[-1][1]) for choices in options]
    first = program.solve(spans)
    if first is None:
        return None
    # A solution of the program for each partial guess on the current branch.
    solutions = [dict.fromkeys(first)]

    def guess(position: int) -> Iterator[None]:
        widest, known = spans[position], solutions[-1]
        count = sum(home in known for home in problem.residents[position].homes)
        # A span that the known solution meets needs no new program, so it goes first.
        for low, high in sorted(options[position], key=lambda s: not s[0] <= count <= s[1]):
            search.step()
            spans[position] = low, high
            if low <= count <= high:
                solutions.append(known)
            elif (homes := program.solve(spans)) is not None:
                solutions.append(dict.fromkeys(homes))
            else:
                continue
            yield
            solutions.pop()
        spans[position] = widest

    for _ in backtrack(len(options), guess):
        return list(solutions[-1])
    return None


def guess_intervals(problem: CountingProblem, search: Search, seed: int) -> list[str] | None:
    """Theorem 3.12: the options are the approved intervals."""
    options = [
        [span for span in resident.approved if span[0] <= problem.refugees]
        for resident in problem.residents
    ]
    return guess_spans(problem, options, search, seed)
