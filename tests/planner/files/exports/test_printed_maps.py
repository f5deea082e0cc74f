from itertools import combinations
from math import dist

import pytest
import shapely

from planner.files.exports.drawing.town import Town
from planner.files.exports.report.households import Households
from planner.files.exports.report.printed_maps import printed_maps
from planner.samples import sample
from solvers.text import ENGLISH
from tests.planner.files.exports.streets import street, valley

PLANS = {
    "a street": lambda: street(households=8),
    "villages": lambda: valley(45),
    "flats": lambda: valley(45, flats=4),
    "one house": lambda: valley(130, flats=130),
    "too many for one map": lambda: valley(100, villages=2),
}


def maps_of(plan):
    numbers = Households(plan).numbers
    return numbers, printed_maps(Town(plan), numbers, ENGLISH)


@pytest.mark.slow
@pytest.mark.parametrize("name", PLANS)
def test_each_number_leads_to_its_home_and_covers_no_other(name):
    plan = PLANS[name]()
    numbers, (overview, *details) = maps_of(plan)
    map_of = {number: detail for detail in details for number in detail.made_for}
    for household, home in plan.verdict.placements:
        printed = map_of.get(numbers[household.id], overview)
        [tag] = [tag for tag in printed.tags if str(numbers[household.id]) in dict(tag.cells)]
        starts = [each.line[0] for each in printed.tags]
        mark = printed.view(home.x, home.y)
        assert min(starts, key=lambda start: dist(start, mark)) == tag.line[0]
        assert dist(tag.line[0], mark) < 30
    for printed in (overview, *details):
        boxes = [shapely.box(*box) for tag in printed.tags for _, box in tag.cells]
        assert all(map(shapely.box(*printed.view.box).contains, boxes))
        assert max(a.intersection(b).area for a, b in combinations(boxes, 2)) < 0.001


def test_the_overview_lists_each_closer_map_with_its_numbers_and_names_the_towns():
    _, (overview, *details) = maps_of(valley(45))
    assert [detail.letter for detail in details] == ["A", "B", "C"]
    assert sorted([text for text, _ in tag.cells] for tag in overview.tags) == [
        [detail.letter, *map(str, detail.made_for)] for detail in details
    ]
    assert all(f">Village {number}<" in overview.drawing for number in range(3))
    assert ">Village 2<" in details[0].drawing  # the northernmost
    assert ">Vale Road<" in details[0].drawing


@pytest.mark.parametrize("plan", [valley(0), valley(1), sample("hazelford")])
def test_where_nobody_crowds_one_map_is_enough(plan):
    assert len(maps_of(plan)[1]) == 1
