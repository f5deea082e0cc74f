"""The best fit and the trade-off, against trying every housing."""

import random
from dataclasses import replace

import pytest

from solvers import Community, Home, Refugee, judge, solve
from solvers.analysis import tradeoff, tradeoffs
from solvers.engines.best_fit import portfolio
from solvers.model.approvals import MODELS
from solvers.search import Interrupted
from tests.definitions import (
    housings_in_turn,
    random_casework,
    score_of,
    true_best_fit,
    true_front,
    value_of,
)

each_model = pytest.mark.parametrize("model", MODELS)


def towns(model):
    return [random_casework(seed, model, homes=(7, 9), most_refugees=4) for seed in range(100, 220)]


@pytest.mark.slow
@each_model
def test_the_linear_program_alone_finds_and_proves_the_best_fit(model, monkeypatch):
    monkeypatch.setattr("solvers.engines.best_fit.town._TINY_HOMES", 0)
    monkeypatch.setattr(portfolio, "_by_cp_sat", lambda fitting: None)
    waited = 0
    for town in towns(model):
        result = solve(town, "best-fit")
        assert value_of(result) == true_best_fit(town), town
        assert result.proven
        waited += bool(result.housing and result.unhoused)
    assert waited >= 10


@pytest.mark.slow
@each_model
def test_refilling_parts_of_a_town_proves_nothing_that_is_false(model, monkeypatch):
    monkeypatch.setattr("solvers.engines.best_fit.town._TINY_HOMES", 0)
    monkeypatch.setattr(portfolio, "_by_cp_sat", lambda fitting: None)
    monkeypatch.setattr(portfolio, "_MOST_PAIRS", 6)
    monkeypatch.setattr(portfolio, "_PAIRS_OF_WARM_UPS", (3,))
    unproven = 0
    for town in towns(model):
        result, best = solve(town, "best-fit"), true_best_fit(town)
        if best:
            housed, score = value_of(result)
            assert housed == best[0]
            assert score[: result.proven_aims] == best[1][: result.proven_aims], town
            unproven += not result.proven
    assert unproven >= 10


@pytest.mark.slow
@each_model
def test_the_trade_off_has_every_unbeaten_point_and_a_housing_for_each(model):
    longer = 0
    for town in towns(model):
        answer, front = tradeoff(town), true_front(town)
        assert answer.proven
        assert list(answer.front) == front, town
        assert answer.status == ("found" if front else "impossible")
        assert [score_of(town, housing)[:2] for housing in answer.housings] == front
        longer += len(front) > 1
    assert longer >= 5


@pytest.mark.slow
@each_model
def test_a_trade_off_that_is_cut_short_has_its_far_end(model, monkeypatch):
    def out_of_time(fitting):
        raise Interrupted

    fronts = [(town, front) for town in towns(model) if len(front := true_front(town)) > 1]
    monkeypatch.setattr(tradeoffs, "BestFitPortfolio", lambda *_, **__: out_of_time)
    for town, front in fronts:
        answer = tradeoff(town)
        assert (answer.proven, answer.front[-1][1]) == (False, front[-1][1]), town
        assert "nothing to trade" not in answer.reason
    monkeypatch.setattr(tradeoffs, "_MOST_PAIRS", 0)
    assert all("before it could tell" in tradeoff(town).reason for town, _ in fronts)
    assert len(fronts) >= 5


@pytest.mark.slow
@each_model
def test_scores_follow_the_definitions(model):
    rng = random.Random(1)
    for town in towns(model):
        housings = housings_in_turn(town)
        for housing in rng.sample(housings, min(len(housings), 8)):
            assert judge(town, housing).score == score_of(town, housing)


def test_those_ahead_in_the_queue_are_housed_and_no_bed_is_wasted():
    homes = [Home("small", beds=1), Home("large", beds=7)]
    queue = [Refugee("one"), Refugee("two"), Refugee("family", size=6)]
    town = Community(homes=homes, refugees=queue)
    assert solve(town, "best-fit").housing.keys() == {"one", "two"}
    kept_large = replace(town, most_spare_beds=2)
    assert solve(kept_large, "best-fit").housing == {"one": "small", "family": "large"}
