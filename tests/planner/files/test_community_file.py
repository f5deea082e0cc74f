import json
import os
from fractions import Fraction
from pathlib import Path

import jsonschema
import pytest
from hypothesis import given, settings

from planner.files.common import limits
from planner.files.common.spelling import meant
from planner.files.community.community_file import load_plan, read_plan, save_plan, write_plan
from planner.files.community.schema import json_schema
from solvers import InvalidInput
from tests.planner.files.plans import plans
from tests.planner.files.samples import read, told

FILE = """{
"version": 1, "model": "anonymous",
"homes": [{"id": "1", "x": 0, "y": 0}, {"id": "2", "beds": 4}],
"links": [["1", "2"]],
"inhabitants": [{"id": "h1", "home": "1", "label": "Bé", "approves": {"anonymous": "0-1"}}],
"refugees": [{"id": "r1", "size": 3, "approves": {"diversity": [{"A": 0.25}]}}]
}"""


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ('"2"]],', '"2"]]', "Line 5, column 1: the JSON is broken"),
        ('"beds": 4', '"beds": 4,', "Remove"),
        ("]}}]\n}", "]}}]", "ends too early"),
        (FILE, "", "empty"),
        (FILE, "[]", "not a community file"),
        (FILE, "<gexf/>", "housing-planner import"),
        ('"version": 1', '"version": 4, "homes2": 7', "newer than version 3"),
        (
            '"version": 1',
            '"version": 3, "count_excess": "yes"',
            "true or false",
        ),
        ('"version": 1', '"version": true', "“version” is true"),
        ('"version": 1,', "", "“version” is missing"),
        ('"anonymous",', '"numbers",', '"hedonic"'),
        ('"beds": 4', '"beds": 4, "beds": 5', "Line 3, column 63: the key “beds” is given twice"),
        ('"x": 0', '"x": NaN', "Line 3, column 28: NaN"),
        ('"x": 0', '"x": 1e999', "Home “1” has"),
        ('"x": 0', '"x": ' + "9" * 5000, "far too long"),
        ('"x": 0', '"x": ' + "9" * 400, "Home “1” has"),
        ('"x": 0', '"x": ' + "[" * 100_000, "64 levels"),
        ("Bé", r"\ud83d", "Line 5, column 53: \\ud83d is only half"),
        ('"beds": 4', '"beds": true', "Home “2” has true as “beds”. Write a whole number"),
        ('"beds": 4', '"beds": 2.5', "Home “2” has 2.5 as “beds”"),
        ('"id": "2"', '"id": 2', "Home number 2 has 2 as “id”. Write text"),
        ('"home": "1", ', "", "Resident “h1” lacks the key “home”"),
        ('["1", "2"]', '["1"]', "Entry 1 of “links”"),
        ('["1", "2"]', '["1", "9"]', "unknown home “9”"),
        ('"id": "2"', '"id": "1"', "used 2 times"),
        ('"approves": {"an', '"aproves": {"an', "Resident “h1” has the unknown key “aproves”"),
        ('"refugees"', '"Refugees"', "Rename it to “refugees”"),
        ('{"anonymous":', '{"anonymus":', "Use “anonymous”"),
        ('"size": 3', '"size": 3, "hedonic": []', "Move it into “approves”"),
        ("0.25", "1.25", "not between 0 and 1"),
        ("0.25", "1e-400", "is no share"),
    ],
    ids=lambda text: text[:24],
)
def test_a_refusal_gives_the_place_and_the_remedy(old, new, expected):
    with pytest.raises(InvalidInput) as raised:
        read_plan(FILE.replace(old, new).encode())
    assert expected in str(raised.value)


def test_all_problems_come_at_once_and_count_records_from_the_start():
    homes = [{"id": str(number)} for number in range(2500)]
    homes[1]["bed"], homes[2400]["id"] = 2, None
    with pytest.raises(InvalidInput) as raised:
        read_plan(json.dumps({"version": 1, "model": "hedonic", "homes": homes}).encode())
    assert [problem[:17] for problem in raised.value.problems] == [
        "Home “1” has the ",
        "Home number 2,401",
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_any_unicode_gives_the_same_plan(encoding):
    assert read_plan(FILE.encode(encoding)) == read_plan(FILE.encode())


def test_a_code_page_is_refused_with_its_line():
    with pytest.raises(InvalidInput, match="Line 5 is not UTF-8"):
        read_plan(FILE.encode("cp1252"))


def test_brackets_and_escapes_in_text_are_only_text():
    label = '\\ud800 \\" 😀' + "[" * 99
    plan = read_plan(FILE.replace('"Bé"', json.dumps(label)).encode())
    assert plan.community.inhabitants[0].label == label


def test_a_share_keeps_more_digits_than_a_float():
    plan = read_plan(FILE.replace("0.25", "0.50000000000000000001").encode())
    (share,) = plan.community.refugees[0].approves.diversity.shares()
    assert share.low == Fraction(1, 2) + Fraction(1, 10**20)


def test_a_key_of_another_program_is_passed_over_with_a_notice():
    preview = read("a.json", FILE.replace('"beds": 4', '"beds": 4, "rent": 500'))
    assert preview.plan == read_plan(FILE.encode())
    assert "“rent” in homes" in told(preview)


@pytest.mark.parametrize(
    ("word", "expected"),
    [("szie", "size"), ("Needs ", "needs"), ("aprovs", "approves"), ("z", None), ("notes", None)],
)
def test_typos_are_told_from_new_keys(word, expected):
    assert meant(word, ["x", "size", "needs", "approves"]) == expected


def test_too_many_homes_are_refused(monkeypatch):
    monkeypatch.setattr(limits.HOMES, "most", 1)
    with pytest.raises(InvalidInput, match="limit of 1 home is"):
        read_plan(FILE.encode())


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(InvalidInput, match=r"“none\.json”: There is no such file"):
        load_plan(tmp_path / "none.json")
    with pytest.raises(InvalidInput, match=r"folder|cannot be read"):
        load_plan(tmp_path)


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    def disk_full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "plan.json"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(InvalidInput, match="No space left"):
        save_plan(read_plan(FILE.encode()), path)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("plan.json", "old")]


@pytest.mark.slow
@settings(max_examples=40, deadline=None)
@given(plans())
def test_a_written_file_reads_back_and_fits_the_schema(plan):
    content = write_plan(plan)
    assert read_plan(content) == plan
    jsonschema.Draft202012Validator(json_schema()).validate(json.loads(content))


def test_the_published_schema_is_current():
    published = Path(__file__).parents[3] / "docs" / "community.schema.json"
    assert json.loads(published.read_text()) == json_schema()
