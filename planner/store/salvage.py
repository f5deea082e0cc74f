"""A new store in the place of a damaged one, with all that is whole and nothing that is not."""

from __future__ import annotations

import json
import os
import sqlite3
import time
from collections import Counter
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import replace
from itertools import count
from pathlib import Path

from planner.store import damage, opening, schema
from planner.store.damage import Damage, Loss
from planner.store.journal import new_revision
from planner.store.seals import seal_of
from planner.store.wreck import Row, Wreck, wreck_of

_OF_NO_WORTH = ("receipts", "settings", "seats")


def set_aside_from(path: Path) -> list[Path]:
    return list(path.parent.glob(f"{path.stem}.damaged-*"))


def mend(path: Path, copies: Sequence[Path]) -> None:
    """The damaged file is set aside untouched. A bad row that a copy has too is no loss."""
    stamp = f"{time.strftime('%Y%m%d-%H%M%S')}-{os.urandom(2).hex()}"
    aside = path.with_suffix(f".damaged-{stamp}.db")
    has_remains = path.exists() and path.stat().st_size > 0
    with opening.draft_beside(path) as draft:
        with closing(opening.connect(draft)) as db:
            db.execute("BEGIN")
            found = Damage(time.time(), may_be_more=True)
            if has_remains:
                with wreck_of(path) as wreck:
                    found = _Salvage(wreck, copies, db).run(aside.name)
            damage.record(db, _after(damage.pending(db), found))
            db.commit()
        for side in ("", *opening.SIDE_FILES) if has_remains else opening.SIDE_FILES:
            with suppress(FileNotFoundError):
                Path(f"{path}{side}").rename(f"{aside}{side}")
        draft.replace(path)


def _after(earlier: Damage | None, found: Damage) -> Damage:
    if not earlier:
        return found
    losses, may_be_more = [*earlier.losses, *found.losses], earlier.may_be_more or found.may_be_more
    return replace(earlier, aside=found.aside, losses=losses, may_be_more=may_be_more)


class _Salvage:
    def __init__(self, wreck: Wreck, copies: Sequence[Path], db: sqlite3.Connection) -> None:
        self._wreck, self._copies, self._db = wreck, copies, db
        self._whole: dict[str, list[Row]] = {table: [] for table in schema.tables(db)}
        self._bad: dict[str, list[Row]] = {table: [] for table in self._whole}
        self._may_be_more = not wreck.is_sealed

    def run(self, aside: str) -> Damage:
        for table in schema.definitions(self._wreck.version):
            self._sort_out(table)
        heads = {row["id"]: row for row in self._whole.pop("communities")}
        beginnings = {row["community"]: row for row in self._whole.pop("beginnings")}
        steps = {(row["community"], row["position"]): row for row in self._whole.pop("steps")}
        known = sorted({*heads, *beginnings})
        losses = [self._keep(key, heads.get(key), beginnings.get(key), steps) for key in known]
        for table, rows in self._whole.items():
            for row in rows:
                self._insert(table, row)
        for table, rows in self._bad.items():
            is_told = table in ("beginnings", "steps", "scenarios", "replies")
            untold = [row for row in rows if not is_told or row["community"] not in known]
            self._may_be_more |= bool(untold) and table not in _OF_NO_WORTH
        return Damage(time.time(), aside, list(filter(None, losses)), self._may_be_more)

    def _sort_out(self, table: str) -> None:
        self._may_be_more |= table not in _OF_NO_WORTH and not self._wreck.is_sound(table)
        for row in self._wreck.rows(table):
            stored, due = row.pop("seal", None), seal_of(table, row.values())
            if stored == due or not self._wreck.is_sealed:
                self._whole[table].append(row)
            elif twin := self._from_a_copy(table, stored, due):
                self._whole[table].append(twin)
            else:
                self._bad[table].append(row)

    def _from_a_copy(self, table: str, *either_seal: object) -> Row | None:
        """Either the row's content is damaged or its seal is, and the other finds its twin."""
        columns = schema.columns(self._db, table)
        query = f"SELECT {', '.join(columns)} FROM {table} WHERE seal IN (?, ?)"
        for copy in self._copies:
            with suppress(sqlite3.Error, UnicodeError), closing(sqlite3.connect(copy)) as db:
                for values in db.execute(query, either_seal):
                    if seal_of(table, values) in either_seal:
                        return dict(zip(columns, values, strict=True))
        return None

    def _keep(
        self, key: str, head: Row | None, beginning: Row | None, steps: dict[tuple[str, int], Row]
    ) -> Loss | None:
        """The community, with the steps before its first bad one."""
        name = head["name"] if head else _name_in(beginning)
        untouched = Loss(key, name, head["edited"] if head else None)
        if not beginning:
            return replace(untouched, is_whole_community=True)
        kept = next(position for position in count(1) if (key, position) not in steps) - 1
        position = head["position"] if head else kept
        bad = Counter(t for t, rows in self._bad.items() for r in rows if r.get("community") == key)
        last = max((place for community, place in steps if community == key), default=0)
        loss = replace(
            untouched,
            steps=max(position - kept, last - kept, bad["steps"], 0),
            scenarios=bad["scenarios"],
            replies=bad["replies"],
            place_in_history=not head,
        )
        head = head or {"id": key, "name": name, "edited": time.time()}
        if loss != untouched:
            head |= {"position": min(position, kept), "revision": new_revision()}
        self._insert("communities", head)
        self._insert("beginnings", beginning)
        # What a search proved, it proved with the answers of its time.
        unproven = {"finding": None} if loss.replies else {}
        for place in range(1, kept + 1):
            self._insert("steps", steps[key, place] | unproven)
        return None if loss == untouched else loss

    def _insert(self, table: str, row: Row) -> None:
        """A row of a community that is lost has no place."""
        marks = ", ".join("?" * len(row))
        with suppress(sqlite3.IntegrityError, UnicodeError):
            self._db.execute(
                f"INSERT INTO {table} ({', '.join(row)}) VALUES ({marks})", tuple(row.values())
            )


def _name_in(beginning: Row | None) -> str:
    with suppress(ValueError, LookupError, TypeError):
        return str(json.loads(beginning["plan"])["name"]) if beginning else ""
    return ""
