import pytest

from planner.samples import sample
from planner.serving.door import Door
from planner.serving.network import is_loopback
from planner.work.desk import Desk

PASSCODE = "1234-5678"


class Clock:
    now = 0.0

    def sleep(self, seconds):
        self.now += seconds


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture
def door(workspace, queue, clock):
    return Door(PASSCODE, workspace.folder, queue, lambda: clock.now, clock.sleep)


def test_wrong_guesses_wait_ever_longer_and_hold_up_nobody_else(door, clock):
    for _ in range(8):
        assert door.enter("0000-0000", "guesser") is None
    assert clock.now == 1 + 2 + 4 + 8 + 16 + 30 + 30
    assert door.enter(" 1234 5678", "pupil")
    assert clock.now == 91


def test_visitors_see_neither_each_others_work_nor_the_hosts(door, workspace):
    one, other = (door.workspace_of(door.enter(PASSCODE, "pupil")) for _ in range(2))
    desks = [Desk.draft(place, sample("example-3.2")) for place in (workspace, one)]
    for desk in desks:
        desk.save()
    assert not other.communities()
    assert not any(Desk.reopen(other, desk.id) for desk in desks)


@pytest.mark.parametrize("token", [None, "", "made up", "../planner.db"])
def test_a_token_that_was_not_issued_opens_nothing(door, token):
    assert door.workspace_of(token) is None
    assert door.enter(PASSCODE, "pupil", token) != token


def test_after_a_restart_the_new_passcode_leads_back_to_the_same_work(door, workspace, queue):
    token = door.enter(PASSCODE, "pupil")
    Desk.draft(door.workspace_of(token), sample("example-3.2")).save()
    restarted = Door("8765-4321", workspace.folder, queue)
    assert restarted.workspace_of(token) is None
    assert (
        len(restarted.workspace_of(restarted.enter("87654321", "pupil", token)).communities()) == 1
    )


def test_only_loopback_counts_as_private():
    assert all(map(is_loopback, ["127.0.0.1", "::1", "localhost"]))
    assert not any(map(is_loopback, [None, "", "0.0.0.0", "::", "planner.example"]))
