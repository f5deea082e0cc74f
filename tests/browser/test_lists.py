from playwright.sync_api import expect

from tests.planner.files.lists.test_offers import WEEK_1
from tests.planner.files.lists.town import TOWN


def test_an_offices_lists_go_onto_its_map(open_plan, tmp_path):
    (tmp_path / "offers.csv").write_text(WEEK_1, "cp1252")
    (tmp_path / "families.csv").write_text("Fall;Köpfe;Rollstuhl\nF1;2;ja\nF2;;nein\n", "utf-8")
    planner = open_plan(TOWN)

    planner.offer_files(tmp_path / "offers.csv")
    expect(planner.dialog.get_by_role("row", name="Mühlstrasse 1, EG")).to_contain_text("1495")
    planner.press("Add to the open community")
    assert len(planner.map.ids(kind="empty")) == 3
    planner.press("Undo")
    assert not planner.map.ids(kind="empty")
    planner.press("Redo")

    planner.press("Find the houses of 2 offers")
    planner.map.click("way/5")
    planner.press("It is this house")
    expect(planner.panel).to_contain_text("St. Annagasse 14")
    planner.press("Discard this offer")
    assert planner.map.homes["way/5"]["kind"] == "empty"

    planner.offer_files(tmp_path / "families.csv")
    planner.press_text("Columns and characters")
    planner.choose("Size", "Köpfe")
    expect(planner.dialog.get_by_role("combobox", name="Adults")).to_be_visible()
    expect(planner.dialog).to_contain_text("(“F2”): The size is missing")
    planner.press("Add to the open community")
    planner.search()
    assert planner.map.homes["way/1/EG"]["household"] == "F1"
    expect(planner.panel).to_contain_text("The size of 1 household is not sure")
    planner.press("F2")
    planner.type("Confirmed size", 1)
    expect(planner.panel).not_to_contain_text("not sure")

    planner.field("Find a home").fill("12 st. annagasse")
    planner.keys("Enter")
    expect(planner.panel.get_by_role("heading", name="Sankt Annagasse 12")).to_be_visible()
