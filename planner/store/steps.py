"""The steps of a community's history, as they are read from the store."""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Sequence
from dataclasses import dataclass

from planner.store import seals
from planner.store.changes import Change
from planner.store.opening import Damaged
from solvers.text.records import from_record, to_record


@dataclass(frozen=True)
class Entry:
    position: int
    label: str
    change: Change
    author: str
    made: float | None
    """An older planner did not note the time."""
    reverts: int | None


def entries(db: sqlite3.Connection, community_id: str, first: int, last: int) -> list[Entry]:
    found = _where(db, "community = ? AND position BETWEEN ? AND ?", (community_id, first, last))
    if [entry.position for entry in found] != list(range(first, last + 1)):
        raise Damaged
    return found


def all_entries(db: sqlite3.Connection, community_id: str) -> list[Entry]:
    """With those that can be redone."""
    return _where(db, "community = ?", (community_id,))


def entries_about(
    db: sqlite3.Connection, community_id: str, household: str, position: int
) -> list[Entry]:
    """Up to that position, and since the household came. Its id may have been another's before."""
    where = "community = ? AND position <= ? AND instr(change, ?)"
    about: list[Entry] = []
    for entry in _where(db, where, (community_id, position, json.dumps(household))):
        before, after = entry.change.households()
        if household in after and household not in before:
            about.clear()
        if household in after or household in entry.change.housing:
            about.append(entry)
    return about


def _where(db: sqlite3.Connection, where: str, parameters: Sequence[object]) -> list[Entry]:
    seals.require(db, "steps", where, parameters)
    rows = db.execute(
        "SELECT position, label, label_message, change, author, made, reverts "
        f"FROM steps WHERE {where} ORDER BY position",
        parameters,
    )
    return [
        Entry(position, _label(text, worded), Change(**json.loads(change)), *signature)
        for position, text, worded, change, *signature in rows
    ]


def label_at(db: sqlite3.Connection, community_id: str, position: int) -> str | None:
    query = "SELECT label, label_message FROM steps WHERE community = ? AND position = ?"
    row = db.execute(query, (community_id, position)).fetchone()
    return _label(*row) if row else None


def encode_label(label: str) -> tuple[str, str]:
    return str(label), json.dumps(to_record(label))


def _label(text: str, as_message: str | None) -> str:
    return from_record(json.loads(as_message)) if as_message else text
