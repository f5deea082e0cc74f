from playwright.sync_api import expect


def test_a_fresh_planner_opens_on_an_unsolved_village_that_fills_the_screen(open_sample):
    planner = open_sample()
    expect(planner.totals).to_contain_text("0 of 10 households housed")
    box = planner.map.root.bounding_box()
    assert box["width"] * box["height"] > 0.6 * 1366 * 768
    assert box["y"] + box["height"] <= 768
    assert planner.map.read("view => view.outlines.length")


def test_twenty_fast_clicks_make_twenty_edits_and_fast_undos_take_them_back(open_sample):
    planner = open_sample()
    planner.start("Blank map")
    page, camera = planner.page, planner.map.camera
    for point in [planner.map.point((80 + n % 10 * 80, 200 + n // 10 * 90)) for n in range(20)]:
        page.mouse.click(*point)
        page.wait_for_timeout(50)
    planner.settle()
    assert len(planner.map.homes) == 20
    planner.keys(*["Control+z"] * 19)
    assert len(planner.map.homes) == 1
    planner.keys(*["Control+Shift+z"] * 4, "Control+y")
    assert len(planner.map.homes) == 6
    assert planner.map.camera == camera


def test_moving_linking_selecting_and_deleting(open_sample):
    planner = open_sample()
    planner.start("Grid")
    grid = planner.map
    before = grid.homes["13"]
    grid.drag("13", (60, 300))
    assert grid.homes["13"]["x"] < before["x"] - 60
    planner.press("Undo")
    assert grid.homes["13"] == before

    planner.press("Link")
    grid.drag("1", "7")
    grid.click("1")
    grid.click("2")
    assert {"1", "7"} in grid.links
    assert {"1", "2"} not in grid.links

    origin = grid.point((0, 0))

    def beside(home, right, down):
        x, y = grid.point(home)
        return x - origin[0] + right, y - origin[1] + down

    planner.press("Box")
    grid.drag(beside("1", -30, -30), beside("7", 30, 30))
    planner.press("Closed")
    assert grid.ids(kind="closed") == ["1", "2", "6", "7"]
    planner.press("Lasso")
    grid.drag(beside("1", -30, -30), beside("2", 70, -30), beside("6", -30, 70))
    planner.keys("Delete")
    assert grid.ids(kind="closed") == ["7"]

    planner.press("Delete")
    grid.click(beside("24", 45, 0))
    grid.click("21")
    assert {"24", "25"} not in grid.links
    assert len(grid.homes) == 21


def test_zooming_panning_fitting_and_finding(open_sample):
    planner = open_sample()
    fitted = planner.map.camera
    planner.press("Zoom in")
    planner.map.drag((20, 20), (120, 60))
    x, y, scale = planner.map.camera
    assert (x < fitted[0], y > fitted[1], scale > fitted[2]) == (True, True, True)
    planner.press("Fit the map")
    assert planner.map.camera == fitted

    home = planner.map.homes["30"]
    planner.page.get_by_label("Find a home").press_sequentially(home["name"].lower())
    planner.keys("Enter")
    expect(planner.panel.get_by_role("heading", name=home["name"])).to_be_visible()
    assert planner.map.camera[:2] == [home["x"], home["y"]]


def test_fast_undos_do_not_bring_back_a_value_from_the_panel(open_sample):
    planner = open_sample("example-3.2")
    planner.map.click("2")
    for count in "123":
        planner.press(count)
    assert planner.map.homes["2"]["caption"] == "0–3"
    planner.keys(*["Control+z"] * 3)
    assert planner.map.homes["2"]["caption"] == "0"
    expect(planner.field("To")).to_have_value("0")
    expect(planner.control("Undo")).to_be_disabled()


def test_typing_counts_when_the_next_click_is_on_the_map(open_sample):
    planner = open_sample("example-3.2")
    planner.map.click("3")
    planner.field("Name or address").fill("The mill")
    planner.map.click("4")
    assert [planner.map.homes[home]["name"] for home in "34"] == ["The mill", "4"]
