"""What a damaged store has lost. It is kept in the new store until the user has settled it."""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Sequence
from dataclasses import asdict, dataclass

from planner.store import settings

_SETTING = "damage"


@dataclass(frozen=True)
class Loss:
    """Of one community. The names of these fields are part of the store's format."""

    community: str
    name: str
    edited: float | None
    is_whole_community: bool = False
    steps: int = 0
    scenarios: int = 0
    replies: int = 0
    place_in_history: bool = False
    """Whether it is no longer known which steps had been undone."""


@dataclass(frozen=True)
class Damage:
    found: float
    aside: str = ""
    """The name of the damaged file. Empty if that was gone, or had nothing in it."""
    losses: Sequence[Loss] = ()
    may_be_more: bool = False
    restored: Sequence[str] = ()
    """The communities that the user has since taken from a copy."""


def pending(db: sqlite3.Connection) -> Damage | None:
    if not (text := settings.read(db, _SETTING)):
        return None
    stored = json.loads(text)
    return Damage(**stored | {"losses": [Loss(**loss) for loss in stored["losses"]]})


def record(db: sqlite3.Connection, damage: Damage | None) -> None:
    settings.write(db, _SETTING, json.dumps(asdict(damage)) if damage else None)
