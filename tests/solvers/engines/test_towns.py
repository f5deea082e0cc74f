"""Towns too large to try every housing: the engines against CP-SAT's proofs, and their manners."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from threading import Event

import pytest

from benchmarks.invented_towns import invented_town
from solvers import solve
from solvers.model.approvals import MODELS
from tests.definitions import unhappy_under, value_of

ENGINES = ["auto", "cp-sat", "elimination", "local-search"]
VARIATIONS = {
    "plain": {},
    "needs": {"needs": True},
    "half-empty": {"empty": 0.5},
    "flats": {"flats": 6},
}


@cache
def town(model, variation="plain"):
    homes = 600 if model == "anonymous" else 100 if variation == "half-empty" else 200
    return invented_town(model, homes, seed=2, tight=True, **VARIATIONS[variation])


@pytest.mark.slow
@pytest.mark.parametrize("variation", VARIATIONS)
@pytest.mark.parametrize("model", MODELS)
def test_the_engines_meet_the_proven_fewest_unhappy(model, variation):
    community = town(model, variation)
    exact, auto = (solve(community, "fewest-unhappy", method=m) for m in ("cp-sat", "auto"))
    assert exact.proven
    assert auto.proven
    assert len(unhappy_under(community, auto.housing)) == len(exact.unhappy)
    if model == "anonymous" and variation != "needs":
        assert value_of(solve(community, "fewest-unhappy", method="elimination")) == value_of(exact)
    if variation == "needs":
        quick = solve(community, "fewest-unhappy", method="local-search")
        assert (quick.bound or 0) <= len(exact.unhappy) <= len(quick.unhappy)
        assert len(quick.unhappy) <= len(exact.unhappy) + 1


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("method", ["auto", "local-search"])
def test_a_hidden_respecting_housing_is_found(model, method):
    community = invented_town(model, 1_500, needs=True)
    result = solve(community, method=method)
    assert result.status == "found"
    assert unhappy_under(community, result.housing) == []


def test_auto_says_which_engines_answered():
    assert solve(town("anonymous"), "fewest-unhappy").method == "elimination"
    assert solve(invented_town("hedonic", 200)).method == "local-search"


@pytest.mark.parametrize("method", ENGINES)
def test_with_no_time_there_is_a_lawful_housing_and_no_claim(method):
    result = solve(town("anonymous"), "fewest-unhappy", method=method, time_limit=0)
    assert (result.status, result.proven, result.unhoused) == ("found", False, ())
    assert solve(town("anonymous"), method=method, time_limit=0).status == "undecided"


@pytest.mark.slow
@pytest.mark.parametrize("method", ["auto", "cp-sat", "local-search"])
def test_stop_keeps_the_best_so_far(method):
    stop, seen = Event(), []

    def stop_at_the_first_housing(progress):
        if progress.best is not None:
            seen.append(progress.best)
            stop.set()

    community = invented_town("diversity", 500, tight=True)
    result = solve(
        community, "fewest-unhappy", method=method, stop=stop, on_progress=stop_at_the_first_housing
    )
    assert result.status == "found"
    assert len(result.unhappy) == seen[-1]
    assert result.proven == (result.bound == seen[-1])


@pytest.mark.parametrize("method", ["auto", "cp-sat"])
@pytest.mark.parametrize("model", MODELS)
def test_progress_closes_in_from_both_sides(model, method):
    reports = []
    result = solve(town(model), "fewest-unhappy", method=method, on_progress=reports.append)
    bests = [report.best for report in reports if report.best is not None]
    bounds = [report.bound for report in reports if report.bound is not None]
    assert bests == sorted(bests, reverse=True)
    assert bounds == sorted(bounds)
    assert max(bounds, default=0) == bests[-1] == len(result.unhappy)
    assert all(report.stage for report in reports)


def test_solves_at_the_same_time_do_not_disturb_each_other():
    def housing(model):
        return dict(solve(town(model, "needs"), "fewest-unhappy").housing)

    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(housing, MODELS)) == [housing(model) for model in MODELS]


PRINT_HOUSINGS = """
from benchmarks.invented_towns import invented_town
from solvers import solve
for model in ("anonymous", "hedonic", "diversity"):
    town = invented_town(model, 120, tight=True, needs=True)
    for method in ("auto", "cp-sat", "local-search"):
        print(dict(solve(town, "fewest-unhappy", method=method).housing))
"""


@pytest.mark.slow
def test_results_do_not_depend_on_the_order_of_sets():
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", PRINT_HOUSINGS],
            env={**os.environ, "PYTHONHASHSEED": seed},
            cwd=Path(__file__).parents[3],
        )
        for seed in ("1", "2")
    )
    assert first == second
    assert first.count(b"\n") == 9
