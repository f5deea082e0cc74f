import random

import pytest

from solvers.approvals import MODELS
from solvers.engines.board import NOBODY, Board
from solvers.search import Search
from tests.definitions import random_community, unhappy_under


@pytest.mark.parametrize("model", MODELS)
def test_the_running_count_and_the_cost_of_a_change_match_the_definition(model):
    changes = 0
    for seed in range(60):
        rng = random.Random(seed)
        community = random_community(seed, model, homes=(6, 12), most_refugees=5)
        board = Board(community, Search())
        for _ in range(20):
            waiting = [n for n in range(len(board.households)) if board.where[n] == NOBODY]
            home, household = rng.randrange(len(board.homes)), rng.choice([NOBODY, *waiting])
            expected = board.unhappy + board.cost(home, household)
            changes += expected != board.unhappy
            board.put(home, household)
            truth = len(unhappy_under(community, board.housing(board.who)))
            assert board.unhappy == expected == truth
    assert changes > 100
