"""Each part of `auto` on its own: on small communities the first stages would hide the later."""

from collections import Counter
from dataclasses import replace

import pytest

from benchmarks.invented_towns import invented_town
from solvers import Refugee, judge, solve
from solvers.approvals import MODELS
from solvers.engines import pricing
from solvers.engines.cp_sat import TO_THE_END
from solvers.engines.landscape_by_group import by_group
from solvers.engines.landscape_by_name import by_name
from solvers.engines.landscape_by_number import by_number
from solvers.engines.neighborhoods import replan
from solvers.engines.parties import counted_group
from solvers.engines.record import Record
from solvers.engines.seating import seat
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
            yield pose(community, goal), true_curve(community)
        except RuledOut:
            continue


def most_content(curve):
    return max((housed for housed, cost in enumerate(curve) if cost == 0), default=-1)


def market_of(community, all_housed):
    waiting = [refugee for refugee in community.refugees if refugee.pinned is None]
    demand = Counter(counted_group(community, r) for r in waiting) + Counter(r.id for r in waiting)
    if community.model == "hedonic":
        landscape = by_name(community, Search(), all_housed=all_housed)
    else:
        landscape = (by_group if community.model == "diversity" else by_number)(community, Search())
    return landscape, demand, len(community.refugees) - len(waiting)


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
@pytest.mark.parametrize("model", MODELS)
def test_priced_bounds_hold_and_are_often_met(model, widest, monkeypatch):
    monkeypatch.setattr(pricing, "_WIDEST_TABLE", widest)
    met = 0
    for task, curve in tasks(model, "fewest-unhappy"):
        landscape, demand, pinned = market_of(task.community, all_housed=True)
        estimate = pricing.least_unhappy(landscape, demand, task.housed - pinned, Search())
        assert estimate.bound <= curve[-1]
        assert_lawful(task, seat(task, estimate.taken))
        met += estimate.bound == curve[-1] > 0
        landscape, demand, pinned = market_of(task.community, all_housed=False)
        most = pinned + pricing.most_content(landscape, demand, Search()).bound
        assert max(most, -1) >= most_content(curve)
    assert met >= 10


@pytest.mark.parametrize("goal", GOALS)
@pytest.mark.parametrize("model", MODELS[1:])
def test_the_sketch_never_rules_out_a_real_housing(model, goal):
    useful = 0
    for task, curve in tasks(model, goal, seeds=100):
        record = Record(task, Search())
        if found := sketch(record):
            assert_lawful(task, found[0])
        assert_sound(record, curve)
        useful += record.settled or record.least > 0 or record.most < task.housed
    assert useful >= 10


@pytest.mark.parametrize("model", MODELS)
def test_replanning_improves_a_poor_housing(model):
    task = pose(invented_town(model, 200, tight=True, needs=True), "fewest-unhappy")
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
    record = Record(pose(town, goal), Search())
    solve_apart(record, TO_THE_END, most_work=100)
    exact = solve(town, goal, method="elimination")
    assert record.settled
    assert record.search.best_value == exact.bound
