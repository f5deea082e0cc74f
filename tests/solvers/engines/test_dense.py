"""The engines for dense towns, each by itself. A false bound would be a wrong answer."""

from functools import cache
from itertools import islice
from random import Random

import pytest

from benchmarks.invented_surveys import Survey, surveyed_flats, surveyed_streets
from solvers import judge, solve
from solvers.engines.annealing.rounds import Annealing
from solvers.engines.best_fit.annealing import anneal_fit
from solvers.engines.bounds import block_program, mini_buckets
from solvers.engines.bounds.block_program import BlockProgram
from solvers.engines.bounds.pricing import Pricing
from solvers.engines.cp_sat.home_choice import HomeChoice
from solvers.engines.shared.fitting import Fitting
from solvers.engines.shared.incumbent import Incumbent
from solvers.matching.queue import only
from solvers.model.approvals import MODELS
from solvers.rules.goals import BEST_FIT, FEWEST_UNHAPPY, RESPECT
from solvers.search import NotApplicable, Search
from solvers.solving import RuledOut, pose
from tests.definitions import (
    random_casework,
    random_community,
    true_best_fit,
    true_curve,
    unhappy_under,
)

pytestmark = pytest.mark.slow
BY_HEAD = ["anonymous", "hedonic"]


@cache
def small_tasks(model):
    """Each with its true fewest unhappy: every number housed, with pins, dates and musts."""
    found = []
    for seed in range(160):
        if seed % 4 == 3:
            community = random_casework(seed, model, most_refugees=4)
        else:
            community = random_community(
                seed, model, hard_rules=seed % 2, homes=(4, 8), most_refugees=4
            )
        for housed, fewest in enumerate(true_curve(community)):
            if fewest is not None and (housed == len(community.refugees) or seed % 3 == 0):
                found.append((pose(community, FEWEST_UNHAPPY, Search(), housed), fewest))
    return found


@cache
def surveyed_tasks(model):
    """Too large to try every housing. CP-SAT proves their fewest unhappy."""
    found = []
    for seed in range(8):
        survey = Survey(model, empty=0.25)
        town = (
            surveyed_flats(50, survey, seed) if seed % 2 else surveyed_streets(60, 14, survey, seed)
        )
        exact = solve(town, "fewest-unhappy", method="cp-sat")
        assert exact.proven
        found.append((pose(town, FEWEST_UNHAPPY, Search()), len(exact.unhappy)))
    return found


def starting(task):
    incumbent = Incumbent(task, Search())
    incumbent.offer(task.lawful)
    return incumbent


def assert_lawful(task, housing):
    assert not judge(task.community, housing).broken_rules
    assert len(housing) == task.housed


def assert_nearly_tight(bounds, model, tasks):
    """A hedonic bound leaves out whom residents shun, which the surveyed ones often do."""
    least_share = 0.65 if (model, tasks) == ("hedonic", surveyed_tasks) else 0.85
    proven, true = map(sum, zip(*bounds, strict=True))
    assert proven >= least_share * true >= 10


both_sizes = pytest.mark.parametrize("tasks", [small_tasks, surveyed_tasks])


@both_sizes
@pytest.mark.parametrize("model", MODELS)
def test_annealing_counts_as_the_definition_does_and_nearly_always_finds_the_best(model, tasks):
    met = 0
    for task, fewest in tasks(model):
        incumbent = starting(task)
        incumbent.while_it_helps(Annealing(incumbent).rounds(), 1)
        assert_lawful(task, incumbent.closest)
        assert incumbent.closest_cost == len(unhappy_under(task.community, incumbent.closest))
        met += incumbent.closest_cost == fewest
    assert met >= 0.85 * len(tasks(model))


@both_sizes
@pytest.mark.parametrize("widest", [4, 2**17], ids=["copies", "whole-tables"])
@pytest.mark.parametrize("model", BY_HEAD)
def test_prices_give_a_true_bound(model, widest, tasks, monkeypatch):
    monkeypatch.setattr(mini_buckets, "_WIDEST_TABLE", widest * (1 if tasks is small_tasks else 16))
    bounds = []
    for task, fewest in tasks(model):
        incumbent = starting(task)
        for housing in islice(Pricing(incumbent).rounds(), 3):
            assert_lawful(task, housing)
        assert incumbent.bound <= fewest
        bounds.append((incumbent.bound, fewest))
    assert_nearly_tight(bounds, model, tasks)


@both_sizes
@pytest.mark.parametrize("most_seats", [6, 30_000], ids=["pooled", "each-kind"])
@pytest.mark.parametrize("model", MODELS)
def test_the_block_program_gives_a_true_bound(model, most_seats, tasks, monkeypatch):
    monkeypatch.setattr(block_program, "_MOST_WINDOWS_PER_HOME", 100)
    monkeypatch.setattr(
        block_program, "_MOST_SEATS", most_seats * (1 if tasks is small_tasks else 12)
    )
    bounds = []
    for task, fewest in tasks(model):
        incumbent = Incumbent(task, Search())
        try:
            program = BlockProgram(incumbent)
        except NotApplicable:
            continue
        for housing in filter(None, [program.relax(), program.branch(20)]):
            assert_lawful(task, housing)
        assert incumbent.bound <= fewest
        bounds.append((incumbent.bound, fewest))
    assert_nearly_tight(bounds, model, tasks)


def test_a_choice_of_homes_exists_just_where_a_respecting_housing_does():
    answers = []
    towns = [random_casework(seed, "anonymous", most_refugees=3) for seed in range(300)]
    towns += [surveyed_streets(150, 23, Survey("anonymous", calm=True), seed) for seed in range(20)]
    for town in towns:
        try:
            pose(town, RESPECT, Search())
        except RuledOut:
            continue
        asked = [i.id for i in town.inhabitants if i.approves.anonymous is not None]
        housing = HomeChoice(town, Search()).pleasing(asked)
        method = "brute-force" if len(town.homes) < 10 else "cp-sat"
        assert (housing is not None) == (solve(town, method=method).status == "found")
        assert housing is None or judge(town, housing).respecting
        answers.append(housing is None)
    assert 20 <= sum(answers) <= len(answers) - 20


@pytest.mark.parametrize("model", MODELS)
def test_annealing_for_the_fit_keeps_the_fewest_unhappy_and_nearly_always_finds_the_best(model):
    met = []
    for seed in range(120):
        town = random_casework(seed, model, most_refugees=4)
        if best := true_best_fit(town):
            town = only(town, best[0])
            start = solve(town, "fewest-unhappy").verdict
            fitting = Fitting(start, start.cost, BEST_FIT.fit_aims, Search())
            anneal_fit(fitting, Random(seed))
            assert not fitting.best.broken_rules
            assert (sorted(fitting.best.housing), fitting.best.score[0]) == (best[0], best[1][0])
            if start.score != best[1]:
                met.append(fitting.best.score == best[1])
    assert sum(met) >= max(0.9 * len(met), 8)
