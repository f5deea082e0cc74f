"""What a released version wrote must open, whole, in every later one."""

import shutil
from pathlib import Path

from planner import load_plan
from planner.editing.identity import fingerprint
from planner.files.common.preview import Upload
from planner.files.upload.uploads import read_uploads
from planner.store import options, rooms, saved_communities
from planner.work.open_community import OpenCommunity
from solvers import approves

RELEASED = Path(__file__).parents[2] / "released"


def test_a_community_file_of_version_1():
    plan = load_plan(RELEASED / "community-1.json")
    community = plan.community
    home, wren = community.home_by_id["2"], community.refugee_by_id["r1"]
    assert (community.name, community.model, len(community.links)) == ("Mill Lane", "hedonic", 2)
    assert (plan.housing, plan.credit, plan.origin) == ({"r1": "2"}, "Invented", (14.5, 50.25))
    assert (home.x, home.label, home.beds, home.features) == (30, "2 Mill Lane", 4, {"step-free"})
    assert home.outline == (((25, -5), (35, -5), (35, 5), (25, -5)),)
    assert community.home_by_id["3"].closed
    assert (wren.label, wren.size, wren.needs, wren.pinned) == ("Лелека", 3, {"step-free"}, "2")
    assert community.agent_by_id["h1"].approves == approves(
        "0-1, 3+", [[], {"any_of": ["r1"], "count": "1"}], ["alone", {"owls": ["1/3", 1]}]
    )


def test_a_store_of_version_1(workspace):
    workspace.folder.mkdir()
    shutil.copy(RELEASED / "store-1.db", workspace.database.path)
    opened = OpenCommunity.reopen(workspace, saved_communities.last_opened(workspace.database))
    assert opened.plan == load_plan(RELEASED / "community-1.json")
    assert opened.state.finding.proven
    (scenario,) = saved_communities.scenarios(workspace.database, opened.id)
    assert (scenario.name, scenario.note) == ("First try", "Before the pin")
    assert not saved_communities.scenario_plan(workspace.database, scenario.id).housing

    opened.travel(back=False)
    assert len(opened.plan.community.homes) == 4
    for _ in range(3):
        opened.travel(back=True)
    assert opened.plan == saved_communities.scenario_plan(workspace.database, scenario.id)


def test_a_workbook_of_the_first_release():
    """It has names and needs that would mean something else in an office's list."""
    upload = Upload("a.xlsx", (RELEASED / "workbook-1.xlsx").read_bytes())
    assert read_uploads([upload]).plan == load_plan(RELEASED / "workbook-1.json")


def test_assumed_wishes_and_withdrawn_answers_of_version_3():
    plan = load_plan(RELEASED / "community-3-assumed.json")
    agents = plan.community.agent_by_id
    assert plan.verdict.not_asked == ("h1", "r1", "r2")
    assert [name for name, agent in agents.items() if agent.withdrawn] == ["h1", "r2"]
    assert (plan.verdict.shortfall, agents["r2"].wishes[0].must) == (100, True)
    upload = Upload("a.xlsx", (RELEASED / "workbook-3-assumed.xlsx").read_bytes())
    assert read_uploads([upload]).plan == plan


def test_letters_with_a_day_to_reply_by_of_version_3():
    community = load_plan(RELEASED / "community-3-letters.json").community
    assert (community.count_excess, community.count_unasked) == (True, False)
    days = {name: str(a.reply_by) for name, a in community.agent_by_id.items() if a.reply_by}
    assert days == {"h1": "2027-01-25", "wren": "2027-01-25"}


def test_a_store_of_version_4_with_a_site_an_option_and_a_vote(workspace):
    workspace.folder.mkdir()
    shutil.copy(RELEASED / "store-4.db", workspace.folder / "planner.db")
    (saved,) = workspace.communities()
    plan = OpenCommunity.reopen(workspace, saved.id).plan
    assert plan.memory.sites == {"site-1": {"2": ["lived-in", ""]}}
    assert (plan.memory.options, plan.memory.option_names) == ({"A": ["site-1"]}, {"A": "Mill"})
    (scenario,) = options.planned(workspace.database, saved.id).values()
    assert len(saved_communities.scenario_plan(workspace.database, scenario.id).housing) == 2
    assert options.ballots(workspace.database, saved.id) == {"phone-a": "A", "phone-b": ""}
    assert rooms.invitation(workspace.database).vote == "open"


def test_a_store_of_version_5_with_seals_colleagues_and_an_erased_household(workspace):
    workspace.folder.mkdir()
    shutil.copy(RELEASED / "store-5.db", workspace.folder / "planner.db")
    (saved,) = workspace.communities()
    ana = OpenCommunity.reopen(workspace.for_colleague("Ana"), saved.id)
    ana.travel(back=False)
    households = ana.plan.community.refugee_by_id
    assert (households["C-05"].size, households["C-06"].note) == (3, "Has a cat")
    assert [each.is_erased for each in ana.plan.departed] == [True, False]
    assert (ana.plan.memory.erased, workspace.storage.damage) == ((fingerprint("C-01"),), None)


def test_an_office_with_tenants_and_rooms_of_version_3():
    plan = load_plan(RELEASED / "community-3-office.json")
    community = plan.community
    assert (str(community.today), community.keep_low, community.stay_at_least) == (
        "2027-01-11",
        "rent",
        60,
    )
    assert community.tenancies == {"L-02": "7/101/2", "C-02": "4", "C-03": "5"}
    assert [room.beds for room in community.home_by_id["7/104+105"].made_of] == [5, 5]
    assert [stay.household for stay in plan.stays] == ["C-01", "L-02"]
    assert [each.name for each in plan.departed] == ["C-01", "C-04", "Лелека"]
    assert community.refugee_by_id["L-04"].wishes[0].relative == "L-01"
    upload = Upload("a.xlsx", (RELEASED / "workbook-3-office.xlsx").read_bytes())
    assert read_uploads([upload]).plan == plan
