import multiprocessing
import random
import time
from contextlib import suppress

import pytest

from planner.editing import homes, templates
from planner.work.jobs import JobQueue
from planner.work.open_community import OpenCommunity
from planner.work.workspace import Workspace

# Each editor is forked from one process that has done the imports, which saves fifty start-ups.
processes = multiprocessing.get_context("forkserver")
processes.set_forkserver_preload(
    ["pytest", "planner.editing.templates", "planner.work.open_community"]
)


def edit_until_killed(folder, community_id, acknowledgements):
    opened = OpenCommunity.reopen(Workspace(folder, JobQueue(0)), community_id)
    while True:
        opened.apply("step east", lambda plan: homes.move_homes(plan, ["1"], 1, 0))
        acknowledgements.send(opened.plan.community.homes[0].x)


def last_acknowledged_before_a_kill(folder, community_id, seconds):
    receiver, sender = processes.Pipe(duplex=False)
    editor = processes.Process(target=edit_until_killed, args=(folder, community_id, sender))
    editor.start()
    sender.close()
    acknowledged = receiver.recv()
    time.sleep(seconds)
    editor.kill()
    editor.join()
    with receiver, suppress(EOFError):
        while True:
            acknowledged = receiver.recv()
    return acknowledged


@pytest.mark.slow
def test_no_acknowledged_edit_is_lost_in_fifty_kills(workspace):
    rng = random.Random(1)
    opened = OpenCommunity.unsaved(workspace, templates.street(4))
    opened.save()
    for _ in range(50):
        workspace.database.close()
        seconds = rng.uniform(0, 0.02)
        acknowledged = last_acknowledged_before_a_kill(workspace.folder, opened.id, seconds)
        state = OpenCommunity.reopen(workspace, opened.id).state
        # One more may have been committed in the instant before it could be acknowledged.
        assert state.plan.community.homes[0].x in (acknowledged, acknowledged + 1)
        assert state.position == state.plan.community.homes[0].x
    assert workspace.storage.damage is None
