import random
import subprocess
import sys
import time

from planner.editing import templates
from planner.work.desk import Desk

# Runs in its own process, so that it can be killed. Each printed number acknowledges an edit.
EDITOR = """
import os, sys
from pathlib import Path
from planner.editing import homes
from planner.work.desk import Desk
from planner.work.jobs import JobQueue
from planner.work.workspace import Workspace

desk = Desk.reopen(Workspace(Path(sys.argv[1]), JobQueue(0)), sys.argv[2])
for _ in range(100_000):
    desk.apply("step east", lambda plan: homes.move_homes(plan, ["1"], 1, 0))
    os.write(1, b"%d\\n" % desk.plan.community.homes[0].x)
"""


def test_no_acknowledged_edit_is_lost_in_fifty_kills(workspace):
    rng = random.Random(1)
    desk = Desk.draft(workspace, templates.street(4))
    desk.save()
    for _ in range(50):
        workspace.database.close()
        command = [sys.executable, "-c", EDITOR, workspace.folder, desk.id]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as editor:
            first = editor.stdout.readline()
            time.sleep(rng.uniform(0, 0.02))
            editor.kill()
            acknowledged = int((first + editor.stdout.read()).split()[-1])
        state = Desk.reopen(workspace, desk.id).state
        # One more may have been committed in the instant before it could be acknowledged.
        assert state.plan.community.homes[0].x in (acknowledged, acknowledged + 1)
        assert state.position == state.plan.community.homes[0].x
    assert workspace.damage is None
