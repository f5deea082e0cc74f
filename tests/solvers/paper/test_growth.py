from itertools import pairwise

import networkx as nx
import pytest

from solvers import from_networkx, solve
from solvers.paper import profile_of
from solvers.paper.growth import growing_family
from tests.solvers.paper.domains import PAPER_METHODS

# By how much the work grows from one size to the next, by the family's own words.
FACTORS = {
    "brute-force": 4,  # two more homes
    "degree-two": 4,  # twice the size
    "interval-ilp": 2,  # twice the size
    "interval-guessing": 2,
    "count-guessing": 3,
    "home-types": 3,
    "vertex-cover": 2,
    "star": 4,  # twice the size
}


@pytest.mark.slow
@pytest.mark.parametrize("name", [method.name for method in PAPER_METHODS])
def test_the_work_grows_as_stated(name):
    family = growing_family(name)
    results = [solve(family.build(size), method=name) for size in family.sizes]
    assert {result.status for result in results} == {"impossible"}
    factors = [larger.work / smaller.work for smaller, larger in pairwise(results[-3:])]
    assert factors == pytest.approx([FACTORS[name]] * 2, rel=0.25)


def test_the_size_of_the_cover_is_the_vertex_cover_number():
    family = growing_family("vertex-cover")
    covers = tuple(profile_of(family.build(size)).vertex_cover.value for size in family.sizes)
    assert covers == family.sizes


def test_degree_two_counts_the_cells_that_it_writes():
    def work(approval):
        residents = dict.fromkeys(range(1, 39, 2), approval)
        path = from_networkx(nx.path_graph(39), inhabitants=residents, refugees=11)
        return solve(path, method="degree-two").work

    # The sizes are the same, but each stricter approval leaves fewer cells to reach.
    assert work("any") > work("0-1") > work("1") > 0
