"""Where a store has a household: in a stretch of a community's history, or in a scenario.

The planner gives ids such as "Household 3" out again, so an id alone does not tell.
"""

from __future__ import annotations

import json
import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import inf
from typing import Any

from planner.editing.case_numbers import case_key
from planner.editing.identity import is_made_up, key_of, names_in
from planner.history import ERASED
from planner.store.changes import HOUSEHOLDS, Record
from planner.store.steps import all_entries


@dataclass(eq=False)
class Trace:
    """One household, from the step that brought it to the one that removed it."""

    community: str
    id: str
    is_resident: bool
    scenario: int | None = None
    first: int = 0
    last: float = inf
    """The positions in the history at which it is there."""
    is_current: bool = False
    """Whether the community has it today, if only as one that has left."""
    records: list[Record] = field(default_factory=list)
    """Each version, the oldest first."""
    address: str = ""
    """What a map's resident goes by, which is no name of its own."""

    @property
    def name(self) -> str:
        return str(self.records[-1].get("label") or self.id)

    @property
    def is_personal(self) -> bool:
        """Whether more is known of it than that somebody lives at an address."""
        plain = {"id", "home", "label", "withdrawn"}
        return bool(self.names) or any(record.keys() - plain for record in self.records)

    def all_of(self, key: str) -> set[str]:
        return {record[key] for record in self.records if record.get(key)}

    @cached_property
    def names(self) -> set[str]:
        labels = self.all_of("label") - {self.address}
        return {name for label in ("", *labels) for name in names_in(self.id, label)}

    @cached_property
    def keys(self) -> set[str]:
        return set(map(key_of, self.names)) - {""}

    @cached_property
    def case_numbers(self) -> set[str]:
        return set(map(case_key, self.names)) - {""}


def traces_in(db: sqlite3.Connection) -> list[Trace]:
    heads = db.execute("SELECT id, position FROM communities").fetchall()
    traces = [trace for head in heads for trace in traces_in_history(db, *head)]
    for number, community, text in db.execute("SELECT id, community, plan FROM scenarios"):
        traces += _in_plan(community, json.loads(text), number)
    return traces


def traces_in_history(db: sqlite3.Connection, community: str, position: int) -> list[Trace]:
    query = "SELECT plan FROM beginnings WHERE community = ?"
    plan = json.loads(db.execute(query, (community,)).fetchone()[0])
    traces = list(_in_plan(community, plan))
    there, addresses = {trace.id: trace for trace in traces}, _addresses(plan["homes"])
    for step in all_entries(db, community):
        before, after = step.change.households()
        _, new_homes = step.change.lists.get("homes", ((), ()))
        addresses |= _addresses(home for _, home in new_homes)
        for name in (before.keys() - after.keys()) & there.keys():
            there.pop(name).last = step.position - 1
        for name, record in after.items():
            if name in there:
                there[name].records.append(record)
            elif not name.startswith(ERASED):
                there[name] = _begun(community, record, addresses)
                there[name].first = step.position
                traces.append(there[name])
    for trace in traces:
        trace.is_current = trace.first <= position <= trace.last
    return traces


def _in_plan(
    community: str, plan: Mapping[str, Any], scenario: int | None = None
) -> Iterator[Trace]:
    addresses = _addresses(plan["homes"])
    for record in (record for part in HOUSEHOLDS for record in plan.get(part, ())):
        if not record["id"].startswith(ERASED):
            yield _begun(community, record, addresses, scenario)


def _addresses(homes: Iterable[Record]) -> dict[str, str]:
    return {home["id"]: home.get("label", "") for home in homes}


def _begun(
    community: str, record: Record, addresses: Mapping[str, str], scenario: int | None = None
) -> Trace:
    address = addresses.get(record.get("home", ""), "")
    return Trace(
        community, record["id"], "home" in record, scenario, records=[record], address=address
    )


def of_the_same(chosen: Sequence[Trace], traces: Sequence[Trace]) -> list[Trace]:
    """Those of the `traces` that are of one of the chosen households."""
    by_id, by_key = defaultdict[str, list[Trace]](list), defaultdict[str, list[Trace]](list)
    for known in chosen:
        for key in known.keys:
            by_key[key].append(known)
    renumbered = [
        trace
        for trace in traces
        if not (trace.is_current or trace.scenario)
        and any(_has_come_again(known, trace) for key in trace.keys for known in by_key[key])
    ]
    for known in (*chosen, *renumbered):
        by_id[known.id].append(known)
    uses = Counter((trace.community, trace.id) for trace in traces if not trace.scenario)
    return [
        trace
        for trace in traces
        if any(_is_same(known, trace, uses) for known in by_id.get(trace.id, ()))
    ]


def _is_same(known: Trace, other: Trace, uses: Mapping[tuple[str, str], int]) -> bool:
    """They have one id, which the planner may have given to two households in turn."""
    if known.is_resident != other.is_resident:
        return False
    if known.community != other.community:
        own_id = {key_of(known.id)}
        ours, theirs = known.keys - own_id, other.keys - own_id
        if ours and theirs:
            return bool(ours & theirs)
        return not is_made_up(known.id) or bool(known.all_of("code") & other.all_of("code"))
    if not is_made_up(known.id) or known.keys & other.keys:
        return True
    if other.scenario:
        return uses[other.community, other.id] <= 1 or other.records[0] in known.records
    return not known.scenario and known.first == other.first


def _has_come_again(known: Trace, other: Trace) -> bool:
    """Removed, and later listed under another id. Namesakes differ in their case numbers."""
    if (known.community, known.is_resident) != (other.community, other.is_resident):
        return False
    if known.case_numbers and other.case_numbers:
        return bool(known.case_numbers & other.case_numbers)
    return known.last < other.first or other.last < known.first
