"""Opening a store's file: it is checked through, and brought to the present version."""

from __future__ import annotations

import os
import random
import sqlite3
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from planner.store import schema, seals

SIDE_FILES = ("-wal", "-shm", "-journal")

_TRIES_TO_OPEN = 40
_SETTINGS = (
    # A write-ahead log would keep commits out of the one file that people copy and back up.
    "journal_mode=DELETE",
    "synchronous=EXTRA",
    "fullfsync=ON",  # a plain fsync on macOS stops at the drive's cache
    "checkpoint_fullfsync=ON",
    "foreign_keys=ON",
    "secure_delete=ON",
    "temp_store=MEMORY",  # or SQLite would put people's data in the system's temporary folder
)
_OF_THE_SURROUNDINGS = tuple(
    f"SQLITE_{name}"
    for name in ("BUSY", "LOCKED", "CANTOPEN", "FULL", "IOERR", "READONLY", "PERM", "PROTOCOL")
)


class Damaged(sqlite3.DatabaseError):
    pass


class TooNew(Exception):
    pass


def code_of(error: BaseException) -> str:
    return getattr(error, "sqlite_errorname", None) or ""


def connect(path: Path | None) -> sqlite3.Connection:
    """Raises `Damaged`, `TooNew`, or what SQLite says of the disk."""
    tries_left = _TRIES_TO_OPEN
    while True:
        db = sqlite3.connect(
            path or ":memory:", timeout=10, isolation_level=None, check_same_thread=False
        )
        started = time.monotonic()
        try:
            _prepare(db)
        except BaseException as error:
            db.close()
            is_the_files = not code_of(error).startswith(_OF_THE_SURROUNDINGS)
            if is_the_files and isinstance(error, sqlite3.Error | UnicodeError | MemoryError):
                raise Damaged from error
            # Folding in an older store's write-ahead log needs the file alone. SQLite refuses
            # at once when two planners try that together, so they take turns here.
            has_waited = time.monotonic() - started > 5
            tries_left -= 1
            if not code_of(error).startswith("SQLITE_BUSY") or has_waited or not tries_left:
                raise
            time.sleep(random.uniform(0, 0.1))
        else:
            return db


def _prepare(db: sqlite3.Connection) -> None:
    seals.teach(db)
    db.execute("BEGIN")
    with db:
        version = _version(db)
        _check(db, version)
    for setting in _SETTINGS:
        db.execute(f"PRAGMA {setting}")
    if version < schema.VERSION:
        db.execute("BEGIN IMMEDIATE")
        with db:
            # The version is read again under the lock: another planner may just have migrated.
            schema.migrate(db, _version(db))
            seals.seal_all(db)
    seals.keep(db)


def _version(db: sqlite3.Connection) -> int:
    version: int = db.execute("PRAGMA user_version").fetchone()[0]
    if 0 <= version <= schema.VERSION:
        return version
    is_one_bit_off = ((version ^ schema.VERSION) & 0xFFFFFFFF).bit_count() == 1
    is_flipped = is_one_bit_off and schema.has_the_tables_of(db, schema.VERSION)
    raise Damaged if is_flipped or version < 0 else TooNew


def _check(db: sqlite3.Connection, version: int) -> None:
    is_sound = db.execute("PRAGMA integrity_check(1)").fetchone() == ("ok",)
    if not is_sound or not schema.has_the_tables_of(db, version):
        raise Damaged
    for table in schema.tables(db) if version >= schema.FIRST_SEALED else ():
        seals.require(db, table)


def create(path: Path) -> None:
    """The file appears with its tables, so an empty one can only be a damaged one."""
    with draft_beside(path) as draft:
        connect(draft).close()
        try:
            os.link(draft, path)  # unlike a rename, it leaves another planner's new store alone
        except OSError:
            with suppress(FileExistsError):
                if not path.exists():  # a disk without links
                    draft.rename(path)


@contextmanager
def draft_beside(path: Path) -> Iterator[Path]:
    """An empty file that only its owner can read. It goes, unless it is renamed."""
    handle, name = tempfile.mkstemp(".draft", f"{path.name}.", path.parent)
    os.close(handle)
    try:
        yield Path(name)
    finally:
        Path(name).unlink(missing_ok=True)


def make_private_folder(folder: Path) -> None:
    for each in (folder.parent, folder):
        each.mkdir(mode=0o700, parents=True, exist_ok=True)
    if not any(folder.iterdir()):  # a folder with other things in it is not ours to lock
        folder.chmod(folder.stat().st_mode & 0o700)
