"""The three users' walks, each on a laptop and on a tablet's touch screen."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import TABLET, Map
from tests.browser.invented_files import household_list, town_map


@pytest.fixture(params=[{}, {"viewport": TABLET, "has_touch": True}], ids=["laptop", "tablet"])
def planner(request, open_sample):
    return open_sample(**request.param)


def test_the_caseworker(planner, tmp_path):
    town = planner.map
    planner.upload(town_map(tmp_path))
    planner.offer_files(household_list(tmp_path))
    planner.press("Add to the open community")
    for home in ("1", "12"):
        town.click(home)
        planner.press("Empty")
    for home in ("2", "11"):
        town.click(home)
        planner.type("To", 0)
    planner.search()
    assert town.ids(mood="unhappy") == ["2", "11"]

    planner.search("Why not?")
    expect(planner.panel).to_contain_text("comfortable with 0")
    planner.search("What would help?")
    planner.press("Apply")
    expect(planner.totals).to_have_text("2 of 2 households housed Not everybody has been asked")
    assert not town.ids(mood="unhappy")
    expect(planner.notice).to_have_text("Applied. Undo takes it back.")

    town.click("6")
    planner.press("Empty")
    assert not planner.notice.text_content()
    family = town.homes["1"]["who"]
    town.drag("1", "6")
    planner.press_text("Pin to this home")
    assert town.ids(who=family, pinned=True) == ["6"]

    (tmp_path / "report.html").write_bytes(planner.download("Report with the map (HTML)"))
    report = planner.page.context.new_page()
    report.set_content((tmp_path / "report.html").read_text(encoding="utf-8"))
    expect(report.get_by_role("row").filter(has_text=family).first).to_contain_text("Mill Lane")
    assert report.pdf().startswith(b"%PDF")


def test_the_teacher(planner):
    planner.press("Present")
    assert {planner.map.color(home) for home in planner.map.ids(kind="resident")} == {
        "red",
        "green",
    }
    planner.press("Stop presenting")
    before = planner.map.homes
    planner.press("Classroom")
    lesson, task = Map(planner, "lesson"), planner.page.locator(".st-key-task")

    def done(words="Everybody is content"):
        expect(task).to_contain_text(words)
        planner.press("Next")

    assert lesson.is_centered
    lesson.carry("Wren", "3")
    assert lesson.color("2") == "red"
    lesson.drag("3", "4")
    done()
    lesson.carry("Wren", "4")
    lesson.carry("Finch", "3")
    done()
    planner.press("It cannot be done")
    expect(lesson.root.locator(".notice")).to_contain_text("It can be done")
    planner.press("Show me")
    done()
    planner.press("It cannot be done")
    done("ruled out every housing")

    for household, home in (("Wren", "a"), ("Finch", "b"), ("Lark", "c")):
        lesson.carry(household, home)
    expect(task).to_contain_text("Everybody is content")
    planner.press("2")
    planner.press("Show me")
    done("ruled out every housing")

    planner.type("Conditions that must all hold, one a line", "rain or")
    expect(planner.panel.get_by_role("alert")).to_contain_text("Line 1")
    planner.type("Conditions that must all hold, one a line", "rain\nnot rain or not sun")
    planner.press("Show me")
    done("rain is true and sun is false")
    planner.type("Roads between towns", "A-B, B-C")
    planner.type("Clinics", 1)
    lesson.carry("Wren", "v2")
    done("build in B")
    for _ in range(3):
        planner.press("Shrink")
    assert len(lesson.homes) < 10
    planner.press("Show me")
    done()

    planner.choose("Race on", "Lesson 1: How many")
    planner.search("Start the race")
    expect(planner.page.get_by_role("row").filter(has_text="degree-two")).to_contain_text("Yes")
    expect(planner.page.locator("mark")).to_have_count(6)
    expect(planner.page.locator(".scatterlayer .trace")).to_have_count(7)
    planner.press("Back to the map")
    assert planner.map.homes == before
    expect(planner.control("Undo")).to_be_disabled()


def test_the_workshop_host(planner):
    street = planner.map
    planner.start("Blank map")
    for number in range(12):
        if number == 8:
            planner.press("an empty home")
        street.click(
            (
                90 + number % 4 * 130 + number // 8 * 60,
                220 + number // 4 % 2 * 200 + number // 8 * 100,
            )
        )
    assert len(street.ids(kind="resident")) == 8
    planner.add_households(3)

    for name, most in (("Wary", 0), ("Welcoming", 2)):
        planner.press("Box")
        street.drag((20, 100), (640, 480))
        planner.type("To", most)
        planner.search()
        planner.save_scenario(name, f"Up to {most} next door")

    planner.press("Present")
    planner.press("Compare")
    assert Map(planner, "left").ids(mood="unhappy")
    assert not Map(planner, "right").ids(mood="unhappy")
    expect(planner.page.get_by_text("8 residents with another approval.")).to_be_visible()
    expect(planner.page.locator(".barlayer .point")).to_have_count(4)
    planner.press("Restore")
    expect(planner.totals).to_contain_text("✗")
    expect(planner.notice).to_contain_text("Restored “Wary”")
    assert street.is_centered
