import pytest

from planner.teaching.moves import ALIKE, moving_town
from planner.teaching.progress import MovesSettings


def groups_next_door(plan):
    """For each household, whether each neighbor is of its own group."""
    group = {home: plan.community.refugee_by_id[name].group for name, home in plan.housing.items()}
    around = plan.community.neighbors
    return [
        [group[near] == own for near in around[home] if near in group]
        for home, own in group.items()
    ]


@pytest.mark.parametrize("alike", ALIKE)
def test_the_chart_shows_what_the_slider_and_the_map_say(alike):
    town = moving_town(alike, seed=alike)
    assert town.mixed[0] > 0.5
    for plan, unhappy, mixed in zip(town.plans, town.unhappy, town.mixed, strict=True):
        streets = groups_next_door(plan)
        short = sum(100 * sum(street) < alike * max(len(street), 1) for street in streets)
        assert unhappy == short / len(streets)
        assert mixed == pytest.approx(1 - sum(map(sum, streets)) / sum(map(len, streets)))


def test_the_first_town_sorts_itself_though_nobody_asks_for_a_majority():
    first = MovesSettings()
    town = moving_town(first.alike, first.seed)
    assert first.alike < 50
    assert town.mixed[-1] < 0.6 * town.mixed[0]
    assert town.dynamics.ending == "stable"
    assert town.plans[-1].verdict.respecting
