"""The planner's own copies: dated, bounded, and with nothing that was deleted for good."""

import os
import shutil
import time
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

from planner.editing import homes
from planner.samples import sample
from planner.store import location
from planner.store.copies import DAYS_KEPT, NEWEST_KEPT
from planner.work.open_community import OpenCommunity
from planner.work.workspace import Workspace
from tests.planner.store.test_failures import SECRET, bytes_in

NOON, HOUR = 1_800_014_400, 3600


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=NOON)
    monkeypatch.setattr(time, "time", lambda: clock.now)
    return clock


def edit(opened, label):
    opened.apply("edit", partial(homes.update_homes, ids=["1"], label=label))
    os.utime(opened.workspace.database.path, (time.time(),) * 2)


def started(workspace, label="first"):
    opened = OpenCommunity.unsaved(workspace, sample("example-3.2"))
    edit(opened, label)
    return opened


def test_a_copy_is_made_only_of_new_work_and_not_too_often(workspace, clock):
    def copies_after(seconds, at_once=False):
        clock.now += seconds
        workspace.storage.keep_a_copy(at_once)
        return len(workspace.storage.copies.listed())

    assert (workspace.communities(), copies_after(0)) == ([], 0)
    opened = started(workspace)
    assert (copies_after(1), copies_after(HOUR)) == (1, 1)
    edit(opened, "second")
    assert copies_after(1) == 2
    clock.now += 1
    edit(opened, "third")
    assert (copies_after(60), copies_after(1, at_once=True)) == (2, 3)
    assert {copy.path.stat().st_mode & 0o077 for copy in workspace.storage.copies.listed()} == {0}


def test_a_month_of_work_leaves_the_newest_copies_and_one_a_day(workspace, clock):
    opened = started(workspace)
    for _ in range(30 * 3):
        clock.now += 8 * HOUR
        edit(opened, str(clock.now))
        workspace.storage.keep_a_copy()
    ages = [(clock.now - copy.made) / HOUR for copy in workspace.storage.copies.listed()]
    assert ages[:NEWEST_KEPT] == [0, 8, 16]
    assert DAYS_KEPT <= len(ages) < DAYS_KEPT + NEWEST_KEPT
    assert ages[-1] > 24 * (DAYS_KEPT - 2)


def test_new_work_does_not_crowd_out_the_copy_that_is_on_offer(workspace, clock):
    lost = started(workspace)
    workspace.storage.keep_a_copy()
    workspace.database.path.unlink()
    clock.now += HOUR
    opened = started(workspace)
    for _ in range(12):
        clock.now += 24 * HOUR
        edit(opened, str(clock.now))
        workspace.storage.keep_a_copy()
    (offer,) = workspace.storage.restorable(workspace.storage.damage)
    assert offer.saved.id == lost.id


@pytest.fixture
def other_disk(tmp_path, monkeypatch):
    (tmp_path / "disk").mkdir()
    monkeypatch.setenv("HOUSING_PLANNER_COPIES", str(tmp_path / "disk" / "copies"))
    return tmp_path / "disk"


def test_copies_on_another_disk_outlive_this_one(tmp_path, other_disk, queue):
    opened = started(Workspace(tmp_path / "old", queue))
    opened.workspace.storage.keep_a_copy()
    new = Workspace(tmp_path / "new", queue)
    (offer,) = new.storage.restorable(new.storage.damage)
    assert OpenCommunity.reopen(new, new.storage.restore(offer)).plan == opened.plan


def test_a_deleted_community_leaves_the_copies_once_their_disk_is_back(tmp_path, other_disk, queue):
    workspace = Workspace(tmp_path / "data", queue)
    started(workspace)
    first, second = started(workspace, SECRET), started(workspace, "another secret")
    workspace.storage.keep_a_copy()
    workspace.delete(first.id)
    assert SECRET.encode() not in bytes_in(other_disk)

    shutil.move(other_disk, tmp_path / "unplugged")
    workspace.delete(second.id)
    workspace.storage.keep_a_copy()
    assert "No copy of the saved work could be made" in workspace.storage.copy_failure
    assert not other_disk.exists()
    shutil.move(tmp_path / "unplugged", other_disk)
    assert b"another secret" in bytes_in(other_disk)
    workspace.storage.keep_a_copy()
    assert (b"another secret" in bytes_in(other_disk), workspace.storage.copy_failure) == (
        False,
        "",
    )
    assert len(workspace.storage.copies.listed()) == 1


def test_erasing_everything_takes_the_copies_and_is_no_damage(workspace):
    started(workspace)
    workspace.storage.keep_a_copy()
    workspace.erase()
    assert (list(workspace.folder.iterdir()), workspace.storage.damage) == ([], None)


@pytest.mark.parametrize(
    ("folder", "words"),
    [
        ("/users/a/OneDrive - Town Hall/planner", "synced"),
        ("/users/a/Library/Mobile Documents/planner", "synced"),
        ("/office/share/planner", "network drive"),
        ("/office/share/local/planner", None),
        ("/office/shared/planner", None),
    ],
)
def test_synced_and_network_folders_are_warned_of(monkeypatch, folder, words):
    mounts = {"/": "ext4", "/office/share": "cifs", "/office/share/local": "ext4"}
    disks = [SimpleNamespace(mountpoint=point, fstype=kind) for point, kind in mounts.items()]
    monkeypatch.setattr(psutil, "disk_partitions", lambda **_: disks)
    warning = location.warning_for(Path(folder))
    assert words in warning if words else warning is None
