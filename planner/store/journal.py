"""One community's saved history: recording a step, and moving back and forth."""

from __future__ import annotations

import hashlib
import json
import secrets
import sqlite3
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date
from functools import reduce

from planner.asking.replies import Reply
from planner.files.community.records import plan_from_record, plan_to_record
from planner.files.reading.gc_pause import collector_paused
from planner.headline import came_from
from planner.plan import Plan
from planner.store import own_steps, replies, seals
from planner.store.amendments import Amendments, amend_history
from planner.store.changes import Change, replay
from planner.store.database import Database, StoreFailure
from planner.store.steps import Entry, encode_label, entries, entries_about, label_at
from solvers import Result
from solvers.matching.largest import largest_matching
from solvers.rules.goals import GOALS
from solvers.search import Search
from solvers.summaries import summary, summary_of_fit, summary_with_waiting
from solvers.text import message

Receipt = tuple[str, int]
"""A browser tab, and the number that it gave to an edit."""

_FINDING = ("status", "goal", "proven", "method", "seconds", "bound", "proven_aims")
"""What is stored of a search that found the step's housing."""


@dataclass(frozen=True)
class State:
    """A community at one point of its history."""

    plan: Plan
    finding: Result | None = None
    """What the search that led here found, until an edit outdates it."""
    revision: int = 0
    position: int = 0
    undo_label: str | None = None
    redo_label: str | None = None
    last_reply: int = 0
    """The number of the last reply from a phone that the plan has."""
    replied: frozenset[str] = frozenset()
    """The households whose answer came from a phone."""
    found_on: date | None = None
    """The day as of which the search for `finding` planned."""
    last_author: str = ""
    last_label: str | None = None
    """Of the step that led here, whoever made it."""


class Outdated(Exception):
    """Somebody else has written or deleted the community since this state was read."""


class Journal:
    def __init__(self, database: Database, community_id: str, author: str = "") -> None:
        self.database = database
        self.id = community_id
        self.author = author
        """A colleague, whose Undo and Redo go by their own steps. Empty for a lone user."""

    def begin(self, plan: Plan) -> State:
        state = State(plan, revision=new_revision())
        with self.database.transaction(write=True) as db:
            db.execute(
                "INSERT INTO communities (id, name, edited, revision, position) "
                "VALUES (?, ?, ?, ?, 0)",
                (self.id, plan.community.name, time.time(), state.revision),
            )
            db.execute(
                "INSERT INTO beginnings (community, plan) VALUES (?, ?)",
                (self.id, encode_plan(plan)),
            )
        return state

    def revision(self) -> int | None:
        """None if the community is not in the store."""
        with self.database.transaction() as db:
            row = db.execute("SELECT revision FROM communities WHERE id = ?", (self.id,)).fetchone()
        return row[0] if row else None

    def is_ahead_of(self, state: State) -> bool:
        with self.database.transaction() as db:
            has_new_reply = replies.latest(db, self.id) > state.last_reply
        return has_new_reply or self.revision() != state.revision

    def read(self) -> State | None:
        with self.database.transaction() as db, intact():
            return self._read(db)

    def caught_up(self, state: State) -> State | None:
        """Like `read`. Where others have only added steps, it replays just those."""
        with self.database.transaction() as db, intact():
            query = "SELECT revision, position FROM communities WHERE id = ?"
            revision, position = db.execute(query, (self.id,)).fetchone() or (None, 0)
            if revision == state.revision:
                return self._with_new_replies(db, state)
            steps = entries(db, self.id, state.position + 1, position)
            if reduce(_revision_after, (step.made for step in steps), state.revision) != revision:
                return self._read(db)
            held = replies.holding(db, self.id, position)
            plan = replay(state.plan, (step.change for step in steps), held)
            return self._state(db, plan, revision, position)

    def _read(self, db: sqlite3.Connection) -> State | None:
        seals.require(db, "communities", "id = ?", (self.id,))
        for table in ("beginnings", "replies"):
            seals.require(db, table, "community = ?", (self.id,))
        row = db.execute(
            "SELECT plan, revision, position FROM communities "
            "JOIN beginnings ON community = id WHERE id = ?",
            (self.id,),
        ).fetchone()
        if row is None:
            return None
        beginning, revision, position = row
        changes = (step.change for step in entries(db, self.id, 1, position))
        plan = replay(decode_plan(beginning), changes, replies.holding(db, self.id, position))
        return self._state(db, plan, revision, position)

    def with_new_replies(self, state: State) -> State:
        """The same object if there are none. It costs no reading of the history."""
        with self.database.transaction() as db, intact():
            return self._with_new_replies(db, state)

    def add_replies(self, state: State, new: Sequence[Reply]) -> State:
        """They are no step, and they do not outdate anybody's state."""
        with self.database.transaction(write=True) as db, intact():
            self._claim(db, state)
            replies.add(db, self.id, state.plan.community, new)
            db.execute("UPDATE communities SET edited = ? WHERE id = ?", (time.time(), self.id))
            return self._with_new_replies(db, state)

    def _with_new_replies(self, db: sqlite3.Connection, state: State) -> State:
        if replies.latest(db, self.id) <= state.last_reply:
            return state
        unseen = replies.holding(db, self.id, state.position, after=state.last_reply)
        return self._state(db, replay(state.plan, [], unseen), state.revision, state.position)

    def record(self, state: State, step: Step, receipt: Receipt | None = None) -> State:
        """Add a step after `state`. The steps that could have been redone are dropped.

        Replies that came meanwhile are kept. If the step would overrule one, it is `Outdated`.
        """
        position = state.position + 1
        finding = step.finding and _encode_finding(step.finding, step.plan.community.today)
        change, label, made = json.dumps(vars(step.change)), encode_label(step.label), time.time()
        signature = self.author, made, step.reverts
        with self.database.transaction(write=True) as db:
            revision = _revision_after(state.revision, made)
            self._advance(db, state, step.plan, position, revision, receipt)
            with intact():
                held = replies.holding(db, self.id, state.position)
                unseen = replies.holding(db, self.id, state.position, after=state.last_reply)
            overruled = replies.changed_by_edit(held, state.plan.community, step.plan.community)
            if any(reply in unseen for reply in overruled):
                raise Outdated
            replies.overrule(db, self.id, position, overruled)
            if held:  # or a large town would be indexed for nothing
                replies.forget_absent(db, self.id, held, state.plan.community.agent_by_id)
            db.execute(
                "DELETE FROM steps WHERE community = ? AND position >= ?", (self.id, position)
            )
            db.execute(
                "INSERT INTO steps (community, position, label, label_message, finding, change, "
                "author, made, reverts) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                (self.id, position, *label, None if unseen else finding, change, *signature),
            )
            plan = replay(step.plan, [], unseen) if unseen else step.plan
            return self._state(db, plan, revision, position)

    def travel(self, state: State, back: bool, receipt: Receipt | None = None) -> State:
        """Undo the last step, whoever made it, or redo one."""
        position = state.position + (-1 if back else 1)
        with self.database.transaction(write=True) as db, intact():
            self._claim(db, state)
            place = max(position, state.position)
            change = entries(db, self.id, place, place)[0].change
            held = replies.holding(db, self.id, position)
            plan = replay(state.plan, [change.reversed() if back else change], held)
            self._advance(db, state, plan, position, revision := new_revision(), receipt)
            return self._state(db, plan, revision, position)

    def reversal(self, state: State, back: bool) -> own_steps.Reversal | None:
        """What the author's Undo or Redo would take back."""
        with self.database.transaction() as db, intact():
            self._claim(db, state)
            return own_steps.reversal(db, self.id, self.author, state.position, back)

    def has_held_notes(self) -> bool:
        """Or codes of letters. The plan may no longer show that it was about real people."""
        query = (
            "SELECT 1 FROM steps WHERE community = ? "
            """AND (instr(change, '"note":') OR instr(change, '"code":'))"""
        )
        with self.database.transaction() as db:
            return db.execute(query, (self.id,)).fetchone() is not None

    def steps_about(self, household: str, position: int) -> list[Entry]:
        with self.database.transaction() as db, intact():
            return entries_about(db, self.id, household, position)

    def amend(self, state: State, amendments: Amendments) -> State:
        """Change some households at every point of the history. It is no step, and has no undo."""
        with self.database.transaction(write=True) as db, intact():
            self._advance(db, state, state.plan, state.position, new_revision(), None)
            amend_history(db, self.id, amendments)
            amended = self._read(db)
        assert amended
        return amended

    def _claim(self, db: sqlite3.Connection, state: State) -> None:
        query = "SELECT 1 FROM communities WHERE id = ? AND revision = ?"
        if not db.execute(query, (self.id, state.revision)).fetchone():
            raise Outdated

    def _advance(
        self,
        db: sqlite3.Connection,
        state: State,
        plan: Plan,
        position: int,
        revision: int,
        receipt: Receipt | None,
    ) -> None:
        self._claim(db, state)
        db.execute(
            "UPDATE communities SET name = ?, edited = ?, revision = ?, position = ? WHERE id = ?",
            (plan.community.name, time.time(), revision, position, self.id),
        )
        if receipt:
            db.execute("INSERT OR REPLACE INTO receipts (tab, number) VALUES (?, ?)", receipt)

    def _state(self, db: sqlite3.Connection, plan: Plan, revision: int, position: int) -> State:
        query = "SELECT finding, author FROM steps WHERE community = ? AND position = ?"
        finding, author = db.execute(query, (self.id, position)).fetchone() or (None, "")
        undo, redo = position, position + 1
        if self.author:
            undo, redo = own_steps.next_to_undo_and_redo(db, self.id, self.author, position)
        found = json.loads(finding or "{}")
        day, known = found.get("today"), {key: found[key] for key in _FINDING if key in found}
        result = worded_for(plan, Result(reason="", **known)) if found else None
        return State(
            plan,
            result,
            revision,
            position,
            undo_label=label_at(db, self.id, undo),
            redo_label=label_at(db, self.id, redo),
            last_reply=replies.latest(db, self.id),
            replied=replies.households(db, self.id, position),
            found_on=date.fromisoformat(day) if day else None,
            last_author=author,
            last_label=label_at(db, self.id, position),
        )


@dataclass(frozen=True)
class Step:
    """An edit that is ready to be recorded. `plan` is its outcome."""

    label: str
    plan: Plan
    change: Change
    finding: Result | None = None
    reverts: int | None = None
    """The position of the step that it takes back."""


def _encode_finding(result: Result, today: date | None) -> str:
    day = {"today": today.isoformat()} if today else {}
    return json.dumps({key: getattr(result, key) for key in _FINDING} | day)


def worded_for(plan: Plan, result: Result) -> Result:
    """The sentence is worded anew, so that it has the households' present names."""
    verdict = plan.verdict
    goal = GOALS[result.goal]
    if origin := came_from(result):
        reason = origin
    elif goal.fit_aims:
        reason = summary_of_fit(verdict, result.proven_aims or 0, result.bound)
    elif verdict.unhoused and goal.fixed_number:
        matching = largest_matching(plan.community, Search())
        reason = summary_with_waiting(verdict, result.proven, result.bound, matching)
    else:
        reason = summary(goal, verdict, result.proven, result.bound)
    return replace(result, reason=reason, verdict=verdict)


def new_revision() -> int:
    """Random, since a counter could meet an old value after a community is saved afresh."""
    return secrets.randbits(62) + 1


def _revision_after(revision: int, made: float | None) -> int:
    """It follows from the step, so a tab can tell that nothing but steps lies ahead of it."""
    digest = hashlib.sha256(f"{revision} {made}".encode()).digest()
    return int.from_bytes(digest[:7]) + 1


def encode_plan(plan: Plan) -> str:
    return json.dumps(plan_to_record(plan), separators=(",", ":"))


@collector_paused()
def decode_plan(text: str) -> Plan:
    return plan_from_record(json.loads(text))


@contextmanager
def intact() -> Iterator[None]:
    """SQLite checks its pages, but not the text in them."""
    try:
        yield
    except (ValueError, LookupError, TypeError) as error:
        raise StoreFailure(
            message(
                "This saved community is damaged and cannot be read. It is left as it is; "
                "open a downloaded copy of it instead."
            )
        ) from error
