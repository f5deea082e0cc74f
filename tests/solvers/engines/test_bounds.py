"""Each part of `auto` on its own: on small communities the first stages would hide the later."""

from dataclasses import replace

import networkx as nx
import pytest

from benchmarks.invented_towns import invented_town
from solvers import Refugee, from_networkx, judge, solve
from solvers.approvals import MODELS
from solvers.engines import pricing
from solvers.engines.cp_sat import TO_THE_END
from solvers.engines.estimate import estimate
from solvers.engines.neighborhoods import replan
from solvers.engines.record import Record
from solvers.engines.sketch import sketch
from solvers.engines.wide_parts import solve_apart
from solvers.search import GOALS, Search
from solvers.solving import RuledOut, pose
from tests.definitions import random_community, true_curve, unhappy_under


def tasks(model, goal, seeds=150):
    """Pairs of a task and its community's true curve."""
    for seed in range(seeds):
        community = random_community(seed, model, hard_rules=seed % 2, homes=(4, 8))
        try:
            yield pose(community, goal, Search()), true_curve(community)
        except RuledOut:
            continue


def most_content(curve):
    return max((housed for housed, cost in enumerate(curve) if cost == 0), default=-1)


def assert_lawful(task, housing):
    assert not judge(task.community, housing).broken_rules
    assert task.goal == "most-housed" or len(housing) == task.housed


def assert_sound(record, curve):
    assert record.least <= curve[record.task.housed]
    assert record.most >= most_content(curve)
    if record.settled and record.outcome().housing is None:
        assert most_content(curve) < (
            0 if record.task.goal == "most-housed" else record.task.housed
        )


@pytest.mark.parametrize("widest", [4, 2**17], ids=["split-tables", "whole-tables"])
@pytest.mark.parametrize("goal", GOALS[1:])
@pytest.mark.parametrize("model", MODELS)
def test_priced_bounds_hold_and_are_often_met(model, goal, widest, monkeypatch):
    monkeypatch.setattr(pricing, "_WIDEST_TABLE", widest)
    met = 0
    for task, curve in tasks(model, goal):
        record = Record(task, Search())
        assert_lawful(task, estimate(record))
        assert_sound(record, curve)
        met += record.settled or 0 < record.least == curve[task.housed]
    assert met >= 10


def test_a_household_wanted_in_two_places_is_seen_to_disappoint_one():
    wishes = {0: [["r1"]], 2: [["r1"]]}
    town = from_networkx(
        nx.Graph([(0, 1), (2, 3)]), inhabitants=wishes, refugees=2, model="hedonic"
    )
    record = Record(pose(town, "fewest-unhappy", Search()), Search())
    estimate(record)
    assert record.least == 1


@pytest.mark.parametrize("goal", GOALS)
@pytest.mark.parametrize("model", MODELS)
def test_the_sketch_never_rules_out_a_real_housing(model, goal):
    useful = 0
    for task, curve in tasks(model, goal, seeds=100):
        record = Record(task, Search())
        if (start := sketch(record).start) is not None:
            assert_lawful(task, start)
        assert_sound(record, curve)
        useful += record.settled or record.least > 0 or record.most < task.housed
    assert useful >= 10


@pytest.mark.parametrize("model", MODELS)
def test_replanning_improves_a_poor_housing(model):
    task = pose(invented_town(model, 200, tight=True, needs=True), "fewest-unhappy", Search())
    record = Record(task, Search())
    record.offer(task.lawful)
    before = record.fewest
    replan(record, 20)
    assert_lawful(task, record.closest)
    assert len(unhappy_under(task.community, record.closest)) == record.fewest < before * 2 / 3


@pytest.mark.parametrize("goal", GOALS)
@pytest.mark.parametrize("seed", range(6))
def test_wide_and_narrow_parts_add_up_to_the_exact_answer(seed, goal):
    town = invented_town("anonymous", 150, seed, tight=seed % 2, empty=0.3)
    pinned = Refugee("pinned", pinned=solve(town, "fewest-unhappy").housing["r1"])
    # So many households that the number housed costs something in every part.
    town = replace(town, refugees=(pinned, *(Refugee(f"r{n}") for n in range(15 + 4 * seed))))
    record = Record(pose(town, goal, Search()), Search())
    solve_apart(record, TO_THE_END, most_work=100)
    exact = solve(town, goal, method="elimination")
    assert record.settled
    assert record.search.best_value == exact.bound
