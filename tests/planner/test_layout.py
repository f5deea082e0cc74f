from dataclasses import replace
from itertools import combinations
from math import dist
from statistics import median

import networkx as nx
import pytest

from planner.layout import SPACING, positioned
from solvers import from_networkx

GRAPHS = {
    "ring": nx.cycle_graph(12),
    "star": nx.star_graph(8),
    "islands": nx.disjoint_union_all([nx.path_graph(n) for n in (1, 1, 2, 5)]),
    "large grid": nx.grid_2d_graph(25, 25),
}


def points_of(community):
    return {home.id: (home.x, home.y) for home in community.homes}


@pytest.mark.parametrize("name", GRAPHS)
def test_homes_stand_apart_and_neighbors_stand_near(name):
    community = from_networkx(GRAPHS[name])
    points = points_of(positioned(community))
    assert points == points_of(positioned(community))
    assert min(dist(*pair) for pair in combinations(points.values(), 2)) > SPACING / 5
    assert median(dist(points[a], points[b]) for a, b in community.links) < 2.5 * SPACING


def test_given_positions_stay():
    community = from_networkx(nx.path_graph(4))
    first, *others = community.homes
    points = points_of(positioned(replace(community, homes=[replace(first, x=500, y=7), *others])))
    assert points["0"] == (500, 7)
    assert 0 < dist(points["0"], points["1"]) < 2 * SPACING
