import json

from playwright.sync_api import expect

from planner.files.exports import EXPORTS
from tests.browser.invented_files import town_map
from tests.browser.server import Server

MARKUP = "![x](x.png) <img src=x onerror=alert(1)> :smile: **b** $x$"


def test_a_map_is_previewed_adjusted_filled_and_solved(open_sample, tmp_path):
    planner = open_sample()
    planner.offer_files(town_map(tmp_path))
    expect(planner.dialog).to_contain_text("12 homes")
    expect(planner.dialog).to_contain_text("garage")
    planner.press("Within a distance")
    planner.type("Meters", 15)
    planner.press_text("Keep garages, sheds and the like")
    expect(planner.dialog).to_contain_text("13 homes and 16 links")
    planner.press("Open as a new community")
    assert len(planner.map.ids(kind="resident")) == 13
    planner.add_households(1)
    planner.press("Fill with example households")
    expect(planner.panel.get_by_role("alert")).to_contain_text("invented approvals")
    assert not planner.map.ids(kind="empty")
    planner.press("Yes, invent them")
    planner.search()
    expect(planner.panel).to_contain_text("Contains invented examples")
    expect(planner.totals).to_have_text("1 of 1 household housed ✓ Nobody is unhappy")

    planner.press("Download")
    for export in EXPORTS.values():
        planner.press_text(export.title)
        with planner.page.expect_download() as download:
            planner.dialog.get_by_role("button", name="Download").click()
        assert download.value.suggested_filename.endswith(export.file_suffix)
        assert download.value.path().stat().st_size


def test_users_text_stays_text(open_sample, tmp_path):
    resident = {"id": "h", "home": "1", "label": MARKUP, "group": MARKUP}
    community = {
        "version": 1,
        "name": MARKUP,
        "model": "diversity",
        "homes": [{"id": "1", "label": MARKUP}, {"id": "2"}],
        "inhabitants": [resident | {"approves": {"diversity": [{MARKUP: 1}]}}],
        "refugees": [{"id": "r", "label": MARKUP, "group": MARKUP}],
    }
    (tmp_path / "odd.json").write_text(json.dumps(community))
    planner = open_sample()
    planner.upload(tmp_path / "odd.json")
    rendered = planner.page.locator(".st-key-planner").locator("img, a, .katex, p strong")
    mention = planner.panel.locator("[class*=st-key-mention] button")
    assert mention.inner_text().replace("\u2060", "") == MARKUP
    expect(rendered).to_have_count(0)
    mention.click()
    expect(planner.panel.get_by_role("heading", name=MARKUP)).to_be_visible()
    expect(rendered).to_have_count(0)


def test_a_large_download_is_current_and_only_its_own_visitors(visit, tmp_path):
    def town_with(name):
        """Over 1 MiB, and alike at the start, in the middle and at the end."""
        homes = [{"id": str(n), "x": 30 * n, "y": 0, "label": "-" * 30_000} for n in range(40)]
        homes[10]["label"] = name
        path = tmp_path / f"{name}.json"
        path.write_text(json.dumps({"version": 1, "model": "anonymous", "homes": homes}))
        return path

    with Server(tmp_path / "home", "--share", "--address", "127.0.0.1") as shared:
        one, other = (visit(shared.url).enter(shared.passcode) for _ in range(2))
        one.upload(town_with("Alder"))
        other.upload(town_with("Birch"))
        one.press("Download")
        address = shared.url + one.dialog.locator("a.download").get_attribute("href")
        assert other.community_file()["homes"][10]["label"] == "Birch"
        assert other.page.request.get(address).status == 404
        assert one.page.request.get(address).json()["homes"][10]["label"] == "Alder"

        other.map.read("view => view.send({kind: 'select', homes: ['10']})")
        other.type("Name or address", "Cedar")
        assert other.community_file()["homes"][10]["label"] == "Cedar"
