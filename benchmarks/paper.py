"""The paper's polynomial parts on a ring of 10,000 homes."""

import random
import time
from collections.abc import Callable, Iterator, Sequence

import networkx as nx

from benchmarks.rows import Row
from solvers import Community, from_networkx, solve
from solvers.paper import profile_of

_HOMES = 10_000
_GOAL_SECONDS = 1.0
_GOAL = "about 1 s"


def rows() -> Iterator[Row]:
    planted, housed = _planted_approvals()
    rings = [
        ("any number", _ring(lambda _: "any", 2_500), "found"),
        ("at most one, as full as can be", _ring(lambda _: "0-1", 2_500), "found"),
        ("at most one, one household too many", _ring(lambda _: "0-1", 2_501), "impossible"),
        ("exactly one", _ring(lambda _: "1", 2_500), "found"),
        ("none or both", _ring(lambda _: "0, 2", 2_500), "impossible"),
        ("random counts", _ring(planted.__getitem__, housed), "found"),
    ]
    for approvals, ring, expected in rings:
        result = solve(ring, method="degree-two")
        yield Row(
            f"degree-two, ring of {_HOMES:,} homes, {approvals}",
            _GOAL,
            f"{result.status}, {result.seconds:.2f} s",
            result.status == expected and result.seconds <= _GOAL_SECONDS,
        )
    started = time.perf_counter()
    profile_of(ring)
    seconds = time.perf_counter() - started
    yield Row(
        f"profile, ring of {_HOMES:,} homes", _GOAL, f"{seconds:.2f} s", seconds <= _GOAL_SECONDS
    )


def _ring(approval_at: Callable[[int], object], refugees: int) -> Community:
    """Every other home is lived in, so that Proposition 3.5 removes no link."""
    inhabitants = {home: approval_at(home) for home in range(0, _HOMES, 2)}
    return from_networkx(nx.cycle_graph(_HOMES), inhabitants=inhabitants, refugees=refugees)


def _planted_approvals() -> tuple[Sequence[set[int]], int]:
    """For each home, counts that a hidden housing meets, and the size of that housing."""
    rng = random.Random(1)
    taken = [home % 2 == 1 and rng.random() < 0.5 for home in range(_HOMES)]
    counts = (taken[home - 1] + taken[(home + 1) % _HOMES] for home in range(_HOMES))
    return [{count, rng.randint(0, 2)} for count in counts], sum(taken)
