"""A hostel is one sign on the map, with a card of its rooms."""

from playwright.sync_api import expect

from tests.planner.office import hostel


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_households_are_dragged_into_a_hostel_and_one_press_houses_the_rest(open_plan):
    planner = open_plan(hostel())
    town, card = planner.map, planner.map.root.locator(".card")
    assert town.read("view => view.scene.drawn.length") == 8  # seven houses, and the sign
    sign = town.read("view => view.scene.signs[0].id")
    town.carry("L-01", sign)
    expect(card).to_contain_text("Mill Lane 7 · 9 of 19 beds")
    x, y = town.chip("L-04")
    town.drag_along((x, y), (x, y - 60), middle(card.get_by_role("button", name="3 beds")))
    expect(card.locator(".room", has_text="L-04")).to_contain_text("106 · women")
    town.drag_along(middle(card.get_by_role("button", name="L-04")), (x, y - 60), (x, y))
    expect(card).not_to_contain_text("106 · women")

    planner.search()
    expect(planner.totals).to_contain_text("6 of 6 households housed")
    expect(planner.notice).to_contain_text("Room Mill Lane 7, 101 is let by the bed, for men.")
    card.get_by_role("button", name="Close").click()
    town.click(sign)
    expect(card.locator(".room", has_text="102 · women")).to_contain_text("L-05")
    assert "L-01 · 9 people · Proposed" in planner.fetch("Download the plan of rooms")
