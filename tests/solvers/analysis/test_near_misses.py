from dataclasses import replace

import pytest

from solvers import InvalidInput
from solvers.analysis import closest
from tests.definitions import random_community
from tests.solvers.analysis.small_communities import best_housings, cottages


def total_miss(community, housing):
    total = 0
    for resident in community.inhabitants:
        if (counts := resident.approves.anonymous) is not None:
            seen = len(set(community.neighbors[resident.home]) & set(housing.values()))
            total += min((abs(seen - n) for n in range(10) if n in counts), default=0)
    return total


@pytest.mark.slow
def test_the_total_miss_is_least_among_the_best_housings():
    mattered = 0
    for seed in range(300):
        community = random_community(
            seed, "anonymous", hard_rules=seed % 4 == 0, homes=(6, 9), most_refugees=4
        )
        if len(community.open_homes) > 6:
            continue
        best, answer = best_housings(community), closest(community)
        assert answer.proven
        if not best:
            assert answer.housing is None
            continue
        misses = {total_miss(community, housing) for housing in best}
        assert answer.housing in best
        assert answer.total_miss == total_miss(community, answer.housing) == min(misses)
        mattered += len(misses) > 1
    assert mattered >= 10


def test_a_resident_who_approves_no_number_adds_nothing_and_is_mentioned():
    answer = closest(cottages([[], "3"], 1))
    assert (answer.housing, answer.total_miss) == ({"r0": "e1"}, 2)
    assert "1 resident lists no comfortable number" in answer.reason


def test_other_models_are_refused():
    with pytest.raises(InvalidInput, match="anonymous model"):
        closest(replace(cottages(["0"], 1), model="hedonic"))
