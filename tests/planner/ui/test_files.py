import pytest

from planner.editing.households import update_households
from planner.work.workspace import data_folder
from solvers import approves
from tests.planner.files.lists.test_offers import WEEK_1
from tests.planner.files.lists.town import TOWN
from tests.planner.files.samples import read
from tests.planner.ui.page import Page


def test_columns_that_are_not_recognized_can_be_chosen():
    page = Page()
    page.offer_file("odd.csv", "hus,øst,nord\nA,10.0001,59.0001\nB,10.0003,59.0002\n")
    page.set("Longitude", "øst")
    page.set("Latitude", "nord")
    assert "2 homes and 1 link" in page.dialog


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('{"version": 1,\n "homes": [}', "ine 2"),
        ('{"version": 99, "model": "anonymous", "homes": []}', "newer"),
    ],
)
def test_a_bad_file_leaves_the_open_community_as_it_was(content, words):
    page = Page(sample="example-3.2")
    before = page.map["scene"]
    page.offer_file("bad.json", content)
    assert words in page.alert
    page.close_dialog()
    assert page.map["scene"] == before


def test_the_preview_asks_whether_a_column_counts_and_remembers():
    page = Page()
    page.offer_file("one.csv", "Name,Adults,Twins,Stars\nWren,2,2,1\n")
    assert "“Size” is not sure until you say whether “Twins” counts" in page.dialog
    page.set("Twins (does it count?)", True)
    assert "Size = Adults + Twins" in page.texts("h3")
    page.press("These ticks are right")
    assert "not sure" not in page.dialog
    page.press("Add to the open community")

    page.offer_file("two.csv", "Name,Adults,Twins,Stars\nFinch,1,2,3\n")
    assert "1 refugee household of 3 people" in page.dialog
    assert not page.controls("These ticks are right")


def test_an_offer_takes_an_answer_only_after_a_question_and_can_be_released(open_plan):
    plan = read("week 1.csv", WEEK_1, TOWN).plan
    page = open_plan(
        update_households(plan, ["resident-way/5"], approves=approves("0"), label="Otter")
    )
    page.press("Find the houses of 2 offers")
    page.select("way/5")
    for answer, kind in (("Cancel", "r"), ("Go on", "e")):
        page.press("It is this house")
        assert "Otter is removed, and its answer with it." in page.dialog
        page.press(answer)
        assert page.homes("kind")["way/5"] == kind
    page.press("Discard this offer")
    page.select("way/5")
    page.press("It is another house")
    assert page.homes("kind")["way/5"] == "r"
    assert "Mühlstrasse 1" in page.panel


def test_my_communities_rename_duplicate_delete_and_erase():
    def is_on_the_disk():
        return any(b"Our ring" in path.read_bytes() for path in data_folder().iterdir())

    page = Page()
    page.start("Ring")
    page.press("Communities")
    page.set("Name (open now)", "Our ring")
    page.press("Duplicate")
    page.press("Open")
    assert page.texts("h1") == ["Our ring (copy)"]
    page.press("Communities")
    page.press("Delete", index=1)
    page.press("Yes, delete it")
    assert len(page.controls("Duplicate")) == 1
    assert is_on_the_disk()
    page.press("Erase everything")
    page.press("Yes, erase everything")
    assert not is_on_the_disk()
    assert page.reload().texts("h1") == ["Millbrook"]
