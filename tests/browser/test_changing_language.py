"""A change of language in the middle of the work."""

from playwright.sync_api import expect

from tests.browser.server import Server
from tests.pseudo_language import CODE, COMMAND, accented


def test_it_makes_no_edit_and_keeps_what_is_open_and_chosen(tmp_path, visit):
    with Server(tmp_path, command=COMMAND) as server:
        planner = visit(f"{server.url}/?sample=hazelford")
        planner.search()
        planner.map.click(next(k for k, home in planner.map.homes.items() if home["household"]))
        planner.press_text("About the home")
        planner.choose("Features", "pets allowed")
        planner.press_text("Change the wishes")
        planner.choose("Add a wish", "A home with …")
        planner.choose("Feature", "step-free")
        before = planner.community_file()
        planner.download("Report with the map (HTML)")

        planner.press("Help")
        planner.press_text("Ελληνικά")
        expect(planner.field(accented("Feature"))).to_have_value(accented("step-free"))
        expect(planner.panel.get_by_text(accented("pets allowed"), exact=True)).to_be_visible()
        planner.press(accented("Download"))
        with planner.page.expect_download() as download:
            planner.dialog.locator("a.download").click()
        assert f'lang="{CODE}"' in download.value.path().read_text(encoding="utf-8")
        planner.keys("Escape")

        planner.press(accented("Help"))
        planner.press_text("English")
        expect(planner.field("Feature")).to_have_value("step-free")
        assert planner.community_file() == before
