from dataclasses import replace

import pytest

from planner import Plan
from planner.editing import homes, placing, wishes
from planner.editing.basics import changed
from planner.editing.buildings import Buildings
from planner.editing.households import update_households
from planner.work.best_housing import best_housing
from solvers import InvalidInput, Wish
from tests.planner.casework import LANE, SCHOOL

HOUSED = replace(LANE, housing={"Ash": "1", "Birch": "3", "Cedar": "4"})


def household(plan, name):
    return plan.community.refugee_by_id[name]


def test_a_wish_replaces_one_about_the_same_thing_and_leaves_the_others():
    garden, nearer = Wish(feature="garden"), replace(SCHOOL, at_most=500)
    plan = wishes.with_wish(wishes.with_wish(LANE, ["Ash"], SCHOOL), ["Ash"], garden)
    plan = wishes.with_wish(plan, ["Ash", "Birch"], nearer)
    assert [r.wishes for r in plan.community.refugees] == [(nearer, garden), (nearer,), None, None]
    assert household(wishes.replace_wish(plan, ["Birch"], nearer, None), "Birch").wishes is None


def test_the_usual_wishes_go_by_children_and_overwrite_no_answer():
    plan = update_households(LANE, ["Ash"], wishes=())
    plan = wishes.give_usual_wishes(update_households(plan, ["Birch"], size=2, children=1))
    assert [[wish.measure for wish in r.wishes] for r in plan.community.refugees] == [
        [],
        ["walk to school", "walk to stop"],
        ["walk to stop"],
        ["walk to school", "walk to stop"],
    ]
    adults = wishes.give_usual_wishes(update_households(LANE, ["Dogwood"], children=0))
    assert len(household(adults, "Dogwood").wishes) == 1


def test_near_is_in_meters_on_a_map_and_takes_in_flats_that_are_offered_later():
    assert wishes.wish_to_live_near(LANE, "2").homes == {"1", "2"}
    mapped = replace(LANE, origin=(9.5, 47.1))
    near = wishes.wish_to_live_near(mapped, "2", meters=70)
    assert near.homes == {"1", "2", "3"}
    plan = wishes.with_wish(mapped, ["Ash"], near)
    buildings = Buildings(plan)
    inside, outside = buildings.add_flat("2", "attic"), buildings.add_flat("b4", "attic")
    (widened,) = household(buildings.applied_to(plan), "Ash").wishes
    assert widened.is_met_by(inside)
    assert not widened.is_met_by(outside)


def test_a_home_can_be_deleted_although_it_was_wished_for_and_declined():
    plan = wishes.with_wish(placing.decline(HOUSED, "Ash"), ["Birch"], Wish(homes=["1"]))
    plan = homes.delete_homes(plan, ["1"])
    assert not household(plan, "Ash").declined
    assert plan.verdict.shortfall == 100


def test_the_next_search_plans_around_an_offer_and_never_repeats_a_declined_home():
    plan = placing.decline(placing.set_stage(HOUSED, "Ash", "offered"), "Ash")
    plan = placing.set_stage(plan, "Birch", "moved in")
    ash = household(plan, "Ash")
    assert (ash.pinned, ash.stage, "Ash" in plan.housing) == (None, None, False)
    assert best_housing(plan.community).housing == {"Ash": "4", "Birch": "3", "Cedar": "1"}
    with pytest.raises(InvalidInput, match="Ash has declined"):
        placing.place(plan, "Ash", "1")


@pytest.mark.parametrize(
    "release",
    [
        lambda plan: placing.pin(plan, "Ash", None),
        lambda plan: homes.set_use(plan, ["1"], "closed"),
    ],
)
def test_a_stage_ends_with_its_pin(release):
    assert household(release(placing.set_stage(HOUSED, "Ash", "offered")), "Ash").stage is None


def test_only_a_pin_gives_a_small_household_a_home_that_is_kept_for_large_ones():
    plan = changed(Plan(LANE.community), most_spare_beds=1)
    with pytest.raises(InvalidInput, match="kept for a larger household"):
        placing.place(plan, "Ash", "4")
    pinned, evictions = placing.settled(placing.pin(plan, "Ash", "4"))
    assert (pinned.housing, pinned.community.most_spare_beds, evictions) == ({"Ash": "4"}, 1, [])
