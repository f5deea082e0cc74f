import random

import networkx as nx
import pytest

from solvers import Community, Home, Refugee
from solvers.matching.largest import largest_matching
from solvers.search import Search


def fits(refugee, home):
    return refugee.size <= home.beds and refugee.needs <= home.features


@pytest.mark.slow
def test_the_matching_is_largest_and_its_witness_shows_why():
    shortages = 0
    for seed in range(300):
        rng = random.Random(seed)

        def some(chance, rng=rng):
            return [feature for feature in "abc" if rng.random() < chance]

        homes = [Home(f"p{n}", beds=rng.randint(1, 4), features=some(0.6)) for n in range(20)]
        refugees = [
            Refugee(f"r{n}", size=rng.randint(1, 4), needs=some(0.3))
            for n in range(rng.randint(1, 24))
        ]
        community = Community(homes, refugees=refugees)
        matching = largest_matching(community, Search())

        pairs = [(r.id, home.id) for r in refugees for home in homes if fits(r, home)]
        largest = nx.max_weight_matching(nx.Graph(pairs))
        assert set(matching.housing.items()) <= set(pairs)
        assert len(set(matching.housing.values())) == len(matching.housing) == len(largest)
        left_out = len(refugees) - len(largest)
        assert len(matching.short) - len(matching.scarce) == left_out
        assert set(matching.scarce) == {h for h in homes for r in matching.short if fits(r, h)}
        shortages += left_out > 0
    assert 50 < shortages < 290
