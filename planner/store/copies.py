"""Dated copies of the store. Each is a whole store, and was checked when it was made."""

from __future__ import annotations

import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime
from pathlib import Path

from planner.store import opening, saved_communities, schema
from planner.store.database import Database, StoreFailure
from planner.store.journal import new_revision
from solvers.text import message

NEWEST_KEPT, DAYS_KEPT = 3, 7

_NAME = "planner-%Y-%m-%dT%H%M%SZ.db"
_OF_A_COMMUNITY = ("beginnings", "steps", "scenarios", "replies")


@dataclass(frozen=True, order=True)
class Copy:
    made: float
    path: Path

    def opened(self) -> closing[Database]:
        return closing(Database(self.path, is_missed=lambda: True))


class Copies:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def listed(self) -> list[Copy]:
        """The newest first."""
        found = []
        with suppress(OSError):
            for path in self.folder.iterdir():
                with suppress(ValueError):
                    made = datetime.strptime(path.name, _NAME).replace(tzinfo=UTC)
                    found.append(Copy(made.timestamp(), path))
        return sorted(found, reverse=True)

    def make(self, database: Database) -> Copy:
        now = datetime.fromtimestamp(int(time.time()), UTC)
        copy = Copy(now.timestamp(), self.folder / now.strftime(_NAME))
        try:
            # Without its parents, or a disk that is unplugged would be made up on this one.
            self.folder.mkdir(mode=0o700, exist_ok=True)
            with opening.draft_beside(copy.path) as draft:
                database.back_up(draft)
                opening.connect(draft).close()
                draft.replace(copy.path)
        except (OSError, sqlite3.Error, opening.TooNew, StoreFailure) as error:
            if isinstance(error, opening.Damaged):
                database.close()  # the fault may be the store's own, which opening it mends
            raise StoreFailure(
                message(
                    "No copy of the saved work could be made in {folder}. Check that its disk is "
                    "there and has free space, or set HOUSING_PLANNER_COPIES to another folder.",
                    folder=str(self.folder),
                )
            ) from error
        return copy

    def thin_out(self, after: float) -> None:
        """Of those made `after` that time, the newest stay, and the last of each recent day."""
        copies = [copy for copy in self.listed() if copy.made > after]
        last_of_day = {date.fromtimestamp(copy.made): copy for copy in reversed(copies)}
        kept = {*copies[:NEWEST_KEPT], *list(last_of_day.values())[-DAYS_KEPT:]}
        for copy in set(copies) - kept:
            copy.path.unlink(missing_ok=True)

    def remove(self, but: Copy | None = None) -> None:
        for path in (*(copy.path for copy in self.listed() if copy != but), *self._leftovers()):
            path.unlink(missing_ok=True)

    def revise(self, change: Callable[[sqlite3.Connection], object]) -> None:
        """Take something out of every copy. One that cannot be changed is removed."""
        for copy in self.listed():
            try:
                with copy.opened() as database:
                    with database.transaction(write=True) as db:
                        change(db)
                        is_changed = db.total_changes > 0
                    if is_changed:
                        database.rewrite()
            except StoreFailure:
                copy.path.unlink(missing_ok=True)
        for path in self._leftovers():
            path.unlink(missing_ok=True)

    def _leftovers(self) -> list[Path]:
        """Of a planner that was ended in the middle of its work."""
        return [*self.folder.glob("planner-*Z.db?*")]

    def sound_ones(self, until: float) -> Iterator[tuple[Copy, Database]]:
        for copy in self.listed():
            with copy.opened() as database:
                try:
                    if copy.made > until or not saved_communities.communities(database):
                        continue
                except StoreFailure:
                    continue
                yield copy, database


def seals_of(database: Database, community_id: str) -> set[int]:
    """They stand for all that a store has of the community."""
    with database.transaction() as db:
        return {
            seal
            for table in _OF_A_COMMUNITY
            for (seal,) in db.execute(
                f"SELECT seal FROM {table} WHERE community = ?", (community_id,)
            )
        }


def bring_over(source: Database, community_id: str, target: Database, new_id: str) -> None:
    """With its history, scenarios, answers, options and votes."""

    def rows(table: str, where: str = "community = ?") -> list[dict[str, object]]:
        columns = schema.columns(old, table)
        query = f"SELECT {', '.join(columns)} FROM {table} WHERE {where} ORDER BY rowid"
        return [dict(zip(columns, row, strict=True)) for row in old.execute(query, (community_id,))]

    def insert(table: str, row: dict[str, object], **instead: object) -> int | None:
        query = f"INSERT INTO {table} ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})"
        return new.execute(query, tuple((row | instead).values())).lastrowid

    with source.transaction() as old, target.transaction(write=True) as new:
        for row in rows("communities", "id = ?"):
            insert("communities", row, id=new_id, revision=new_revision())
        for table in ("beginnings", "steps", "ballots"):
            for row in rows(table):
                insert(table, row, community=new_id)
        for row in rows("replies"):
            insert("replies", row, community=new_id, number=None)
        numbers = {
            row["id"]: insert("scenarios", row, community=new_id, id=None)
            for row in rows("scenarios")
        }
        for row in rows("options", "scenario IN (SELECT id FROM scenarios WHERE community = ?)"):
            insert("options", row, scenario=numbers[row["scenario"]])
