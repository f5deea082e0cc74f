"""A host's evening: from a map to three options on the wall, and twelve phones that vote."""

import io
import json

from click.testing import CliRunner
from playwright.sync_api import expect
from pypdf import PdfReader

from benchmarks.invented_regions import invented_region
from planner.cli import main
from tests.browser.server import Server
from tests.phones import Phone


def figures(planner):
    rows = planner.page.locator(".figures tr:has(th[scope=row])").all_inner_texts()
    return {title: cells for title, *cells in (row.split("\t") for row in rows)}


def make_site(planner, where, people):
    planner.map.click(where)
    planner.type("For how many people", people)
    planner.press("Make the site")


def checked(planner, letter, folder):
    file = folder / f"{letter}.json"
    file.write_text(planner.fetch(f"Download option {letter}"), encoding="utf-8")
    said = json.loads(CliRunner().invoke(main, ["check", str(file), str(file), "--json"]).stdout)
    return said, json.loads(file.read_bytes())


def test_from_a_map_to_a_vote(tmp_path, visit, join, browser):
    region = invented_region(150)
    (town := tmp_path / region.name).write_bytes(region.content)
    with Server(tmp_path / "home", "--room", "--address", "127.0.0.1") as server:
        host = visit(server.host_link)
        host.press("Stop presenting")
        host.upload(town)
        houses = list(host.map.homes)
        host.press("Make a site")
        make_site(host, houses[20], 60)
        for house in houses[70], houses[120]:
            host.press("Another site")
            make_site(host, house, 30)
        host.press("Options…")
        host.type("People that we expect", 60)
        for _ in range(3):
            host.press("Add an option")
        host.type("Name of option A", "One building")
        host.dialog.get_by_role("combobox", name="Option B uses").click()
        host.page.get_by_role("option").last.click()
        host.keys("Tab")
        expect(host.dialog.get_by_text("60 places for 60 people.")).to_have_count(2)
        host.search("Plan all options")

        expect(host.page.locator(".map")).to_have_count(3)
        shown = figures(host)
        assert shown["People housed"] == ["60 of 60", "60 of 60", "30 of 60"]
        for column, letter in enumerate("ABC"):
            said, file = checked(host, letter, tmp_path)
            sizes = {household["id"]: household.get("size", 1) for household in file["refugees"]}
            housed = sum(size for name, size in sizes.items() if name not in said["unhoused"])
            silent = len(set(said["to_ask"]) - sizes.keys())
            assert [row[column] for row in list(shown.values())[:4]] == [
                f"{housed} of 60",
                str(len(said["unhappy"])),
                f"{silent} of {silent}",
                str(said["most_next_door"]),
            ]
        paper = browser.new_page()
        paper.set_content(host.fetch("Download this page to print"))
        assert len(PdfReader(io.BytesIO(paper.pdf(prefer_css_page_size=True))).pages) == 1
        paper.close()

        host.press("Let the room vote")
        link = host.page.locator(".join").inner_text()
        first, others = join(link), [Phone(link) for _ in range(11)]
        first.send("A: One building")
        expect(host.page.locator(".answered")).to_have_text("1 vote")
        assert "Can live with it" not in figures(host)
        for number, phone in enumerate(others):
            phone.open()
            assert phone.send(options=["B", "C"] if number < 4 else ["B"]) == {"saved": True}
        first.send("None of them")
        expect(host.page.locator(".answered")).to_have_text("12 votes")
        expect(host.page.locator(".figures")).to_contain_text("11 of 12")
        assert (
            host.page.evaluate("document.querySelector('.figures').getBoundingClientRect().bottom")
            < 768
        )

        server.kill()
        server.start()
        host.visit(server.host_link)
        host.press("Compare")
        assert figures(host)["Can live with it"] == ["0 of 12", "11 of 12", "4 of 12"]
        host.press("Close the vote")
        expect(first.page.get_by_role("heading")).to_have_text("The vote is closed. Thank you.")
        assert "Traceback" not in server.output
