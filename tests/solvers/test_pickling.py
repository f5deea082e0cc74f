"""What a process pool must be able to send."""

import pickle

import pytest

from solvers import InvalidInput, analysis, solve
from solvers.model.approvals import MODELS
from solvers.paper import profile_of
from solvers.rooms import arrange
from tests.definitions import random_community, random_office


def sent(thing):
    return pickle.loads(pickle.dumps(thing))


@pytest.mark.parametrize("model", MODELS)
def test_communities_and_results_come_back_equal(model):
    found = 0
    for seed in range(10):
        town = random_office(seed, model)
        unused = pickle.dumps(town)
        result = solve(town, "best-fit")
        assert len(pickle.dumps(town)) == len(unused)
        assert (sent(town), sent(result)) == (town, result)
        assert solve(sent(town), "best-fit").housing == result.housing
        if result.housing:
            found += 1
            assert sent(result).verdict.score == result.verdict.score
            with pytest.raises(TypeError):
                sent(result).housing["r0"] = "p0"
    assert found >= 3


@pytest.mark.parametrize("model", MODELS)
def test_so_does_every_other_answer(model):
    town = random_community(7, model, homes=(6, 8))
    housing = solve(town, "best-fit").housing
    assert housing
    asks = analysis.explain, analysis.remedies, analysis.alternatives, analysis.tradeoff
    answers = [ask(town) for ask in (*asks, profile_of, arrange)]
    answers += [ask(town, housing) for ask in (analysis.replan, analysis.let_move)]
    assert sent(answers) == answers
    curve = analysis.capacity(town)
    assert sent(curve).housing_at(len(housing)) == curve.housing_at(len(housing))
    assert sent(InvalidInput("One.", "Two.")).problems == ("One.", "Two.")
