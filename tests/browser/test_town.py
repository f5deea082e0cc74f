from dataclasses import replace

from playwright.sync_api import expect

from planner.geography.street_map import StreetMap
from planner.samples import sample
from tests.planner.files.maps.regions import region


def test_one_town_is_taken_out_of_a_region_and_a_cut_off_file_changes_nothing(
    open_sample, tmp_path
):
    (tmp_path / "region.osm").write_text(str(region()), "utf-8")
    (tmp_path / "cut.osm").write_text(str(region())[:900], "utf-8")
    planner = open_sample()
    planner.offer_files(tmp_path / "region.osm")
    planner.choose("Town", "Ostheim")
    planner.press("Open as a new community")
    planner.offer_files(tmp_path / "cut.osm")
    expect(planner.dialog.get_by_role("alert")).to_contain_text("cut short")
    planner.press("Close")
    assert [home["name"] for home in planner.map.homes.values()] == ["East"]

    planner.field("Find a home").fill("school lane")
    planner.press("School Lane · Street")
    assert planner.map.read("v => v.routes.street.flat().every((c) => v.camera.sees(c))")


def test_a_walk_is_listed_drawn_and_follows_its_place(open_sample):
    def walk():
        planner.map.read("view => view.select(['1'])")
        planner.settle()
        return planner.panel.locator(".walks tr", has_text="Language course")

    def meters():
        return int(walk().locator("td").inner_text().removesuffix(" m").replace(",", ""))

    planner = open_sample("hazelford")
    planner.press("Add home")
    planner.press("a school or other place")
    planner.map.click((300, 150))
    planner.choose("What is here", "Language course")
    near = meters()

    painted = """(view) => {
        const { corners } = view.data.routes.at(-1);
        const [x, y] = corners[Math.floor(corners.length / 2)];
        const at = view.camera.toScreen({ x, y });
        return view.layers.overlay.getContext("2d").getImageData(at.x, at.y, 1, 1).data[3] > 0;
    }"""
    assert not planner.map.read(painted)
    walk().hover()
    planner.settle()
    assert planner.map.read(painted)

    planner.map.click((300, 134))  # its sign stands above the spot
    planner.map.drag((300, 134), (500, 134), (700, 134))
    assert meters() > near + 300
    planner.press("Undo")
    assert meters() == near
    planner.map.click((300, 134))
    planner.press("Remove this place")
    expect(walk()).to_have_count(0)


def test_streets_are_sent_once_and_without_names_to_an_audience(open_plan):
    town = sample("hazelford")
    # Streamlit sends anything under 10 KB again, which costs nothing.
    planner = open_plan(replace(town, streets=StreetMap(town.streets.streets * 9)))
    frames = []
    planner.page.on(
        "websocket", lambda socket: socket.on("framereceived", lambda f: frames.append(f))
    )
    planner.reload()
    planner.search()
    planner.press("Undo")
    assert sum(b'["main","High Street"' in frame for frame in frames) == 1
    planner.press("Present")
    assert planner.map.read("view => view.ground.streets.named.length") == 0
