"""The real page in Chromium: from an edit to its new colors, and panning, with streets drawn."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from statistics import median, quantiles
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.invented_regions import with_streets
from benchmarks.invented_towns import invented_town
from benchmarks.rows import Row
from planner import Plan, save_plan
from tests.browser.driver import LAPTOP, Planner, launch_chromium
from tests.browser.server import Server

_GOALS_MS = {200: 100, 2_000: 250, 10_000: 1000}
_EDITS, _WARM_UP = 21, 3
_SMOOTH_FRAME_MS = 34

# The map marks itself settled in the frame that paints the acknowledged edit.
_TIME_AN_EDIT = """(view, event) => new Promise((resolve) => {
    const started = performance.now();
    view.send(event);
    new MutationObserver(() => view.root.dataset.settled === "true"
        && resolve(performance.now() - started)).observe(view.root, {attributes: true});
})"""
_RECORD_FRAMES = """() => {
    window.frameTimes = [];
    const note = (time) => frameTimes.push(time) < 5000 && requestAnimationFrame(note);
    requestAnimationFrame(note);
}"""


def rows() -> Iterator[Row]:
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = launch_chromium(playwright)
        for size, goal in _GOALS_MS.items():
            town = Path(folder, "town.json")
            save_plan(with_streets(Plan(invented_town("anonymous", size, 1, False))), town)
            with Server(Path(folder, "home"), town) as server:
                planner = Planner(browser.new_page(viewport=LAPTOP)).visit(server.url)
                times = _edit_times(planner)
                yield Row(
                    f"Drop a household until the new colors show, {size:,} homes",
                    f"{goal:,} ms",
                    f"median {median(times):.0f} ms, slowest {max(times):.0f} ms",
                    median(times) <= goal,
                )
                slow = quantiles(_frame_times(planner), n=20)[-1]
                measured = f"95% of frames within {slow:.0f} ms"
                yield Row(f"Panning, {size:,} homes", "smooth", measured, slow <= _SMOOTH_FRAME_MS)
                planner.page.close()


def _edit_times(planner: Any) -> list[float]:
    household = planner.map.read("view => view.data.waiting[0].id")
    times = []
    for home in planner.map.ids(kind="empty")[: _WARM_UP + _EDITS]:
        event = {"kind": "place", "household": household, "home": home}
        times.append(planner.map.read(_TIME_AN_EDIT, event))
        planner.settle()
    return times[_WARM_UP:]


def _frame_times(planner: Any) -> list[float]:
    planner.page.evaluate(_RECORD_FRAMES)
    planner.map.drag(*[(20 + 60 * (step % 2), 100 + 10 * step) for step in range(30)])
    frames = planner.page.evaluate("frameTimes")
    return [later - earlier for earlier, later in pairwise(frames)]
