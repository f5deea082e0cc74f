import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest

from planner.samples import sample
from planner.serving.passcode import Visitors
from planner.work.open_community import OpenCommunity

PASSCODE = "1234-5678"


def enter(visitors, *arguments):
    # In a thread, since the browser tests leave an event loop running in this one.
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, visitors.admit(*arguments)).result()


class Clock:
    now = 0.0

    async def sleep(self, seconds):
        self.now += seconds


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture
def visitors(workspace, queue, clock):
    return Visitors(PASSCODE, workspace.folder, queue, lambda: clock.now, clock.sleep)


def test_wrong_guesses_wait_ever_longer_and_hold_up_nobody_else(visitors, clock):
    for _ in range(8):
        assert enter(visitors, "0000-0000", "guesser") is None
    assert clock.now == 1 + 2 + 4 + 8 + 16 + 30 + 30
    assert enter(visitors, " 1234 5678", "pupil")
    assert clock.now == 91


def test_the_right_passcode_ends_the_longer_waits(visitors, clock):
    for guess in ("0", "0", "0", PASSCODE, "0", "0"):
        enter(visitors, guess, "pupil")
    assert clock.now == 1 + 2 + 4 + 1


def test_visitors_see_neither_each_others_work_nor_the_hosts(visitors, workspace):
    one, other = (visitors.workspace_of(enter(visitors, PASSCODE, "pupil")) for _ in range(2))
    all_opened = [OpenCommunity.unsaved(place, sample("example-3.2")) for place in (workspace, one)]
    for opened in all_opened:
        opened.save()
    assert not other.communities()
    assert not any(OpenCommunity.reopen(other, opened.id) for opened in all_opened)


@pytest.mark.parametrize("token", [None, "", "made up", "../planner.db"])
def test_a_token_that_was_not_issued_opens_nothing(visitors, token):
    assert visitors.workspace_of(token) is None
    assert enter(visitors, PASSCODE, "pupil", token) != token


def test_after_a_restart_the_new_passcode_leads_back_to_the_same_work(visitors, workspace, queue):
    token = enter(visitors, PASSCODE, "pupil")
    OpenCommunity.unsaved(visitors.workspace_of(token), sample("example-3.2")).save()
    restarted = Visitors("8765-4321", workspace.folder, queue)
    assert restarted.workspace_of(token) is None
    assert (
        len(restarted.workspace_of(enter(restarted, "87654321", "pupil", token)).communities()) == 1
    )
