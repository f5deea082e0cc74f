"""The SQLite file: its schema, its transactions, and what can go wrong with it."""

from __future__ import annotations

import os
import random
import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import RLock

from solvers.errors import Explained
from solvers.text import in_context, message

MIGRATIONS = (
    """
    CREATE TABLE communities (
        id TEXT PRIMARY KEY,
        name TEXT NOT NULL,
        edited REAL NOT NULL,
        revision INTEGER NOT NULL,  -- new with every write, so that a stale tab is noticed
        position INTEGER NOT NULL   -- how many steps are in effect; later ones can be redone
    );
    -- Apart from communities, so that an edit does not rewrite a whole town.
    CREATE TABLE beginnings (
        community TEXT PRIMARY KEY REFERENCES communities ON DELETE CASCADE,
        plan TEXT NOT NULL
    );
    CREATE TABLE steps (
        community TEXT NOT NULL REFERENCES communities ON DELETE CASCADE,
        position INTEGER NOT NULL,
        label TEXT NOT NULL,
        finding TEXT,
        change TEXT NOT NULL,
        PRIMARY KEY (community, position)
    );
    CREATE TABLE scenarios (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        community TEXT NOT NULL REFERENCES communities ON DELETE CASCADE,
        name TEXT NOT NULL,
        note TEXT NOT NULL,
        saved REAL NOT NULL,
        plan TEXT NOT NULL
    );
    -- The last edit taken from each browser tab, so that one sent again is not made twice.
    CREATE TABLE receipts (tab TEXT PRIMARY KEY, number INTEGER NOT NULL);
    CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL);
    """,
    """
    -- The label as a message, so that it can be shown in any language. Older steps have none.
    ALTER TABLE steps ADD COLUMN label_message TEXT;
    """,
    """
    CREATE TABLE replies (
        number INTEGER PRIMARY KEY AUTOINCREMENT,
        community TEXT NOT NULL REFERENCES communities ON DELETE CASCADE,
        household TEXT NOT NULL,
        topic TEXT NOT NULL,
        said TEXT NOT NULL,
        overruled_at INTEGER,  -- the position of a later step that changed the same thing
        UNIQUE (community, household, topic)
    );
    CREATE TABLE rooms (
        community TEXT PRIMARY KEY REFERENCES communities ON DELETE CASCADE,
        join_secret TEXT NOT NULL,
        host_secret TEXT NOT NULL,
        invited REAL NOT NULL,
        source TEXT NOT NULL,
        port INTEGER,
        round INTEGER NOT NULL,
        is_open INTEGER NOT NULL,
        shows_verdicts INTEGER NOT NULL
    );
    CREATE TABLE seats (
        phone TEXT PRIMARY KEY,  -- a hash of its cookie
        community TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
        household TEXT NOT NULL,
        by_code INTEGER NOT NULL
    );
    """,
    """
    -- The scenarios that are a workshop's options now.
    CREATE TABLE options (
        scenario INTEGER PRIMARY KEY REFERENCES scenarios ON DELETE CASCADE,
        letter TEXT NOT NULL
    );
    CREATE TABLE ballots (
        community TEXT NOT NULL REFERENCES communities ON DELETE CASCADE,
        phone TEXT NOT NULL,
        letters TEXT NOT NULL,
        PRIMARY KEY (community, phone)
    );
    ALTER TABLE rooms ADD COLUMN vote TEXT NOT NULL DEFAULT '';
    """,
)
"""Entry n turns schema version n into n + 1. Add entries; never change a released one."""

_SIDE_FILES = ("", "-wal", "-shm", "-journal")
_TRIES_TO_OPEN = 40
_SETTINGS = (
    # A write-ahead log would keep commits out of the one file that people copy and back up.
    "journal_mode=DELETE",
    "synchronous=EXTRA",
    "fullfsync=ON",  # a plain fsync on macOS stops at the drive's cache
    "checkpoint_fullfsync=ON",
    "foreign_keys=ON",
    "secure_delete=ON",
)


class StoreFailure(Explained):
    """Saved work cannot be read or written. The message gives the cause and the remedy."""

    def __init__(self, message: str, damaged: bool = False) -> None:
        super().__init__(message)
        self.damaged = damaged


class Database:
    """One connection, shared by all threads. With no path it lives in memory."""

    def __init__(self, path: Path | None) -> None:
        self.path = path
        self._lock = RLock()
        self._connection: sqlite3.Connection | None = None
        self._file_number = 0

    @contextmanager
    def transaction(self, write: bool = False) -> Iterator[sqlite3.Connection]:
        """On leaving, everything written is on the disk, or nothing is."""
        with self._lock:
            try:
                connection = self._connect()
                connection.execute("BEGIN IMMEDIATE" if write else "BEGIN")
                with connection:
                    yield connection
            except (sqlite3.Error, OSError) as error:
                raise self._failure(error) from error

    def close(self) -> None:
        with self._lock:
            if self._connection:
                self._connection.close()
            self._connection = None

    def set_aside(self) -> Path:
        """Move a damaged file out of the way, under a name that nothing else has."""
        assert self.path
        with self._lock:
            self.close()
            stamp = f"{time.strftime('%Y%m%d-%H%M%S')}-{os.urandom(2).hex()}"
            aside = self.path.with_suffix(f".damaged-{stamp}.db")
            try:
                for side in _SIDE_FILES:
                    if (file := Path(f"{self.path}{side}")).exists():
                        file.rename(f"{aside}{side}")
            except OSError as error:
                raise self._failure(error) from error
            return aside

    def erase(self) -> None:
        """Remove the file, and any that were set aside."""
        with self._lock:
            self.close()
            if self.path:
                try:
                    for pattern in (f"{self.path.name}*", f"{self.path.stem}.damaged-*"):
                        for file in self.path.parent.glob(pattern):
                            file.unlink()
                except OSError as error:
                    raise self._failure(error) from error

    def _connect(self) -> sqlite3.Connection:
        # Writing on to a file that was removed or replaced would save nothing.
        if self._connection and self.path and _file_number(self.path) != self._file_number:
            self.close()
        if self._connection is None:
            if self.path:
                _create_privately(self.path)
                self._file_number = _file_number(self.path)
            self._connection = _open(self.path)
        return self._connection

    def _failure(self, error: Exception) -> StoreFailure:
        code = getattr(error, "sqlite_errorname", "")
        folder = (
            str(self.path.parent)
            if self.path
            else in_context("the computer's, in place of a folder", "memory")
        )
        if code.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB")) or "no such table" in str(error):
            return StoreFailure(
                message("The file of saved work in {folder} is damaged.", folder=folder),
                damaged=True,
            )
        if code == "SQLITE_FULL" or "No space" in str(error):
            return StoreFailure(
                message("The disk that holds {folder} is full. Free some space.", folder=folder)
            )
        if code.startswith("SQLITE_BUSY"):
            return StoreFailure(
                message(
                    "Another program is using the saved work in {folder}. Close it.", folder=folder
                )
            )
        return StoreFailure(
            message(
                "The folder {folder} cannot be written to ({cause}). Check its free space and "
                "permissions, or set HOUSING_PLANNER_HOME to another folder.",
                folder=folder,
                cause=str(getattr(error, "strerror", error)),
            )
        )


def _file_number(path: Path) -> int:
    return path.stat().st_ino if path.exists() else -1


def _create_privately(path: Path) -> None:
    for folder in reversed(path.parents[:2]):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if not any(path.parent.iterdir()):  # a folder with other things in it is not ours to lock
        path.parent.chmod(path.parent.stat().st_mode & 0o700)
    if not path.exists():
        path.touch(mode=0o600)


def _open(path: Path | None) -> sqlite3.Connection:
    tries_left = _TRIES_TO_OPEN
    while True:
        connection = sqlite3.connect(
            path or ":memory:", timeout=10, isolation_level=None, check_same_thread=False
        )
        started = time.monotonic()
        try:
            _prepare(connection)
        except BaseException as error:
            connection.close()
            # Folding in an older store's write-ahead log needs the file alone. SQLite refuses
            # at once when two planners try that together, so they take turns here.
            is_busy = getattr(error, "sqlite_errorname", "").startswith("SQLITE_BUSY")
            has_waited = time.monotonic() - started > 5
            tries_left -= 1
            if not is_busy or has_waited or not tries_left:
                raise
            time.sleep(random.uniform(0, 0.1))
        else:
            return connection


def _prepare(connection: sqlite3.Connection) -> None:
    is_current = _version(connection) == len(MIGRATIONS)
    if connection.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
        raise StoreFailure(message("The file of saved work is damaged."), damaged=True)
    for setting in _SETTINGS:
        connection.execute(f"PRAGMA {setting}")
    if not is_current:
        _migrate(connection)


def _version(connection: sqlite3.Connection) -> int:
    version: int = connection.execute("PRAGMA user_version").fetchone()[0]
    if version > len(MIGRATIONS):
        raise StoreFailure(
            message("The saved work comes from a newer planner. Update the planner.")
        )
    return version


def _migrate(connection: sqlite3.Connection) -> None:
    connection.execute("BEGIN IMMEDIATE")
    with connection:
        # The version is read again under the lock: another planner may just have migrated.
        for script in MIGRATIONS[_version(connection) :]:
            for statement in _statements(script):
                connection.execute(statement)
        connection.execute(f"PRAGMA user_version={len(MIGRATIONS)}")


def _statements(script: str) -> Iterator[str]:
    """One at a time, because `executescript` would commit and so give up the lock."""
    statement = ""
    for line in script.splitlines(keepends=True):
        statement += line
        if sqlite3.complete_statement(statement):
            yield statement
            statement = ""
