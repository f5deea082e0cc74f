import random
from dataclasses import replace
from datetime import date

import pytest

from solvers import Community, Home, Inhabitant, InvalidInput, Refugee, Wish
from solvers.rooms import Arrangement, arranged, arrangement_of, restored
from tests.solvers.rooms.small_hostels import every_arrangement, random_hostel, room

FIRST = room(
    "24/104",
    3,
    label="Mill Lane 24, 104",
    flat="104",
    features=["lift", "cot"],
    measures={"rent": 100.1, "area": 20, "walk to stop": 100, "floor": 1},
    free_from="2027-01-01",
    free_until="2028-01-01",
)
SECOND = room(
    "24/105",
    2,
    label="Mill Lane 24, 105",
    flat="105",
    features=["lift"],
    measures={"rent": 200.2, "area": 15, "walk to stop": 120},
    free_from="2027-02-01",
    only_for=["family", "woman"],
)
HOUSE = Community(
    [FIRST, SECOND, Home("next door")],
    [("24/104", "24/105"), ("24/104", "next door"), ("24/105", "next door")],
)
BY_THE_BED = Arrangement({"24/104": "man"})
JOINED = Arrangement(joined=(frozenset(["24/104", "24/105"]),))


def test_a_bed_is_its_room_with_a_share_of_the_rent():
    beds = arranged(HOUSE, BY_THE_BED).homes[:3]
    assert [bed.measures["rent"] for bed in beds] == [34, 33, 33.1]
    assert beds[0] == replace(
        FIRST,
        id="24/104/1",
        label="Mill Lane 24, 104/1",
        flat="104/1",
        beds=1,
        measures={**FIRST.measures, "rent": 34},
        only_for=["man"],
        shareable=False,
        room="24/104",
        made_of=(FIRST,),
    )


def test_beds_have_their_rooms_neighbors_and_not_each_other():
    assert set(arranged(HOUSE, BY_THE_BED).neighbors["24/104/2"]) == {"24/105", "next door"}


def test_a_joined_home_promises_what_all_its_rooms_do():
    house = arranged(HOUSE, JOINED)
    home = house.homes[0]
    assert (home.id, home.label, home.flat) == (
        "24/104+105",
        "Mill Lane 24, 104 + 105",
        "104 + 105",
    )
    assert (home.beds, home.features, home.only_for) == (5, {"lift"}, {"family", "woman"})
    assert home.measures == {"rent": 300.3, "area": 35, "walk to stop": 120}
    assert (home.free_from, home.free_until) == (date(2027, 2, 1), date(2028, 1, 1))
    assert house.links == (("24/104+105", "next door"),)


@pytest.mark.parametrize("arrangement", [BY_THE_BED, JOINED])
def test_one_part_restores_all_at_the_same_place(arrangement):
    house = arranged(HOUSE, arrangement)
    assert arrangement_of(house) == arrangement
    back = restored(house, [house.homes[0].id, "next door"])
    assert (back.homes, set(back.links)) == (HOUSE.homes, set(HOUSE.links))


def test_random_arrangements_go_back_to_what_they_were():
    for seed in range(15):
        hostel = random_hostel(seed)
        after = random.Random(seed).choice(list(every_arrangement(hostel)))
        back = restored(after, after.home_by_id)
        assert (set(back.homes), set(back.links)) == (set(hostel.homes), set(hostel.links))


def test_rooms_of_a_building_without_links_come_back_without():
    house = Community([FIRST, SECOND, room("24/106", 1)])
    assert restored(arranged(house, JOINED), ["24/104+105"]) == house


def test_refusals_and_wishes_follow_the_rooms():
    wishes = [Wish(homes=["24/104"]), Wish(homes=["24/104", "next door"], must=True)]
    house = replace(HOUSE, refugees=[Refugee("r", declined=["24/104"], wishes=wishes)])
    shared = arranged(house, BY_THE_BED)
    assert shared.refugees[0].declined == {"24/104/1", "24/104/2", "24/104/3"}
    assert restored(shared, ["24/104/1"]).refugees == house.refugees
    (household,) = arranged(house, JOINED).refugees
    assert household.declined == {"24/104+105"}
    assert [wish.homes for wish in household.wishes] == [{"24/104+105"}, {"next door"}]


def test_a_taken_id_is_made_fresh():
    house = arranged(replace(HOUSE, homes=[*HOUSE.homes, Home("24/104/1")]), BY_THE_BED)
    assert house.homes[0].id == "24/104/1~2"
    house = replace(house, homes=[*house.homes, Home("24/104")])
    assert restored(house, ["24/104/2"]).homes[0].id == "24/104~2"


def test_a_lease_that_has_ended_does_not_come_back():
    house = arranged(HOUSE, BY_THE_BED)
    ended = replace(house.homes[0], closed=True, free_until="2027-03-01")
    back = restored(replace(house, homes=[ended, *house.homes[1:]]), [ended.id])
    assert back.homes[0] == replace(FIRST, closed=True, free_until="2027-03-01")


def test_another_programs_beds_are_merged_and_its_joined_home_stays():
    def foreign(arrangement):
        house = arranged(HOUSE, arrangement)
        return replace(house, homes=[replace(home, made_of=()) for home in house.homes])

    assert restored(foreign(BY_THE_BED), ["24/104/1"]).homes == HOUSE.homes
    assert restored(foreign(JOINED), ["24/104+105"]) == foreign(JOINED)


def _with(**traits):
    return replace(HOUSE, homes=[replace(FIRST, **traits), *HOUSE.homes[1:]])


@pytest.mark.parametrize(
    ("house", "arrangement", "words"),
    [
        (_with(shareable=False), BY_THE_BED, "is not shareable"),
        (_with(closed=True), JOINED, "is closed"),
        (_with(occupied_by="somebody"), BY_THE_BED, "is lived in"),
        (_with(beds=None), BY_THE_BED, "Say how many beds"),
        (_with(building="B"), JOINED, "of one building"),
        (_with(only_for=["woman"]), BY_THE_BED, "is only for women"),
        (replace(HOUSE, inhabitants=[Inhabitant("h", "24/104")]), JOINED, "is lived in"),
        (replace(HOUSE, refugees=[Refugee("r", pinned="24/104")]), JOINED, "Release the pin"),
        (HOUSE, replace(JOINED, by_the_bed={"24/104": "man"}), "arranged already"),
        (HOUSE, Arrangement(joined=(frozenset(["24/104"]),)), "two or more rooms"),
        (HOUSE, Arrangement({"24/104": ""}), "Say whom"),
        (HOUSE, Arrangement({"nowhere": "man"}), "There is no home"),
    ],
)
def test_what_may_not_be_done_is_refused(house, arrangement, words):
    with pytest.raises(InvalidInput, match=words):
        arranged(house, arrangement)


def test_a_room_is_not_restored_under_a_fellow_beds_tenant():
    house = replace(arranged(HOUSE, BY_THE_BED), refugees=[Refugee("r", pinned="24/104/3")])
    with pytest.raises(InvalidInput, match="pinned to Mill Lane 24, 104/3"):
        restored(house, ["24/104/1"])
