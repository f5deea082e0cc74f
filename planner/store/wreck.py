"""Reading whatever rows a damaged file still has, without touching it."""

from __future__ import annotations

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from planner.store import opening, schema, seals

Row = dict[str, Any]

_PAGE = 4096
_UNREADABLE = sqlite3.Error, UnicodeError, MemoryError
_MOST_ROWS_ON_A_PAGE = 500
_SOUND_HEADER = (
    b"SQLite format 3\0\x10\0\1\1\0\x40\x20\x20".ljust(47, b"\0") + b"\4".ljust(12, b"\0") + b"\1"
).ljust(100, b"\0")
"""Pages of 4,096 bytes, as many as the file has; no log; schema format 4; UTF-8."""


@dataclass(frozen=True)
class Wreck:
    db: sqlite3.Connection
    version: int

    @property
    def is_sealed(self) -> bool:
        return self.version >= schema.FIRST_SEALED

    def is_sound(self, table: str) -> bool:
        """Whether `rows` is sure to find every row."""
        with suppress(*_UNREADABLE):
            verdict = self.db.execute(f"PRAGMA integrity_check({table})").fetchone()
            return bool(verdict[0] == "ok")
        return False

    def rows(self, table: str) -> list[Row]:
        query = f"SELECT rowid, * FROM {table} NOT INDEXED"
        found: list[sqlite3.Row] = []
        try:
            found.extend(self.db.execute(query))
        except _UNREADABLE:
            found.extend(self._one_by_one(query))
        distinct = {tuple(row): row for row in found}.values()
        return [dict(zip(row.keys()[1:], row[1:], strict=True)) for row in distinct]

    def _one_by_one(self, query: str) -> Iterator[sqlite3.Row]:
        """A scan ends at a bad page. Asking by number gets past it."""
        number = failures = 0
        while failures < _MOST_ROWS_ON_A_PAGE:
            try:
                row = self.db.execute(f"{query} WHERE rowid > ? LIMIT 1", (number,)).fetchone()
            except _UNREADABLE:
                number, failures = number + 1, failures + 1
                continue
            if row is None:
                return
            yield row
            failures += row[0] <= number
            number = max(number + 1, row[0])


@contextmanager
def wreck_of(path: Path) -> Iterator[Wreck]:
    content = b"".join(_pages(path))
    versions = range(1, schema.VERSION + 1)
    version = max(
        versions, key=lambda v: sum(s.encode() in content for s in schema.definitions(v).values())
    )
    with opening.draft_beside(path) as draft:
        draft.write_bytes(_SOUND_HEADER + content[len(_SOUND_HEADER) :])
        with closing(sqlite3.connect(draft, isolation_level=None)) as db:
            db.text_factory, db.row_factory = seals.as_text, sqlite3.Row
            with suppress(*_UNREADABLE):
                _define_anew(db, version)
            yield Wreck(db, version)


def _pages(path: Path) -> Iterator[bytes]:
    """Those that the disk cannot read are blank."""
    with path.open("rb", buffering=0) as file:
        for start in range(0, path.stat().st_size, _PAGE):
            try:
                file.seek(start)
                yield file.read(_PAGE).ljust(_PAGE, b"\0")
            except OSError as error:
                if error.errno != errno.EIO:
                    raise
                yield bytes(_PAGE)


def _define_anew(db: sqlite3.Connection, version: int) -> None:
    """One bad letter in a table's definition would otherwise cost all its rows."""
    db.execute("PRAGMA writable_schema=ON")
    for table, definition in schema.definitions(version).items():
        db.execute(
            "UPDATE sqlite_master SET type = 'table', name = :table, tbl_name = :table, sql = :sql "
            "WHERE name = :table OR sql = :sql",
            {"table": table, "sql": definition},
        )
    db.execute("PRAGMA writable_schema=RESET")
    db.execute("PRAGMA writable_schema=ON")  # so that a bad index is passed over
