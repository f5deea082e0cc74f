from dataclasses import replace
from pathlib import Path

import pytest
from click.testing import CliRunner

from planner.cli import main
from planner.files.community.community_file import save_plan
from planner.files.exports.template import EXAMPLE
from planner.plan import Plan
from solvers import Refugee


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def report(plan, output, *options):
    save_plan(plan, "plan.json")
    arguments = ["report", "plan.json", "-o", output, *options]
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def test_without_a_housing_the_best_one_is_reported():
    assert report(Plan(EXAMPLE), "out.csv").exit_code == 0
    # Only home 2 is step-free.
    assert "r1,Cedar,3,step-free,2,2 Mill Lane,not asked" in Path("out.csv").read_text("utf-8")


def test_the_files_own_housing_is_reported_as_it_is():
    result = report(Plan(EXAMPLE, {"r2": "2"}), "out.csv")
    assert "2 of 2 neighbors have answered. Not proven" in result.stdout
    assert "r1,Cedar,3,step-free,,,waiting" in Path("out.csv").read_text("utf-8")


@pytest.mark.parametrize(
    ("output", "start"), [("a.HTML", b"<!DOCTYPE"), ("a.xlsx", b"PK"), ("a.png", b"\x89PNG")]
)
def test_the_ending_chooses_the_format(output, start):
    report(Plan(EXAMPLE, {"r1": "2"}), output)
    assert Path(output).read_bytes().startswith(start)


def test_the_version_for_sharing():
    report(Plan(EXAMPLE, {"r1": "2"}), "out.html", "--format", "shared-report")
    assert "Mill Lane" not in Path("out.html").read_text("utf-8")


def test_an_impossible_pin_is_reported_with_its_reason():
    community = replace(EXAMPLE, inhabitants=(), refugees=[Refugee("r1", pinned="5")])
    result = report(Plan(community), "out.html")
    assert result.exit_code == 3
    assert "pinned" in Path("out.html").read_text("utf-8").partition("<figure")[0]


@pytest.mark.parametrize("output", ["out.html", "out.csv"])
def test_who_waits_is_given_the_reason(output):
    community = replace(EXAMPLE, refugees=[*EXAMPLE.refugees, Refugee("r3", size=9)])
    report(Plan(community), output)
    assert "No home is large enough: the largest has 4 beds." in Path(output).read_text("utf-8")


def test_an_unknown_ending_is_refused():
    result = report(Plan(EXAMPLE), "out.pdf")
    assert (result.exit_code, Path("out.pdf").exists()) == (2, False)
    assert ".html" in result.stderr
