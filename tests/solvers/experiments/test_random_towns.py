from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product
from statistics import mean

import networkx as nx
import numpy as np
import pytest

from solvers import InvalidInput, judge, solve
from solvers.experiments import random_community
from solvers.model.approvals import MODELS
from tests.definitions import lawful_housings, true_answers, unhappy_under

KINDS = ("upper-bounds", "intervals", "arbitrary")
GRID = nx.grid_2d_graph(12, 12)
each_model_and_kind = pytest.mark.parametrize(("model", "kind"), list(product(MODELS, KINDS)))


def small(seed, model, kind, tolerance):
    graph = nx.gnp_random_graph(7, 0.5, seed=seed)
    options = {"model": model, "approvals": kind, "tolerance": tolerance, "dislike": 0.2}
    return random_community(graph, refugees=2, empty_homes=4, seed=seed, **options)


@pytest.mark.parametrize(
    "graph",
    [
        nx.Graph(),
        nx.empty_graph(3),
        nx.karate_club_graph(),
        nx.MultiDiGraph([(1, 2), (2, 1), (1, 2), (2, 2), (("a", 1), "r1")]),
    ],
    ids=str,
)
@pytest.mark.parametrize("model", MODELS)
def test_any_graph_gets_a_population(graph, model):
    town = random_community(graph, refugees=np.int64(3), seed=np.int64(1), model=model)
    assert town == random_community(graph, refugees=3, seed=1, model=model)
    assert list(town.home_by_id) == list(map(str, graph))
    assert len(town.links) == len({frozenset(e) for e in graph.edges() if e[0] != e[1]})
    assert (len(town.open_homes), len(town.refugees)) == (len(graph) // 2, 3)
    assert (town.could_mind_unasked, town.ignored) == (frozenset(), ())


@each_model_and_kind
def test_some_towns_are_possible_and_some_are_not(model, kind):
    towns = [small(seed, model, kind, seed % 5 / 4) for seed in range(20)]
    answers = [true_answers(town)["respect"] for town in towns]
    assert [solve(town).status == "found" for town in towns] == answers
    assert set(answers) == {True, False}


@each_model_and_kind
def test_more_tolerance_makes_nobody_stricter(model, kind):
    for seed in range(4):
        towns = [small(seed, model, kind, tolerance) for tolerance in (0, 0.25, 0.6, 1)]
        for housing in lawful_housings(towns[0], 2):
            unhappy = [set(unhappy_under(town, housing)) for town in towns]
            assert all(more >= fewer for more, fewer in pairwise(unhappy))
            assert model == "hedonic" or not unhappy[-1]


@pytest.mark.parametrize("kind", KINDS)
def test_the_numbers_are_of_their_kind_and_as_many_as_the_tolerance_says(kind):
    town = random_community(GRID, refugees=1, seed=2, approvals=kind, tolerance=0.4)
    shares, has_gaps, needs_company = [], False, False
    for resident in town.inhabitants:
        counts, next_door = resident.approves.anonymous, town.neighbors[resident.home]
        approved = [number for number in range(9) if number in counts]
        assert approved[0] <= sum(home not in town.inhabitant_at for home in next_door)
        shares.append((len(approved) - 1) / len(next_door))
        has_gaps |= len(counts.intervals) > 1
        needs_company |= 0 not in approved
    assert (has_gaps, needs_company) == (kind == "arbitrary", kind != "upper-bounds")
    assert mean(shares) == pytest.approx(0.4, abs=0.04)


def test_households_rule_each_other_out_by_the_chance_given():
    town = random_community(GRID, refugees=30, seed=1, model="hedonic", dislike=0.2)
    for side, others in ((town.inhabitants, 30), (town.refugees, 72)):
        shunned = mean(len(agent.approves.hedonic.named) for agent in side)
        assert shunned / others == pytest.approx(0.2, abs=0.03)


def test_a_mix_bounds_the_others_and_no_resident_is_unhappy_before_anybody_comes():
    town = random_community(
        GRID, refugees=9, seed=1, model="diversity", tolerance=0.3, groups="XYZ"
    )
    assert (town.groups, judge(town, {}).unhappy) == (("X", "Y", "Z"), ())
    for refugee in town.refugees:
        (share,) = refugee.approves.diversity.shares()
        assert (share.group, share.low, share.high) == (refugee.group, Fraction(7, 10), 1)


def test_only_another_seed_changes_the_residents():
    few, many, other = (
        random_community(GRID, refugees=n, seed=seed) for n, seed in ((1, 1), (9, 1), (1, 2))
    )
    assert few == replace(many, refugees=many.refugees[:1])
    assert few.inhabitant_at.keys() != other.inhabitant_at.keys()


@pytest.mark.parametrize(
    ("wrong", "remedy"),
    [
        ({"refugees": -1}, "from 0 up"),
        ({"refugees": 0.5}, "whole number"),
        ({"empty_homes": 145}, "at most 144"),
        ({"tolerance": 30}, "from 0 to 1"),
        ({"dislike": float("nan")}, "from 0 to 1"),
        ({"approvals": "bounds"}, "upper-bounds"),
        ({"model": "numbers"}, "anonymous"),
        ({"groups": 2}, "list"),
    ],
    ids=str,
)
def test_a_wrong_argument_gets_a_remedy(wrong, remedy):
    with pytest.raises(InvalidInput, match=remedy):
        random_community(GRID, **{"refugees": 1, "seed": 0} | wrong)
