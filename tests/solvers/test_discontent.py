"""The first aim of best-fit with `count_excess` and `count_unasked`, against its definition."""

import random
from dataclasses import replace
from itertools import product

import pytest

from benchmarks.invented_casework import invented_casework
from benchmarks.invented_surveys import Survey, surveyed_flats
from solvers import Community, Home, Inhabitant, InvalidInput, Refugee, approves, judge, solve
from solvers.analysis import alternatives, capacity, options_for, replan, tradeoff
from solvers.engines.best_fit.narrowing import ReducedCosts
from solvers.matching.queue import only
from solvers.model.approvals import MODELS
from solvers.model.discontent import by_discontent
from solvers.search import Search
from tests.definitions import (
    discontent_of,
    housings_in_turn,
    lawful_housings,
    random_casework,
    score_of,
    true_curve,
    true_front,
    unhappy_under,
)

SETTINGS = [
    pytest.param({"count_excess": e, "count_unasked": u}, id=f"excess-{e}-unasked-{u}")
    for e, u in product([False, True], repeat=2)
]
BOTH = {"count_excess": True, "count_unasked": True}


def towns(keys, count=40, model="anonymous"):
    """Each with all its housings in turn, of which there are several."""
    found = 0
    for seed in range(10_000):
        town = replace(random_casework(seed, model, homes=(6, 9), most_refugees=3), **keys)
        if len(town.inhabitants) > 1 and len(housings := housings_in_turn(town)) > 3:
            yield only(town, housings[0]), housings
            if (found := found + 1) == count:
                return


def full_score(town, housing):
    return discontent_of(town, housing), *score_of(town, housing)[1:]


def street(*approvals, homes=3, households=3, **keys):
    """Everybody lives next to all of the empty homes."""
    empty = [f"e{number}" for number in range(homes)]
    lived_in = [f"p{number}" for number in range(len(approvals))]
    return Community(
        map(Home, empty + lived_in),
        product(empty, lived_in),
        [
            Inhabitant(f"at {home}", home, approves=approves(anonymous=own))
            for home, own in zip(lived_in, approvals, strict=True)
        ],
        [Refugee(f"r{number}") for number in range(households)],
        **keys,
    )


@pytest.mark.parametrize(
    ("excess", "unasked", "expected"),
    # At 3: "0" is 3 off, "0-1,6" 2 off, and none at all counts 1. Their mean with "any" is 1.5.
    [(False, False, 300), (True, False, 600), (False, True, 375), (True, True, 750)],
)
def test_a_worked_example(excess, unasked, expected):
    town = street("0", "0-1,6", [], "any", None, count_excess=excess, count_unasked=unasked)
    verdict = judge(town, {"r0": "e0", "r1": "e1", "r2": "e2"})
    assert (verdict.discontent, len(verdict.unhappy)) == (expected, 3)
    assert "at p4" in verdict.not_asked


@pytest.mark.parametrize("keys", SETTINGS)
@pytest.mark.parametrize("method", ["auto", "cp-sat", "brute-force"])
def test_the_best_fit_is_that_of_the_definition(keys, method):
    for town, housings in towns(keys):
        result = solve(town, "best-fit", method=method)
        assert full_score(town, result.housing) == min(full_score(town, h) for h in housings)
        assert result.verdict.discontent == discontent_of(town, result.housing)
        assert (result.proven, result.proven_aims) == (True, 3)
        assert result.verdict.community == town


@pytest.mark.parametrize("model", MODELS[1:])
def test_the_keys_change_nothing_in_the_other_models(model):
    for town, _ in towns(BOTH, 10, model):
        verdict = solve(town, "best-fit").verdict
        plain = replace(town, count_excess=None, count_unasked=None)
        assert verdict.score == solve(plain, "best-fit").verdict.score
        assert verdict.discontent == 100 * len(verdict.unhappy)


def test_the_other_goals_go_on_counting_the_unhappy():
    for town, _ in towns(BOTH, 20):
        curve = true_curve(town)
        assert len(solve(town, "fewest-unhappy").unhappy) == curve[-1]
        assert (solve(town).status == "found") == (curve[-1] == 0)
        assert list(capacity(town).curve) == curve
        assert list(tradeoff(town).front) == true_front(town)


@pytest.mark.parametrize("keys", SETTINGS)
def test_planning_again_ranks_discontent_then_moves_then_the_fit(keys):
    for number, (town, housings) in enumerate(towns(keys)):
        rng = random.Random(number)
        current = {name: home for name, home in rng.choice(housings).items() if rng.random() < 0.8}

        def rank(housing, town=town, current=current):
            discontent, *fit = full_score(town, housing)
            return discontent, len(current.items() - housing.items()), *fit

        answer = replan(town, current)
        assert rank(answer.housing) == min(map(rank, housings))
        assert answer.proven


@pytest.mark.parametrize("keys", SETTINGS)
def test_the_other_plans_are_all_best_in_discontent_and_wishes(keys):
    for town, housings in towns(keys):
        least = min(full_score(town, housing)[:2] for housing in housings)
        best = {frozenset(h.values()) for h in housings if full_score(town, h)[:2] == least}
        answer = alternatives(town, housings[-1], count=4)
        assert {full_score(town, housing)[:2] for housing in answer.housings} == {least}
        assert len({frozenset(h.values()) for h in answer.housings}) == min(len(best), 4)
        assert answer.proven


@pytest.mark.parametrize("keys", SETTINGS)
@pytest.mark.parametrize("model", MODELS)
def test_a_hint_says_what_the_move_would_add(keys, model):
    for town, housings in towns(keys, 10, model):
        for name, is_placed in product(housings[0], [True, False]):
            before = {r: home for r, home in housings[0].items() if is_placed or r != name}
            for home, option in options_for(town, before, name).items():
                after = before | {name: home}
                if option.allowed:
                    rise = discontent_of(town, after) - discontent_of(town, before)
                    assert option.discontent == rise
                    assert option.shortfall == score_of(town, {name: home})[1]
                    assert set(option.strains) <= set(unhappy_under(town, before))


def test_a_hint_does_not_call_it_harmless_to_crowd_the_unhappy():
    option = options_for(street("0", count_excess=True), {"r0": "e0"}, "r1")["e1"]
    assert (option.upsets, option.strains, option.discontent) == ((), ("at p0",), 100)
    assert option.reason == "It would get worse for at p0."


@pytest.mark.parametrize("model", MODELS)
def test_narrowing_rules_out_no_housing_within_the_limit(model):
    ruled_out = 0
    for town, _ in towns(BOTH, 40, model):
        weighed = by_discontent(town)
        costs = [(judge(weighed, h).cost, h) for h in lawful_housings(town, len(town.refugees))]
        reduced = ReducedCosts(weighed, Search())
        for limit in sorted({cost for cost, _ in costs})[:3]:
            if narrowing := reduced.narrowing(limit, Search()):
                for cost, housing in costs:
                    taken = {h: town.refugee_by_id[name].group for name, h in housing.items()}
                    numbers, patterns = narrowing.numbers.items(), narrowing.patterns.items()
                    is_kept = (
                        narrowing.empty.isdisjoint(taken)
                        and all(len(taken.keys() & homes) in some for homes, some in numbers)
                        and all(tuple(map(taken.get, homes)) in some for homes, some in patterns)
                    )
                    assert is_kept or cost > limit
                    ruled_out += not is_kept
    assert ruled_out > 10


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_auto_and_cp_sat_agree_in_towns_where_few_have_answered(seed):
    rng = random.Random(seed)
    houses = invented_casework("anonymous", 200, seed)
    for town in houses, surveyed_flats(150, Survey("anonymous"), seed):
        residents = [
            i if rng.random() < 0.3 else replace(i, approves=approves()) for i in town.inhabitants
        ]
        asked = replace(town, inhabitants=residents, **BOTH)
        ours, theirs = (solve(asked, "best-fit", method=method) for method in ("auto", "cp-sat"))
        assert full_score(asked, ours.housing) == full_score(asked, theirs.housing)
        assert ours.proven
        assert ours.bound == ours.verdict.discontent


def test_a_proof_says_what_it_is_a_proof_of():
    both = solve(street("0-1", None, **BOTH), "best-fit").reason
    assert "each new neighbor too many" in both
    assert "have not answered" in both
    assert "less discontent" in both
    assert "fewer" not in both
    assert "not answered" not in solve(street("0-1", **BOTH), "best-fit").reason
    assert "discontent" not in solve(street(None, **BOTH), "best-fit").reason


def test_an_excess_too_large_to_add_up_is_refused_by_name():
    town = street("0-1", "900000000", **BOTH)
    assert judge(town, {}).discontent == 90_000_000_000
    result = solve(town, "best-fit")
    assert result.status == "refused"
    assert "at p1" in result.reason
    with pytest.raises(InvalidInput, match="at p1"):
        replan(town, {})
    assert solve(town, "fewest-unhappy").proven
