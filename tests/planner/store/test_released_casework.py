"""Version 2 of the community file, its workbooks, and version 3 of the store open whole."""

import json
import shutil
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from planner import Plan, load_plan
from planner.files.common.preview import Upload
from planner.files.community import schema
from planner.files.community.fields import LISTS
from planner.files.upload.uploads import read_uploads
from planner.geography.places import Place
from planner.geography.street_map import StreetMap
from planner.geography.streets import Street
from planner.offers import ListMemory, Offer
from planner.store import rooms, saved_communities
from planner.store.rooms import Invitation, Seat
from planner.store.schema import MIGRATIONS
from planner.work.open_community import OpenCommunity
from solvers import Community, Home, Inhabitant, Refugee, Wish, approves

RELEASED = Path(__file__).parents[2] / "released"
ONE, TWO, THREE, FOUR, FLAT = "way/11", "way/16", "way/21", "way/26", "way/21/Top"
AT_ONE, AT_THREE = "resident-way/11", "resident-way/21"


def house(id, label, x, walks, rent=None, **fields):
    west, east = round(x - 5, 2), round(x + 5, 2)
    ring = (west, -0.04), (east, -0.04), (east, 9.96), (west, 9.96), (west, -0.04)
    measures = dict(zip(("walk to school", "walk to language course"), walks, strict=True))
    if rent:
        fields |= {"listed_in": "offers"}
        measures |= {"rent": rent}
    return Home(
        id, label=label, x=x, y=4.96, outline=(ring,), town="Millbrook", measures=measures, **fields
    )


HOMES = [
    house(ONE, "1 Mill Lane", -25.02, (300, 65)),
    replace(
        house(TWO, "2 Mill Lane", 4.98, (270, 55), 720.5, beds=4, features=["step-free"]),
        free_from=date(2027, 2, 1),
        free_until=date(2028, 1, 31),
        note="Key at number 1",
    ),
    house(THREE, "3 Mill Lane", 34.98, (240, 85)),
    house(FOUR, "4 Mill Lane", 64.98, (210, 115), 800, beds=5, other_addresses=["4a Mill Lane"]),
    replace(
        house(FLAT, "3 Mill Lane, Top", 34.98, (240, 81), 540, beds=3, features=["garden"]),
        x=29.23,
        y=10.23,
        building=THREE,
        flat="Top",
    ),
]
RESIDENTS = [
    Inhabitant(
        AT_ONE,
        ONE,
        label="1 Mill Lane",
        approves=approves("1"),
        note="Ring twice",
        code="V9H-J3D",
        language="de",
    ),
    Inhabitant(AT_THREE, THREE, label="3 Mill Lane", approves=approves("0"), code="JXM-FX4"),
]
REFUGEES = [
    Refugee(
        "r1",
        label="Лелека",
        size=3,
        children=1,
        needs=["step-free"],
        pinned=TWO,
        stage="offered",
        priority=2,
        waiting_since=date(2026, 11, 3),
        needed_from=date(2027, 2, 15),
        needed_until=date(2027, 12, 31),
        wishes=[
            Wish(measure="walk to school", at_most=250, weight=3),
            Wish(measure="rent", at_least=100, at_most=750.5, must=True),
            Wish(homes=[ONE, TWO], near="1 Mill Lane"),
        ],
        note="Has a cat",
        language="uk",
    ),
    Refugee(
        "r2",
        label="Wren",
        size=2,
        children=0,
        waiting_since=date(2026, 12, 1),
        wishes=[Wish(feature="garden")],
        declined=[FLAT],
        code="CH3-CX3",
        language="Dari",
    ),
    Refugee("r3", label="Finch", size_unsure=True, children=0, code="NJ3-9W3"),
]
LINKS = [(ONE, TWO), (TWO, THREE), (THREE, FOUR), (THREE, FLAT), (TWO, FLAT), (FLAT, FOUR)]
MILLBROOK = Plan(
    Community(HOMES, LINKS, RESIDENTS, REFUGEES, name="Millbrook", most_spare_beds=3),
    {"r1": TWO, "r2": FOUR, "r3": FLAT},
    credit="Invented",
    origin=(25.000986, 60.000135),
    invented=frozenset({"homes"}),
    streets=StreetMap(
        (
            Street(((-55, -15), (345, -15)), name="Mill Lane"),
            Street(((345, -115.1), (345, 85)), kind="main", no_walking=True),
        )
    ),
    places=(
        Place("1", kind="school", name="Mill School", x=245, y=-5),
        Place("2", kind="language course", name="Town Hall", x=0, y=10),
    ),
    unmatched=(
        Offer(
            "9 Pond Row",
            flat="Left",
            beds=2,
            features=frozenset({"garden"}),
            measures={"rent": 410},
            free_from=date(2027, 3, 1),
            free_until=date(2027, 12, 31),
            listed_in="offers",
            note="Ask the owner",
        ),
    ),
    memory=ListMemory(
        columns={"Senge": "Beds"},
        pairs={"walker": "step-free"},
        addresses={"The Old Forge": FOUR},
        sender="Town hall, room 4",
        opening="We are looking for homes.",
    ),
)

HISTORY = [
    (
        None,
        {
            "homes": 4,
            "residents": 4,
            "refugees": 0,
            "unmatched": 0,
            "measures": ["walk to school"],
            "remembered": [],
            "most_spare_beds": None,
            "housing": {},
            "wishes": {},
            "stages": {},
            "declined": {},
            "approved at number 1": [0, 1],
            "has a finding": False,
        },
    ),
    ("add offers.csv", {"homes": 5, "residents": 3, "unmatched": 2, "remembered": ["columns"]}),
    (
        "find the house of The Old Forge",
        {"residents": 2, "unmatched": 1, "remembered": ["columns", "addresses"]},
    ),
    (
        "add arrivals.csv",
        {"refugees": 3, "wishes": {"r2": 1}, "remembered": ["columns", "pairs", "addresses"]},
    ),
    ("add a place", {"measures": ["walk to language course", "walk to school"]}),
    ("change the wishes of 1 household", {"wishes": {"r1": 3, "r2": 1}}),
    ("keep large homes", {"most_spare_beds": 3}),
    ("place Лелека and Wren", {"housing": {"r1": TWO, "r2": FLAT}}),
    ("change the stage of a placement", {"stages": {"r1": "offered"}}),
    ("decline a home", {"housing": {"r1": TWO}, "declined": {"r2": {FLAT}}}),
    (
        "change the letters' words",
        {"remembered": ["columns", "pairs", "addresses", "sender", "opening"]},
    ),
    ("change an approval", {"approved at number 1": [1]}),
    ("find housing", {"housing": {"r1": TWO, "r2": FOUR, "r3": FLAT}, "has a finding": True}),
    ("change the stage of a placement", {"stages": {"r1": "moved in"}}),
]
"""Each step's label, and what it changes in `at_a_glance`. The phones' answers hold throughout."""


def at_a_glance(state):
    plan, community = state.plan, state.plan.community
    approval = community.agent_by_id[AT_ONE].approves.anonymous
    return {
        "homes": len(community.homes),
        "residents": len(community.inhabitants),
        "refugees": len(community.refugees),
        "unmatched": len(plan.unmatched),
        "measures": sorted(community.home_by_id[ONE].measures),
        "remembered": [name for name, value in vars(plan.memory).items() if value],
        "most_spare_beds": community.most_spare_beds,
        "housing": plan.housing,
        "wishes": {r.id: len(r.wishes) for r in community.refugees if r.wishes},
        "stages": {r.id: r.stage for r in community.refugees if r.stage},
        "declined": {r.id: r.declined for r in community.refugees if r.declined},
        "approved at number 1": [count for count in range(3) if count in approval],
        "has a finding": state.finding is not None,
    }


@pytest.fixture
def opened(workspace):
    """From a copy, since opening a store may migrate it."""
    workspace.folder.mkdir()
    shutil.copy(RELEASED / "store-3.db", workspace.database.path)
    return OpenCommunity.reopen(workspace, saved_communities.last_opened(workspace.database))


def test_the_newest_version_of_each_format_has_a_released_file():
    assert (RELEASED / f"store-{len(MIGRATIONS)}.db").is_file()
    assert list(RELEASED.glob(f"workbook-{schema.VERSION}*.xlsx"))
    newest = RELEASED.glob(f"community-{schema.VERSION}*.json")
    assert {json.loads(path.read_bytes())["version"] for path in newest} == {schema.VERSION}


@pytest.mark.parametrize("part", sorted(LISTS.keys() - {"unmatched"}))
def test_every_field_is_in_a_released_file(part):
    """An offer has a home's fields, and a refugee household a resident's approvals."""
    files = [json.loads(path.read_bytes()) for path in RELEASED.glob("community-*.json")]
    used = {key for file in files for record in file.get(part, ()) for key in record}
    assert LISTS[part].by_name.keys() - used <= {"approves"}


def test_what_a_community_remembers_of_its_lists_and_its_form():
    plan = load_plan(RELEASED / "community-1-lists.json")
    assert plan.memory == ListMemory(
        counted={"Size: Adults": {"Twins": True}}, discarded=["9 Oak Road"], withdrawn=["2"]
    )
    assert all(agent.form_row for agent in plan.community.agent_by_id.values())


def test_the_community_file():
    assert load_plan(RELEASED / "community-2.json") == MILLBROOK


@pytest.mark.parametrize("name", ["workbook-2.xlsx", "workbook-2-de.xlsx"])
def test_a_workbook(name):
    assert read_uploads([Upload(name, (RELEASED / name).read_bytes())]).plan == MILLBROOK


def test_the_store_opens_where_it_was_left(opened):
    state = opened.state
    assert state.plan == MILLBROOK
    assert (state.position, state.redo_label) == (12, "change the stage of a placement")
    assert state.replied == {AT_THREE, "r2"}
    finding = state.finding
    assert (finding.goal, finding.proven, finding.proven_aims) == ("best-fit", True, 3)
    assert (finding.bound, finding.unhappy) == (1, (AT_THREE,))


def test_undo_and_redo_lead_through_the_whole_history(opened):
    expected, glance = [], {}
    for label, changes in HISTORY:
        glance = glance | changes
        expected.append((label, glance))
    opened.travel(back=False)
    for label, glance in reversed(expected):
        assert (opened.state.undo_label, at_a_glance(opened.state)) == (label, glance)
        assert opened.plan == OpenCommunity.reopen(opened.workspace, opened.id).plan
        opened.travel(back=True)
    for label, glance in expected:
        assert (opened.state.undo_label, at_a_glance(opened.state)) == (label, glance)
        opened.travel(back=False)
    opened.travel(back=True)
    assert opened.plan == MILLBROOK


def test_a_label_is_still_a_message(opened):
    for _ in range(7):
        opened.travel(back=True)
    label = opened.state.undo_label
    assert label.plural_template == "change the wishes of {count} households"
    assert label.places == {"count": 1}


def test_the_scenario_has_the_streets_and_the_later_codes_but_not_the_later_answers(opened):
    database = opened.workspace.database
    (scenario,) = saved_communities.scenarios(database, opened.id)
    assert (scenario.name, scenario.note) == ("Only the lists", "Before anybody was asked")
    stork, wren, finch = REFUGEES
    community = replace(
        MILLBROOK.community,
        inhabitants=[replace(r, approves=approves(), note="", language="") for r in RESIDENTS],
        refugees=[
            replace(stork, pinned=None, stage=None),
            replace(wren, wishes=None, declined=[]),
            finch,
        ],
        most_spare_beds=None,
    )
    memory = replace(MILLBROOK.memory, sender="", opening="")
    expected = replace(MILLBROOK, community=community, housing={}, memory=memory)
    assert saved_communities.scenario_plan(database, scenario.id) == expected


def test_the_room_and_its_seats(opened):
    database = opened.workspace.database
    assert rooms.invitation(database) == Invitation(
        opened.id,
        join_secret="join",
        host_secret="host",
        invited=1798129304.4049387,
        source="invented",
        port=8502,
        round=2,
        is_open=False,
        shows_verdicts=True,
    )
    assert rooms.seats(database) == {
        "phone-a": Seat(AT_ONE),
        "phone-b": Seat(AT_THREE),
        "phone-c": Seat("r2", by_code=True),
    }


def test_the_community_that_has_no_map(opened):
    _, flats = opened.workspace.communities()
    plan = OpenCommunity.reopen(opened.workspace, flats.id).plan
    assert [(home.label, home.beds) for home in plan.community.homes] == [("7 Pond Row", 2)]
    assert (flats.name, plan.memory.without_map) == ("Flats", True)
