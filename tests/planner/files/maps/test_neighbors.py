import random
from collections import Counter
from itertools import combinations

import numpy as np
import pytest
import shapely

from planner.files.common import limits
from planner.files.common.preview import ImportOptions, Notes
from planner.files.geometry.neighbors import find_neighbors
from solvers import InvalidInput
from tests.planner.files.samples import read


def links(shapes, **rule):
    shapes = np.array(shapes, dtype=object)
    centers = shapely.get_coordinates(shapely.centroid(shapes))
    return set(map(tuple, find_neighbors(shapes, centers, ImportOptions(**rule), Notes()).tolist()))


def scattered(seed, count=40, side=400):
    rng = random.Random(seed)
    corners = [(rng.uniform(0, side), rng.uniform(0, side)) for _ in range(count)]
    return [shapely.box(x, y, x + rng.uniform(1, 9), y + rng.uniform(1, 9)) for x, y in corners]


@pytest.mark.parametrize("seed", range(5))
def test_both_rules_agree_with_measuring_every_pair(seed):
    shapes = scattered(seed)
    gaps = shapely.distance(np.array(shapes)[:, None], shapes)
    within = {pair for pair in combinations(range(len(shapes)), 2) if gaps[pair] <= 45}
    np.fill_diagonal(gaps, np.inf)
    nearest = {tuple(sorted((a, b))) for a, row in enumerate(gaps) for b in np.argsort(row)[:3]}
    assert links(shapes, within=45) == within
    assert links(shapes, nearest=3) == nearest
    assert links(shapes, nearest=3, within=45) == nearest & within


@pytest.mark.parametrize(
    "shapes",
    [
        scattered(1, 200, 300),
        scattered(2, 60, 5000),
        [shapely.Point(15 * block, 0) for block in range(5) for _ in range(60)],
    ],
    ids=["town", "sparse village", "flats"],
)
def test_the_automatic_rule_gives_most_homes_three_to_eight_neighbors(shapes):
    degrees = Counter(home for link in links(shapes) for home in link)
    assert sum(3 <= degree <= 8 for degree in degrees.values()) >= 0.9 * len(shapes)


def test_a_lone_farm_is_nobodys_neighbor():
    assert not [link for link in links([*scattered(1), shapely.Point(9000, 0)]) if 40 in link]


@pytest.mark.parametrize("rule", [{}, {"nearest": 5}, {"within": 20}])
def test_one_home_and_two_homes(rule):
    assert links([shapely.Point(0, 0)], **rule) == set()
    assert links([shapely.Point(0, 0), shapely.Point(0, 20)], **rule) == {(0, 1)}


def test_flats_are_drawn_apart_but_measured_from_their_spot():
    community = read("a.csv", "lon,lat\n" + "11.5,48.5\n" * 9, within=0).plan.community
    assert len({(home.x, home.y) for home in community.homes}) == 9
    assert len(community.links) == 9 * 8 / 2


def test_a_rule_that_explodes_is_refused(monkeypatch):
    monkeypatch.setattr(limits.LINKS, "most", 100)
    with pytest.raises(InvalidInput, match="a shorter distance"):
        links([shapely.Point(0, 0)] * 50, within=1)
