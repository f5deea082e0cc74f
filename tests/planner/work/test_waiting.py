from dataclasses import replace

import pytest

from planner.editing.basics import changed
from planner.editing.homes import update_homes
from planner.editing.households import set_approval, update_households
from planner.work import waiting
from planner.work.best_homes import best_homes
from planner.work.best_housing import best_housing, housing_to_adopt
from solvers import InvalidInput, judge
from solvers.model.approvals import ANY_COUNT
from tests.phones import street
from tests.planner.casework import LANE, RIVALS

HOUSED = replace(LANE, housing={"Ash": "1", "Birch": "3", "Cedar": "4"})


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({}, "goes to a household ahead in the queue. It is number 4 in the queue."),
        ({"size": 7}, "No home is large enough: the largest has 6 beds."),
        ({"declined": ["4"]}, "Dogwood has declined home 4 Mill Lane."),
        ({"priority": 1}, "It is this household's turn."),
    ],
)
def test_whoever_waits_is_told_why(fields, reason):
    plan = update_households(HOUSED, ["Dogwood"], **fields)
    assert reason in waiting.why_waiting(plan, plan.community.refugee_by_id["Dogwood"])


def test_keeping_large_homes_is_offered_only_where_a_family_is_passed_over():
    assert waiting.families_passed_over(HOUSED) == 1
    assert waiting.limit_that_houses_most(HOUSED.community) == 3
    too_large = update_households(HOUSED, ["Dogwood"], size=7)
    assert waiting.families_passed_over(too_large) == 0
    assert waiting.limit_that_houses_most(too_large.community) is None
    assert waiting.families_passed_over(changed(HOUSED, most_spare_beds=5)) == 0


def test_advice_is_about_those_whose_turn_it_is_or_who_have_a_home():
    plan = replace(LANE, housing={"Dogwood": "4"})
    assert list(waiting.those_in_turn(plan)[0].refugee_by_id) == ["Ash", "Birch", "Cedar"]
    placed_first = waiting.those_placed_or_in_turn(plan)[0]
    assert list(placed_first.refugee_by_id) == ["Ash", "Birch", "Dogwood"]


def test_the_best_homes_upset_the_fewest_and_then_miss_the_least():
    plan = replace(RIVALS, housing={})
    ranked = best_homes(plan, plan.community.refugee_by_id["Birch"])
    assert [(c.home.id, c.discontent) for c in ranked] == [("3", 0), ("4", 0), ("1", 100)]


def test_a_best_home_says_how_many_of_its_neighbors_were_not_asked():
    plan = set_approval(street(residents=2, refugees=1), ["h1"], "anonymous", ANY_COUNT)
    ranked = best_homes(plan, plan.community.refugee_by_id["r0"])
    assert {c.home.id: c.to_the_neighbors for c in ranked} == {
        "1": "This move upsets nobody. There is no answer from 1 neighbor.",
        "3": "This move upsets nobody.",
    }


def test_a_housing_is_kept_unless_the_search_has_beaten_it():
    result = best_housing(LANE.community)
    one, other = result.housing["Ash"], result.housing["Birch"]
    as_good = replace(LANE, housing={**result.housing, "Ash": other, "Birch": one})
    assert housing_to_adopt(as_good, result) == as_good.housing

    best = best_housing(RIVALS.community)
    missing_wishes = replace(RIVALS, housing={"Ash": "3", "Birch": "4"})
    assert housing_to_adopt(missing_wishes, best) == {"Ash": "4", "Birch": "3"}
    stopped_early = replace(best, verdict=judge(RIVALS.community, missing_wishes.housing))
    with pytest.raises(InvalidInput, match="yours stays"):
        housing_to_adopt(replace(RIVALS, housing=best.housing), stopped_early)


def test_a_family_is_not_passed_over_while_an_empty_home_suits_it():
    assert waiting.ready_to_place(HOUSED) == set()
    larger = update_homes(replace(LANE, housing={"Cedar": "4"}), ["3"], beds=6)
    assert waiting.ready_to_place(larger) == {"Ash", "Birch", "Dogwood"}
    assert waiting.families_passed_over(larger) == 0
