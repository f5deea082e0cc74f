"""Work is counted in lines of Python, so that no test depends on a machine's speed."""

import itertools
import random
import sys
from dataclasses import replace
from functools import cache, partial
from threading import Event

import pytest

from benchmarks.invented_towns import invented_town
from solvers import approves, find_housing, search, solve
from solvers.analysis import (
    alternatives,
    budgeted_solver,
    capacity,
    closest,
    explain,
    remedies,
    replan,
)
from solvers.engines.local_search.incremental_state import IncrementalState
from solvers.matching.largest import largest_matching
from solvers.search import Search

HOMES = 600


@cache
def many_groups(homes):
    """Each household is a group of its own."""
    town, rng = invented_town("anonymous", homes, tight=True), random.Random(1)
    groups = [refugee.id for refugee in town.refugees]

    def grouped(agent, group):
        wish = approves(diversity=[{rng.choice(groups): ["0", "1/3"]}])
        return replace(agent, group=group, approves=wish)

    return replace(
        town,
        model="diversity",
        inhabitants=[grouped(agent, rng.choice(groups)) for agent in town.inhabitants],
        refugees=[grouped(agent, agent.id) for agent in town.refugees],
    )


@cache
def many_features(homes):
    """Hardly two homes or households are alike."""
    town, rng = invented_town("anonymous", homes, tight=True), random.Random(1)

    def some(chance):
        return [f"feature {number}" for number in range(12) if rng.random() < chance]

    return replace(
        town,
        homes=[replace(home, beds=rng.randint(2, 7), features=some(0.7)) for home in town.homes],
        refugees=[replace(r, size=rng.randint(1, 4), needs=some(0.2)) for r in town.refugees],
    )


def lines_run(function, counts=lambda: True):
    lines = 0

    def count(frame, event, argument):
        nonlocal lines
        lines += counts()
        return count

    sys.settrace(count)
    try:
        function()
    finally:
        sys.settrace(None)
    return lines


@pytest.mark.slow
def test_matching_many_kinds_takes_linear_work():
    def work(homes):
        return lines_run(partial(largest_matching, many_features(homes), Search()))

    assert work(4 * HOMES) < 5 * work(HOMES)


@pytest.mark.slow
def test_a_housing_among_many_groups_is_set_up_in_linear_work():
    def work(homes):
        town = many_groups(homes)
        housing = largest_matching(town, Search()).housing
        return lines_run(lambda: IncrementalState(town, Search()).load(housing))

    assert work(4 * HOMES) < 5 * work(HOMES)


ANALYSES = [explain, remedies, capacity, alternatives, partial(replan, housing={}), closest]


@pytest.mark.slow
@pytest.mark.parametrize("ask", [find_housing, *ANALYSES])
def test_after_stop_only_linear_work_is_left(ask):
    def work_after_stop(homes):
        stop = Event()

        def stop_once_under_way(progress):
            if ask is not explain or progress.stage.startswith("Narrowing"):
                stop.set()

        question = partial(ask, many_features(homes), stop=stop, on_progress=stop_once_under_way)
        return lines_run(question, stop.is_set)

    work_after_stop(HOMES)  # what is imported on first use must not count
    assert 0 < work_after_stop(4 * HOMES) < 5.5 * work_after_stop(HOMES)


@pytest.mark.parametrize("ask", [remedies, capacity])
def test_an_analysis_does_not_start_what_it_could_not_finish_in_time(ask, monkeypatch):
    monkeypatch.setattr(budgeted_solver, "_WORTH_TIMING", 0)
    monkeypatch.setattr(budgeted_solver, "_TIMED", 1)
    monkeypatch.setattr(budgeted_solver, "perf_counter", itertools.count(step=1_000).__next__)
    town = invented_town("anonymous", 30, tight=True)
    assert "Allow more time" in ask(town, time_limit=1_000).reason
    assert ask(town, time_limit=1e9).proven


def test_out_of_time_before_any_housing_nothing_is_claimed(monkeypatch):
    monkeypatch.setattr(search, "_OVERTIME_SECONDS", 0)
    town = many_features(HOMES)
    for ask in (find_housing, solve, explain):
        assert ask(town, time_limit=0).status == "undecided"
    for ask in ANALYSES[1:]:
        answer = ask(town, time_limit=0)
        assert not answer.proven
        assert "Allow more time" in answer.reason
