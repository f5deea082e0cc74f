import random
import re
import zipfile
from io import BytesIO

import pytest

from planner.files.common import limits
from planner.files.community.community_file import read_plan, write_plan
from planner.files.exports import workbook_template
from planner.files.exports.template import EXAMPLE
from planner.plan import Plan
from solvers import InvalidInput
from tests.planner.files import samples
from tests.planner.files.graph_samples import GRAPHS, TABLES, WITHOUT_POSITIONS
from tests.planner.files.lists.test_offers import WEEK_1
from tests.planner.files.maps.regions import region
from tests.planner.files.maps.test_layers import OUTLINES
from tests.planner.files.samples import MAPS, read, read_all, refusal, zipped
from tests.planner.files.spreadsheets.test_spreadsheets import BOOKS

TEXTS = {**GRAPHS, **WITHOUT_POSITIONS, **TABLES}
FIXTURES = {
    **MAPS,
    **{name: text.encode for name, text in TEXTS.items()},
    "template.xlsx": workbook_template,
    "offers.csv": WEEK_1.encode,
    **{f"marked-{name}": BOOKS[name] for name in ("a.xls", "a.ods")},
    **{name: OUTLINES[name].encode for name in ("esri.json", "overpass.json", "a.geojsonl")},
    "region.osm": str(region()).encode,
    "community.json": lambda: write_plan(Plan(EXAMPLE)),
}
ODD = [b"", b"null", b"[]", b"{}", b"-1", b"1e999", b"nan", b"1e300", b'"', b"\0", b"\xff", b"0"]


def mutated(content, rng):
    if content.startswith(b"PK") and rng.random() < 0.8:
        archive = zipfile.ZipFile(BytesIO(content))
        files = {name: archive.read(name) for name in archive.namelist()}
        name = rng.choice(list(files))
        return zipped({**files, name: mutated(files[name], rng)})
    words = list(re.finditer(rb'[-\w.]+|"\w*"|\[[^][]*\]', content))
    start, end = rng.choice(words).span()
    spot = rng.randrange(len(content))
    return rng.choice(
        [
            content[:start] + rng.choice(ODD) + content[end:],
            content[:start] + rng.choice(ODD) + content[end:],
            content[:start] + rng.choice(words)[0] + content[end:],
            content[:spot] + rng.randbytes(1) + content[spot + 1 :],
            content[:spot] + content[spot + rng.randint(1, 30) :],
            content[:spot],
        ]
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", FIXTURES)
def test_a_damaged_file_gives_a_result_or_a_refusal(name):
    content, rng = FIXTURES[name](), random.Random(name)
    for _ in range(40):
        try:
            plan, problems = read(name, mutated(content, rng), Plan(EXAMPLE)).plan, ()
        except InvalidInput as error:
            plan, problems = Plan(EXAMPLE), error.problems
        assert read_plan(write_plan(plan)) == plan
        assert all(problem.encode().endswith(b".") for problem in problems)


@pytest.mark.parametrize(
    ("limit", "name"),
    [
        *((limits.HOMES, name) for name in ("street.osm", "d3.json", "homes.csv", "edges.csv")),
        *((limits.LINKS, name) for name in ("street.kml", "cytoscape.gml", "matrix.csv")),
        *((limits.FEATURES, name) for name in MAPS),
        *((limits.NESTING, name) for name in ("d3.json", "yed.graphml", "cytoscape.gml")),
        *((limits.VALUES, name) for name in ("d3.json", "edges.csv", "template.xlsx")),
        *((limits.UNPACKED_SIZE, name) for name in ("street.zip", "street.osm.pbf")),
        (limits.UNPACKED_SIZE, "template.xlsx"),
        (limits.HOUSEHOLDS, "template.xlsx"),
        (limits.FILE_SIZE, "street.gpkg"),
        (limits.PACKED_FILES, "street.zip"),
        (limits.RECORD_PARTS, "street.osm"),
        (limits.ROWS, "edges.csv"),
        (limits.ROWS, "template.xlsx"),
        (limits.COLUMNS, "edges.csv"),
    ],
    ids=lambda value: getattr(value, "unit", value),
)
def test_each_limit_holds(limit, name, monkeypatch):
    monkeypatch.setattr(limit, "most", 0)
    assert limit.passed(0) in refusal(name, FIXTURES[name]())


def test_a_stated_size_is_refused_before_unpacking():
    content = samples.pbf() + samples.pbf_block(b"OSMData", b"", stated_size=2**40)
    assert "after unpacking" in refusal("a.pbf", content)


def test_a_huge_range_costs_nothing():
    plan = read("a.csv", "home,approves\n1,0-999999999\n", Plan(EXAMPLE)).plan
    assert plan.community.inhabitant_at["1"].approves.anonymous.intervals == ((0, 999999999),)


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.pdf", b"%PDF", "no ending that says"),
        ("a.numbers", b"x", "Save it as .xlsx"),
        ("a.xls", b"x", "save it as .xlsx"),
        ("a.ods", zipped({"a": b"x"}), "not what its name says"),
        ("a.csv", b"", "is empty"),
        ("a.xlsx", b"id,size", "not what its name says"),
        ("a.gml", b"<gml/>", "the map format"),
        ("a.dbf", b"x", "needs its .shp"),
        ("a.json", b"[1]", "no community file"),
        ("a.zip", zipped({"a.kml": b"x", "b.osm": b"x"}), "one at a time"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_wrong_file_is_refused_with_a_remedy(name, content, expected):
    assert expected in refusal(name, content)


@pytest.mark.parametrize(
    "options",
    [{"within": -1}, {"within": float("nan")}, {"nearest": 0}, {"encoding": "unicode_escape"}],
)
def test_bad_options_are_refused(options):
    with pytest.raises(InvalidInput):
        read("a.kml", samples.kml(), **options)


def test_the_problems_of_several_files_come_together():
    with pytest.raises(InvalidInput) as raised:
        read_all({"a.kml": "<kml>", "b.csv": 'name,size\n"Ash'})
    assert [problem[:7] for problem in raised.value.problems] == ["“a.kml”", "“b.csv”"]
