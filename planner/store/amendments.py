"""Changes to households that reach through a community's whole history and its scenarios.

Undo must neither take back a code that was handed out, nor bring back a withdrawn answer.
"""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Callable, Iterable, Mapping
from datetime import date
from typing import Any

from planner.store import replies
from planner.store.changes import Record

Amendments = Mapping[str, Callable[[Record], None]]
"""By household, what changes its record."""

_HOUSEHOLDS = ("inhabitants", "refugees")


def give_letter(code: str, reply_by: date | None, record: Record) -> None:
    record["code"] = code
    if reply_by:
        record["reply_by"] = reply_by.isoformat()
    record.pop("withdrawn", None)


def withdraw(record: Record) -> None:
    """The code goes too, or the next export of the form would bring the answer back."""
    record["withdrawn"] = True
    for key in ("approves", "code", "reply_by", "form_row"):
        record.pop(key, None)
    are_assumed = record.pop("wishes_assumed", False)
    of_the_office = [wish for wish in record.pop("wishes", ()) if are_assumed or wish.get("must")]
    if of_the_office:
        record.update(wishes=of_the_office, wishes_assumed=True)


def amend_history(db: sqlite3.Connection, community_id: str, amendments: Amendments) -> None:
    def amend(records: Iterable[Record]) -> bool:
        concerned = [record for record in records if record["id"] in amendments]
        for record in concerned:
            amendments[record["id"]](record)
        return bool(concerned)

    for table, column in (("beginnings", "plan"), ("scenarios", "plan"), ("steps", "change")):
        query = f"SELECT rowid, {column} FROM {table} WHERE community = ?"
        for row, text in db.execute(query, (community_id,)).fetchall():
            stored = json.loads(text)
            if amend(_in_change(stored) if table == "steps" else _in_plan(stored)):
                text = json.dumps(stored, separators=(",", ":"))
                db.execute(f"UPDATE {table} SET {column} = ? WHERE rowid = ?", (text, row))
    withdrawn = [name for name, amendment in amendments.items() if amendment is withdraw]
    for household in withdrawn:
        replies.withdraw(db, community_id, household)
    if withdrawn:
        # What a search proved, it proved with the answers of its time.
        db.execute("UPDATE steps SET finding = NULL WHERE community = ?", (community_id,))


def _in_plan(plan: Mapping[str, Any]) -> list[Record]:
    return [record for part in _HOUSEHOLDS for record in plan.get(part, ())]


def _in_change(change: Mapping[str, Any]) -> list[Record]:
    sides = (side for part in _HOUSEHOLDS for side in change["lists"].get(part, ()))
    return [record for side in sides for _, record in side]
