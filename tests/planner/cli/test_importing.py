import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from planner.cli import main
from planner.files.community.community_file import load_plan
from tests.planner.files import samples


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("street.geojson").write_bytes(samples.geojson())


def run(*arguments):
    return CliRunner().invoke(main, ["import", *arguments], catch_exceptions=False)


def test_a_map_becomes_a_community_file():
    result = run("street.geojson", "-o", "out.json", "--within", "20")
    assert result.exit_code == 0
    assert "4 homes and 2 links" in result.stdout
    assert "Dropped: 1 building that nobody lives in" in result.stdout
    assert len(load_plan("out.json").community.links) == 2


def test_a_shapefile_brings_its_companions():
    for name, content in samples.shapefile().items():
        Path(name).write_bytes(content)
    result = run("street.shp", "-o", "out.json", "--within", "20", "--all-buildings", "--json")
    answer = json.loads(result.stdout)
    assert (answer["homes"], answer["links"]) == (5, 3)


def test_columns_are_chosen_and_households_added():
    run("street.geojson", "-o", "out.json")
    Path("list.csv").write_text("Wer,Köpfe\nAsh,3\n")
    adding = ("list.csv", "--onto", "out.json", "-o", "out.json")
    assert "--column" in run(*adding).stderr
    assert run(*adding, "--column", "household name=Wer", "--column", "size=köpfe").exit_code == 0
    assert [(r.label, r.size) for r in load_plan("out.json").community.refugees] == [("Ash", 3)]


def test_the_template_can_be_written_and_imported():
    assert run("--template", "template.xlsx").exit_code == 0
    run("template.xlsx", "-o", "out.json")
    assert load_plan("out.json").community.name == "Mill Lane"


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["none.csv", "-o", "out.json"], "no such file"),
        (["street.geojson", "-o", "none/out.json"], "cannot be written"),
        (["street.geojson", "-o", "street.geojson"], "would overwrite"),
        (["street.geojson", "-o", "out.json", "--within", "nan"], "0 or more meters"),
        (["street.geojson", "-o", "out.json", "--column", "x"], "ROLE=HEADER"),
    ],
)
def test_a_refusal_writes_nothing(arguments, expected):
    result = run(*arguments)
    assert result.exit_code == 2
    assert expected in result.stderr
    assert [path.read_bytes() for path in Path().iterdir()] == [samples.geojson()]


def test_offers_are_applied_and_unmatched_rows_are_listed_for_programs():
    run("street.geojson", "-o", "out.json")
    Path("offers.csv").write_text("Address,Beds\n3 Myllymaki,4\nMyllymaki 4,2\n")
    result = run("offers.csv", "--onto", "out.json", "-o", "out.json", "--json")
    (row,) = json.loads(result.stdout)["unmatched"]
    assert (result.exit_code, row["row"], row["address"]) == (0, 3, "Myllymaki 4")
    assert [(h.label, h.beds) for h in load_plan("out.json").community.open_homes] == [
        ("Myllymäki 3", 4)
    ]


@pytest.mark.parametrize(
    ("flags", "counted", "still_open"),
    [
        ((), ["Adults"], ["Twins"]),
        (("--count", "size=Twins"), ["Adults", "Twins"], []),
        (("--ignore", "Twins"), ["Adults"], []),
    ],
)
def test_a_flag_says_whether_a_column_counts(flags, counted, still_open, tmp_path):
    homes, people, output = (str(tmp_path / name) for name in ("a.csv", "b.csv", "out.json"))
    Path(homes).write_text("id,x,y\n1,0,0\n")
    Path(people).write_text("Name,Adults,Twins\nWren,2,2\n")
    arguments = homes, people, "-o", output, "--json"
    said = json.loads(run(*arguments, *flags).stdout)
    assert said["sums"] == [{"fact": "Size", "counted": counted, "open": still_open}]
    assert "“Size=Twins”" in json.loads(run(*arguments, "--count", "Size=Twin").stdout)["error"]
