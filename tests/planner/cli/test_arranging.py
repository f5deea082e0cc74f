import json

import pytest
from click.testing import CliRunner

from planner.cli import main
from planner.files.community.community_file import load_plan, save_plan
from planner.plan import Plan
from solvers import Community, Home, Refugee
from solvers.rooms import restored
from tests.solvers.rooms.small_hostels import people, room

HOSTEL = Community(
    [room("1", 2), Home("flat", beds=3)],
    refugees=[Refugee("family", size=3), *people("man", 3)],
)


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save_plan(Plan(HOSTEL, {"family": "flat", "man0": "1"}), "plan.json")


def run(*arguments):
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def test_a_file_is_arranged_in_place_and_keeps_the_housing_that_still_can_be():
    result = run("arrange", "plan.json", "-o", "plan.json", "--json")
    answer, plan = json.loads(result.stdout), load_plan("plan.json")
    assert (result.exit_code, answer["status"], answer["proven"]) == (0, "found", True)
    assert answer["changes"] == ["Room 1 is let by the bed, for men."]
    assert (answer["housed"], answer["unhoused"]) == (["family", "man0", "man1"], ["man2"])
    assert plan.housing == {"family": "flat"}
    assert restored(plan.community, ["1/1"]) == HOSTEL


def test_out_of_time_it_writes_its_best_and_says_so():
    result = run("arrange", "plan.json", "-o", "out.json", "--time-limit=0")
    assert result.exit_code == 0
    assert "a better arrangement may exist.\nWrote out.json." in result.stdout
    assert load_plan("out.json") == load_plan("plan.json")


def test_a_missing_file_is_refused():
    assert run("arrange", "missing.json", "-o", "out.json").exit_code == 2
