"""Rooms by hand, and relatives."""

from dataclasses import replace
from functools import partial

import pytest

from planner import Plan
from planner.editing import placing, seating, stays
from planner.editing.households import remove_households
from planner.editing.relatives import set_relatives
from planner.editing.rooms import arrange_rooms
from planner.editing.stays import Event
from planner.editing.wishes import usual_wishes
from planner.overview import overview_of
from planner.work.best_homes import best_homes, best_pairs
from planner.work.best_housing import best_housing
from planner.work.open_community import OpenCommunity
from solvers import Community, Home, InvalidInput, Refugee
from solvers.rooms import Arrangement
from tests.planner.files.lists.test_rooms import HOSTEL, flats, searched

STREET = Plan(
    Community(
        [Home(str(x), x=x, y=0, measures={"walk to stop": 100}) for x in (0, 600, 1200, 1700)],
        refugees=[Refugee("Ash"), Refugee("Birch")],
    ),
    origin=(9.5, 47.1),
)


def test_a_drop_takes_a_bed_or_joins_rooms_and_an_emptied_room_is_whole_again(workspace):
    opened = OpenCommunity.unsaved(workspace, HOSTEL)
    opened.apply("drop", partial(seating.drop_on_home, household="L-02", home="7/106"))
    for name in ("L-03", "L-01", "L-04"):
        opened.apply("drop", partial(seating.drop_on_building, household=name, home="7"))
    assert flats(opened.plan) == {
        "L-02": "106/1",
        "L-03": "106/2",
        "L-01": "104 + 105",
        "L-04": "102/1",
    }
    with pytest.raises(InvalidInput, match="only for men"):
        seating.drop_on_home(opened.plan, "L-05", "7/106/3")
    with pytest.raises(InvalidInput, match="No empty bed or room in Mill Lane 7 suits L-06"):
        seating.drop_on_building(opened.plan, "L-06", "7")
    for name in list(opened.plan.housing):
        opened.apply("out", partial(placing.place, household=name, home=None), about=[name])
    assert opened.plan.community.homes == HOSTEL.community.homes
    assert set(opened.plan.community.links) == set(HOSTEL.community.links)


def test_rooms_that_were_arranged_by_hand_wait_for_their_people(workspace):
    opened = OpenCommunity.unsaved(workspace, HOSTEL)
    opened.apply("beds", partial(arrange_rooms, arrangement=Arrangement({"7/101": "man"})))
    opened.apply("other", partial(placing.place, household="L-06", home="7/106"))
    assert "7/101/4" in opened.plan.community.home_by_id


def test_a_search_leaves_no_room_arranged_that_it_empties():
    men = replace(HOSTEL.community, refugees=HOSTEL.community.refugees[1:2])
    beds = arrange_rooms(
        replace(HOSTEL, community=men), Arrangement({"7/101": "man", "7/106": "man"})
    )
    dear = placing.place(placing.keep_low(beds, "rent"), "L-02", "7/106/1")
    found = searched(dear)
    assert (flats(found)["L-02"][:3], "7/106" in found.community.home_by_id) == ("101", True)


def test_the_overview_misses_no_home_that_the_rooms_can_give():
    assert overview_of(HOSTEL).missing == {}


def test_once_one_relative_has_a_home_the_other_wishes_to_be_near():
    related = set_relatives(STREET, "Ash", ["Birch"])
    proposed = placing.settled(placing.place(related, "Ash", "1700"))[0]
    assert proposed.community == related.community
    assert best_homes(proposed, proposed.community.refugees[1])[0].home.id == "1200"
    offered = placing.settled(placing.set_stage(proposed, "Ash", "offered"))[0]
    assert best_housing(offered.community).housing["Birch"] == "1200"
    assert "Birch" in offered.verdict.not_asked
    assert "Birch" in usual_wishes(offered)
    gone = placing.settled(stays.record(offered, Event("Ash", "left")))[0]
    assert gone.community.refugees == (Refugee("Birch"),)


def test_two_who_wait_are_offered_homes_near_each_other():
    pairs = best_pairs(STREET, *STREET.community.refugees)
    assert {(one.id, other.id) for one, other in pairs} == {("1200", "1700"), ("1700", "1200")}


def test_a_person_alone_who_has_moved_into_a_room_has_one_bed_of_it():
    plan = seating.move_into(HOSTEL, Event("L-02", "moved in", "7/101"))
    assert plan.community.tenancies == {"L-02": "7/101/1"}


def test_declining_a_bed_declines_its_room():
    plan = placing.decline(seating.drop_on_home(HOSTEL, "L-04", "7/102"), "L-04")
    assert plan.community.refugee_by_id["L-04"].declined == {"7/102/1", "7/102/2"}


def test_what_the_lists_said_of_a_household_goes_with_it():
    women = ["L-04", "L-05"]
    left = stays.recorded(HOSTEL, [Event(name, "left") for name in women])
    for plan in (left, remove_households(HOSTEL, women)):
        assert "woman" not in [facts.get("kind") for facts in plan.memory.last_listed.values()]
    assert HOSTEL.memory.last_listed["household L-04"]["kind"] == "woman"
