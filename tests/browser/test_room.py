"""A wall and some phones, all on loopback."""

import sys

import pytest
import segno
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from planner import save_plan
from planner.asking.codes import with_codes
from tests.browser.server import Server
from tests.phones import Phone, street


@pytest.fixture
def room(tmp_path):
    servers = []

    def start(plan):
        save_plan(plan, file := tmp_path / "street.json")
        servers.append(Server(tmp_path / "home", file, "--room", "--address", "127.0.0.1"))
        return servers[-1]

    yield start
    for server in servers:
        with server:
            assert "Traceback" not in server.output


def test_a_room_answers_by_numbers_and_each_phone_sees_its_own_verdict(room, visit, join):
    server = room(street(residents=6, refugees=6))
    wall = visit(server.host_link)
    assert "/host/" not in wall.page.url
    expect(wall.panel).to_contain_text("0 of 12 answered")
    expect(wall.panel).to_contain_text(server.join_link)
    one, other = join(server.join_link), join(server.join_link)
    assert (one.name, other.name) == ("Resident no. 0", "Resident no. 1")

    one.tick("0")
    other.tick("1", "2")
    for phone in (one, other):  # both are on their way before either is confirmed
        phone.send_button.dispatch_event("click")
    for phone in (one, other):
        expect(phone.receipt).to_have_text("Sent")
    expect(wall.panel).to_contain_text("2 of 12 answered")

    wall.search()
    wall.press_text("Totals only")
    assert "unhappy" not in wall.panel.inner_text()
    assert {home["mood"] for home in wall.map.homes.values()} == {None}
    wall.press_text("Totals only")
    expect(one.outcome).to_contain_text("✗ Your household is unhappy")
    expect(one.outcome).to_contain_text("Has 1 new neighbor; is comfortable with 0.")
    expect(other.outcome).to_contain_text("✓ Your household is content")

    for phone in (Phone(server.join_link) for _ in range(3)):
        phone.open()
        phone.send(new_neighbors=2)
    expect(wall.totals).to_contain_text("1 unhappy")
    assert {home["mood"] for home in wall.map.homes.values()} == {None}

    one.page.reload()
    assert (one.name, one.ticked) == ("Resident no. 0", ["0"])
    one.tick("1")
    expect(one.receipt).to_be_empty()
    one.send()
    expect(one.outcome).to_contain_text("content")
    expect(wall.totals).not_to_contain_text("1 unhappy")


@pytest.mark.parametrize(
    ("model", "ticks", "approvals"),
    [
        (
            "hedonic",
            [["Newcomer no. 0"], ["A garden", "Resident no. 0"]],
            [[{"any_of": ["r0"]}], [{"any_of": ["h0"]}]],
        ),
        (
            "diversity",
            [["At least half"], ["A garden", "It does not matter to us"]],
            [[{"larks": ["1/2", "1"]}, "alone"], [{}]],
        ),
    ],
)
def test_the_other_models_and_the_wishes(room, visit, join, model, ticks, approvals):
    server = room(street(1, 1, model))
    for labels, scheme in zip(ticks, ("light", "dark"), strict=True):
        phone = join(server.join_link, color_scheme=scheme)
        phone.send(*labels)
        assert serious_findings(phone.page) == []
    expect(join(server.join_link).page.get_by_role("heading")).to_contain_text("is taken")
    wall = visit(server.host_link)
    wall.search()
    expect(phone.outcome).to_contain_text("✗ With garden")
    assert serious_findings(phone.page) == []
    wall.press("Stop presenting")
    saved = wall.community_file()
    households = saved["inhabitants"] + saved["refugees"]
    assert [household["approves"][model] for household in households] == approvals
    assert saved["refugees"][0]["wishes"] == [{"feature": "garden"}]


def serious_findings(page):
    found = Axe().run(page).response["violations"]
    return [finding for finding in found if finding["impact"] in ("serious", "critical")]


def test_a_killed_server_loses_no_answer_and_no_seat(room, visit, join, tmp_path):
    server = room(street())
    link, one, other = server.join_link, join(server.join_link), join(server.join_link)
    one.send("2")
    server.kill()
    other.tick("0")
    other.send_button.click()
    expect(other.page.get_by_role("alert")).to_contain_text("has not arrived")
    expect(other.receipt).to_be_empty()

    server.restart_without(tmp_path / "street.json")
    other.send()
    one.page.reload()
    assert (server.join_link, one.name, one.ticked) == (link, "Resident no. 0", ["2"])
    expect(visit(server.host_link).panel).to_contain_text("2 of 8 answered")


def test_a_wrong_link_a_code_and_a_phone_without_scripts(room, join):
    server = room(with_codes(street(), {"h4": "KMT-4R7"}))
    lost = join(server.join_link[:-1])
    expect(lost.page.get_by_role("heading")).to_contain_text("This link is not valid")
    assert lost.page.goto(server.url).status == 403

    phone = join(server.join_link, java_script_enabled=False)
    phone.page.get_by_text("I have a letter with a code").click()
    for code in ("kmt 4r9", "kmt 4r7"):
        phone.page.get_by_label("The code on your letter").fill(code)
        with phone.page.expect_navigation():
            phone.page.get_by_role("button", name="Open").click()
    phone.send("1")
    assert (phone.name, phone.ticked) == ("Resident no. 4", ["1"])


def test_the_phones_page_is_one_small_file_that_fits_the_screen(room, join):
    server = room(street())
    page = join(server.join_link).page
    loaded = page.evaluate("performance.getEntries().filter((e) => 'transferSize' in e)")
    assert {entry["name"] for entry in loaded} == {server.join_link}
    assert loaded[0]["transferSize"] < 200_000
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert serious_findings(page) == []


ANSWERS_DURING_THE_SEARCH = """
import sys
from planner.cli import main
from planner.serving import network
from planner.ui import searching
from planner.room.room import room_of
from planner.work.workspace import data_folder, owners_workspace

def search(*arguments, search=searching._search):
    room = room_of(owners_workspace(data_folder()))
    visit = room.join(room.invitation.join_secret, "late")
    room.answer(room.invitation.join_secret, "late", visit.about, {"new_neighbors": ("0",)})
    return search(*arguments)

searching._search = search
network.adapters = lambda: [network.Adapter("", "127.0.0.1")]
main()
"""


def test_invited_from_the_page_and_answering_while_it_solves(tmp_path, visit, join):
    with Server(tmp_path, command=(sys.executable, "-c", ANSWERS_DURING_THE_SEARCH)) as server:
        wall = visit(server.url)
        wall.press("Present")
        wall.press("Invite the room")
        link = wall.panel.locator(".join").inner_text()
        image = wall.panel.get_by_alt_text("Scan to join")
        assert image.evaluate("image => image.complete && image.width") >= 200
        assert image.get_attribute("src") == segno.make_qr(link, error="m").svg_data_uri(
            border=3, light="white", omitsize=True
        )
        phone = join(link)
        expect(phone.page.get_by_role("heading")).to_contain_text("is taken")
        wall.press("Ask everybody afresh")
        phone.send("0", "1")

        wall.search()
        expect(wall.notice).to_contain_text("Answers came in during the search")
        expect(wall.panel).to_contain_text("2 of 70 answered")
        assert len(wall.map.ids(kind="newcomer")) == 10

        wall.press("Close the round")
        expect(phone.page.get_by_text("This round is closed")).to_be_visible()
        wall.press("End the room")
        expect(wall.control("Invite the room")).to_be_visible()
        assert "Traceback" not in server.output
