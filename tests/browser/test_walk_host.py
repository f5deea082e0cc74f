"""A workshop's host draws a street, invites the room, and compares two rounds."""

import sys

from playwright.sync_api import expect

from tests.browser.driver import Map
from tests.browser.server import Server
from tests.phones import Phone

ON_LOOPBACK = """
from planner.cli import main
from planner.serving import network

network.adapters = lambda: [network.Adapter("", "127.0.0.1")]
main()
"""


def test_the_workshop_host(tmp_path, visit, join):
    with Server(tmp_path, command=(sys.executable, "-c", ON_LOOPBACK)) as server:
        wall = visit(server.url)
        wall.start("Blank map")
        for number in range(10):
            if number == 5:
                wall.press("an empty home")
            wall.map.click((150 + number % 5 * 130, 200 + number // 5 * 130))
        wall.add_households(2)
        wall.press("Present")
        wall.press("Invite the room")
        link = wall.panel.locator(".join").inner_text()
        handset, others = join(link), [Phone(link) for _ in range(4)]

        def answer(*counts):
            handset.send(*counts)
            for phone in others:
                phone.open()
                phone.send(new_neighbors=counts)
            expect(wall.panel).to_contain_text("5 of 7 answered")
            wall.search()

        answer("0")
        expect(wall.totals).to_contain_text("2 unhappy")
        wall.press("Close the round")
        wall.press("Open another round")
        wall.press("Compare")
        summary = wall.page.locator(".st-key-summary")
        expect(summary).to_contain_text("5 residents with no answer now.")
        expect(summary).to_contain_text("2 households wait again.")
        wall.press("Back to the map")

        # The phone follows to the new round by itself, and a reload could collide with that.
        expect(handset.page.locator("#answer:not(:has(:checked))")).to_be_visible()
        answer("0", "1")
        expect(handset.outcome).to_contain_text("✓ Your household is content")
        wall.press("Compare")
        expect(summary).to_contain_text("5 residents with another approval.")
        expect(wall.page.locator(".totals")).to_contain_text(["2 unhappy", "Nobody is unhappy"])
        expect(wall.page.locator(".xtick")).to_have_text(["Round 1", "Round 2, as it is now"])
        assert not Map(wall, "left").ids(mood="unhappy")  # the wall singles out nobody

        for label in ("Back to the map", "Close the round", "End the room", "Compare"):
            wall.press(label)
        expect(wall.page.locator(".xtick")).to_have_text(["Round 1", "Round 2"])
        for label in ("Back to the map", "Invite the room"):
            wall.press(label)
        expect(wall.panel).to_contain_text("5 answers are from before this room")
        wall.press("Ask everybody afresh")
        expect(wall.panel).to_contain_text("0 of 7 answered")
        assert "Traceback" not in server.output


def test_groups_are_presented_only_on_request(open_sample):
    planner = open_sample("larkfield")

    def groups_sent():
        return planner.map.read("view => view.scene.homes.some((home) => home.group >= 0)")

    assert groups_sent()
    for _ in range(2):
        planner.press("Present")
        assert not groups_sent()
        expect(planner.map.root).not_to_contain_text("night owls")
        planner.press_text("Show groups")
        assert groups_sent()
        planner.press("Stop presenting")
