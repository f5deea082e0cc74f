"""The SQLite file: its transactions, and what can go wrong with it.

It uses a rollback journal, since a write-ahead log would keep edits out of the one file that people
copy.
"""

from __future__ import annotations

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from threading import RLock

from planner.store import opening, seals
from planner.store.opening import Damaged, TooNew, code_of
from solvers.errors import Explained
from solvers.text import in_context, message

_SIGNS_OF_DAMAGE = (seals.BROKEN, "no such table", "no such column", "Could not decode")


class StoreFailure(Explained):
    """Saved work cannot be read or written. The message gives the cause and the remedy."""

    def __init__(self, message: str, damaged: bool = False) -> None:
        super().__init__(message)
        self.damaged = damaged


class Database:
    """One connection, shared by all threads. With no path it lives in memory.

    `mend` puts a sound file in the place of one that is damaged, or that is gone and `is_missed`.
    """

    def __init__(
        self,
        path: Path | None,
        mend: Callable[[], None] | None = None,
        is_missed: Callable[[], bool] = bool,
    ) -> None:
        self.path = path
        self.times_mended = 0
        self._mend, self._is_missed = mend, is_missed
        self._lock = RLock()
        self._connection: sqlite3.Connection | None = None
        self._file_number = 0

    @contextmanager
    def transaction(self, write: bool = False) -> Iterator[sqlite3.Connection]:
        """On leaving, everything written is on the disk, or nothing is."""
        with self._connected() as connection:
            connection.execute("BEGIN IMMEDIATE" if write else "BEGIN")
            with connection:
                yield connection

    def back_up(self, target: Path) -> None:
        with self.transaction() as db, closing(sqlite3.connect(target)) as copy:
            db.execute("SELECT 1 FROM communities")  # waits for the lock, as `backup` would forever
            db.backup(copy)

    def rewrite(self) -> None:
        """So that nothing that was deleted lingers in the file's unused corners."""
        with self._connected() as connection:
            connection.execute("VACUUM")

    def close(self) -> None:
        """The next transaction opens the file again, and so checks it through."""
        with self._lock:
            if self._connection:
                self._connection.close()
            self._connection = None

    def erase(self) -> None:
        with self._lock:
            self.close()
            if self.path:
                with self.explaining():
                    for file in self.path.parent.glob(f"{self.path.name}*"):
                        file.unlink()

    @contextmanager
    def explaining(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, OSError, TooNew) as error:
            raise self._failure(error) from error

    @contextmanager
    def _connected(self) -> Iterator[sqlite3.Connection]:
        with self._lock:
            try:
                with self.explaining():
                    yield self._connect()
            except StoreFailure as failure:
                if failure.damaged and self.path:
                    self.close()
                raise

    def _connect(self) -> sqlite3.Connection:
        # Writing on to a file that was removed, replaced or emptied would save nothing.
        if self._connection and self.path and _file_number(self.path) != self._file_number:
            self.close()
        if self._connection is None:
            try:
                self._connection = self._open()
            except Damaged:
                if not self._mend:
                    raise
                self._mend()
                self.times_mended += 1
                self._connection = self._open()
        return self._connection

    def _open(self) -> sqlite3.Connection:
        if path := self.path:
            opening.make_private_folder(path.parent)
            has_left_traces = any(Path(f"{path}{side}").exists() for side in opening.SIDE_FILES)
            if not path.exists() and not has_left_traces and not self._is_missed():
                opening.create(path)
            self._file_number = _file_number(path)
            if self._file_number < 0 or _is_barred_by_its_header(path):
                raise Damaged
        return opening.connect(path)

    def _failure(self, error: Exception) -> StoreFailure:
        code = code_of(error)
        folder = (
            str(self.path.parent)
            if self.path
            else in_context("the computer's, in place of a folder", "memory")
        )
        if isinstance(error, TooNew):
            return StoreFailure(
                message("The saved work comes from a newer planner. Update the planner.")
            )
        if (
            isinstance(error, Damaged)
            or code.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB"))
            or any(sign in str(error) for sign in _SIGNS_OF_DAMAGE)
            or (code == "SQLITE_READONLY" and self.path and _is_barred_by_its_header(self.path))
        ):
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
    """Negative if it is gone, or so short that SQLite might take it for a new one."""
    return status.st_ino if path.exists() and (status := path.stat()).st_size > 1 else -1


def _is_barred_by_its_header(path: Path) -> bool:
    """SQLite takes a file for read-only if byte 18 is above 2, and no permission cures that."""
    with suppress(OSError), path.open("rb") as file:
        return file.read(19)[18:] > b"\2"
    return False
