from dataclasses import replace

import networkx as nx
import pytest

from solvers import Refugee, from_networkx, judge, solve
from solvers.engines.elimination.curve import Curve
from solvers.engines.elimination.method import why_inexact
from solvers.rules.hard_rules import broken_pin
from solvers.search import Search
from tests.definitions import random_community, true_curve


def test_the_curve_and_its_housings_are_exact():
    compared = 0
    for seed in range(200):
        community = random_community(seed, "anonymous", hard_rules=seed % 2, most_refugees=4)
        if broken_pin(community) or why_inexact(community, Search()):
            continue
        curve = Curve(community, Search())
        for housed, fewest in enumerate(true_curve(community)):
            if fewest is None:
                assert curve.fewest_unhappy[housed : housed + 1] in ([], [None])
                continue
            verdict = judge(community, curve.housing(housed))
            assert curve.fewest_unhappy[housed] == len(verdict.unhappy) == fewest
            assert (len(verdict.housing), verdict.broken_rules) == (housed, ())
            compared += 1
    assert compared > 300


def test_the_curve_goes_on_to_the_number_of_open_homes():
    community = from_networkx(nx.star_graph(4), inhabitants={0: [1, 3]}, refugees=1)
    curve = Curve(community, Search())
    assert curve.fewest_unhappy == [1, 0, 1, 0, 1]
    assert len(curve.homes(3)) == 3


def test_a_block_of_flats_is_one_site():
    # 2^197 ways to fill the flats, but only their number matters to the three residents.
    wishes = {0: "0-60", 1: "50+", 2: [55, 70]}
    community = from_networkx(nx.complete_graph(200), inhabitants=wishes, refugees=100)
    assert len(solve(community, "most-housed", method="elimination").housing) == 55


@pytest.fixture
def tangle():
    """Each of 40 residents sees all empty homes but one, so no two homes are alike."""
    graph = nx.complete_bipartite_graph(40, 40)
    graph.remove_edges_from((resident, resident + 40) for resident in range(40))
    return from_networkx(graph, inhabitants=dict.fromkeys(range(40), "5"), refugees=5)


@pytest.mark.slow
def test_tables_that_would_not_fit_are_refused_and_auto_goes_on(tangle):
    refused = solve(tangle, "fewest-unhappy", method="elimination")
    assert refused.status == "refused"
    assert "too large" in refused.reason
    # Each home taken is the one that some resident does not see.
    result = solve(tangle, "fewest-unhappy")
    assert (len(result.unhappy), result.proven) == (5, True)


def test_beds_that_matter_are_refused():
    community = from_networkx(nx.path_graph(3), refugees=1)
    homes = (replace(community.homes[0], beds=2), *community.homes[1:])
    community = replace(community, homes=homes, refugees=(Refugee("a"), Refugee("b", size=4)))
    assert "beds or needs" in solve(community, method="elimination").reason
