import pytest
from playwright.sync_api import expect

from planner import save_plan
from planner.samples import sample
from tests.browser.server import Server


@pytest.fixture
def own_server(tmp_path):
    with Server(tmp_path / "home") as server:
        yield server
        assert "Traceback" not in server.output


def test_work_and_undo_survive_a_refresh_and_a_killed_server(own_server, visit):
    planner = visit(own_server.url)
    planner.search()
    planner.press("Add home")
    planner.map.click((40, 300))
    homes = planner.map.homes
    assert planner.reload().map.homes == homes

    planner.press("Add home")
    planner.map.click((40, 100))
    homes = planner.map.homes
    own_server.kill()
    own_server.start()
    planner.map.click((40, 500))  # sent when the tab has found the server again
    assert len(planner.map.homes) == len(homes) + 1

    later = visit(own_server.url)
    later.press("Undo")
    assert later.map.homes == homes
    later.keys(*["Control+z"] * 3)
    expect(later.totals).to_contain_text("0 of 10 households housed")


def test_two_tabs_never_silently_overwrite_each_other(open_sample, visit):
    one = open_sample("example-3.2")
    one.search()
    other = visit(one.page.url, one.page.context)
    for tab in (one, other):
        tab.map.click("3")
    one.type("Name or address", "The mill")
    other.type("Name or address", "The forge")
    expect(other.panel.get_by_role("alert")).to_contain_text("Another tab")
    assert other.map.homes["3"]["name"] == "The mill"
    other.press("Make my edit")
    one.map.drag("1", (200, 200))
    expect(one.notice).to_contain_text("changed in another tab")
    assert one.map.homes["3"]["name"] == "The forge"
    assert other.reload().map.homes == one.map.homes


def test_a_store_that_fails_gives_a_message_and_a_download(tmp_path, visit):
    (tmp_path / "file").touch()
    save_plan(sample("example-3.2"), tmp_path / "mine.json")
    with Server(tmp_path / "file" / "home", tmp_path / "mine.json") as server:
        planner = visit(server.url)
        planner.map.carry("r1", "4")
        expect(planner.reload().panel.get_by_role("alert")).to_contain_text("not being saved")
        with planner.page.expect_download() as download:
            planner.control("Download my work").click()
        assert '"housing": {"r1": "4"}' in download.value.path().read_text()


def test_visitors_need_the_passcode_and_see_only_their_own_work(own_server, visit):
    host = visit(own_server.url)
    host.start("Ring")
    with Server(own_server.home, "--share", "--address", "127.0.0.1") as shared:

        def name(visitor):
            return visitor.page.get_by_role("heading", level=1)

        one = visit(host.page.url.replace(own_server.url, shared.url))
        one.enter("wrong")
        expect(one.page.get_by_role("alert")).to_contain_text("not the passcode")
        expect(one.map.root).to_have_count(0)
        one.enter(shared.passcode)
        expect(name(one)).to_have_text("Millbrook")
        one.start("Grid")
        expect(name(one.reload())).to_have_text("New grid")

        other = visit(one.page.url)
        other.enter(shared.passcode)
        expect(name(other)).to_have_text("Millbrook")
        other.press("Communities")
        other.press("My communities")
        expect(other.dialog).to_contain_text("Nothing is saved yet")

        other.page.close()
        shared.kill()
        shared.start()
        expect(one.field("Passcode")).to_be_visible()
        expect(name(one.enter(shared.passcode))).to_have_text("New grid")
        assert "Traceback" not in shared.output


def test_presenting_sends_no_name_need_or_approval_to_the_screen(open_sample):
    planner = open_sample("thornwick")
    planner.search()
    community = sample("thornwick").community
    secrets = [thing.label for thing in (*community.homes, *community.agent_by_id.values())]
    planner.press("Present")
    shown = planner.reload().map.read("view => JSON.stringify(view.data)")
    shown += planner.page.locator("body").inner_text()
    assert not [word for word in [*secrets, "step-free", "comfortable"] if word in shown]
    assert len(planner.map.ids(mood="unhappy")) == 2
    planner.press_text("Totals only")
    assert planner.map.ids(kind="resident") == planner.map.ids(kind="resident", mood=None)
    expect(planner.totals).to_contain_text("2 unhappy")
