"""A checksum in every row. SQLite checks the structure of its pages, but not what they hold.

Triggers keep the seals, so no other module writes one. They belong to the connection and not to
the file, which any SQLite program can therefore still read.
"""

from __future__ import annotations

import hashlib
import sqlite3
from collections.abc import Iterable, Sequence

from planner.store import schema

BROKEN = "a seal is broken"


def seal_of(table: str, values: Iterable[object]) -> int:
    digest = hashlib.sha256(table.encode())
    for value in values:
        if isinstance(value, str):
            text = value.encode(errors="surrogateescape")
            digest.update(b"|%d:" % len(text) + text)
        else:  # SQLite stores a whole float as an integer
            is_whole = isinstance(value, float) and value.is_integer()
            digest.update(b"|%a" % (int(value) if is_whole else value))  # type: ignore[call-overload]
    return int.from_bytes(digest.digest()[:8], signed=True)


def as_text(stored: bytes) -> str:
    """Damaged text need not be UTF-8."""
    return stored.decode(errors="surrogateescape")


def teach(db: sqlite3.Connection) -> None:
    def seal_in_sql(table: str, *parts: object) -> int:
        pairs = zip(parts[::2], parts[1::2], strict=True)
        return seal_of(
            table, (as_text(v) if is_text and isinstance(v, bytes) else v for is_text, v in pairs)
        )

    db.create_function("seal_of", -1, seal_in_sql, deterministic=True)


def seal_all(db: sqlite3.Connection) -> None:
    for table in schema.tables(db):
        db.execute(f"UPDATE {table} SET seal = {_due(db, table)}")


def keep(db: sqlite3.Connection) -> None:
    """Seal each row as it is written. Changing a damaged row fails, or it would pass as whole."""
    for table in schema.tables(db):
        renew = f"UPDATE {table} SET seal = {_due(db, table, 'NEW')} WHERE rowid = NEW.rowid;"
        check = f"SELECT RAISE(ABORT, '{BROKEN}') WHERE OLD.seal IS NOT {_due(db, table, 'OLD')};"
        update = f"UPDATE OF {', '.join(schema.columns(db, table))}"
        db.execute(f"CREATE TEMP TRIGGER {table}_new AFTER INSERT ON {table} BEGIN {renew} END")
        db.execute(
            f"CREATE TEMP TRIGGER {table}_changed AFTER {update} ON {table} "
            f"BEGIN {check} {renew} END"
        )


def require(
    db: sqlite3.Connection, table: str, where: str = "1", parameters: Sequence[object] = ()
) -> None:
    query = f"SELECT 1 FROM {table} WHERE ({where}) AND seal IS NOT {_due(db, table)}"
    if db.execute(query, parameters).fetchone():
        raise sqlite3.DatabaseError(BROKEN)


def _due(db: sqlite3.Connection, table: str, row: str = "") -> str:
    """SQL for the seal that a row should have."""
    cells = (f"{row or table}.{column}" for column in schema.columns(db, table))
    parts = (
        f"typeof({c}) = 'text', CASE typeof({c}) WHEN 'text' THEN CAST({c} AS BLOB) ELSE {c} END"
        for c in cells
    )
    return f"seal_of('{table}', {', '.join(parts)})"
