"""No flipped bit and no cut gives another plan without a word, and what is whole is kept."""

import random
import shutil
import sqlite3
from collections import Counter
from contextlib import closing
from functools import partial
from pathlib import Path

import pytest

from planner.asking.replies import Reply
from planner.editing import homes
from planner.samples import sample
from planner.store import saved_communities, schema
from planner.store.database import Database
from planner.work.jobs import JobQueue
from planner.work.open_community import OpenCommunity
from planner.work.workspace import Workspace
from solvers.model.approvals import Counts

RELEASED = Path(__file__).parents[2] / "released"
STEPS = 6


def at(folder):
    return Workspace(folder, JobQueue(0))


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    """Two communities, each with a history, an undone step, a scenario and a phone's answer."""
    workspace = at(tmp_path_factory.mktemp("sound"))
    for name in ("Alder", "Birch"):
        opened = OpenCommunity.unsaved(workspace, sample("example-3.2")).copy(name)
        for step in range(1, STEPS + 2):
            label = f"{name} step {step} " * (500 if step == 2 else 1)  # one spills over its page
            opened.apply("edit", partial(homes.update_homes, ids=["1"], label=label))
        opened.travel(back=True)
        opened.save_scenario(f"{name} scenario", "")
        resident = opened.plan.community.inhabitants[0].id
        opened.journal.add_replies(opened.state, [Reply(resident, "anonymous", Counts.of([0, 2]))])
    workspace.storage.keep_a_copy()
    workspace.database.close()
    return workspace


@pytest.fixture
def damaged(sound, tmp_path):
    def damaged(spoil, with_copy=False):
        shutil.rmtree(folder := tmp_path / "damaged", ignore_errors=True)
        shutil.copytree(sound.folder, folder, ignore=None if with_copy else lambda *_: ["copies"])
        (folder / "planner.db").write_bytes(spoil(sound.database.path.read_bytes()))
        opened.append(at(folder))
        return opened[-1]

    opened = []
    yield damaged
    for workspace in opened:
        workspace.database.close()


def flip(content, bit):
    spoiled = bytearray(content)
    spoiled[bit // 8] ^= 1 << bit % 8
    return bytes(spoiled)


def spoiling(text):
    return lambda content: flip(content, 8 * content.index(text.encode()))


def rows_of(workspace):
    """All that makes up the plans, by table and community."""
    with workspace.database.transaction() as db:
        return {
            (table, row)
            for table in ("communities", "beginnings", "steps", "scenarios", "replies")
            for row in db.execute(f"SELECT {', '.join(schema.columns(db, table))} FROM {table}")
        }


def outcome(workspace, expected):
    found, damage = rows_of(workspace), workspace.storage.damage
    for saved in workspace.communities():
        assert OpenCommunity.reopen(workspace, saved.id).plan
    if found == expected:
        return "whole"
    assert {table for table, _ in found - expected} <= {"communities"}
    told = {loss.community for loss in damage.losses}
    hurt = {row[table in ("scenarios", "replies")] for table, row in expected - found}
    assert hurt <= told or damage.may_be_more
    workspace.database.close()
    return "told"


@pytest.mark.slow
def test_no_flipped_bit_gives_a_silently_different_plan(sound, damaged):
    rng, expected, content = random.Random(1), rows_of(sound), sound.database.path.read_bytes()
    used = [8 * place for place, byte in enumerate(content) if byte]
    heads_of_pages = [8 * (page + n) for page in range(0, len(content), 4096) for n in range(12)]
    places = [*rng.sample(used, 150), *rng.sample(heads_of_pages, 60), *range(0, 800, 16)]
    outcomes = Counter(
        outcome(damaged(partial(flip, bit=place + rng.randrange(8))), expected) for place in places
    )
    assert min(outcomes["whole"], outcomes["told"]) > 50


@pytest.mark.slow
def test_no_cut_gives_a_silently_different_plan(sound, damaged):
    rng, expected, size = random.Random(2), rows_of(sound), sound.database.path.stat().st_size
    for length in (0, 1, 99, 100, 4096, size - 4096, size - 1, *rng.sample(range(size), 25)):
        workspace = damaged(lambda content, length=length: content[:length])
        assert outcome(workspace, expected) == "told" or workspace.storage.damage


def test_the_other_community_and_the_steps_before_a_bad_one_are_kept(damaged):
    workspace = damaged(spoiling("Birch step 4"))
    ids = {saved.name: saved.id for saved in workspace.communities()}
    alder, birch = (OpenCommunity.reopen(workspace, ids[name]) for name in ("Alder", "Birch"))
    assert (alder.state.position, alder.state.redo_label) == (STEPS, "edit")
    (loss,) = workspace.storage.damage.losses
    assert (loss.name, loss.steps + birch.state.position) == ("Birch", STEPS + 1)
    assert birch.plan.community.homes[0].label == f"Birch step {birch.state.position} "
    assert birch.state.position in (3, 4)  # that text is in step 4, and in step 5 as the old one
    assert len(saved_communities.scenarios(workspace.database, birch.id)) == 1


@pytest.mark.parametrize(
    "spoil",
    [
        spoiling("Birch step 4"),
        spoiling("Alder scenario"),
        spoiling("SQLite format 3"),
        spoiling("CREATE TABLE steps"),
        spoiling("label_message"),
        partial(flip, bit=18 * 8 + 1),  # SQLite would take the file for read-only
        partial(flip, bit=63 * 8 + 1),  # version 7, as if of a newer planner
        partial(flip, bit=63 * 8),  # version 4, as if it had no seals
    ],
)
def test_with_a_copy_at_hand_nothing_is_lost(sound, damaged, spoil):
    workspace = damaged(spoil, with_copy=True)
    assert rows_of(workspace) == rows_of(sound)
    damage = workspace.storage.damage
    assert (damage.losses, workspace.storage.restorable(damage)) == ([], [])


@pytest.mark.parametrize("is_gone", [False, True])
def test_an_empty_or_missing_store_is_restored_from_the_newest_good_copy(sound, damaged, is_gone):
    workspace = damaged(lambda content: b"", with_copy=True)
    storage = workspace.storage
    if is_gone:
        workspace.database.path.unlink()
    (good,) = storage.copies.listed()
    bad = good.path.rename(good.path.with_name("planner-2020-01-02T000000Z.db"))
    shutil.copy(bad, bad.with_name("planner-2020-01-01T000000Z.db"))
    bad.write_bytes(spoiling("Alder scenario")(bad.read_bytes()))

    assert workspace.communities() == []
    offers = storage.restorable(storage.damage)
    assert {offer.copy.path.name for offer in offers} == {"planner-2020-01-01T000000Z.db"}
    for offer in (*offers, offers[0]):  # pressed twice, it is restored once
        restored = OpenCommunity.reopen(workspace, storage.restore(offer))
        original = OpenCommunity.reopen(sound, offer.saved.id)
        assert (restored.plan, restored.state.position) == (original.plan, STEPS)
        assert len(saved_communities.scenarios(workspace.database, restored.id)) == 1
    assert (len(workspace.communities()), storage.restorable(storage.damage)) == (2, [])


def test_the_news_of_damage_outlasts_a_restart_until_it_is_settled(damaged):
    workspace = damaged(spoiling("Alder scenario"))
    assert workspace.storage.damage.losses[0].scenarios == 1
    again = at(workspace.folder)
    assert again.storage.damage == workspace.storage.damage
    again.storage.settle_damage()
    assert workspace.storage.damage is None


@pytest.mark.parametrize("text", ["Birch step 4", "Alder scenario"])
def test_a_tab_that_is_open_during_the_damage_loses_nothing(damaged, text):
    workspace = damaged(bytes)
    birch = next(saved.id for saved in workspace.communities() if saved.name == "Birch")
    opened = OpenCommunity.reopen(workspace, birch)
    shown, path = opened.plan, workspace.database.path
    path.write_bytes(spoiling(text)(path.read_bytes()))
    workspace.database.close()
    edit = partial(homes.update_homes, ids=["2"], beds=7)
    opened.apply("edit", edit)
    assert opened.plan == edit(shown)
    assert opened.only_in_memory == text.startswith("Birch")


def test_a_row_that_goes_bad_under_a_running_planner_is_not_read(damaged):
    workspace = damaged(bytes)
    birch = next(saved.id for saved in workspace.communities() if saved.name == "Birch")
    with closing(sqlite3.connect(workspace.database.path)) as other, other:
        other.execute("UPDATE replies SET said = replace(said, '2', '3')")
    opened = OpenCommunity.reopen(workspace, birch)
    assert opened.state.replied == frozenset()
    assert [loss.replies for loss in workspace.storage.damage.losses] == [1, 1]


@pytest.mark.parametrize("version", [1, 3])
def test_a_released_store_with_a_bad_header_keeps_its_rows(tmp_path, version):
    content = (RELEASED / f"store-{version}.db").read_bytes()
    for name, stored in (("whole", content), ("bad", flip(content, 0))):
        (tmp_path / name).mkdir()
        (tmp_path / name / "planner.db").write_bytes(stored)
    assert rows_of(at(tmp_path / "bad")) == rows_of(at(tmp_path / "whole"))


def test_every_table_has_seals():
    with closing(Database(None)) as database, database.transaction() as db:
        assert all("seal INTEGER" in definition for definition in schema.tables(db).values())
