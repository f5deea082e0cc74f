"""Two colleagues at one planner, a damaged store, and an erasure, as the page shows them."""

from contextlib import closing
from io import BytesIO

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from planner.editing import homes, placing
from planner.work.open_community import OpenCommunity
from planner.work.workspace import Workspace
from tests.browser.server import Server
from tests.planner.office import CASES, office
from tests.planner.store.test_failures import bytes_in

NOTE = "Note on the household"


@pytest.fixture
def home(tmp_path, queue):
    workspace = Workspace(tmp_path / "home", queue)
    plan = placing.place(homes.update_homes(office(), ["2"], free_from=None), "C-05", "3")
    with closing(workspace.database):
        OpenCommunity.unsaved(workspace, plan).save()
    return workspace.folder


def open_household(planner, home):
    planner.map.click(home)
    planner.press_text("About the household")


def wait_for_edit(planner, step):
    """Until the page is drawn to its end, a field that has moved stands on it twice."""
    expect(planner.page.locator(".name")).to_contain_text(step)
    planner.settle()


def test_two_colleagues_see_each_other_and_keep_what_they_type(home, visit):
    with Server(home, "--colleague", "Ana", "--colleague", "Ben") as server:
        ana, ben = map(visit, server.colleague_links.values())
        assert "colleague" not in ana.page.url
        open_household(ana, "3")
        open_household(ben, "3")

        ana.field(NOTE).press_sequentially("Has a ")
        ben.press("Offered")  # which adds a date and a letter above her field
        expect(ana.panel).to_contain_text("Offered on")
        wait_for_edit(ana, "by Ben: change the stage")
        ana.page.keyboard.type("cat")
        expect(ana.field(NOTE)).to_have_value("Has a cat")
        ana.field(NOTE).blur()
        wait_for_edit(ben, "by Ana: change a household")
        expect(ben.field(NOTE)).to_have_value("Has a cat")

        ana.field(NOTE).fill("Has two cats")
        ana.settle()
        ben.type(NOTE, "Has a dog")
        wait_for_edit(ana, "by Ben: change a household")
        expect(ana.field(NOTE)).to_have_value("Has two cats")
        ana.field(NOTE).blur()
        expect(ana.dialog).to_contain_text("a colleague changed this field to “Has a dog”")
        ana.press("Cancel")
        expect(ana.field(NOTE)).to_have_value("Has a dog")

        ana.map.root.get_by_role("button", name="Undo").click()
        expect(ana.notice).to_contain_text("because Ben has built on it")
        server.kill()
        server.start()
        ben.reload()
        ben.map.root.get_by_role("button", name="Undo").click()
        ben.settle()
        open_household(ben, "3")
        expect(ben.field(NOTE)).to_have_value("Has a cat")
        ben.press_text("History")
        expect(ben.panel).to_contain_text("Ana · change a household")
        assert "Traceback" not in server.output


def test_a_household_is_shown_its_data_and_erased_and_a_lost_store_comes_back(
    home, visit, tmp_path
):
    with Server(home) as server:
        planner = visit(server.url)
        open_household(planner, "3")
        planner.type("Name or code", "Wren")
        planner.type(NOTE, "needs dialysis")
        planner.type(NOTE, "<b>is well</b>")
        planner.press("Stored data and erasure…")
        sheet = planner.page.context.new_page()
        sheet.set_content(planner.fetch("What is stored about this household"))
        (printed,) = (page.extract_text() for page in PdfReader(BytesIO(sheet.pdf())).pages)
        assert all(
            w in printed for w in ("C-05", "Mill Lane 3", "<b>is well</b>", "needs dialysis")
        )

        planner.press("Erase this household")
        planner.press("Yes, erase for good")
        expect(planner.dialog).to_contain_text("1 household is erased.")
        expect(planner.dialog).to_contain_text("cannot reach downloads")
        planner.press("Done")
        assert not [word for word in (b"Wren", b"dialysis", b"C-05") if word in bytes_in(home)]
        (tmp_path / "cases.csv").write_text(CASES)
        planner.offer_files(tmp_path / "cases.csv")
        expect(planner.dialog).to_contain_text("was erased, so the row is left out")
        planner.press_text("Take in “C-05” again, though it was erased")
        expect(planner.dialog).to_contain_text("1 new")
        planner.press("Close")
        before = planner.community_file()

        server.process.terminate()
        server.process.wait()
        (home / "planner.db").write_bytes(b"")
        server.start()
        planner.reload()
        expect(planner.panel).to_contain_text("was gone or empty")
        planner.press("Restore “Unnamed”")
        planner.press("Understood")
        assert planner.community_file() == before
        assert "Traceback" not in server.output
