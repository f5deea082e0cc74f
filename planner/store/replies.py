"""Replies from phones. They lie beside the journal, so that undo and redo never take one away.

A reply holds at every point of the history, up to a later step that changes the same thing.
"""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Container, Iterable, Mapping
from functools import lru_cache

from planner.asking.replies import Reply, Topic, in_place_of, naming_only, said_by
from solvers import Community, approves
from solvers.model.approvals import Approvals
from solvers.model.notation import write_approvals
from solvers.model.wishes import as_wishes, to_record

_HOLDING = "community = ? AND (overruled_at IS NULL OR overruled_at > ?)"


def add(
    db: sqlite3.Connection, community_id: str, community: Community, replies: Iterable[Reply]
) -> None:
    for reply in replies:
        key = community_id, reply.household, reply.topic
        query = "SELECT said FROM replies WHERE community = ? AND household = ? AND topic = ?"
        if row := db.execute(query, key).fetchone():
            earlier = _decoded(reply.household, reply.topic, row[0])
            reply = in_place_of(earlier, reply, community.agent_by_id[reply.household])
        db.execute(
            "INSERT OR REPLACE INTO replies (community, household, topic, said) "
            "VALUES (?, ?, ?, ?)",
            (*key, _encoded(reply)),
        )
    # What a search proved, it proved with the answers of its time.
    db.execute(
        "UPDATE steps SET finding = NULL WHERE community = ? AND finding NOT NULL", (community_id,)
    )


def latest(db: sqlite3.Connection, community_id: str) -> int:
    """The number of the last reply. It grows with each one."""
    query = "SELECT max(number) FROM replies WHERE community = ?"
    return int(db.execute(query, (community_id,)).fetchone()[0] or 0)


def holding(
    db: sqlite3.Connection, community_id: str, position: int, after: int = 0
) -> list[Reply]:
    """Those that hold at this position, and came `after` the reply of that number."""
    query = f"SELECT household, topic, said FROM replies WHERE {_HOLDING} AND number > ?"
    return [_decoded(*row) for row in db.execute(query, (community_id, position, after))]


def households(db: sqlite3.Connection, community_id: str, position: int) -> frozenset[str]:
    query = f"SELECT household FROM replies WHERE {_HOLDING}"
    return frozenset(name for (name,) in db.execute(query, (community_id, position)))


def changed_by_edit(replies: Iterable[Reply], before: Community, after: Community) -> list[Reply]:
    """The replies whose household the edit removes, or whose topic it changes."""

    def is_changed(reply: Reply) -> bool:
        old, new = before.agent_by_id.get(reply.household), after.agent_by_id.get(reply.household)
        if old is None or new is None:
            return old is not new
        return said_by(old, reply.topic) != said_by(new, reply.topic)

    return list(filter(is_changed, replies))


def overrule(
    db: sqlite3.Connection, community_id: str, position: int, replies: Iterable[Reply]
) -> None:
    """For a new step at `position`. The steps that it drops no longer overrule anything."""
    db.execute(
        "UPDATE replies SET overruled_at = NULL WHERE community = ? AND overruled_at >= ?",
        (community_id, position),
    )
    db.executemany(
        "UPDATE replies SET overruled_at = ? WHERE community = ? AND household = ? AND topic = ?",
        [(position, community_id, reply.household, reply.topic) for reply in replies],
    )


def forget_absent(
    db: sqlite3.Connection, community_id: str, replies: Iterable[Reply], present: Container[str]
) -> None:
    """Before a new step, so that a new household is not wished for because of an id used before."""
    for reply in replies:
        if (kept := naming_only(reply, present)) != reply:
            db.execute(
                "UPDATE replies SET said = ? WHERE community = ? AND household = ? AND topic = ?",
                (_encoded(kept), community_id, reply.household, reply.topic),
            )


def withdraw(db: sqlite3.Connection, community_id: str, household: str) -> None:
    query = "DELETE FROM replies WHERE community = ? AND household = ?"
    db.execute(query, (community_id, household))


def _encoded(reply: Reply) -> str:
    if isinstance(reply.said, Mapping):
        return json.dumps([(to_record(wish), ticked) for wish, ticked in reply.said.items()])
    approvals = Approvals(**{reply.topic: reply.said})  # type: ignore[arg-type]
    return json.dumps(write_approvals(approvals))


@lru_cache(maxsize=4096)
def _decoded(household: str, topic: Topic, text: str) -> Reply:
    stored = json.loads(text)
    if topic == "wishes":
        wishes = as_wishes(household, [wish for wish, _ in stored])
        return Reply(household, topic, dict(zip(wishes, (t for _, t in stored), strict=True)))
    approval = approves(**stored).under(topic)
    if approval is None:
        raise ValueError(topic)
    return Reply(household, topic, approval)
