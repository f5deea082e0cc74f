"""For each of the paper's methods, what its theorem says, and what this code guarantees.

The theorems solve their integer programs by Eisenbrand and Weismantel's algorithm (Theorem 3.10).
Here CP-SAT solves them, which promises no running time, so those methods guarantee none.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from types import MappingProxyType

from solvers.paper.profiles import Profile
from solvers.text import message

LETTERS = message("U: empty homes. R: refugee households. I: residents. T: kinds of homes.")


@dataclass(frozen=True)
class Bound:
    """`Result.work` never exceeds it for the goal respect. A step takes polynomial time."""

    formula: str
    """In `LETTERS`."""
    most_steps: Callable[[Profile], int]


@dataclass(frozen=True)
class RunningTime:
    in_the_paper: str
    in_this_code: Bound | None
    """None where the method hands a program to CP-SAT."""


_POLYNOMIAL = message("Polynomial time.")

RUNNING_TIMES: Mapping[str, RunningTime] = MappingProxyType(
    {
        "brute-force": RunningTime(
            message("Polynomial time for any fixed number of refugees."),
            Bound("U^R", lambda p: p.empty_homes**p.refugees),
        ),
        # Four states with two moves each, on the way there and again on the way back.
        "degree-two": RunningTime(
            _POLYNOMIAL,
            Bound("16 · U · (R + 1)", lambda p: 16 * p.empty_homes * (p.refugees + 1)),
        ),
        "interval-ilp": RunningTime(message("Quick with few residents (FPT)."), None),
        "interval-guessing": RunningTime(
            message("Quick with few residents and few ranges in an approval (FPT)."), None
        ),
        "count-guessing": RunningTime(
            message("Polynomial time for any fixed number of residents."), None
        ),
        # Each of the T^R whole guesses is reached in T steps (anonymous) or R steps (hedonic).
        "home-types": RunningTime(
            message("Quick with few refugees and few residents (FPT)."),
            Bound(
                "(T + R) · T^R", lambda p: (p.home_types + p.refugees) * p.home_types**p.refugees
            ),
        ),
        "vertex-cover": RunningTime(
            message("Polynomial time for any fixed size of the vertex cover."), None
        ),
        # Everybody once on the leaves; then each refugee alone, by each resident, and as the host.
        "star": RunningTime(
            _POLYNOMIAL,
            Bound("(I + 3) · R + I", lambda p: (p.inhabitants + 3) * p.refugees + p.inhabitants),
        ),
    }
)
