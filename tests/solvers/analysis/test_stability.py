"""Jumps, swaps and where they end, against trying every move."""

import random
from collections import Counter
from dataclasses import replace
from itertools import pairwise
from threading import Event

import networkx as nx
import pytest

from solvers import Community, Home, InvalidInput, Refugee, Wish, approves, from_networkx
from solvers.analysis import jumps, let_move, stability, swaps
from solvers.model.approvals import MODELS
from tests.definitions import (
    behind_functions,
    lawful_housings,
    random_casework,
    random_community,
    random_office,
    true_moves,
)


def housed_towns(model):
    """Some housings leave households waiting."""
    rng = random.Random(model)
    for seed in range(240):
        town = (random_community, random_casework, random_office)[seed % 3](
            seed, model, homes=(5, 8), most_refugees=4
        )
        sizes = range(1, len(town.refugees) + 1)
        housings = [housing for size in sizes for housing in lawful_housings(town, size)]
        for housing in rng.sample(housings, min(len(housings), 6)):
            yield town, housing


@pytest.mark.parametrize("model", MODELS)
def test_jumps_and_swaps_follow_the_definitions(model, monkeypatch):
    monkeypatch.setattr(stability, "_ROWS_AT_ONCE", 2)
    sizes = Counter()
    for town, housing in housed_towns(model):
        moves = list(map(tuple, true_moves(town, housing)))
        assert list(swaps(town, housing)) == [move for move in moves if len(move) == 2]
        assert list(jumps(town, housing)) == sorted({move[0] for move in moves if len(move) == 1})
        sizes.update(map(len, moves))
    assert sizes[1] >= 20
    assert sizes[2] >= 2


@pytest.mark.parametrize("model", MODELS)
def test_every_move_pays_and_they_end_only_at_rest_or_at_the_first_repeat(model):
    made = 0
    for seed, (town, housing) in enumerate(housed_towns(model)):
        dynamics = let_move(town, housing, seed=seed)
        *earlier, last = housings = list(dynamics.housings)
        assert (housings[0], last) == (housing, dynamics.housing)
        for move, (before, after) in zip(dynamics.moves, pairwise(housings), strict=True):
            assert move in true_moves(town, before)
            assert after == before | move
        assert all(earlier.count(each) == 1 for each in earlier)
        assert dynamics.ending == ("repeated" if last in earlier else "stable")
        assert bool(true_moves(town, last)) == (dynamics.ending == "repeated")
        made += len(dynamics.moves)
    assert made >= 20


def chase():
    """One wants the other next door, and the other wants to be left alone."""
    refugees = {"chaser": [{"owls": "1"}], "hermit": ["alone"]}
    groups = {"chaser": "larks", "hermit": "owls"}
    return from_networkx(nx.cycle_graph(6), refugees=refugees, groups=groups, model="diversity")


def test_a_chase_ends_when_a_housing_repeats_and_goes_by_its_seed():
    start = {"chaser": "0", "hermit": "3"}
    runs = [let_move(chase(), start, seed=seed) for seed in range(-3, 5)]
    assert {run.ending for run in runs} == {"repeated"}
    assert all(list(run.housings).count(run.housing) == 2 for run in runs)
    assert runs[3] == let_move(chase(), start) == let_move(behind_functions(chase()), start)
    assert len({str(run.moves) for run in runs}) > 4


def test_the_home_that_a_household_leaves_is_empty_afterwards():
    hermits = [Refugee(name, group="owls", approves=approves(diversity=["alone"])) for name in "ab"]
    town = replace(from_networkx(nx.path_graph(3)), refugees=hermits, model="diversity")
    assert jumps(town, {"a": "0", "b": "1"}) == ("b",)


def test_moves_that_are_cut_short_are_not_called_stable():
    stop, start = Event(), {"chaser": "0", "hermit": "3"}
    stop.set()
    assert let_move(chase(), start, stop=stop).ending == "undecided"
    assert let_move(chase(), start, time_limit=0).ending == "undecided"


def test_moves_start_only_from_a_lawful_housing():
    family = Refugee("Wren", size=3, wishes=[Wish(feature="garden")])
    with pytest.raises(InvalidInput, match=r"(?s)hard rule.*Wren"):
        let_move(Community([Home("1", beds=1)], refugees=[family]), {"Wren": "1"})
