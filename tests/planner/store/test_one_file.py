"""`planner.db` alone holds the work, whoever else has it open."""

import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from pathlib import Path
from threading import Barrier

import pytest

from planner.editing import homes
from planner.samples import sample
from planner.store import saved_communities
from planner.store.database import Database
from planner.work.open_community import OpenCommunity
from planner.work.workspace import Workspace

RELEASED_STORE = Path(__file__).parents[2] / "released" / "store-1.db"


def copy_of_the_one_file(workspace, folder, queue):
    folder.mkdir()
    shutil.copy(workspace.database.path, folder)
    return Workspace(folder, queue)


def test_a_copy_of_the_file_holds_every_acknowledged_edit(workspace, tmp_path, queue):
    opened = OpenCommunity.unsaved(workspace, sample("example-3.2"))
    for label in ("The mill", "The forge"):
        opened.apply("rename", partial(homes.update_homes, ids=["1"], label=label))
        copy = copy_of_the_one_file(workspace, tmp_path / label, queue)
        assert OpenCommunity.reopen(copy, opened.id).plan.community.home_by_id["1"].label == label


def test_work_left_in_a_write_ahead_log_moves_into_the_file(workspace, tmp_path, queue):
    shutil.copy(RELEASED_STORE, tmp_path / "planner.db")
    workspace.folder.mkdir()
    with closing(sqlite3.connect(tmp_path / "planner.db", isolation_level=None)) as killed:
        killed.execute("PRAGMA journal_mode=WAL")
        killed.execute("UPDATE communities SET name = 'Only in the log'")
        for name in ("planner.db", "planner.db-wal"):
            shutil.copy(tmp_path / name, workspace.folder)
    assert [saved.name for saved in workspace.communities()] == ["Only in the log"]
    copy = copy_of_the_one_file(workspace, tmp_path / "copy", queue)
    assert [saved.name for saved in copy.communities()] == ["Only in the log"]


def test_a_commit_asks_the_drive_itself_to_sync(workspace):
    with workspace.database.transaction() as connection:
        assert connection.execute("PRAGMA fullfsync").fetchone() == (1,)


@pytest.mark.parametrize("is_released", [False, True])
def test_planners_that_start_together_all_open_the_store(tmp_path, is_released):
    together = Barrier(3)

    def start(path):
        with closing(Database(path)) as database:
            together.wait()
            return len(saved_communities.communities(database))

    with ThreadPoolExecutor(3) as planners:
        for attempt in range(8):
            path = tmp_path / f"{attempt}.db"
            if is_released:
                shutil.copy(RELEASED_STORE, path)
            assert list(planners.map(start, [path] * 3)) == [is_released] * 3
