import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

OUR_PARTS = "[class*=st-key-canvas-], .say, .totals, .name"


def serious_findings(page):
    found = Axe().run(page, context=OUR_PARTS).response["violations"]
    return [
        (finding["id"], node["html"], node["failureSummary"])
        for finding in found
        for node in finding["nodes"]
        if finding["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious(open_sample, scheme):
    planner = open_sample("larkfield", color_scheme=scheme)
    ground = planner.map.read("view => view.palette.ground")
    assert (int(ground[1:3], 16) < 128) == (scheme == "dark")
    for step in ("Add home", "Table", "Find housing", "Present", "Stop presenting", "Classroom"):
        planner.search(step)
        assert serious_findings(planner.page) == [], step


def test_the_main_job_by_keyboard_alone(open_sample):
    planner = open_sample("example-3.2")
    keyboard = planner.page.keyboard

    def tab_to(target, key="Tab"):
        for _ in range(60):
            if target.evaluate("element => element.getRootNode().activeElement === element"):
                return
            keyboard.press(key)
        raise AssertionError(f"{target} cannot be reached")

    def choose(label, option):
        tab_to(planner.page.get_by_role("combobox", name=label))
        planner.keys("Control+a")
        keyboard.type(option)
        expect(planner.page.get_by_role("option", name=option, exact=True)).to_be_visible()
        planner.keys("ArrowDown", "Enter")

    def row(name):
        return planner.map.root.get_by_role("row").filter(
            has=planner.page.get_by_role("checkbox", name=name, exact=True)
        )

    tab_to(planner.control("Table"))
    planner.keys("Enter")
    tab_to(row("1").get_by_role("checkbox"))
    planner.keys("Space")
    tab_to(planner.field("From"))
    planner.keys("Control+a", "1", "Enter")
    expect(row("1")).to_contain_text("✗ Unhappy")

    tab_to(planner.control("Find housing"), "Shift+Tab")
    planner.keys("Enter")
    expect(row("1")).to_contain_text("✓ Content")
    tab_to(row("1").get_by_role("checkbox"), "Shift+Tab")
    planner.keys("ArrowDown", "ArrowDown", "Space")
    choose("Move a household in", "r1")
    expect(row("3")).to_contain_text("r1")
    expect(row("2")).to_contain_text("Has 1 new neighbor; is comfortable with 0.")
