"""All that one user has saved: communities, scenarios, and what was open last."""

from __future__ import annotations

import json
import sqlite3
import time
from dataclasses import dataclass, replace

from planner.files.community.records import plan_from_record, plan_to_record, streets_from_records
from planner.geography.street_map import StreetMap
from planner.plan import Plan
from planner.store import seals, settings
from planner.store.database import Database
from planner.store.journal import intact

_AS_AT_THE_BEGINNING = "as at the beginning"
"""Stands for a scenario's streets, so that a community holds them once."""


@dataclass(frozen=True)
class SavedCommunity:
    id: str
    name: str
    edited: float


@dataclass(frozen=True)
class Scenario:
    id: int
    name: str
    note: str
    saved: float


def communities(database: Database) -> list[SavedCommunity]:
    """The most recently edited first."""
    with database.transaction() as db:
        rows = db.execute("SELECT id, name, edited FROM communities ORDER BY edited DESC")
        return [SavedCommunity(*row) for row in rows]


def delete_community(database: Database, community_id: str) -> None:
    with database.transaction(write=True) as db:
        delete_in(db, community_id)


def delete_in(db: sqlite3.Connection, community_id: str) -> None:
    db.execute("DELETE FROM communities WHERE id = ?", (community_id,))


def scenarios(database: Database, community_id: str) -> list[Scenario]:
    with database.transaction() as db:
        query = "SELECT id, name, note, saved FROM scenarios WHERE community = ? ORDER BY id"
        return [Scenario(*row) for row in db.execute(query, (community_id,))]


def save_scenario(database: Database, community_id: str, name: str, note: str, plan: Plan) -> None:
    with database.transaction(write=True) as db:
        insert_scenario(db, community_id, name, note, plan)


def insert_scenario(
    db: sqlite3.Connection, community_id: str, name: str, note: str, plan: Plan
) -> int | None:
    record = plan_to_record(plan)
    with intact():
        if plan.streets and plan.streets == _first_streets(db, community_id):
            record["streets"] = _AS_AT_THE_BEGINNING
    return db.execute(
        "INSERT INTO scenarios (community, name, note, saved, plan) VALUES (?, ?, ?, ?, ?)",
        (community_id, name, note, time.time(), json.dumps(record, separators=(",", ":"))),
    ).lastrowid


def scenario_plan(database: Database, scenario_id: int) -> Plan | None:
    with database.transaction() as db, intact():
        seals.require(db, "scenarios", "id = ?", (scenario_id,))
        query = "SELECT community, plan FROM scenarios WHERE id = ?"
        row = db.execute(query, (scenario_id,)).fetchone()
        if row is None:
            return None
        community_id, record = row[0], json.loads(row[1])
        if record.get("streets") != _AS_AT_THE_BEGINNING:
            return plan_from_record(record)
        plan = plan_from_record({**record, "streets": ()})
        return replace(plan, streets=_first_streets(db, community_id))


def _first_streets(db: sqlite3.Connection, community_id: str) -> StreetMap:
    seals.require(db, "beginnings", "community = ?", (community_id,))
    query = "SELECT json_extract(plan, '$.streets') FROM beginnings WHERE community = ?"
    (streets,) = db.execute(query, (community_id,)).fetchone() or (None,)
    return streets_from_records(json.loads(streets or "[]"))


def delete_scenario(database: Database, scenario_id: int) -> None:
    with database.transaction(write=True) as db:
        db.execute("DELETE FROM scenarios WHERE id = ?", (scenario_id,))


def last_receipt(database: Database, tab: str) -> int:
    with database.transaction() as db:
        row = db.execute("SELECT number FROM receipts WHERE tab = ?", (tab,)).fetchone()
    return int(row[0]) if row else 0


def keep_receipt(database: Database, tab: str, number: int) -> None:
    with database.transaction(write=True) as db:
        db.execute("INSERT OR REPLACE INTO receipts (tab, number) VALUES (?, ?)", (tab, number))


def last_opened(database: Database, colleague: str = "") -> str | None:
    """A colleague who has opened none begins where another was."""
    with database.transaction() as db:
        return settings.read(db, f"last opened by {colleague}") or settings.read(db, "last opened")


def remember_opened(database: Database, community_id: str, colleague: str = "") -> None:
    with database.transaction(write=True) as db:
        settings.write(db, "last opened", community_id)
        if colleague:
            settings.write(db, f"last opened by {colleague}", community_id)
