"""Takes the manual's pictures from invented towns: `python -m tests.browser.pictures`."""

from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser.driver import LAPTOP, Map, Planner, launch_chromium
from tests.browser.invented_files import office_lists, street_map
from tests.browser.server import Server

PICTURES = Path(__file__).parents[2] / "docs/pictures"


def take(planner, name):
    planner.page.mouse.move(0, 0)
    planner.page.wait_for_timeout(1000)  # for tooltips to fade and the camera to rest
    picture = Image.open(BytesIO(planner.page.screenshot())).convert("RGB")
    picture.quantize(method=Image.Quantize.FASTOCTREE).save(PICTURES / f"{name}.png", optimize=True)


def casework(planner, folder):
    planner.search()
    take(planner, "planner")
    planner.map.click(planner.map.ids(kind="newcomer")[0])
    take(planner, "household")
    offers, arrivals = {3: 4, 8: 2, 13: 4, 99: 2, 23: 3}, [("F-1", 2, 2), ("F-2", 2, 0)]
    planner.offer_files(street_map(folder), *office_lists(folder, offers, arrivals))
    take(planner, "upload")


def workshop(planner):
    planner.press("Options…")
    planner.search("Plan all options")
    take(planner, "options")


def classroom(planner):
    Map(planner, "lesson").carry("Wren", "3")
    take(planner, "lesson")
    planner.press("Experiment")
    planner.search("Run the experiment")
    take(planner, "experiment")


if __name__ == "__main__":
    with TemporaryDirectory() as home, Server(home) as server, sync_playwright() as playwright:
        browser = launch_chromium(playwright)

        def sample(name):
            return Planner(browser.new_page(viewport=LAPTOP)).visit(f"{server.url}/?sample={name}")

        casework(sample("hazelford"), Path(home))
        workshop(sample("hazelford-workshop"))
        classroom(sample("millbrook&view=classroom"))
