"""Somebody who knows only the paper draws six homes, and meets nothing else."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driver import TABLET

CASEWORK = re.compile(
    r"\b(wish|rent|school|letter|stage|offered|moved in|walk|priority|room|as of|colleague)",
    re.IGNORECASE,
)
CONTROL = re.compile(
    r"^ *- '?(button|radio|link|\w+box|switch|tab|slider|spinbutton|group)\b", re.MULTILINE
)


def test_the_first_screen_gains_no_controls(open_sample):
    screen = open_sample().page.locator("body").aria_snapshot()
    assert 30 < len(CONTROL.findall(screen)) <= 41  # as many as the first release has


@pytest.mark.parametrize(
    "device", [{}, {"viewport": TABLET, "has_touch": True}], ids=["laptop", "tablet"]
)
def test_the_reader_of_the_paper(open_sample, device):
    planner = open_sample(**device)
    drawing, seen = planner.map, []

    def look():
        seen.append(planner.page.locator("body").aria_snapshot())

    planner.start("Blank map")
    for number in range(6):
        if number == 3:
            planner.press("an empty home")
        drawing.click((200 + number % 3 * 130, 200 + number // 3 * 130))
    look()
    planner.add_households(2)

    drawing.click("1")  # with "Add home" still in hand
    assert len(drawing.homes) == 6
    assert [planner.field(end).input_value() for end in ("From", "To")] == ["", ""]
    for home, count in (("1", "0"), ("2", "0"), ("3", "1")):
        drawing.click(home)
        planner.press(count)
        look()
    planner.search()
    assert sorted(drawing.color(home) for home in "123") == ["green", "green", "red"]
    for home in "456":
        drawing.click(home)
        look()
        expect(planner.panel).not_to_contain_text("asked")
    assert CASEWORK.findall("\n".join(seen)) == []


def test_a_link_is_selected_and_deleted(open_sample):
    planner = open_sample()
    planner.start("Street")
    street = planner.map

    def click_between(one, other):
        ends = zip(street.point(one), street.point(other), strict=True)
        planner.page.mouse.click(*((a + b) / 2 for a, b in ends))
        planner.settle()

    links = street.links
    click_between("3", "5")
    expect(planner.panel).to_contain_text("Homes 3 and 5 are neighbors.")
    planner.press("Delete this link")
    click_between("3", "4")
    planner.keys("Delete")
    assert links - street.links == {frozenset("35"), frozenset("34")}
    assert len(street.homes) == 12
    expect(planner.panel).not_to_contain_text("A link")
    planner.keys("Control+z", "Control+z")
    assert street.links == links
