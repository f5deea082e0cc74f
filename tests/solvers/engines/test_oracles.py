"""Approvals given as functions."""

from threading import Event

import networkx as nx
import pytest

from solvers import from_networkx, solve
from solvers.analysis import capacity, explain, remedies
from solvers.engines.shared import oracle_tables
from solvers.rules.goals import GOALS
from tests.definitions import behind_functions, random_community, true_answers, value_of


@pytest.mark.slow
@pytest.mark.parametrize(
    ("method", "most_questions"), [("cp-sat", 20_000), ("auto", 20_000), ("auto", 0)]
)
@pytest.mark.parametrize("goal", GOALS)
@pytest.mark.parametrize("model", ["hedonic", "diversity"])
def test_small_communities_are_solved_exactly(model, goal, method, most_questions, monkeypatch):
    monkeypatch.setattr(oracle_tables, "MOST_QUESTIONS", most_questions)
    for seed in range(30):
        community = random_community(seed, model, hard_rules=seed % 2)
        result = solve(behind_functions(community), goal, method=method)
        assert result.proven
        assert value_of(result) == true_answers(community)[goal], seed


def one_resident_among_a_hundred(function):
    graph = nx.star_graph(100)
    graph.add_nodes_from(range(101, 201))
    return from_networkx(graph, inhabitants={0: function}, refugees=100, model="hedonic")


def test_cp_sat_refuses_a_function_that_it_cannot_write_out():
    result = solve(one_resident_among_a_hundred(lambda _: False), method="cp-sat")
    assert (result.status, result.oracle_calls) == ("refused", 0)


@pytest.mark.slow
def test_a_function_that_reveals_nothing_leaves_auto_undecided():
    stop = Event()

    def stop_at_the_last_stage(progress):
        if progress.stage == "Trying every housing":
            stop.set()

    community = one_resident_among_a_hundred(lambda _: False)
    result = solve(community, stop=stop, on_progress=stop_at_the_last_stage)
    assert (result.status, result.proven) == ("undecided", False)


@pytest.mark.slow
def test_the_analyses_take_functions_of_shares():
    for seed in range(12):
        listed = random_community(seed, "diversity", homes=(4, 7))
        hidden = behind_functions(listed)
        assert capacity(hidden).curve == capacity(listed).curve, seed
        assert explain(hidden).conflict == explain(listed).conflict, seed
        assert bool(remedies(hidden).options) == bool(remedies(listed).options), seed
