"""Erasing households for good: from every state of the history, the scenarios and the answers."""

from __future__ import annotations

import json
import secrets
import sqlite3
from bisect import bisect
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from planner.editing.identity import fingerprint
from planner.files.community.fields import BESIDE, PARTS
from planner.history import ERASED
from planner.store import replies
from planner.store.changes import Change, Entries, edited
from planner.store.journal import new_revision
from planner.store.scrubbing import Scrubber, pattern_for
from planner.store.steps import Entry, all_entries, encode_label
from planner.store.traces import Trace, of_the_same, traces_in
from solvers.text import message

_SHORTEST_MENTION = 3
_ABOUT_THE_ERASED = message("an edit about an erased household")

_Side = tuple[Scrubber, Sequence[str]]
"""Before a step or after it, with the ids in the list of refugee households then."""


def erase(db: sqlite3.Connection, chosen: Sequence[Trace]) -> None:
    """Wherever this store has them. It may be a copy, and older than the one they were found in."""
    traces = traces_in(db)
    doomed = of_the_same(chosen, traces)
    for community in {trace.community for trace in doomed}:
        own = [trace for trace in doomed if trace.community == community]
        others = {trace for trace in traces if trace.community == community}.difference(own)
        _Erasure(db, community, own, _scrubber_for([*chosen, *own], others)).run()
        _forget_answers(db, community, own, others)


def _scrubber_for(doomed: Sequence[Trace], others: Iterable[Trace]) -> Scrubber:
    """A name that somebody else bears too is not struck from notes."""
    names = {name for trace in doomed for name in trace.names}
    pattern = pattern_for(names)
    shared = {
        match.lower() for trace in others for name in trace.names for match in pattern.findall(name)
    }
    struck = {n for n in names if n.lower() not in shared and len(n) >= _SHORTEST_MENTION}
    struck.update(code for trace in doomed for code in trace.all_of("code"))
    return Scrubber({}, pattern_for(struck), set(map(fingerprint, names)))


def _forget_answers(
    db: sqlite3.Connection, community: str, doomed: Sequence[Trace], others: Collection[Trace]
) -> None:
    """Answers go by the id, so those under one that another household has now are its own."""
    gone = {trace.id for trace in doomed} - {trace.id for trace in others if trace.is_current}
    for household in gone:
        replies.withdraw(db, community, household)
        query = "DELETE FROM seats WHERE community = ? AND household = ?"
        db.execute(query, (community, household))
    staying = {trace.id for trace in others} - gone
    replies.forget_absent(db, community, replies.holding(db, community, 0), staying)


class _Erasure:
    """In one community. It rewrites the stored records, since replaying a town takes minutes."""

    def __init__(
        self, db: sqlite3.Connection, community: str, traces: Sequence[Trace], scrubber: Scrubber
    ) -> None:
        self._db, self._community, self._traces, self._scrubber = db, community, traces, scrubber
        self._nameless = {
            trace.id: ("resident-" if trace.is_resident else ERASED) + secrets.token_hex(4)
            for trace in traces
        }
        self._named = pattern_for({name for trace in traces for name in (trace.id, *trace.names)})

    def run(self) -> None:
        db, key = self._db, (self._community,)
        (text,) = db.execute("SELECT plan FROM beginnings WHERE community = ?", key).fetchone()
        self._rewrite_steps([record["id"] for record in json.loads(text)["refugees"]])
        scrubbed = _scrubbed_plan(text, self._at(0))
        db.execute("UPDATE beginnings SET plan = ? WHERE community = ?", (scrubbed, *key))
        query = "SELECT id, name, note, plan FROM scenarios WHERE community = ?"
        for number, name, note, text in db.execute(query, key).fetchall():
            scrubber = self._without(t for t in self._traces if t.scenario == number)
            db.execute(
                "UPDATE scenarios SET name = ?, note = ?, plan = ? WHERE id = ?",
                (scrubber.text(name), scrubber.text(note), _scrubbed_plan(text, scrubber), number),
            )
        db.execute("UPDATE communities SET revision = ? WHERE id = ?", (new_revision(), *key))

    def _without(self, traces: Iterable[Trace]) -> Scrubber:
        return replace(self._scrubber, gone={t.id: self._nameless[t.id] for t in traces})

    def _at(self, position: int) -> Scrubber:
        return self._without(
            t for t in self._traces if not t.scenario and t.first <= position <= t.last
        )

    def _rewrite_steps(self, refugees: list[str]) -> None:
        for step in all_entries(self._db, self._community):
            removed, added = step.change.lists.get("refugees", ([], []))
            following = edited(refugees, removed, [(index, new["id"]) for index, new in added])
            before, after = self._at(step.position - 1), self._at(step.position)
            change = _scrubbed_change(step.change, (before, refugees), (after, following))
            is_emptied = step.change and not change
            is_telling = is_emptied or self._names_one(step, {*before.gone, *after.gone})
            label = encode_label(_ABOUT_THE_ERASED if is_telling else step.label)
            # What a search proved, it proved with these households.
            self._db.execute(
                "UPDATE steps SET label = ?, label_message = ?, change = ?, finding = NULL "
                "WHERE community = ? AND position = ?",
                (*label, json.dumps(vars(change)), self._community, step.position),
            )
            refugees = following

    def _names_one(self, step: Entry, gone: Collection[str]) -> bool:
        subjects = step.change.subjects()
        is_about_one = any(("household", name) in subjects for name in gone)
        return bool((self._named if is_about_one else self._scrubber.mentions).search(step.label))


def _scrubbed_plan(text: str, scrubber: Scrubber) -> str:
    plan = json.loads(text)
    for part in plan.keys() & {*PARTS, *BESIDE}:
        plan[part] = [scrubber.record(part, r) for r in plan[part] if not scrubber.drops(part, r)]
    housing = plan.get("housing", {})
    plan["housing"] = {name: home for name, home in housing.items() if name not in scrubber.gone}
    plan["remembered"] = scrubber.memory(plan.get("remembered", {}))
    return json.dumps(plan, separators=(",", ":"))


def _scrubbed_change(change: Change, before: _Side, after: _Side) -> Change:
    def entries(part: str, side: _Side, listed: Entries) -> Entries:
        scrubber, ids = side if part == "refugees" else (side[0], ())
        gaps = [index for index, name in enumerate(ids) if name in scrubber.gone]
        return [
            (index - bisect(gaps, index), scrubber.record(part, record))
            for index, record in listed
            if not scrubber.drops(part, record)
        ]

    def differing(pairs: Mapping[str, tuple[Any, Any]]) -> dict[str, tuple[Any, Any]]:
        return {key: (old, new) for key, (old, new) in pairs.items() if old != new}

    lists = {
        part: (entries(part, before, old), entries(part, after, new))
        for part, (old, new) in change.lists.items()
    }
    gone, fields = {*before[0].gone, *after[0].gone}, dict(change.fields)
    if "remembered" in fields:
        old, new = fields["remembered"]
        fields["remembered"] = before[0].memory(old or {}), after[0].memory(new or {})
    housing = {name: homes for name, homes in change.housing.items() if name not in gone}
    return Change(differing(lists), housing, differing(fields), change.measures)


def communities_that_mention(db: sqlite3.Connection, words: Iterable[str]) -> list[str]:
    """The names of those in which one of the words still stands, whatever it means there."""
    spellings = {spelling for word in words for spelling in (word, json.dumps(word)[1:-1])}
    spellings = {each for each in spellings if len(each) >= _SHORTEST_MENTION}
    pattern = pattern_for(spellings)
    texts = db.execute(
        "SELECT id, name FROM communities UNION ALL SELECT community, plan FROM beginnings "
        "UNION ALL SELECT community, label || ' ' || change FROM steps "
        "UNION ALL SELECT community, name || ' ' || note || ' ' || plan FROM scenarios"
    )
    found = {
        community
        for community, text in texts
        if any(each in text for each in spellings) and pattern.search(text)
    }
    return [name for key, name in db.execute("SELECT id, name FROM communities") if key in found]
