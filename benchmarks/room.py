"""A room full of visitors on one server, and the server's memory through a long day."""

from __future__ import annotations

import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

import psutil
from playwright.sync_api import expect, sync_playwright

from benchmarks.invented_towns import invented_town
from benchmarks.rows import Row
from planner import Plan
from planner.editing.homes import add_home
from planner.store.changes import between
from planner.store.journal import Step
from planner.work.jobs import JobQueue
from planner.work.open_community import OpenCommunity
from planner.work.workspace import Workspace
from tests.browser.driver import LAPTOP, Planner, launch_chromium
from tests.browser.server import Server

_VISITORS, _ROUNDS = 30, 3
_VILLAGES = ("millbrook", "fernhollow", "larkfield", "thornwick")
_EDITS, _WARM_UP = 2_000, 200

_EDIT_ONE_BY_ONE = """async (view, edits) => {
    for (let edit = 0; edit < edits; edit++) {
        view.send({kind: "move", homes: ["1"], east: edit % 2 ? 1 : -1, north: 0});
        while (view.outbox.pending.length) await new Promise((resume) => setTimeout(resume, 5));
    }
}"""


def rows() -> Iterator[Row]:
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = launch_chromium(playwright)
        yield _saving(Path(folder, "saving"))
        with Server(Path(folder, "owner")) as server:
            yield _memory(browser, server)
        with Server(Path(folder, "shared"), "--share", "--address", "127.0.0.1") as server:
            yield _visitors(browser, server)


def _saving(folder: Path) -> Row:
    def milliseconds(size: int) -> float:
        opened = OpenCommunity.unsaved(workspace, Plan(invented_town("anonymous", size, 1, False)))
        opened.save()
        times = []
        for edit in [partial(add_home, x=-50.0 * n, y=0) for n in range(1, 22)]:
            after = edit(opened.plan)
            step = Step("add a home", after, between(opened.plan, after))
            started = time.perf_counter()
            state = opened.journal.record(opened.state, step)
            times.append(1000 * (time.perf_counter() - started))
            # Not timed, since this frees the former town.
            opened = OpenCommunity(workspace, opened.journal, state, saved=True)
        return median(times)

    workspace = Workspace(folder, JobQueue(0))
    small, large = milliseconds(100), milliseconds(30_000)
    measured = f"{small:.1f} ms and {large:.1f} ms"
    work = "Committing an edit, 100 and 30,000 homes"
    return Row(work, "the same", measured, large <= small + 1)


def _memory(browser: Any, server: Any) -> Row:
    def megabytes_after(edits: int) -> float:
        planner.map.read(_EDIT_ONE_BY_ONE, edits)
        return float(psutil.Process(server.process.pid).memory_info().rss / 2**20)

    planner = Planner(browser.new_page(viewport=LAPTOP)).visit(server.url)
    sizes = [megabytes_after(edits) for edits in (_WARM_UP, _EDITS // 2, _EDITS // 2)]
    planner.page.close()
    work = f"The server's memory before, amid and after {_EDITS:,} edits"
    return Row(work, "flat", ", ".join(f"{s:.0f} MB" for s in sizes), sizes[-1] < 1.1 * sizes[0])


def _visitors(browser: Any, server: Any) -> Row:
    """Each visitor's homes lie on a line of their own, so that a mix-up would show."""
    visitors, errors = [], []
    for number in range(_VISITORS):
        page = browser.new_page(viewport=LAPTOP)
        page.on("pageerror", lambda error: errors.append(error))
        visitor = Planner(page).visit(f"{server.url}/?sample={_VILLAGES[number % len(_VILLAGES)]}")
        visitor.enter(server.passcode)
        visitors.append(visitor)

    started = time.monotonic()
    for turn in range(_ROUNDS):
        # Nobody waits for an answer before the next one acts, so the requests overlap.
        for number, visitor in enumerate(visitors):
            event = {"kind": "add", "x": 50 * turn, "y": 1000 + number, "use": "empty", "reach": 0}
            visitor.map.read("(view, event) => view.send(event)", event)
        for visitor in visitors:
            visitor.control("Find housing").dispatch_event("click")
        for visitor in visitors:
            expect(visitor.panel).to_contain_text("Everybody is housed", timeout=120_000)
    seconds = (time.monotonic() - started) / _ROUNDS

    mixed_up = sum(
        [home["y"] for home in visitor.reload().map.homes.values() if home["y"] >= 1000]
        != [1000 + number] * _ROUNDS
        for number, visitor in enumerate(visitors)
    )
    faults = len(errors) + server.output.count("Traceback")
    return Row(
        f"{_VISITORS} visitors edit and solve at once, {_ROUNDS} times",
        "no error, no mix-up",
        f"{faults} errors, {mixed_up} mixed up; {seconds:.0f} s a round for all",
        not faults and not mixed_up,
    )
