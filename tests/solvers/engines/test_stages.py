"""Each stage of `auto` by itself, under a cost with several levels."""

from dataclasses import replace
from functools import cache

import networkx as nx
import pytest

from benchmarks.stages import WITNESSES
from solvers import from_networkx
from solvers.engines.auto.method import run
from solvers.engines.auto.settings import Settings
from solvers.engines.auto.stages import STAGES
from solvers.engines.shared import oracle_tables
from solvers.model.approvals import MODELS
from solvers.rules.goals import FEWEST_UNHAPPY
from solvers.search import Search
from solvers.solving import RuledOut, pose
from tests.definitions import lawful_housings, random_community
from tests.solvers.made_up_costs import Graded, with_cost

NAMES = dict.fromkeys(stage.name for stage in STAGES).keys()
DENSE, LARGE = Settings(dense_homes=0, dense_neighbors=0), Settings(small_homes=-1)

# What makes a small town reach the stage, and the models for which the stage is.
REACHED_BY = {
    "quick elimination": (Settings(), ["anonymous"]),
    "short CP-SAT": (Settings(), MODELS),
    "local search": (Settings(), MODELS),
    "improver": (DENSE, MODELS),
    "prices": (DENSE, ["anonymous", "hedonic"]),
    "block relaxation": (DENSE, MODELS),
    "block branching": (DENSE, MODELS),
    "Lagrangian": (Settings(), MODELS),
    "aggregate": (LARGE, ["hedonic", "diversity"]),
    "CP-SAT": (Settings(), MODELS),
}


@cache
def tasks(model):
    found = []
    for seed in range(50):
        town = with_cost(Graded, random_community(seed, model, hard_rules=seed % 2, homes=(5, 8)))
        try:
            task = pose(town, FEWEST_UNHAPPY, Search())
        except RuledOut:
            continue
        found.append((task, min(map(town.true_cost, lawful_housings(town, task.housed)))))
    return found


def test_every_stage_has_a_benchmark_town():
    assert WITNESSES.keys() == NAMES - {"brute force"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "model"), [(name, m) for name, (_, models) in REACHED_BY.items() for m in models]
)
def test_a_stage_finds_true_costs_and_true_bounds(name, model):
    kept = {name, "block relaxation"} if name == "block branching" else {name}
    settings, met = replace(REACHED_BY[name][0], left_out=frozenset(NAMES - kept)), 0
    for task, least in tasks(model):
        search = Search()
        outcome = run(task, search, settings)
        assert (search.bound or 0) <= least
        if outcome.housing is not None:
            assert task.community.true_cost(outcome.housing) == search.best_value
        met += least > 1 and least in (search.bound, search.best_value)
    assert met >= 8


def test_only_brute_force_proves_what_cannot_be_written_out(monkeypatch):
    monkeypatch.setattr(oracle_tables, "MOST_QUESTIONS", 0)
    town = from_networkx(
        nx.star_graph(3), inhabitants={0: lambda _: False}, refugees=2, model="hedonic"
    )
    task, without = pose(town, FEWEST_UNHAPPY, Search()), Settings(left_out={"brute force"})
    assert (run(task, Search()).proven, run(task, Search(), without).proven) == (True, False)
