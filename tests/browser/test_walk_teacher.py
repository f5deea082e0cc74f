"""A teacher goes through the lessons, on a laptop and on a phone."""

import json
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from planner.teaching.town import solved_town
from tests.browser.driver import PHONE, Map

ON_A_PHONE = {"viewport": PHONE, "has_touch": True}
FORMULA = "Conditions that must all hold, one a line"
TOLERANCE, EMPTY_HOMES = "How tolerant the residents are", "How many homes are empty"

# Paints the map again, and lists the words of its labels that do not end up inside the frame.
MISSING_WORDS = """(view) => {
    const pen = view.layers.map.getContext("2d");
    const painted = [];
    const wordsOf = (text) => text.replace(/[\\u2066-\\u2069]/g, "").split(/\\s/).filter(Boolean);
    pen.fillText = (text, x, y) => {
        const { width, actualBoundingBoxDescent: depth } = pen.measureText(text);
        const isInside = x >= width / 2 && x + width / 2 <= view.camera.width
            && y >= 0 && y + depth <= view.camera.height;
        if (isInside) painted.push(...wordsOf(text));
        CanvasRenderingContext2D.prototype.fillText.call(pen, text, x, y);
    };
    view.layers.redrawNow();
    delete pen.fillText;
    return view.scene.homes
        .flatMap(({ who, name, caption }) => wordsOf(`${who || name} ${caption}`))
        .filter((word) => !painted.includes(word) || !painted.splice(painted.indexOf(word), 1));
}"""
CUT_OFF = """() => [...document.querySelectorAll(".st-key-panel :is(.say, .totals, button, label)")]
    .filter((part) => part.checkVisibility())
    .filter((part) => part.scrollWidth > part.clientWidth + 1
        || part.getBoundingClientRect().right > innerWidth)
    .map((part) => part.textContent)"""


def assert_nothing_is_cut_off(planner):
    lesson = Map(planner, "lesson")
    assert lesson.read(MISSING_WORDS) == []
    assert planner.page.evaluate(CUT_OFF) == []
    for household in lesson.root.locator(".chip").all():
        expect(household).to_be_in_viewport(ratio=1)
    expect(planner.page.locator("[role=radio][aria-checked=true]").first).to_be_in_viewport()
    expect(lesson.root).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("device", [{}, ON_A_PHONE], ids=["laptop", "phone"])
def test_the_teacher(open_sample, device):
    planner = open_sample(**device)
    page = planner.page
    planner.press("Present")
    residents = [home for home in planner.map.homes.values() if home["kind"] == "resident"]
    assert {home["mood"] for home in residents} == {"content", "unhappy"}
    planner.press("Stop presenting")
    before = planner.map.homes
    planner.press("Classroom")
    lesson, task = Map(planner, "lesson"), page.locator(".st-key-task")

    def done(words="Everybody is content"):
        expect(task).to_contain_text(words)
        assert_nothing_is_cut_off(planner)
        planner.press("Next")

    assert lesson.is_centered
    lesson.carry("Wren", "3")
    assert lesson.color("2") == "red"
    lesson.drag("3", "4")
    done()
    assert_nothing_is_cut_off(planner)
    lesson.carry("Wren", "4")
    lesson.carry("Finch", "3")
    done()
    assert_nothing_is_cut_off(planner)
    planner.press("It cannot be done")
    expect(lesson.root.locator(".notice")).to_contain_text("It can be done")
    planner.press("Show me")
    done()
    planner.press("It cannot be done")
    done("ruled out every housing")

    for household, home in (("Wren", "a"), ("Finch", "b"), ("Lark", "c")):
        lesson.carry(household, home)
    expect(task).not_to_contain_text("two do not")
    done("What about 2 households?")
    planner.press("It cannot be done")
    done("What about 1 household?")
    lesson.carry("Wren", "hub")
    done("two do not")

    assert_nothing_is_cut_off(planner)
    planner.type(FORMULA, "rain or")
    expect(planner.panel.get_by_role("alert")).to_contain_text("Line 1")
    expect(planner.control("It cannot be done").or_(planner.totals)).to_have_count(0)
    planner.type(FORMULA, "rain\nnot rain or not sun")
    lesson.carry("Wren", lesson.ids(name="rain")[0])
    half_done = lesson.homes
    planner.reload()
    assert lesson.homes == half_done
    expect(planner.field(FORMULA)).to_have_value("rain\nnot rain or not sun")
    lesson.carry("Finch", lesson.ids(name="not sun")[0])
    done("rain is true and sun is false")
    assert_nothing_is_cut_off(planner)
    planner.type("Roads between towns", "A-B, B-C")
    planner.type("Clinics", 1)
    lesson.carry("Wren", "v2")
    done("build in B")
    for _ in range(3):
        planner.press("Shrink")
    planner.reload()
    assert len(lesson.homes) < 10
    for _ in range(2):
        planner.press("Step back")
    assert_nothing_is_cut_off(planner)
    planner.press("Show me")
    done()

    for household, home in (("Wren", "a"), ("Finch", "b"), ("Lark", "c")):
        lesson.carry(household, home)
    expect(planner.panel).to_contain_text("Excess: 3")
    expect(task).not_to_contain_text("No housing does better")
    lesson.drag("c", "n")
    done("other aim")
    planner.press("Show me")
    done("Which is fairer?")

    try_the_town(planner)
    planner.press("1 How many")
    expect(task).to_contain_text("Everybody is content")
    planner.press("The race")
    expect(planner.control("The race")).to_be_checked()
    expect(lesson.root).to_have_count(0)
    planner.press("Back to the map")
    assert planner.map.homes == before
    expect(planner.control("Undo")).to_be_disabled()


def try_the_town(planner):
    page, town = planner.page, Map(planner, "town")
    green, red = (page.locator(".scatterlayer .trace").nth(n).locator(".point") for n in (0, 1))

    def slide(label, key, times):
        page.get_by_role("slider", name=label).focus()
        planner.keys(*[key] * times)

    def shows(tolerance, empty_homes):
        fit = solved_town(tolerance, empty_homes).most_that_fit
        expect(planner.panel).to_contain_text(f"{fit} households fit with nobody unhappy. It is")
        expect(green).to_have_count(fit + 1)
        expect(red).to_have_count(empty_homes - fit)
        planner.settle()
        assert len(town.ids(kind="newcomer")) == fit
        assert len(town.ids(kind="empty")) == empty_homes - fit
        assert town.ids(mood="unhappy") == []

    shows(25, 40)
    for part in (town.root, page.locator(".st-key-sliders"), page.locator(".js-plotly-plot")):
        expect(part).to_be_in_viewport(ratio=1)
    assert page.evaluate(CUT_OFF) == []
    slide(TOLERANCE, "ArrowRight", 1)
    shows(30, 40)
    slide(EMPTY_HOMES, "ArrowLeft", 2)
    shows(30, 30)
    planner.press_text("Fill every empty home")
    assert town.ids(kind="empty") == []
    assert len(town.ids(mood="unhappy")) == solved_town(30, 30).capacity.curve[30] > 0
    homes = town.homes
    planner.reload()
    assert town.homes == homes
    expect(page.get_by_role("slider", name=TOLERANCE)).to_have_value("30")


@pytest.mark.parametrize("code", ["de", "cs", "uk"])
def test_a_phone_shows_every_approval_of_the_mix_in_any_language(open_sample, code):
    bookmark = {"chapter": 3, "works": {"3": {"housing": {"r1": "3"}}}}
    address = f"millbrook&view=classroom&lessons={quote(json.dumps(bookmark))}"
    planner = open_sample(address, locale=code, **ON_A_PHONE)
    assert Map(planner, "lesson").ids(kind="newcomer") == ["3"]
    assert_nothing_is_cut_off(planner)


def test_a_drag_from_the_waiting_list_may_start_sideways(open_sample):
    planner = open_sample("millbrook&view=classroom", **ON_A_PHONE)
    lesson = Map(planner, "lesson")
    x, y = lesson.chip("Wren")
    lesson.drag_along((x, y), (x + 60, y))
    expect(lesson.root.locator(".notice")).to_contain_text("tap the household")
    lesson.drag_along((x, y), (x + 60, y), lesson.point("4"))
    assert lesson.ids(kind="newcomer") == ["4"]


def test_a_finger_still_scrolls_a_long_waiting_list(open_sample):
    planner = open_sample("thornwick", **ON_A_PHONE)
    planner.press("Present")
    x, y = planner.map.chip("")
    planner.map.drag_along((x, y), (x - 60, y))
    assert planner.map.read("view => [view.tray.chips.scrollLeft > 40, view.picked]") == [
        True,
        None,
    ]


def test_a_broken_address_opens_the_first_lesson(open_sample):
    planner = open_sample("millbrook&view=classroom&lessons=%7B%22chapter%22:%3Cb%3E%ff")
    expect(planner.control("1 How many")).to_be_checked()
    expect(planner.page.get_by_role("alert")).to_have_count(0)
