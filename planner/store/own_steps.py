"""Undo among colleagues. It adds a step that takes back one's own, and so rewinds nobody's."""

from __future__ import annotations

import sqlite3
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from planner.store.steps import Entry, entries, label_at


class _Turn(NamedTuple):
    position: int
    """Of the step to take back: the edit itself, or its latest Undo or Redo."""
    origin: int
    """Of the edit."""


_NONE = _Turn(0, 0)


@dataclass(frozen=True)
class Reversal:
    label: str
    """Of the edit that is undone or redone."""
    step: Entry
    since: Sequence[Entry]
    """The later steps that still stand. They are all by others."""


def next_to_undo_and_redo(
    db: sqlite3.Connection, community_id: str, author: str, position: int
) -> tuple[int, int]:
    """The positions of those two edits, or 0."""
    undo, redo = _turns(db, community_id, author, position)
    return undo.origin, redo.origin


def reversal(
    db: sqlite3.Connection, community_id: str, author: str, position: int, back: bool
) -> Reversal | None:
    undo, redo = _turns(db, community_id, author, position)
    if (turn := undo if back else redo) is _NONE:
        return None
    step, *later = entries(db, community_id, turn.position, position)
    standing: dict[int | None, Entry] = {}
    for entry in later:
        if standing.pop(entry.reverts, None) is None:
            standing[entry.position] = entry
    return Reversal(label_at(db, community_id, turn.origin) or "", step, list(standing.values()))


def _turns(
    db: sqlite3.Connection, community_id: str, author: str, position: int
) -> tuple[_Turn, _Turn]:
    done, undone = [_NONE], [_NONE]
    for place, reverts in db.execute(
        "SELECT position, reverts FROM steps "
        "WHERE community = ? AND author = ? AND position <= ? ORDER BY position",
        (community_id, author, position),
    ):
        if reverts == done[-1].position:
            undone.append(_Turn(place, done.pop().origin))
        elif reverts == undone[-1].position:
            done.append(_Turn(place, undone.pop().origin))
        else:
            done.append(_Turn(place, place))
            undone = [_NONE]
    return done[-1], undone[-1]
