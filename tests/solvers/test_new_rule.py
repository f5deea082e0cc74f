"""A hard rule that is added to the table, and nowhere else, holds in every method and analysis."""

import random
from dataclasses import replace
from functools import cache

import pytest

from benchmarks.invented_towns import invented_town
from solvers import METHODS, Community, Home, Refugee, find_housing, judge, solve
from solvers.analysis import alternatives, capacity, closest, explain, options_for, remedies, replan
from solvers.model.approvals import MODELS
from solvers.rules import hard_rules
from solvers.rules.hard_rules import HardRule
from solvers.text import message
from tests import definitions
from tests.definitions import random_community, true_answers, true_curve, unhappy_under, value_of

every_model = pytest.mark.parametrize("model", MODELS)


@pytest.fixture(autouse=True)
def _no_noisy_home_for_light_sleepers(monkeypatch):
    """The rule reads labels, which nothing else in the library tells homes or households by."""
    rule = HardRule(
        demands=lambda community, refugee: ["quiet"] if refugee.label == "light sleeper" else [],
        offer=lambda home: home.label,
        meets=lambda label, demand: label != "noisy",
        reason=lambda refugee, home, unmet: message("Home {home} is noisy.", home=home.id),
    )

    def lawful_housings(community, size):
        return (h for h in without_the_rule(community, size) if keeps_the_rule(community, h))

    without_the_rule = definitions.lawful_housings
    monkeypatch.setattr(definitions, "lawful_housings", lawful_housings)
    hard_rules.RULES.append(rule)
    yield
    hard_rules.RULES.remove(rule)


def keeps_the_rule(community, housing):
    return not any(
        (community.refugee_by_id[name].label, community.home_by_id[home].label)
        == ("light sleeper", "noisy")
        for name, home in housing.items()
    )


def labeled(community, seed):
    rng = random.Random(seed)
    return replace(
        community,
        homes=[replace(h, label=rng.choice(["noisy", "calm"])) for h in community.homes],
        refugees=[
            replace(r, label=rng.choice(["light sleeper", "sound"])) for r in community.refugees
        ],
    )


@cache
def communities(model):
    return [
        labeled(random_community(seed, model, hard_rules=seed % 4 == 0, homes=(3, 7)), seed)
        for seed in range(60)
    ]


@pytest.mark.slow
@every_model
def test_every_method_agrees_with_brute_force_or_refuses(model):
    mattered = 0
    for community in communities(model):
        answers = true_answers(community)
        unlabeled = replace(community, homes=[replace(h, label="") for h in community.homes])
        mattered += answers != true_answers(unlabeled)
        for method in METHODS.values():
            for goal in method.goals if model in method.models else ():
                result = solve(community, goal, method=method.name)
                assert keeps_the_rule(community, result.housing or {})
                if result.proven:
                    assert value_of(result) == answers[goal], (method.name, community)
                else:
                    assert method.name not in ("auto", "cp-sat", "brute-force")
    assert mattered >= 5


@pytest.mark.slow
@every_model
def test_every_analysis_agrees_with_brute_force(model):
    for community in communities(model)[:40]:
        curve = true_curve(community)
        assert list(capacity(community).curve) == curve
        assert (explain(community).status == "found") == (curve[-1] == 0)
        for remedy in remedies(community).options:
            assert keeps_the_rule(community, remedy.housing)
            assert not unhappy_under(remedy.community, remedy.housing)
        reachable = [(housed, cost) for housed, cost in enumerate(curve) if cost is not None]
        if not reachable:
            continue
        best = [find_housing(community).housing, replan(community, {}).housing]
        best += alternatives(community, count=3).housings
        if model == "anonymous":
            best.append(closest(community).housing)
        for housing in best:
            assert keeps_the_rule(community, housing)
            assert (len(housing), len(unhappy_under(community, housing))) == reachable[-1]
        for name in community.refugee_by_id:
            for home, option in options_for(community, best[0], name).items():
                assert keeps_the_rule(community, {name: home}) or not option.allowed


@pytest.mark.slow
@every_model
def test_the_engines_keep_the_rule_in_a_town(model):
    town = labeled(invented_town(model, 150, seed=2, tight=True), 1)
    exact, auto = (solve(town, "fewest-unhappy", method=name) for name in ("cp-sat", "auto"))
    assert (auto.proven, len(auto.unhappy)) == (True, len(exact.unhappy))
    assert keeps_the_rule(town, auto.housing)


def test_the_rule_gives_its_reason():
    community = Community(
        [Home("1", label="noisy")], refugees=[Refugee("r", label="light sleeper")]
    )
    reason = solve(community).reason
    assert reason.startswith("1 household needs a home that suits light sleeper; none exists.")
    assert reason.endswith("Home 1 is noisy.")
    assert judge(community, {"r": "1"}).broken_rules[0].endswith("Home 1 is noisy.")
