import networkx as nx
import pytest

from solvers import Community, Home, InvalidInput, Refugee, find_housing, from_networkx, solve
from solvers.methods import Method
from solvers.model.approvals import MODELS
from solvers.rules.goals import GOALS
from solvers.search import Outcome
from tests.definitions import random_community, true_curve


@pytest.mark.parametrize("model", MODELS)
def test_the_main_button_houses_all_that_the_hard_rules_allow_with_the_fewest_unhappy(model):
    short = 0
    for seed in range(80):
        community = random_community(seed, model, hard_rules=True)
        possible = [pair for pair in enumerate(true_curve(community)) if pair[1] is not None]
        result = find_housing(community)
        assert result.proven
        if not possible:
            assert result.status == "impossible"
            continue
        assert (len(result.housing), len(result.unhappy)) == possible[-1]
        assert all(name in result.reason for name in result.unhoused)
        short += bool(result.unhoused)
    assert short


def test_a_shortage_is_named():
    homes = [Home(str(n), features=["step-free"] if n < 2 else []) for n in range(6)]
    refugees = [Refugee(f"r{n}", needs=["step-free"] if n < 3 else []) for n in range(4)]
    result = solve(Community(homes, refugees=refugees))
    assert result.status == "impossible"
    assert result.reason == "3 households need a step-free home; 2 exist."


@pytest.mark.parametrize("goal", GOALS)
def test_a_pin_against_a_hard_rule_makes_every_goal_impossible(goal):
    community = Community([Home("1", closed=True), Home("2")], refugees=[Refugee("r", pinned="1")])
    result = solve(community, goal)
    assert (result.status, result.proven) == ("impossible", True)
    assert "pin" in result.reason
    assert "closed" in result.reason


def test_a_wrong_answer_from_a_method_never_comes_out(monkeypatch):
    monkeypatch.setattr(Method, "run", lambda *_: Outcome({"r1": "1"}, proven=True))
    with pytest.raises(AssertionError, match="does not meet respect"):
        solve(from_networkx(nx.path_graph(3), inhabitants={0: [0]}, refugees=1))


@pytest.mark.parametrize(
    "arguments",
    [{"goal": "joy"}, {"method": "magic"}, {"time_limit": float("nan")}, {"housed": 1}],
)
def test_wrong_arguments_are_refused(arguments):
    with pytest.raises(InvalidInput):
        solve(Community(), **arguments)
