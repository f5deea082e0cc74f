import io
from dataclasses import replace

import networkx as nx
import pyogrio
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from planner.files.exports import EXPORTS, workbook_template
from planner.files.exports.template import EXAMPLE
from planner.offers import ListMemory
from planner.plan import Plan
from solvers import Community, Home, InvalidInput, Refugee, Wish
from tests.planner.files import samples
from tests.planner.files.plans import AWKWARD, plans
from tests.planner.files.samples import read


def read_back(key, plan):
    export = EXPORTS[key]
    return read(f"plan{export.file_suffix}", export.write(plan, None)).plan


@pytest.mark.slow
@settings(max_examples=50, deadline=None)
@given(plans())
def test_the_workbook_gives_an_equal_plan(plan):
    assert read_back("workbook", plan) == plan


def test_the_workbook_keeps_every_awkward_id_and_what_is_too_long_for_a_cell():
    ring = tuple((number / 7, number / 3) for number in range(2000))
    long = Home("long", outline=(ring,), label="a" + " " * 40_000 + "=1")
    homes = [long, *(Home(name, label=name, features=[name]) for name in AWKWARD)]
    plan = Plan(Community(homes, [(a, b) for a in AWKWARD[:3] for b in AWKWARD[3:]]))
    assert read_back("workbook", plan) == plan
    plan = Plan(Community([Home("Link from"), Home("Link to")], [("Link from", "Link to")]))
    assert read_back("workbook", plan) == plan


def test_the_template_reads_as_its_example_and_its_approvals_are_text():
    assert read("template.xlsx", workbook_template()).plan == Plan(EXAMPLE)
    sheet = load_workbook(io.BytesIO(workbook_template()))["Residents"]
    assert sheet["E1"].value == "Approves: numbers"
    assert sheet["E2"].number_format == sheet.column_dimensions["E"].number_format == "@"


@st.composite
def drawn_plans(draw):
    """With homes a street's width apart, so that reading back has nothing to enlarge or fan out."""
    plan = draw(plans().filter(lambda plan: plan.community.homes))
    homes = [
        replace(home, x=30.0 * index, y=draw(st.floats(-50, 50)), outline=())
        for index, home in enumerate(plan.community.homes)
    ]
    return replace(plan, community=replace(plan.community, homes=homes))


def offsets(plan):
    first, *rest = plan.community.homes
    return [abs(complex(home.x - first.x, home.y - first.y)) for home in rest]


@pytest.mark.slow
@settings(max_examples=40, deadline=None)
@given(drawn_plans())
def test_geojson_keeps_homes_links_and_distances(plan):
    back = read_back("geojson", plan)
    names = [[(home.id, home.label) for home in p.community.homes] for p in (plan, back)]
    assert names[0] == names[1]
    assert (back.community.links, back.credit) == (plan.community.links, plan.credit)
    assert offsets(back) == pytest.approx(offsets(plan), abs=0.03)


@pytest.mark.slow
@settings(max_examples=40, deadline=None)
@given(drawn_plans())
def test_graphml_keeps_homes_links_and_positions(plan):
    homes = plan.community.homes
    if any(
        (sign < " " and sign not in "\t\r\n") or sign in "\ufffe\uffff"
        for h in homes
        for sign in h.id
    ):
        with pytest.raises(InvalidInput, match="GraphML cannot hold"):
            read_back("graphml", plan)
        return
    back = read_back("graphml", plan).community
    assert [(h.id, h.x, h.y) for h in back.homes] == [(h.id, h.x, h.y) for h in homes]
    assert all(back.home_by_id[h.id].name == h.name for h in homes if h.label.isprintable())
    assert set(back.links) == set(plan.community.links)


def test_other_programs_read_the_exports_and_a_map_stays_in_its_place():
    plan = read("a.geojson", samples.geojson(), within=20).plan
    bounds = pyogrio.read_info(EXPORTS["geojson"].write(plan, None))["total_bounds"]
    assert bounds == pytest.approx((25, 60, *samples.degrees(103, 10)), abs=2e-7)
    graph = nx.read_graphml(io.BytesIO(EXPORTS["graphml"].write(Plan(EXAMPLE, {"r1": "2"}), None)))
    assert [use for _, use in graph.nodes("occupancy")] == [
        *("resident", "refugee", "resident", "empty", "closed")
    ]


def test_a_courtyard_stays_a_hole():
    rings = [samples.square(0, side=30), samples.square(10, 10)]
    plan = read("a.geojson", samples.collection([samples.feature(rings)])).plan
    assert EXPORTS["geojson"].write(plan, None).count(b'"Polygon"') == 1
    assert len(read_back("geojson", plan).community.homes[0].outline) == 2


def test_the_workbook_keeps_awkward_words_in_wishes_and_remembered_choices():
    wishes = [Wish(feature=name) for name in AWKWARD]
    community = Community([Home("a")], refugees=[Refugee("r", wishes=wishes)])
    plan = Plan(community, memory=ListMemory(addresses={name: name for name in AWKWARD}))
    assert read_back("workbook", plan) == plan
