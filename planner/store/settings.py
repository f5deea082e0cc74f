"""Single values that belong to the store as a whole."""

from __future__ import annotations

import sqlite3


def read(db: sqlite3.Connection, name: str) -> str | None:
    row = db.execute("SELECT value FROM settings WHERE name = ?", (name,)).fetchone()
    return row[0] if row else None


def write(db: sqlite3.Connection, name: str, value: str | None) -> None:
    db.execute("DELETE FROM settings WHERE name = ?", (name,))
    if value is not None:
        db.execute("INSERT INTO settings (name, value) VALUES (?, ?)", (name, value))
