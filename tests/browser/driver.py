"""The page as a user handles it: by its labels, and by the mouse on the map."""

import json
import re
import shutil
from functools import cache
from itertools import pairwise
from pathlib import Path

from playwright.sync_api import expect

from planner.languages import FOLDER, catalogs
from tests.browser.activity import Activity

expect.set_options(timeout=20_000)

LAPTOP = {"width": 1366, "height": 768}
TABLET = {"width": 1024, "height": 768}
PHONE = {"width": 390, "height": 844}


def launch_chromium(playwright, preferred=None):
    """The preferred one, else the one on PATH, else Playwright's own."""
    found = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    return playwright.chromium.launch(executable_path=preferred or next(found, None))


class Map:
    def __init__(self, planner, name):
        self.planner, self.page = planner, planner.page
        self.root = self.page.locator(f".st-key-canvas-{name} .map")

    def read(self, function, argument=None):
        script = f"(root, argument) => ({function})(root.getRootNode().host.mapView, argument)"
        return self.root.evaluate(script, argument)

    @property
    def homes(self):
        return {home["id"]: home for home in self.read("view => view.scene.homes")}

    @property
    def links(self):
        return {frozenset(k) for k in self.read("v => v.scene.links.map(k => k.map(h => h.id))")}

    @property
    def camera(self):
        return self.read("({camera}) => [camera.x, camera.y, camera.scale]")

    @property
    def is_centered(self):
        xs = [home["x"] for home in self.homes.values()]
        x, _, scale = self.camera
        return abs(x - (min(xs) + max(xs)) / 2) * scale < 1

    def ids(self, **wanted):
        return [key for key, home in self.homes.items() if wanted.items() <= home.items()]

    def point(self, where):
        """A home's id, or pixels from the map's top left corner, as a point on the page."""
        box = self.root.locator(".surface").bounding_box()
        if isinstance(where, str):
            at = self.read("(view, id) => view.camera.toScreen(view.scene.byId.get(id))", where)
            where = at["x"], at["y"]
        return box["x"] + where[0], box["y"] + where[1]

    def click(self, where):
        if self.planner.touch:
            self.page.touchscreen.tap(*self.point(where))
        else:
            self.page.mouse.click(*self.point(where))
        self.planner.settle()

    def drag(self, *path):
        self.drag_along(*map(self.point, path))

    def carry(self, household, home):
        """From the waiting list to a home."""
        x, y = self.chip(household)
        self.drag_along((x, y), (x, y - 60), self.point(home))

    def chip(self, household):
        box = self.root.locator(".chip", has_text=household).first.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def drag_along(self, *points):
        if self.planner.touch:
            self._swipe(points)
        else:
            self.page.mouse.move(*points[0])
            self.page.mouse.down()
            for point in points[1:]:
                self.page.mouse.move(*point, steps=4)
            self.page.mouse.up()
        self.planner.settle()

    def _swipe(self, points):
        chromium = self.page.context.new_cdp_session(self.page)

        def touch(kind, *fingers):
            touches = [{"x": x, "y": y} for x, y in fingers]
            chromium.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})

        touch("touchStart", points[0])
        for (x, y), (next_x, next_y) in pairwise(points):
            for step in (0.25, 0.5, 0.75, 1):
                touch("touchMove", (x + (next_x - x) * step, y + (next_y - y) * step))
        self.page.wait_for_timeout(150)  # a finger lifted in motion flings, which eats the next tap
        touch("touchEnd")

    def color(self, home):
        """The color that is really painted, read from the pixels above the home's mark."""
        red, green, blue, _ = self.read(
            """(view, id) => {
                const {x, y} = view.camera.toScreen(view.scene.byId.get(id));
                const spot = [x, y - view.radius * 0.68].map((v) => v * devicePixelRatio);
                return [...view.layers.map.getContext("2d").getImageData(...spot, 1, 1).data];
            }""",
            home,
        )
        return "red" if red > green + 50 else "green" if green > max(red, blue) + 8 else "neither"


class Handset:
    """A phone in the room."""

    def __init__(self, page, link):
        self.page = page
        self.send_button = page.locator("#answer button")
        self.receipt, self.outcome = page.get_by_role("status"), page.locator(".outcome")
        page.goto(link)

    @property
    def name(self):
        return self.page.get_by_role("heading", level=1).inner_text()

    @property
    def ticked(self):
        return self.page.locator("label:has(:checked)").all_inner_texts()

    def tick(self, *labels):
        for label in labels:
            self.page.get_by_label(label, exact=True).check()

    def send(self, *labels):
        self.tick(*labels)
        self.page.get_by_role("button", name="Send").click()
        expect(self.receipt).to_have_text("Sent")


@cache
def labels_in(code):
    """By their English. Where a word has two meanings, that of a button."""
    entries = sorted(catalogs.read(FOLDER / f"{code}.po"), key=lambda e: "button" in str(e.context))
    return {entry.id: entry.string for entry in entries}


class Planner:
    """With a `language`, English labels stand for their translations."""

    def __init__(self, page, touch=False, language=None):
        self.page, self.touch = page, touch
        self._labels = labels_in(language) if language else {}
        self._activity = Activity(page)
        self.map = Map(self, "main")
        self.dialog = page.get_by_role("dialog")
        self.panel = page.locator(".st-key-panel")
        self.totals = page.locator(".totals").first
        self.notice = self.map.root.locator(".notice")

    def visit(self, url):
        self.page.goto(url)
        return self._arrive()

    def _arrive(self):
        expect(self.page.locator(".map, .js-plotly-plot, #passcode").first).to_be_visible()
        if not self.page.locator("#passcode").count():
            self.settle()
        return self

    def enter(self, passcode):
        self.field("Passcode").fill(passcode)
        with self.page.expect_navigation():
            self.control("Enter").click()
        return self._arrive()

    def reload(self):
        return self.visit(self.page.url)

    def settle(self):
        self._activity.wait_until_idle()

    @property
    def _scope(self):
        """The dialog while there is one, else the page."""
        return self.page.locator("[role=dialog], body:not(:has([role=dialog]))")

    def control(self, label):
        label = self._labels.get(label, label)
        # An icon's name stands in front of some labels.
        name = re.compile(rf"^(\w+ icon )?{re.escape(label)}$".replace("/", r"\/"))
        scope = self._scope
        roles = [scope.get_by_role(role, name=name) for role in ("button", "radio", "tab")]
        return roles[0].or_(roles[1]).or_(roles[2])

    def press(self, label, index=0):
        self._hit(self.control(label).nth(index))

    def press_text(self, text):
        """Expanders, toggles and the choices of a radio list."""
        self._hit(self._scope.get_by_text(self._labels.get(text, text), exact=True).first)

    def _hit(self, locator):
        locator.tap() if self.touch else locator.click()
        self.settle()

    def field(self, label):
        return self._scope.get_by_label(self._labels.get(label, label), exact=True).and_(
            self.page.locator("input, textarea")
        )

    def type(self, label, text, index=0):
        field = self.field(label).nth(index)
        field.fill(str(text))
        field.blur()
        self.settle()

    def choose(self, label, option, index=0):
        box = self._scope.get_by_role("combobox", name=label).nth(index)
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option, exact=True).click()
        self.settle()
        if self.page.get_by_role("listbox").count():
            self.page.keyboard.press("Tab")
            self.settle()

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
        self.settle()

    def search(self, label="Find housing"):
        self.press(label)
        expect(self.control("Stop")).to_have_count(0, timeout=90_000)
        self.settle()

    def start(self, template):
        self.press("Communities")
        self.press(template)

    def add_households(self, number):
        self.press("Households…")
        self.type("Households", number)
        self.press("Add households")
        self.press("Done")

    def offer_files(self, *paths):
        self.press("Upload")
        self.dialog.locator("input[type=file]").set_input_files(paths)
        expect(self.dialog.locator(".map, table.say, .say.problem").first).to_be_visible()
        self.settle()

    def upload(self, *paths):
        self.offer_files(*paths)
        self.press("Open as a new community")

    def fetch(self, label):
        """The text of the file behind a link."""
        with self.page.expect_download() as download:
            self.control(label).click()
        return Path(download.value.path()).read_text("utf-8-sig")

    def download(self, title=None):
        self.press("Download")
        if title:
            self.press_text(title)
        with self.page.expect_download() as download:
            self.dialog.get_by_role("button", name=re.compile("^Download | herunterladen$")).click()
        self.dialog.get_by_role("button", name="Close").click()
        self.settle()
        return Path(download.value.path()).read_bytes()

    def community_file(self):
        return json.loads(self.download("Community file, to open here again (JSON)"))

    def save_scenario(self, name, note=""):
        self.press("Scenarios")
        self.type("Name", name)
        self.type("Note on why", note)
        self.press("Save scenario")
        self.press("Close")
