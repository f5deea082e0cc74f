import csv
import io
import subprocess
import sys
from dataclasses import replace

import pytest
from openpyxl import load_workbook
from PIL import Image, ImageColor, ImageDraw

from planner.files.exports import EXPORTS
from planner.files.exports.findings import findings_of
from planner.files.exports.scene import COLORS
from planner.plan import Plan
from solvers import Community, Home, Refugee, find_housing
from tests.planner.files.exports.streets import street


def write(key, plan, result=None):
    return EXPORTS[key].write(plan, result)


@pytest.mark.parametrize("key", EXPORTS)
def test_every_export_takes_an_empty_plan_and_one_without_positions(key):
    assert write(key, Plan(Community()))
    assert write(key, Plan(Community([Home("1"), Home("2")], refugees=[Refugee("\0")])))


def test_a_proof_is_claimed_only_for_what_was_proven():
    plan = street()
    result = find_housing(plan.community, method="brute-force")
    assert findings_of(plan, result).proven
    assert "brute-force" in write("report", plan, result).decode()
    assert not findings_of(plan, None).proven
    assert not findings_of(plan, replace(result, proven=False)).proven
    assert not findings_of(replace(plan, housing={}), result).proven
    grown = replace(plan.community, homes=[*plan.community.homes, Home("new")])
    assert not findings_of(replace(plan, community=grown), result).proven
    assert findings_of(street(strict=None), None).proven
    in_lived_in_home = replace(street(strict=None), housing={"Ashr0": "Ash0"})
    assert "breaks a hard rule" in findings_of(in_lived_in_home, None).proof


def test_the_placements_say_who_lives_where_and_who_is_unhappy():
    plan = street("Ясен")
    _, row = csv.reader(io.StringIO(write("placements-csv", plan).decode("utf-8-sig")))
    assert row[:7] == ["Ясенr0", "Ясен", "1", "", "Ясен1", "Ясен", "not asked"]
    book = load_workbook(io.BytesIO(write("placements-xlsx", plan)))
    assert book["Placements"]["E2"].value == "Ясен1"
    assert book["Unhappy"]["H2"].value == "Has 1 new neighbor; is comfortable with 0."


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(1)", "\t=1", " =1", "a;=1", "#N/A"])
def test_no_cell_becomes_a_formula(text):
    for key in ("placements-xlsx", "workbook"):
        book = load_workbook(io.BytesIO(write(key, street(text))))
        kinds = {cell.data_type for sheet in book for row in sheet for cell in row}
        assert kinds == {"s", "n"}
    content = write("placements-csv", street(text)).decode("utf-8-sig")
    for delimiter in ",;":
        cells = [c for row in csv.reader(io.StringIO(content), delimiter=delimiter) for c in row]
        assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))]


@pytest.mark.parametrize(("strict", "is_north"), [(0, False), (1, True)])
def test_the_picture_shows_the_unhappy_resident_in_red_with_north_up(strict, is_north):
    image = Image.open(io.BytesIO(write("png", street(strict=strict))))
    column = [image.getpixel((image.width // 2, y)) for y in range(image.height - 120)]
    red, green = (column.index(ImageColor.getrgb(COLORS[name])) for name in ("unhappy", "content"))
    assert (red < green) == is_north


@pytest.mark.parametrize(
    ("credit", "times"),
    [
        ("© OpenStreetMap contributors, ODbL", 1),
        ("Map from openstreetmap.org/copyright", 1),
        ("The town's survey office", 0),
    ],
)
def test_what_is_printed_gives_the_address_of_openstreetmaps_copyright_page(
    credit, times, monkeypatch
):
    plan, drawn = replace(street(), credit=credit), []
    monkeypatch.setattr(
        ImageDraw.ImageDraw, "text", lambda _, at, text, *a, **k: drawn.append(text)
    )
    write("png", plan)
    on_paper = write("report", plan).decode().partition('<section class="on-paper">')[2]
    for text in (" ".join(drawn), on_paper.partition("</section>")[0]):
        assert text.count("openstreetmap.org/copyright") == times


def test_the_shared_report_is_the_same_whoever_lives_there_and_whoever_objects():
    shared = write("shared-report", street("Ash", 8, strict=0))
    assert shared == write("shared-report", street("Birchwood", 8, strict=5))
    assert b"8 of 8 households housed" in shared
    assert b"Unhappy households</dt>\n<dd>1</dd>" in shared


def test_among_few_neighbors_the_shared_report_does_not_say_whether_one_objects():
    assert write("shared-report", street(strict=0)) == write("shared-report", street(strict=None))


def test_the_menu_of_exports_and_the_community_file_load_nothing_heavy():
    code = (
        "import sys, planner.files.exports, planner.files.community.community_file;"
        "print({'numpy', 'networkx', 'openpyxl', 'PIL', 'pyvis', 'shapely'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
