import sqlite3
import stat
from functools import partial

import pytest

from benchmarks.invented_towns import invented_town
from planner import Plan
from planner.editing import homes
from planner.samples import sample
from planner.store.database import StoreFailure
from planner.work.open_community import OpenCommunity
from planner.work.workspace import Workspace
from solvers import InvalidInput

SECRET = "a-name-to-forget"
LONG_LABEL = partial(homes.update_homes, ids=["1"], label=SECRET * 5000)


@pytest.fixture
def opened(workspace):
    opened = OpenCommunity.unsaved(workspace, sample("example-3.2"))
    opened.save()
    return opened


def pragma(workspace, setting):
    with workspace.database.transaction() as connection:
        connection.execute(f"PRAGMA {setting}")


def bytes_in(folder):
    return b"".join(path.read_bytes() for path in folder.rglob("*") if path.is_file())


@pytest.mark.parametrize(
    ("fault", "cure", "words"),
    [
        ("max_page_count=1", "max_page_count=100000", "is full"),
        ("query_only=ON", "query_only=OFF", "cannot be written to"),
    ],
)
def test_a_refusing_disk_costs_no_edit(opened, workspace, fault, cure, words):
    pragma(workspace, fault)
    opened.apply("edit", LONG_LABEL)
    opened.save_scenario("Kept", "")
    assert opened.only_in_memory
    assert words in workspace.save_failure
    assert OpenCommunity.reopen(workspace, opened.id).plan == LONG_LABEL(sample("example-3.2"))
    with pytest.raises(InvalidInput, match="Saving still fails"):
        opened.save_again()

    pragma(workspace, cure)
    recovered = opened.save_again()
    assert not recovered.only_in_memory
    assert (
        OpenCommunity.reopen(workspace, recovered.id).plan.community.homes
        == opened.plan.community.homes
    )


def test_a_folder_that_cannot_be_made_leaves_the_work_in_memory(tmp_path, queue):
    (tmp_path / "file").touch()
    opened = OpenCommunity.unsaved(
        Workspace(tmp_path / "file" / "data", queue), sample("example-3.2")
    )
    opened.apply("edit", LONG_LABEL)
    assert opened.only_in_memory
    assert "HOUSING_PLANNER_HOME" in opened.workspace.save_failure


@pytest.mark.parametrize("start", [0, 4096])
def test_a_damaged_file_is_set_aside_untouched(opened, workspace, start):
    workspace.database.close()
    path = workspace.database.path
    damaged = path.read_bytes()[:start] + b"rubbish!" * 1024 + path.read_bytes()[start + 8192 :]
    path.write_bytes(damaged)
    opened.apply("edit", LONG_LABEL)
    (aside,) = workspace.folder.glob("*.damaged-*.db")
    assert aside.read_bytes() == damaged
    assert aside.name == workspace.storage.damage.aside
    assert not opened.save_again().only_in_memory


def test_a_newer_store_is_left_alone(opened, workspace):
    workspace.database.close()
    connection = sqlite3.connect(workspace.database.path)
    connection.execute("PRAGMA user_version=99")
    connection.close()
    before = bytes_in(workspace.folder)
    with pytest.raises(StoreFailure, match="newer planner"):
        OpenCommunity.reopen(workspace, opened.id)
    assert bytes_in(workspace.folder) == before


def test_only_the_owner_can_read_the_store(opened, workspace):
    paths = [workspace.folder, *workspace.folder.iterdir()]
    assert [stat.S_IMODE(path.stat().st_mode) & 0o077 for path in paths] == [0, 0]


def test_a_deleted_community_leaves_the_disk(opened, workspace):
    opened.apply("edit", LONG_LABEL)
    assert SECRET.encode() in bytes_in(workspace.folder)
    workspace.delete(opened.id)
    assert SECRET.encode() not in bytes_in(workspace.folder)


def test_erasing_removes_our_files_and_no_others(opened, workspace, queue):
    visitor = Workspace(workspace.folder / "visitors" / "one", queue, visitor=True)
    OpenCommunity.unsaved(visitor, sample("example-3.2")).save()
    (workspace.folder / "planner.damaged-1.db").touch()
    (workspace.folder / "letter.txt").touch()
    workspace.erase()
    assert [path.name for path in workspace.folder.iterdir()] == ["letter.txt"]


def test_an_edit_writes_as_much_on_a_large_town_as_on_a_small_one(workspace):
    def pages_written(size):
        opened = OpenCommunity.unsaved(workspace, Plan(invented_town("anonymous", size, 1, False)))
        opened.save()
        before = pages()
        home = opened.plan.community.homes[size // 2].id
        opened.apply("edit", partial(homes.update_homes, ids=[home], label="Moved"))
        return len(pages().items() - before.items())

    def pages():
        content = workspace.database.path.read_bytes()
        return {start: content[start : start + 4096] for start in range(0, len(content), 4096)}

    assert pages_written(3000) == pages_written(30)
