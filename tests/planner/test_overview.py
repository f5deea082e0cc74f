import json
import re
from dataclasses import replace
from datetime import date

import pytest
from click.testing import CliRunner

from planner import Plan, save_plan
from planner.cli import main
from planner.editing import households, placing, stays
from planner.editing.basics import changed
from planner.editing.stays import Event
from planner.files.exports.offer_letter import write_offer_letter
from planner.files.exports.overview_charts import charts_of
from planner.files.exports.overview_page import write_overview
from planner.files.exports.overview_tables import OverviewTables
from planner.overview import Beds, Count, overview_of, with_expected
from solvers import Community, Home, Refugee
from solvers.text import ENGLISH
from tests.planner.office import CASES, HOMES, LANE, TODAY, office

OFFICE = office()


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        result = CliRunner().invoke(main, [*arguments, "--json"], catch_exceptions=False)
        return json.loads(result.stdout)

    return run


def test_an_offices_first_day_by_the_commands(run, tmp_path):
    save_plan(LANE, "town.json")
    (tmp_path / "homes.csv").write_text(HOMES)
    (tmp_path / "cases.csv").write_text(CASES + "C-07;3;;abroad;;;")
    lists = "import", "homes.csv", "cases.csv", "--onto", "town.json", "-o", "town.json"
    assert run(*lists, "--today", "2027-01-11")["unknown_statuses"] == ["abroad"]
    figures = run("overview", "town.json")
    assert figures["people"] == {"moved in": 7, "offered": 0, "proposed": 0, "waiting": 3}
    assert (figures["rent"], figures["attention"]) == (1960, ["C-02", "C-03"])
    assert (figures["missing"], figures["on_hold"]["people"]) == ({"1": 1}, 3)

    run(*lists, "--today", "2027-01-11", "--status", "abroad=left")
    assert run("overview", "town.json")["left"] == {"households": 3, "people": 8}
    solve = "solve", "town.json", "--goal", "best-fit"
    assert run(*solve)["unhoused"] == ["C-06"]
    assert run(*solve, "--today", "2028-08-01")["unhoused"] == []
    assert run("overview", "town.json", "--expect", "-1")["status"] == "refused"


def test_a_file_without_a_today_is_solved_as_before_and_doubted(run):
    ended = Home("1", label="Mill Lane 1", free_until="2020-06-30")
    save_plan(Plan(Community([ended], refugees=[Refugee("r")])), "old.json")
    answer = run("solve", "old.json")
    assert (answer["housing"], "Mill Lane 1" in answer["doubts"][0]) == ({"r": "1"}, True)


def test_a_household_that_must_move_counts_once_and_pays_twice():
    plan = stays.record(OFFICE, Event("C-02", "offered", "3", TODAY))
    overview = overview_of(plan)
    assert (overview.stages["moved in"], overview.must_move) == (Count(2, 7), Count(1, 3))
    assert overview.stages["offered"] == Count(0, 0)
    assert overview.rent == 950 + 1010 + 800
    assert overview.beds == Beds(used=6, kept=3, spare=2, empty=0)
    assert (overview.days_waiting, overview.missing) == ([70, 71], {1: 1, 2: 1})
    assert overview.leases_ending[date(2027, 2, 1)] == 1
    assert overview.moves_out[date(2026, 6, 1)] == Count(1, 4)


@pytest.mark.parametrize(
    ("so_far", "people", "expected"),
    [([4], 10, [2, 4, 4]), ([1, 1, 3], 10, [1, 1, 1, 1, 3, 3]), ([], 11, [1, 1, 2, 3, 4])],
)
def test_the_expected_are_sized_like_those_so_far(so_far, people, expected):
    known = [Refugee(str(number), size=size) for number, size in enumerate(so_far)]
    community = with_expected(Plan(Community(refugees=known)), people)
    assert sorted(r.size for r in community.refugees[len(known) :]) == expected


def test_the_expected_take_no_home_from_those_who_wait():
    late = households.update_households(OFFICE, ["C-05", "C-06"], priority=-5, waiting_since=None)
    assert overview_of(late, 4).missing == {1: 3, 2: 1}  # C-06, and all of 1, 1 and 2


@pytest.mark.parametrize("is_exact", [False, True])
def test_the_printed_page_names_nobody_and_gives_small_numbers_only_on_request(is_exact):
    tables = OverviewTables(overview_of(OFFICE), is_exact)
    page = re.sub("<script>.*?</script>", "", write_overview(OFFICE, tables).decode(), flags=re.S)
    assert not re.search("C-0|Mill Lane", page)
    given = ["<td>7</td>" in page, "1,960" in page, "71 days" in page, "fewer than 5" not in page]
    assert given == [is_exact] * 4
    moves, _ = charts_of(tables, ENGLISH).values()
    assert set(moves.data[0].text) == {"", "1" if is_exact else "<5"}


def test_the_offer_letter_is_in_the_households_language_and_tells_of_nobody_else():
    plan = households.update_households(OFFICE, ["C-05"], language="de", label="<b>Wren")
    plan = placing.set_stage(placing.place(plan, "C-05", "3"), "C-05", "offered", TODAY)
    homes = [
        replace(h, free_from=date(2027, 2, 1)) if h.id == "3" else h for h in plan.community.homes
    ]
    plan = changed(plan, homes=homes)
    letter = write_offer_letter(plan, plan.community.refugee_by_id["C-05"]).decode()
    assert all(
        part in letter
        for part in ('lang="de"', "Mill Lane 3", "01.02.2027", "<svg", "&lt;b&gt;Wren")
    )
    assert not re.search("C-0[1-6]|Mill Lane [^3]", letter)
