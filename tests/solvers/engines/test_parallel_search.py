"""Two threads give one answer, whichever of them is the faster."""

import subprocess
import sys
import threading
import time
from pathlib import Path

import networkx as nx
import pytest

from benchmarks.invented_surveys import Survey, surveyed_flats
from solvers import from_networkx, solve
from solvers.engines.auto.parallel_search import ParallelSearch
from solvers.model.approvals import MODELS
from solvers.rules.goals import FEWEST_UNHAPPY
from solvers.search import Search
from solvers.solving import pose
from tests.definitions import unhappy_under

STAR = from_networkx(nx.star_graph(3), inhabitants={0: [0]}, refugees=1)
TASK = pose(STAR, FEWEST_UNHAPPY, Search())
BY_PROVER, BY_IMPROVER = {"r1": "1"}, {"r1": "2"}


def race(prover_needs, improver_needs, slow):
    """Both find a best housing after the work that they announce. One of them dawdles."""
    lanes = ParallelSearch(TASK, Search())

    def find(incumbent, name, needs, housing):
        time.sleep(0.05 * (name == slow))
        incumbent.search.check()
        incumbent.search.expect(needs)
        incumbent.offer(housing)

    def prove(incumbent):
        incumbent.prove_cost(1)
        lanes.start_improver(lambda own: find(own, "improver", improver_needs, BY_IMPROVER))
        find(incumbent, "prover", prover_needs, BY_PROVER)

    return lanes.run(prove)


@pytest.mark.parametrize("slow", ["prover", "improver"])
@pytest.mark.parametrize(
    ("prover_needs", "improver_needs", "winner"),
    [(1, 2, BY_PROVER), (2, 1, BY_IMPROVER), (1, 1, BY_PROVER)],
)
def test_the_logical_clock_picks_the_housing(prover_needs, improver_needs, winner, slow):
    outcome = race(prover_needs, improver_needs, slow)
    assert (outcome.housing, outcome.proven) == (winner, True)


def test_a_failure_of_the_improver_is_not_lost():
    lanes = ParallelSearch(TASK, Search())
    with pytest.raises(ZeroDivisionError):
        lanes.run(lambda incumbent: lanes.start_improver(lambda own: 1 / 0))


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
def test_flats_are_proven_with_the_same_housing_each_time(model):
    town = surveyed_flats(200, Survey(model), seed=4)
    first, *others = (solve(town, "fewest-unhappy") for _ in range(3))
    assert first.proven
    assert len(unhappy_under(town, first.housing)) == first.bound
    assert all((other.housing, other.method) == (first.housing, first.method) for other in others)


def test_stop_ends_both_threads_and_says_what_is_known():
    stop = threading.Event()

    def stop_once_there_is_a_bound(progress):
        if (progress.bound or 0) > 20:
            stop.set()

    town = surveyed_flats(2_000, Survey("hedonic"))
    result = solve(town, "fewest-unhappy", stop=stop, on_progress=stop_once_there_is_a_bound)
    assert not result.proven
    assert f"{len(result.unhappy)} unhappy; no plan has fewer than {result.bound}." in result.reason
    for thread in threading.enumerate():
        if thread.name.startswith("improver"):
            thread.join(timeout=60)
            assert not thread.is_alive()


@pytest.mark.slow
def test_small_communities_do_not_load_the_compiler():
    script = """
import sys
from planner.samples import SAMPLES, sample
from solvers import solve
assert all(solve(sample(name).community, "fewest-unhappy").proven for name in SAMPLES)
print("numba" in sys.modules)
"""
    root = Path(__file__).parents[3]
    assert subprocess.check_output([sys.executable, "-c", script], cwd=root).strip() == b"False"
