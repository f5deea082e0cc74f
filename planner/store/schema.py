"""The store's tables, and how an older store gets them."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from functools import cache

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
    """
    ALTER TABLE steps ADD COLUMN author TEXT NOT NULL DEFAULT '';
    ALTER TABLE steps ADD COLUMN made REAL;
    -- The position of the step that this one takes back. Colleagues undo by adding a step.
    ALTER TABLE steps ADD COLUMN reverts INTEGER;
    CREATE INDEX steps_by_author ON steps (community, author, position, reverts);
    -- Each row's checksum. See seals.py.
    ALTER TABLE communities ADD COLUMN seal INTEGER;
    ALTER TABLE beginnings ADD COLUMN seal INTEGER;
    ALTER TABLE steps ADD COLUMN seal INTEGER;
    ALTER TABLE scenarios ADD COLUMN seal INTEGER;
    ALTER TABLE receipts ADD COLUMN seal INTEGER;
    ALTER TABLE settings ADD COLUMN seal INTEGER;
    ALTER TABLE replies ADD COLUMN seal INTEGER;
    ALTER TABLE rooms ADD COLUMN seal INTEGER;
    ALTER TABLE seats ADD COLUMN seal INTEGER;
    ALTER TABLE options ADD COLUMN seal INTEGER;
    ALTER TABLE ballots ADD COLUMN seal INTEGER;
    """,
)
"""Entry n turns schema version n into n + 1. Add entries; never change a released one."""

VERSION, FIRST_SEALED = len(MIGRATIONS), 5

_TABLES = "SELECT name, sql FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*'"


def migrate(db: sqlite3.Connection, start: int, end: int = VERSION) -> None:
    for script in MIGRATIONS[start:end]:
        for statement in _statements(script):
            db.execute(statement)
    db.execute(f"PRAGMA user_version={end}")


def _statements(script: str) -> Iterator[str]:
    """One at a time, because `executescript` would commit and so give up the lock."""
    statement = ""
    for line in script.splitlines(keepends=True):
        statement += line
        if sqlite3.complete_statement(statement):
            yield statement
            statement = ""


def tables(db: sqlite3.Connection) -> dict[str, str]:
    """Each with the statement that defines it, and after those that it refers to."""
    return dict(db.execute(_TABLES))


def columns(db: sqlite3.Connection, table: str) -> list[str]:
    """But for the seal."""
    names = db.execute("SELECT name FROM pragma_table_info(?)", (table,))
    return [name for (name,) in names if name != "seal"]


def has_the_tables_of(db: sqlite3.Connection, version: int) -> bool:
    """SQLite's own check takes any definition that parses."""
    return _layout(db) == _of_version(version)[1]


def definitions(version: int) -> dict[str, str]:
    return _of_version(version)[0]


@cache
def _of_version(version: int) -> tuple[dict[str, str], object]:
    with closing(sqlite3.connect(":memory:")) as db:
        migrate(db, 0, version)
        return tables(db), _layout(db)


def _layout(db: sqlite3.Connection) -> object:
    queries = (
        "SELECT * FROM pragma_table_info(?)",
        "SELECT * FROM pragma_foreign_key_list(?)",
        'SELECT name, "unique" FROM pragma_index_list(?) ORDER BY name',
    )
    return {table: [db.execute(q, (table,)).fetchall() for q in queries] for table in tables(db)}
