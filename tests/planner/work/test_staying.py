"""A proposal moves nobody for nothing, and stays what its sentence says."""

import random
from dataclasses import replace

import pytest

from planner import Plan
from planner.samples import sample
from planner.work.best_housing import best_housing
from planner.work.staying import in_the_same_homes, with_few_moves, with_the_same_fit
from solvers import Community, Home, Refugee, Wish
from solvers.analysis import capacity
from solvers.model.approvals import MODELS
from tests.definitions import lawful_housings, random_casework


def pairs_of_plans(model):
    rng = random.Random(1)
    for seed in range(150):
        town = random_casework(seed, model, homes=(7, 9), most_refugees=4)
        housings = [h for k in range(len(town.refugees) + 1) for h in lawful_housings(town, k)]
        for _ in range(4 if housings else 0):
            yield Plan(town, rng.choice(housings)), Plan(town, rng.choice(housings))


def staying(proposal, present):
    return len(proposal.housing.items() & present.housing.items())


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(
    ("calm", "promised"),
    [
        (in_the_same_homes, lambda p: (sorted(p.housing.values()), len(p.verdict.unhappy))),
        (with_the_same_fit, lambda p: (len(p.housing), p.verdict.score[:2])),
        (with_few_moves, lambda p: len(p.housing)),
    ],
)
def test_more_stay_and_what_was_promised_holds(model, calm, promised):
    gained = 0
    for proposal, present in pairs_of_plans(model):
        calmer = calm(proposal, present)
        assert promised(calmer) == promised(proposal)
        assert len(calmer.verdict.unhappy) <= len(proposal.verdict.unhappy)
        assert not calmer.verdict.broken_rules
        assert staying(calmer, present) >= staying(proposal, present)
        gained += staying(calmer, present) - staying(proposal, present)
    assert gained >= 10


def test_no_point_of_the_curve_shuffles_families_among_the_same_homes():
    town = sample("thornwick")
    present = replace(town, housing=best_housing(town.community).housing)
    curve = capacity(town.community, beyond=True)
    for housed in range(len(curve.curve)):
        proposal = with_few_moves(Plan(*curve.housing_at(housed)), present)
        homes_in_both = set(proposal.housing.values()) & set(present.housing.values())
        assert (len(proposal.housing), staying(proposal, present)) == (housed, len(homes_in_both))


def test_only_a_wish_is_worth_an_exchange():
    homes = [Home("1", features=["garden"]), *map(Home, "234")]
    households = [Refugee("a", wishes=[Wish(feature="garden")]), *map(Refugee, "bcd")]
    town = Community(homes, refugees=households)
    present, proposal = (Plan(town, dict(zip("abcd", h, strict=True))) for h in ("2134", "1243"))
    assert with_the_same_fit(proposal, present).housing == dict(zip("abcd", "1234", strict=True))
