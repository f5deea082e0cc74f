from functools import cache
from itertools import combinations, product
from typing import get_args

import networkx as nx
import pytest

from solvers import Community, from_networkx, solve
from solvers.model.approvals import MODELS
from solvers.paper import profile_of
from solvers.paper.complexity import COMPLEXITY_TABLE, Parameter, cells_for
from solvers.paper.profiles import Figure
from tests.named_cases import NAMED_CASES
from tests.solvers.paper.domains import PAPER_METHODS


def true_cover(graph):
    return next(
        size
        for size in range(len(graph) + 1)
        for cover in combinations(graph, size)
        if all(one in cover or other in cover for one, other in graph.edges)
    )


def true_treewidth(graph):
    """The best order of elimination, found over the sets of vertices eliminated first."""

    @cache
    def width(gone):
        def degree(last):
            reached = nx.node_connected_component(graph.subgraph(gone), last)
            return len(nx.node_boundary(graph, reached))

        return min((max(width(gone - {last}), degree(last)) for last in gone), default=0)

    return width(frozenset(graph))


def test_the_profile_of_three_spokes():
    profile = profile_of(NAMED_CASES["one-or-three-fit"].community)
    assert (profile.refugees, profile.inhabitants, profile.empty_homes) == (2, 3, 4)
    assert (profile.largest_degree, profile.intervals, profile.home_types) == (3, 1, 4)
    assert (profile.vertex_cover, profile.treewidth) == (Figure(3), Figure(1))
    assert set(profile.refusals) == {"degree-two", "star"}
    assert "home hub has 3 residents next door" in profile.refusals["degree-two"]


def test_links_within_a_side_matter_only_for_diversity():
    assert profile_of(NAMED_CASES["example-4.2"].community).treewidth == Figure(1)
    assert profile_of(NAMED_CASES["example-5.2"].community).treewidth == Figure(2)


@pytest.mark.parametrize("model", MODELS)
def test_a_blank_map_has_a_profile(model):
    profile = profile_of(Community(model=model))
    assert (profile.largest_degree, profile.vertex_cover, profile.home_types) == (0, Figure(0), 0)


@pytest.mark.parametrize("case", NAMED_CASES)
def test_the_methods_that_apply_are_those_that_solve_accepts(case):
    community = NAMED_CASES[case].community
    profile = profile_of(community)
    assert {*profile.methods, *profile.refusals} == {method.name for method in PAPER_METHODS}
    for name in profile.methods:
        assert solve(community, method=name).proven


def test_a_figure_is_an_upper_bound_and_exact_where_it_says_so():
    exactness = set()
    for seed in range(40):
        graph = nx.gnp_random_graph(7, 0.15 + seed / 60, seed=seed)
        profile = profile_of(from_networkx(graph, model="diversity"))
        assert profile.vertex_cover.exact or not nx.is_bipartite(graph)
        pairs = [(profile.vertex_cover, true_cover), (profile.treewidth, true_treewidth)]
        for figure, truth in pairs:
            assert figure.value == truth(graph) if figure.exact else figure.value >= truth(graph)
            exactness.add((truth, figure.exact))
    assert len(exactness) == 4


def test_a_bound_reads_as_one():
    assert (str(Figure(1200)), str(Figure(7, exact=False))) == ("1,200", "at most 7")


def test_the_table_is_full():
    places = [(cell.model, cell.parameter) for cell in COMPLEXITY_TABLE]
    assert places == list(product(MODELS, get_args(Parameter)))
    for cell in COMPLEXITY_TABLE:
        assert cell.meaning.endswith(".")


def test_the_row_of_a_community_has_its_figures():
    star = from_networkx(nx.star_graph(50), inhabitants={0: None}, refugees=30, model="hedonic")
    cells = cells_for(profile_of(star))
    assert {cell.model for cell in cells} == {"hedonic"}
    assert {cell.parameter: figure for cell, figure in cells.items()} == {
        "none": None,
        "refugees": Figure(30),
        "inhabitants": Figure(1),
        "refugees + inhabitants": Figure(31),
        "vertex cover": Figure(1),
        "treewidth": Figure(1),
    }
