"""The room that is invited, and which phone plays which household. A store has one at most."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import astuple, dataclass, fields
from typing import Literal

from planner.store.database import Database


@dataclass(frozen=True)
class Invitation:
    """The names of these fields are part of the store's format."""

    community: str
    join_secret: str
    host_secret: str
    invited: float
    source: str = ""
    """A digest of the file that the command line started it from."""
    port: int | None = None
    """Where the phones last found it."""
    round: int = 1
    is_open: bool = True
    shows_verdicts: bool = False
    vote: Literal["", "open", "closed"] = ""
    """Unless it is empty, the phones show the ballot in place of their households."""


@dataclass(frozen=True)
class Seat:
    household: str
    by_code: bool = False


_COLUMNS = [field.name for field in fields(Invitation)]


def invitation(database: Database) -> Invitation | None:
    with database.transaction() as db:
        row = db.execute(f"SELECT {', '.join(_COLUMNS)} FROM rooms").fetchone()
    return Invitation(*row) if row else None


def invite(database: Database, new: Invitation) -> None:
    """In place of any other room. Its link and its seats end."""
    marks = ", ".join("?" * len(_COLUMNS))
    with database.transaction(write=True) as db:
        db.execute("DELETE FROM rooms")
        db.execute(f"INSERT INTO rooms ({', '.join(_COLUMNS)}) VALUES ({marks})", astuple(new))


def update(database: Database, changed: Invitation) -> None:
    columns = ", ".join(f"{name} = ?" for name in _COLUMNS)
    with database.transaction(write=True) as db:
        db.execute(f"UPDATE rooms SET {columns}", astuple(changed))


def end(database: Database) -> None:
    with database.transaction(write=True) as db:
        db.execute("DELETE FROM rooms")


def seats(database: Database) -> dict[str, Seat]:
    """By phone."""
    with database.transaction() as db:
        rows = db.execute("SELECT phone, household, by_code FROM seats")
        return {phone: Seat(household, bool(by_code)) for phone, household, by_code in rows}


def reseat(database: Database, community_id: str, changes: Mapping[str, Seat | None]) -> None:
    with database.transaction(write=True) as db:
        db.executemany("DELETE FROM seats WHERE phone = ?", [(phone,) for phone in changes])
        db.executemany(
            "INSERT INTO seats (phone, community, household, by_code) VALUES (?, ?, ?, ?)",
            [(phone, community_id, *astuple(seat)) for phone, seat in changes.items() if seat],
        )
