"""A full room answers at once, while the wall watches and the host solves."""

from __future__ import annotations

import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import quantiles
from threading import Event
from typing import Any

from playwright.sync_api import expect, sync_playwright

from benchmarks.rows import Row
from planner import save_plan
from planner.store import saved_communities
from planner.work.jobs import JobQueue
from planner.work.workspace import Workspace
from solvers.model.approvals import Counts
from tests.browser.driver import LAPTOP, Planner, launch_chromium
from tests.browser.server import Server
from tests.phones import Phone, street

_PHONES = 200
_SECONDS_BETWEEN_LOOKS = 2


def rows() -> Iterator[Row]:
    with sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        for residents, spread in ((_PHONES, 8), (_PHONES, 0), (2_000, 8)):
            with tempfile.TemporaryDirectory() as folder:
                yield _answering(browser, Path(folder), residents, spread)


def _answering(browser: Any, folder: Path, residents: int, spread: int) -> Row:
    """Each phone joins, sends and keeps looking for news. Then the server is killed."""
    save_plan(street(residents, 20), file := folder / "street.json")
    all_done, waits, sent = Event(), list[float](), dict[str, int]()

    def take_part(number: int) -> None:
        time.sleep(spread * number / _PHONES)
        phone = Phone(link)
        page = phone.open()
        before = time.monotonic()
        if phone.send(new_neighbors=number % 5).get("saved"):
            sent[page.partition("<h1><bdi>")[2].partition("<")[0]] = number % 5
        waits.append(time.monotonic() - before)
        ends.append(time.monotonic())
        while not all_done.wait(_SECONDS_BETWEEN_LOOKS):
            phone.look()

    with Server(folder, file, "--room", "--address", "127.0.0.1") as server:
        wall = Planner(browser.new_page(viewport=LAPTOP)).visit(server.host_link)
        link, ends, started = server.join_link, list[float](), time.monotonic()
        with ThreadPoolExecutor(_PHONES) as pool:
            phones = [pool.submit(take_part, number) for number in range(_PHONES)]
            try:
                wall.page.wait_for_timeout(500 * spread)
                wall.control("Find housing").click()
                expect(wall.panel).to_contain_text(f"{_PHONES} of ", timeout=120_000)
            finally:
                all_done.set()
            for phone in phones:
                phone.result()
        wall.page.close()

    lost = _PHONES - _found_in_store(folder, sent)
    seconds, slow = max(ends) - started, quantiles(waits, n=20)[-1]
    when = f"over {spread} s" if spread else "at the same moment"
    return Row(
        f"{_PHONES} phones join and answer {when}, {2 * residents:,} homes",
        "10 s, none lost, 95% within 1 s",
        f"{seconds:.1f} s, {lost} lost, 95% within {slow:.2f} s",
        seconds <= 10 and not lost and slow <= 1,
    )


def _found_in_store(folder: Path, sent: dict[str, int]) -> int:
    workspace = Workspace(folder, JobQueue(0))
    state = workspace.journal(saved_communities.last_opened(workspace.database) or "").read()
    workspace.database.close()
    residents = state.plan.community.inhabitants if state else ()
    return sum(
        resident.approves.anonymous == Counts.of([sent[resident.name]])
        for resident in residents
        if resident.name in sent
    )
