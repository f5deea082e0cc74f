"""Lists of rooms and hostels, who sleeps in them, and next week's lists."""

from dataclasses import replace
from threading import Event

import pytest

from planner import Plan
from planner.attention import tenants_needing_attention
from planner.editing import households, placing, stays
from planner.editing.relatives import set_relatives
from planner.editing.rooms import with_emptied_rooms_whole
from planner.files.community.community_file import read_plan, write_plan
from planner.files.exports import EXPORTS
from planner.headline import beds_in_use
from planner.rooms import large_buildings
from planner.work.housing_with_rooms import find_with_rooms
from solvers import Community
from tests.planner.files.samples import read
from tests.planner.office import LANE, LODGERS, ROOMS, TODAY, hostel, upload

HOSTEL = hostel()
TENANTS = "Case;People;Sex;Status;Address;Room\n"


def searched(plan):
    limits = {"time_limit": None, "stop": Event(), "on_progress": lambda progress: None}
    found = find_with_rooms(plan, "auto", limits)
    return replace(plan, community=found.community, housing=dict(found.result.housing))


def flats(plan):
    return {name: plan.community.home_by_id[home].flat for name, home in plan.housing.items()}


def rooms(plan):
    homes = plan.community.open_homes
    return {h.flat: (h.beds, h.only_for and min(h.only_for), h.shareable) for h in homes}


def use(plan):
    return beds_in_use(plan, large_buildings(plan.community))


@pytest.fixture(scope="module")
def lived_in():
    plan = searched(HOSTEL)
    for name in ("L-01", "L-03"):
        plan = placing.set_stage(plan, name, "moved in")
    return plan


@pytest.mark.parametrize(
    "text",
    [
        "Adresse;Zimmer-Nr.;Betten;Belegung\nMill Lane 7;101;4;Männer\nMill Lane 7;102;2;Frauen",
        "Adresse;Zimmer;Plätze;für\nMill Lane 7;101;4;Männer\nMill Lane 7;102;2;nur Frauen",
        "Adresa;Pokoj;Lůžka;Určeno pro\nMill Lane 7;101;4;muži\nMill Lane 7;102;2;jen ženy",
        "Adres;Nr pokoju;Łóżka;Dla kogo\nMill Lane 7;101;4;mężczyźni\nMill Lane 7;102;2;kobiety",
        "Адреса;Кімната;Ліжка;Для кого\nMill Lane 7;101;4;чоловіки\nMill Lane 7;102;2;жінки",
        "Adresse;Chambre;Lits;Réservé à\nMill Lane 7;101;4;hommes\nMill Lane 7;102;2;femmes",
        "Address;Rooms;Beds;Gender\nMill Lane 7;101;4;Men only\nMill Lane 7;102;2;Women's room",
    ],
)
def test_a_row_for_each_room(text):
    plan = upload(LANE, homes=text).plan
    assert rooms(plan) == {"101": (4, "man", True), "102": (2, "woman", True)}
    assert not any("rooms" in home.measures for home in plan.community.homes)


@pytest.mark.parametrize(
    ("header", "row", "is_a_room"),
    [
        ("Zimmer", "Zimmer 4", True),
        ("Wohnung", "Zimmer 4", True),
        ("Zimmer", "4", False),
        ("Zimmer", "3,5", False),
        ("Wohnung", "4-Zimmer-Wohnung", False),
    ],
)
def test_a_flats_number_of_rooms_names_none(header, row, is_a_room):
    (home,) = upload(
        LANE, homes=f"Adresse;{header};Betten\nMill Lane 7;{row};4"
    ).plan.community.open_homes
    assert home.shareable == is_a_room


@pytest.mark.parametrize("words", ["women with children", "not men", "students"])
def test_a_room_for_somebody_unknown_is_not_offered(words):
    preview = upload(LANE, homes=ROOMS.replace("women", words))
    assert ([row.row for row in preview.unmatched], "102" in rooms(preview.plan)) == ([3], False)


def test_a_room_in_which_strangers_sleep_is_offered_only_to_their_sex():
    rows = "Mill Lane 7;1;4;1;men\nMill Lane 7;2;4;1;\nMill Lane 7;3;4;0;"
    preview = upload(LANE, homes=f"Address;Room;Beds;Occupied;For\n{rows}")
    assert rooms(preview.plan) == {
        "1": (3, "man", True),
        "2": (0, None, True),
        "3": (4, None, True),
    }
    assert any("row 3" in warning for warning in preview.warnings)


@pytest.mark.slow
def test_everybody_for_whom_there_is_a_bed_gets_one():
    homes = flats(searched(HOSTEL))
    assert (homes["L-01"], len(homes)) == ("104 + 105", 6)
    assert {homes[name][:4] for name in ("L-02", "L-03")} == {"101/"}
    assert {homes[name][:4] for name in ("L-04", "L-05")} == {"102/"}
    assert homes["L-06"] == "106"  # whose sex is not known


def test_a_sex_is_kept_only_where_there_are_rooms_and_is_in_no_report():
    without_rooms = upload(LANE, LODGERS, "Address;Beds\nMill Lane 3;2").plan
    assert b"man" not in write_plan(without_rooms)
    later = upload(without_rooms, homes=ROOMS)
    assert [r.kind for r in later.plan.community.refugees] == ["family", *[None] * 5]
    assert any("upload their list again" in warning for warning in later.warnings)
    kinds = [r.kind for r in upload(later.plan, LODGERS).plan.community.refugees]
    assert kinds == ["family", "man", "man", "woman", "woman", None]
    assert b"woman" not in EXPORTS["placements-csv"].write(HOSTEL, None)


def test_a_birth_makes_a_family():
    plan = households.update_households(HOSTEL, ["L-04"], size=2)
    assert upload(plan, LODGERS).plan.community.refugee_by_id["L-04"].kind == "family"


def test_an_arranged_hostel_is_saved_whole(lived_in):
    plan = placing.settled(lived_in)[0]
    assert read_plan(write_plan(plan)) == plan
    assert read("all.xlsx", EXPORTS["workbook"].write(plan, None)).plan == plan


def test_the_same_list_of_rooms_changes_nothing(lived_in):
    again = upload(lived_in, homes=ROOMS).plan
    assert (again.community.homes, again.housing) == (lived_in.community.homes, lived_in.housing)
    assert again.community.links == lived_in.community.links


@pytest.mark.parametrize(
    ("old", "new", "beds", "loses", "attention"),
    [
        (";400", ";480", 19, [], []),
        ("101;4", "101;6", 21, [], []),
        ("101;4", "101;2", 17, [], []),
        ("101;4", "101;1", 16, ["L-02"], []),
        ("105;5", "105;3", 17, [], ["L-01"]),
        ("4;men", "4;women", 16, ["L-02"], ["L-03"]),
        ("Mill Lane 7;101;4;men;400\n", "", 16, ["L-02"], ["L-03"]),
        ("106;3;;400", "106;3;;400\nMill Lane 7;107;2;;300", 21, [], []),
    ],
)
def test_next_weeks_rooms_keep_the_arrangement_and_its_people(
    lived_in, old, new, beds, loses, attention
):
    plan = upload(lived_in, homes=ROOMS.replace(old, new)).plan
    assert plan.housing == {n: home for n, home in lived_in.housing.items() if n not in loses}
    assert tenants_needing_attention(plan.community) == attention
    assert use(plan)[0].endswith(f" of {beds} beds")
    of_101 = [h.measures["rent"] for h in plan.community.homes if h.flat.startswith("101/")]
    assert sum(of_101) == (480 if new == ";480" else 400)


def test_who_sleeps_where_comes_from_the_list():
    rows = [
        "T-01;1;m;moved in;Mill Lane 7;101",
        "T-02;1;;moved in;Mill Lane 7, Room 101;",
        "T-03;8;;moved in;Mill Lane 7;104 + 105",
        "T-04;2;;moved in;Mill Lane 7;106",
        "T-05;3;;moved in;Mill Lane 7;101",
        "T-06;1;f;moved in;Mill Lane 7;",
        "T-07;1;f;moved in;Mill Lane 7;999",
    ]
    plan = upload(HOSTEL, TENANTS + "\n".join(rows)).plan
    assert flats(plan) == {"T-01": "101/1", "T-02": "101/2", "T-03": "104 + 105", "T-04": "106"}
    assert [r.id for r in plan.community.refugees if r.on_hold] == ["T-05", "T-06", "T-07"]
    assert upload(plan, TENANTS + "\n".join(rows)).plan == plan
    left = upload(plan, TENANTS + "T-03;8;;left;;").plan
    assert (rooms(left)["104"], left.stays[0].address) == (
        (5, "family", True),
        "Mill Lane 7, 104 + 105",
    )


@pytest.mark.parametrize("onto", [LANE, Plan(Community())])
@pytest.mark.parametrize(
    "columns", ["Places;Taken\nMill Lane 7;30;12", "Plätze;davon frei\nMill Lane 7;30;18"]
)
def test_one_row_for_a_hostel(onto, columns):
    preview = upload(onto, LODGERS, f"Address;{columns}")
    assert use(preview.plan) == ["12 of 30 beds"]
    assert any("keep men and women apart" in warning for warning in preview.warnings)
    assert use(searched(preview.plan)) == ["26 of 30 beds"]


def test_a_hostels_taken_places_include_the_offices_own_tenants():
    def listed(taken):
        return f"Address;Places;Taken\nMill Lane 7;30;{taken}"

    tenants = TENANTS + "T-01;4;;moved in;Mill Lane 7;"
    first_day = upload(LANE, tenants, listed(12)).plan
    assert use(first_day) == use(upload(first_day, tenants, listed(12)).plan) == ["12 of 30 beds"]
    more = upload(first_day, tenants + "\nT-02;3;;moved in;Mill Lane 7;").plan
    assert use(more) == use(upload(more, homes=listed(12)).plan) == ["15 of 30 beds"]
    assert use(upload(more, homes=listed(16)).plan) == ["16 of 30 beds"]


def test_relatives_name_each_other_and_one_that_was_taken_away_stays_away():
    def kin(plan):
        return {r.id: sorted(r.relatives) for r in plan.community.refugees if r.relatives}

    assert kin(HOSTEL) == {"L-01": ["L-04"], "L-04": ["L-01"]}
    assert kin(upload(set_relatives(HOSTEL, "L-01", []), LODGERS).plan) == {}
    preview = upload(HOSTEL, "Case;People;Related to\nL-07;2;l 2 and L-03, X-9")
    assert kin(preview.plan)["L-07"] == ["L-02", "L-03"]
    assert any("“X-9”" in warning for warning in preview.warnings)


@pytest.mark.parametrize(
    ("homes", "room"),
    [(ROOMS, "101"), ("Address;Places\nMill Lane 7;20", "")],
    ids=["room", "hostel"],
)
@pytest.mark.parametrize("leaves_for", ["3", None])
def test_a_list_that_is_behind_puts_nobody_back_into_a_bed(homes, room, leaves_for):
    listed = TENANTS + f"T-01;1;m;moved in;Mill Lane 7;{room}"
    before = upload(
        upload(LANE, listed, homes).plan, homes="Address;Beds\nMill Lane 3;1", close_missing=False
    ).plan
    moved = stays.record(
        before, stays.Event("T-01", "moved in" if leaves_for else "waiting", leaves_for, TODAY)
    )
    moved = with_emptied_rooms_whole(before, moved)
    again = upload(moved, listed).plan
    assert (again.community.homes, again.housing) == (moved.community.homes, moved.housing)
