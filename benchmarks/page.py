"""The real page in Chromium, with streets drawn: edits, a search's first plan, and panning."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from statistics import median, quantiles
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.invented_casework import invented_casework
from benchmarks.invented_regions import with_streets
from benchmarks.rows import Row
from planner import Plan, save_plan
from planner.editing.placing import rehouse
from planner.silence import neighbors_of
from solvers.matching.queue import housing_in_turn
from solvers.model.approvals import Counts
from solvers.search import Search
from tests.browser.driver import LAPTOP, Planner, launch_chromium
from tests.browser.server import Server

_SMALL, _LARGE, _SEED = 200, 14_000, 7
_EDITS, _WARM_UP, _SEARCHES = 15, 3, 3
_FIRST_PLAN_MS, _SMOOTH_FRAME_MS = 1_000, 34

# Until the frame in which the map has another scene, and the totals are other ones.
_TIME_A_CHANGE = """(view, { event, button }) => new Promise((resolve) => {
    const totals = () => document.querySelector(".totals").textContent;
    const before = [view.data.sceneVersion, totals()];
    const buttons = [...document.querySelectorAll(".st-key-panel button")];
    const started = performance.now();
    event ? view.send(event) : buttons.find((each) => each.innerText === button).click();
    const look = () => view.data.sceneVersion !== before[0] && totals() !== before[1]
        ? resolve(performance.now() - started)
        : requestAnimationFrame(look);
    look();
})"""
_RECORD_FRAMES = """() => {
    window.frameTimes = [];
    const note = (time) => frameTimes.push(time) < 5000 && requestAnimationFrame(note);
    requestAnimationFrame(note);
}"""


def rows() -> Iterator[Row]:
    small: dict[str, float] = {}
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = launch_chromium(playwright)
        for size in (_SMALL, _LARGE):
            plan, town = _housed_but_for_one(size), Path(folder, "town.json")
            save_plan(plan, town)
            with Server(Path(folder, str(size)), town) as server:
                planner = Planner(browser.new_page(viewport=LAPTOP)).visit(server.url)
                for edit, times in _edit_times(planner, plan).items():
                    usual = median(times[_WARM_UP:])
                    yield Row(
                        f"{edit}, until the colors and the totals, {size:,} homes",
                        f"at most twice the time at {_SMALL} homes",
                        f"median {usual:.0f} ms, slowest {max(times[_WARM_UP:]):.0f} ms",
                        usual <= 2 * small.setdefault(edit, usual),
                    )
                slow = quantiles(_frame_times(planner), n=20)[-1]
                measured = f"95% of frames within {slow:.0f} ms"
                yield Row(f"Panning, {size:,} homes", "smooth", measured, slow <= _SMOOTH_FRAME_MS)
                times = [_first_plan(planner) for _ in range(_SEARCHES)]
                yield Row(
                    f"From Find housing to the first plan on the map, {size:,} homes",
                    f"{_FIRST_PLAN_MS:,} ms",
                    ", ".join(f"{time:,.0f} ms" for time in times),
                    max(times) <= _FIRST_PLAN_MS,
                )
                planner.page.close()


def _housed_but_for_one(homes: int) -> Plan:
    """The first in the queue is left to be dropped."""
    plan = with_streets(Plan(invented_casework("anonymous", homes, _SEED)))
    housing = housing_in_turn(plan.community, Search())
    return rehouse(plan, dict(list(housing.items())[1:]))


def _edit_times(planner: Any, plan: Plan) -> dict[str, list[float]]:
    def timed(**change: object) -> float:
        took: float = planner.map.read(_TIME_A_CHANGE, change)
        planner.settle()
        return took

    household, home = next(iter(housing_in_turn(plan.community, Search()).items()))
    drop = {"kind": "place", "household": household, "home": home}
    times: dict[str, list[float]] = {"A drop": [], "Undo": [], "Redo": []}
    for _ in range(_WARM_UP + _EDITS):
        times["A drop"].append(timed(event=drop))
        times["Undo"].append(timed(event={"kind": "undo"}))
        times["Redo"].append(timed(event={"kind": "redo"}))
        timed(event={"kind": "undo"})
    host = next(
        resident.home
        for resident in neighbors_of(plan.verdict)
        if plan.verdict.beside_newcomers[resident.home] == 1
        and resident.approves.anonymous in (Counts.between(0, 1), Counts.between(0, 2))
    )
    planner.map.read("(view, home) => view.select([home])", host)
    planner.settle()
    return times | {"An approval": [timed(button="1") for _ in range(_WARM_UP + _EDITS)]}


def _first_plan(planner: Any) -> float:
    planner.map.read("view => view.select([])")
    planner.settle()
    planner.press("Move everybody back to the waiting list")
    took: float = planner.map.read(_TIME_A_CHANGE, {"button": "Find housing"})
    planner.settle()
    if planner.control("Stop").count():
        planner.search("Stop")
    planner.settle()
    return took


def _frame_times(planner: Any) -> list[float]:
    planner.page.evaluate(_RECORD_FRAMES)
    planner.map.drag(*[(20 + 60 * (step % 2), 100 + 10 * step) for step in range(30)])
    frames = planner.page.evaluate("frameTimes")
    return [later - earlier for earlier, later in pairwise(frames)]
