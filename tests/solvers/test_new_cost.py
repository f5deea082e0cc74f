"""A cost that is added to `Community.cost_of`, and nowhere else, holds in every engine."""

import pytest

from benchmarks.invented_surveys import Survey, surveyed_flats
from benchmarks.invented_towns import invented_town
from solvers import solve
from solvers.model.approvals import MODELS
from tests.definitions import (
    housings_in_turn,
    lawful_housings,
    random_casework,
    random_community,
    score_of,
    unhappy_under,
)
from tests.solvers.made_up_costs import CountsTwice, Graded, with_cost

each_cost = pytest.mark.parametrize("kind", [CountsTwice, Graded])
each_model = pytest.mark.parametrize("model", MODELS)
EXACT = ["auto", "cp-sat", "brute-force"]


@pytest.mark.slow
@each_cost
@each_model
def test_the_exact_methods_agree_on_the_least_cost(model, kind):
    mattered = 0
    for seed in range(80):
        town = with_cost(kind, random_community(seed, model, hard_rules=seed % 2, homes=(5, 8)))
        if not (housings := list(lawful_housings(town, len(town.refugees)))):
            continue
        least = min(map(town.true_cost, housings))
        for method in EXACT:
            result = solve(town, "fewest-unhappy", method=method)
            assert (result.proven, result.bound) == (True, least), (method, seed)
            assert town.true_cost(result.housing) == least, (method, seed)
        mattered += least != min(len(unhappy_under(town, housing)) for housing in housings)
    assert mattered >= 10


@pytest.mark.slow
@each_cost
@each_model
def test_the_exact_methods_agree_on_the_best_fit(model, kind):
    for seed in range(100, 160):
        town = with_cost(kind, random_casework(seed, model, homes=(7, 9), most_refugees=4))

        def score(housing, town=town):
            return town.true_cost(housing), *score_of(town, housing)[1:]

        if housings := housings_in_turn(town):
            for method in EXACT:
                result = solve(town, "best-fit", method=method)
                assert result.proven, (method, seed)
                assert score(result.housing) == min(map(score, housings)), (method, seed)


@pytest.mark.slow
@each_cost
@each_model
@pytest.mark.parametrize("has_flats", [False, True])
def test_auto_and_cp_sat_agree_in_a_town(model, kind, has_flats):
    houses = invented_town(model, 150, seed=2, tight=True, needs=True)
    town = with_cost(kind, surveyed_flats(90, Survey(model, empty=0.3)) if has_flats else houses)
    auto, exact = (solve(town, "fewest-unhappy", method=method) for method in EXACT[:2])
    assert (auto.proven, exact.proven) == (True, True)
    assert town.true_cost(auto.housing) == town.true_cost(exact.housing) == auto.bound
