"""A list's column of relatives, who are named by their case numbers or their names."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from planner.editing.basics import changed
from planner.editing.case_numbers import case_key, case_keys_of
from planner.editing.stale_lists import LastListed
from planner.files.lists.refugees import Listed
from planner.plan import Plan
from planner.vocabulary import is_word
from planner.vocabulary.spelling import folded
from solvers.text import message, quoted

_BETWEEN_NAMES = re.compile(r"[,;+&\n]|\s(?:and|und|et|a|i|і|та|/)\s")


def with_relatives(plan: Plan, rows: Sequence[Listed], last_listed: LastListed) -> Plan:
    """A list only adds relatives. One that the user has taken away is not added again."""
    households = plan.community.refugee_by_id
    rows = [row for row in rows if row.relatives and row.household.id in households]
    if not rows:
        return plan
    called = defaultdict[str, set[str]](set)
    for each in households.values():
        for key in (*case_keys_of(each), folded(each.name), folded(each.id)):
            called[key].add(each.id)
    gone = {case_key(each.id) or folded(each.name) for each in plan.departed}
    kin = {name: set(each.relatives) for name, each in households.items()}
    for row in rows:
        name, found = row.household.id, set[str]()
        for text in filter(None, map(str.strip, _BETWEEN_NAMES.split(row.relatives))):
            key = case_key(text) or folded(text)
            meant = called[key] - {name}
            if len(meant) == 1:
                found |= meant
            elif (
                key and key not in gone and not is_word(text, "nothing") and not is_word(text, "no")
            ):
                why = message(
                    "{name} is not exactly one household, so it is no relative here.",
                    name=quoted(text),
                )
                row.table.doubt(row.row, why)
        if not last_listed.repeated("household", name, {"relatives": frozenset(found)}):
            kin[name] |= found
            for other in found:
                kin[other].add(name)
    return changed(
        plan, refugees=[replace(r, relatives=frozenset(kin[r.id])) for r in households.values()]
    )
