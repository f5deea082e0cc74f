"""Every method in the table, for each of its goals and models, against trying every housing."""

from functools import cache

import pytest

from solvers import METHODS, solve
from solvers.model.approvals import MODELS
from solvers.rules.goals import GOALS
from tests.definitions import (
    random_casework,
    random_community,
    random_office,
    true_answers,
    true_curve,
    unhappy_under,
    value_of,
)

SEEDS = range(60)
TAKE_EVERYTHING = {"auto", "cp-sat", "local-search", "brute-force"}
ENGINES = [name for name, method in METHODS.items() if "fewest-unhappy" in method.goals]


@cache
def cases(model, hard_rules):
    communities = [random_community(seed, model, hard_rules=hard_rules) for seed in SEEDS]
    # A method for paths or stars would find too few of its own among the larger ones.
    communities += [
        random_community(seed, model, hard_rules=hard_rules, homes=(2, 4), most_refugees=2)
        for seed in SEEDS
    ]
    if hard_rules:
        communities += [random_casework(seed, model) for seed in SEEDS]
        communities += [random_office(seed, model) for seed in SEEDS]
    return [(community, true_answers(community)) for community in communities]


def may_refuse(name, hard_rules):
    return name not in TAKE_EVERYTHING and (hard_rules or name != "elimination")


def is_no_better(goal, value, best):
    if goal == "respect":
        return best or not value
    return value is None or (value <= best if goal == "most-housed" else value >= best)


@pytest.mark.slow
@pytest.mark.parametrize("hard_rules", [False, True], ids=["plain", "hard-rules"])
@pytest.mark.parametrize(
    ("name", "model", "goal"),
    [(m.name, model, goal) for m in METHODS.values() for model in m.models for goal in m.goals],
)
def test_a_method_agrees_with_trying_every_housing(name, model, goal, hard_rules):
    housings = right = 0
    for community, answers in cases(model, hard_rules):
        result = solve(community, goal, method=name)
        if result.status == "refused":
            assert may_refuse(name, hard_rules), result.reason
            assert name in result.reason
            continue
        if result.housing is not None:
            housings += 1
            assert list(result.unhappy) == unhappy_under(community, result.housing)
        if result.proven:
            assert value_of(result) == answers[goal], community
        else:
            assert name == "local-search"
            assert is_no_better(goal, value_of(result), answers[goal]), community
        right += value_of(result) == answers[goal]
    # A housing comes from the method itself; "impossible" may come from the hard rules alone.
    assert housings >= (3 if may_refuse(name, hard_rules) and hard_rules else 8)
    if name == "local-search":
        assert right >= 0.95 * len(cases(model, hard_rules))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "model"), [(name, model) for name in ENGINES for model in METHODS[name].models]
)
def test_any_number_can_be_housed_with_the_fewest_unhappy(name, model):
    compared = 0
    for seed in range(30):
        community = random_community(seed, model, hard_rules=seed % 2, most_refugees=4)
        for housed, fewest in enumerate(true_curve(community)):
            result = solve(community, "fewest-unhappy", method=name, housed=housed)
            if result.status == "refused":
                assert may_refuse(name, seed % 2)
            elif result.proven or name != "local-search":
                assert value_of(result) == fewest, (seed, housed)
                compared += 1
            else:
                assert (result.bound or 0) <= fewest <= value_of(result)
    assert compared >= 30


@pytest.mark.parametrize(
    ("name", "model", "goal"),
    [
        (method.name, model, goal)
        for method in METHODS.values()
        for model in MODELS
        for goal in GOALS
        if model not in method.models or goal not in method.goals
    ],
)
def test_a_method_refuses_other_models_and_goals(name, model, goal):
    community = next(c for c, answers in cases(model, False) if c.refugees and answers["respect"])
    result = solve(community, goal, method=name)
    assert result.status == "refused"
    assert result.reason.endswith("Use the method auto.")
