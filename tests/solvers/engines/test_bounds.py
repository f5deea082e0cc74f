"""Each part of `auto` on its own: on small communities the first stages would hide the later."""

from dataclasses import replace

import networkx as nx
import pytest

from benchmarks.invented_towns import invented_town
from solvers import Refugee, from_networkx, judge, solve
from solvers.engines.bounds import mini_buckets
from solvers.engines.bounds.relaxation import estimate
from solvers.engines.cp_sat.aggregate_model import solve_aggregate
from solvers.engines.cp_sat.dense_parts import solve_dense_parts
from solvers.engines.cp_sat.method import TO_THE_END
from solvers.engines.shared.incumbent import Incumbent
from solvers.model.approvals import MODELS
from solvers.rules.goals import GOALS
from solvers.search import Search
from solvers.solving import RuledOut, pose
from tests.definitions import random_community, true_curve

ABOUT_APPROVALS = [name for name, goal in GOALS.items() if not goal.fit_aims]


def tasks(model, goal, seeds=150):
    """Pairs of a task and its community's true curve."""
    for seed in range(seeds):
        community = random_community(seed, model, hard_rules=seed % 2, homes=(4, 8))
        try:
            yield pose(community, GOALS[goal], Search()), true_curve(community)
        except RuledOut:
            continue


def most_content(curve):
    return max((housed for housed, cost in enumerate(curve) if cost == 0), default=-1)


def assert_lawful(task, housing):
    assert not judge(task.community, housing).broken_rules
    assert not task.goal.fixed_number or len(housing) == task.housed


def assert_sound(incumbent, curve):
    assert incumbent.bound <= curve[incumbent.task.housed]
    assert incumbent.most >= most_content(curve)
    if incumbent.settled and incumbent.outcome().housing is None:
        assert most_content(curve) < (
            incumbent.task.housed if incumbent.task.goal.fixed_number else 0
        )


@pytest.mark.slow
@pytest.mark.parametrize("widest", [4, 2**17], ids=["split-tables", "whole-tables"])
@pytest.mark.parametrize("goal", ABOUT_APPROVALS[1:])
@pytest.mark.parametrize("model", MODELS)
def test_lagrangian_bounds_hold_and_are_often_met(model, goal, widest, monkeypatch):
    monkeypatch.setattr(mini_buckets, "_WIDEST_TABLE", widest)
    met = 0
    for task, curve in tasks(model, goal):
        incumbent = Incumbent(task, Search())
        assert_lawful(task, estimate(incumbent))
        assert_sound(incumbent, curve)
        met += incumbent.settled or 0 < incumbent.bound == curve[task.housed]
    assert met >= 10


def test_a_household_wanted_in_two_places_is_seen_to_disappoint_one():
    wishes = {0: [["r1"]], 2: [["r1"]]}
    town = from_networkx(
        nx.Graph([(0, 1), (2, 3)]), inhabitants=wishes, refugees=2, model="hedonic"
    )
    incumbent = Incumbent(pose(town, GOALS["fewest-unhappy"], Search()), Search())
    estimate(incumbent)
    assert incumbent.bound == 1


@pytest.mark.slow
@pytest.mark.parametrize("goal", ABOUT_APPROVALS)
@pytest.mark.parametrize("model", MODELS)
def test_the_aggregate_model_never_rules_out_a_real_housing(model, goal):
    useful = 0
    for task, curve in tasks(model, goal, seeds=100):
        incumbent = Incumbent(task, Search())
        if (start := solve_aggregate(incumbent).start) is not None:
            assert_lawful(task, start)
        assert_sound(incumbent, curve)
        useful += incumbent.settled or incumbent.bound > 0 or incumbent.most < task.housed
    assert useful >= 10


@pytest.mark.slow
@pytest.mark.parametrize("goal", ABOUT_APPROVALS)
@pytest.mark.parametrize("seed", range(6))
def test_wide_and_narrow_parts_add_up_to_the_exact_answer(seed, goal):
    town = invented_town("anonymous", 150, seed, tight=seed % 2, empty=0.3)
    pinned = Refugee("pinned", pinned=solve(town, "fewest-unhappy").housing["r1"])
    # So many households that the number housed costs something in every part.
    town = replace(town, refugees=(pinned, *(Refugee(f"r{n}") for n in range(15 + 4 * seed))))
    incumbent = Incumbent(pose(town, GOALS[goal], Search()), Search())
    solve_dense_parts(incumbent, TO_THE_END, most_work=100)
    exact = solve(town, goal, method="elimination")
    assert incumbent.settled
    assert incumbent.search.best_value == exact.bound
