"""Nothing is lost or doubled without a word."""

from dataclasses import replace
from functools import partial

import pytest

from planner import Plan
from planner.asking.answers import with_answered
from planner.asking.paper import household_from_line
from planner.editing import homes, households, placing, unmatched
from planner.editing.losses import NeedsConsent
from planner.work.finding import households_called
from planner.work.open_community import OpenCommunity
from solvers import Community, Home, Inhabitant, Refugee, approves
from tests.planner.asking.test_answers import approval_of, taken
from tests.planner.asking.towns import with_letters
from tests.planner.files.lists.test_offers import WEEK_1, offered
from tests.planner.files.lists.town import TOWN
from tests.planner.files.samples import read

DRAWING = Plan(
    Community(
        [Home(name, label=f"{name} Mill Lane") for name in "123"],
        [("1", "2")],
        [Inhabitant("Otter", "1", approves=approves("0"))],
        [Refugee("Wren", approves=approves(hedonic=[["Otter"]])), Refugee("Finch")],
    ),
    {"Wren": "2"},
)


@pytest.fixture
def open_plan(workspace):
    def open_plan(plan):
        opened = OpenCommunity.unsaved(workspace, plan)
        opened.save()
        return opened

    return open_plan


@pytest.fixture
def week_1():
    return read("week 1.csv", WEEK_1, TOWN).plan


@pytest.mark.parametrize(
    "edit",
    [
        partial(placing.place, household="Finch", home="2"),
        partial(placing.pin, household="Finch", home="2"),
        partial(homes.set_use, ids=["2"], use="closed"),
        partial(homes.delete_homes, ids=["2"]),
    ],
)
def test_whoever_loses_a_proposed_home_is_named(open_plan, edit):
    opened = open_plan(DRAWING)
    opened.apply("edit", edit, about=["Finch"])
    assert opened.notices == ["Wren loses 2 Mill Lane, and waits again."]


def test_a_drawing_tells_of_a_lost_answer_and_asks_nothing(open_plan):
    opened = open_plan(DRAWING)
    opened.apply("edit", partial(homes.set_use, ids=["1"], use="empty"))
    assert opened.notices == [
        "Otter is removed, and its answer with it.",
        "The approval of Wren names Otter, and changes without them.",
    ]


@pytest.mark.parametrize(
    ("plan", "edit"),
    [
        (replace(DRAWING, origin=(9.5, 47.1)), partial(homes.delete_homes, ids=["1"])),
        (placing.set_stage(DRAWING, "Wren", "offered"), partial(homes.delete_homes, ids=["2"])),
    ],
)
def test_an_edit_that_undoes_a_fact_waits_for_consent(open_plan, plan, edit):
    opened = open_plan(plan)
    before = opened.plan
    with pytest.raises(NeedsConsent, match="Wren") as question:
        opened.apply("edit", edit)
    assert opened.plan is before
    opened.accepted = set(question.value.problems)
    opened.apply("edit", edit)
    assert (opened.plan != before, opened.notices) == (True, [])


def test_a_link_that_two_tabs_draw_is_there(open_plan, workspace):
    one = open_plan(DRAWING)
    other = OpenCommunity.reopen(workspace, one.id)
    for tab in (one, other):
        tab.apply("link", partial(homes.link, pairs=[("2", "3")]))
    assert (other.clashes, other.plan.community.neighbors["3"]) == ([], ("2",))


def test_a_home_that_is_gone_from_its_list_closes_when_it_is_declined(open_plan, week_1):
    plan = placing.place(households.add_refugees(week_1, 1), "Household 1", "way/2")
    plan = placing.set_stage(plan, "Household 1", "offered")
    without = read("week 2.csv", WEEK_1.replace("3;Mühlstr. 3 a;;;5;;;\n", ""), plan).plan
    for plan, is_open in ((without, False), (read("week 3.csv", WEEK_1, without).plan, True)):
        opened = open_plan(plan)
        opened.apply("no", partial(placing.decline, household="Household 1"), about=["Household 1"])
        assert ("way/2" in offered(opened.plan)) == is_open != bool(opened.notices)


def test_discarded_offers_stay_away_until_they_are_called_back(week_1):
    plan = unmatched.discard(week_1, *week_1.unmatched)
    again = read("week 2.csv", WEEK_1.upper(), plan)
    assert (again.unmatched, again.plan.unmatched, again.has_discarded) == ((), (), True)
    assert len(read("week 2.csv", WEEK_1, plan, recall_discarded=True).plan.unmatched) == 2


@pytest.mark.parametrize("house", ["way/3", "way/4"])
def test_a_house_that_was_chosen_by_mistake_is_released(week_1, house):
    offer = week_1.unmatched[1]
    plan = unmatched.release(unmatched.settle(week_1, offer, house), house)
    assert house in plan.community.inhabitant_at
    assert (plan.unmatched[0].beds, plan.unmatched[0].measures) == (6, {"rent": 800})
    assert house not in offered(read("week 2.csv", WEEK_1, plan).plan)


@pytest.mark.parametrize(
    ("address", "house"),
    [("Mühlstrasse 1", "way/5"), ("Mühlstrasse 14", "way/1"), ("Kirchweg 2", "way/4")],
)
def test_a_released_house_has_the_address_that_it_had(address, house):
    plan = read("a.csv", f"Address,Beds\n{address},2", TOWN).plan
    plan = unmatched.release(unmatched.settle(plan, plan.unmatched[0], house), house)
    assert plan.community.home_by_id[house].label == TOWN.community.home_by_id[house].label


def typed(plan, name):
    plan = households.add_refugees(plan, 1)
    return households.update_households(plan, [plan.community.refugees[-1].id], label=name)


@pytest.mark.parametrize("listed_as", ["F-048", "f-048", "F 48", "F048"])
@pytest.mark.parametrize("is_typed", [True, False])
def test_a_case_number_is_one_household_however_it_is_written(listed_as, is_typed):
    plan = typed(TOWN, "F-048") if is_typed else read("a.csv", "Case,Size\nF-048,1", TOWN).plan
    for size in (3, 4):
        plan = read("b.csv", f"Case,Name,Size\n{listed_as},Wren,{size}", plan).plan
        assert [refugee.size for refugee in plan.community.refugees] == [size]


def test_what_may_be_one_household_twice_is_named(open_plan):
    preview = read("a.csv", "Case,Name,Size\nF-7,Wren,2\nF-007,Lark,3", typed(TOWN, "Wren"))
    assert len(preview.plan.community.refugees) == 3
    assert "row 2 (“Wren”): A household of this name is listed already" in preview.warnings[0]
    assert "Wren and Lark have the same case number" in preview.warnings[1]
    opened = open_plan(read("a.csv", "Case,Size\nF-048,1", TOWN).plan)
    opened.apply("type", partial(typed, name="f 48"))
    assert "F-048 and f 48 have the same case number" in opened.notices[0]


def test_a_typed_need_or_feature_takes_the_words_of_the_homes(week_1):
    plan = households.add_refugees(week_1, 1)
    plan = households.update_households(plan, ["Household 1"], needs=["Rollstuhl"])
    plan = homes.refit(plan, ["way/2"], frozenset(["step-free"]), frozenset())
    community = plan.community
    assert community.refugees[0].needs == community.home_by_id["way/2"].features == {"barrierefrei"}


def test_an_export_that_repeats_a_row_leaves_a_later_answer_on_paper():
    rows = [["code", "new_neighbors"], ["KMT-4R7", "0"]]
    plan = taken(rows).plan
    assert taken(rows, plan).plan == plan
    plan = with_answered(plan, [household_from_line(plan, "KMT-4R7 012")])
    again = taken(rows, plan)
    assert (again.plan, [row.row for row in again.unmatched]) == (plan, [2])
    assert approval_of(taken([*rows, ["KMT-4R7", "0"]], plan), "h1") == approves([0])


def test_a_household_is_found_while_it_waits_and_by_the_code_of_its_letter():
    assert households_called(DRAWING, "fin") == [("Finch", "Finch (waiting)")]
    assert not households_called(DRAWING, "Wren")
    assert [name for name, _ in households_called(with_letters(), "kmt4r7")] == ["h1"]
