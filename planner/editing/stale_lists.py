"""A list that only repeats itself never undoes what was entered on the page since.

Suppose a baby is born, and the user changes a size from 4 to 5. Next week's list still says 4, as
it did last week, so 5 holds. Once the list says anything new about that size, the list holds.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Literal

from planner.plan import Plan

Subject = Literal["home", "household"]

WHERE, SINCE = "where", "since"


class LastListed:
    def __init__(self, plan: Plan) -> None:
        self._said = dict(plan.memory.last_listed)

    def of(self, subject: Subject, name: str) -> Mapping[str, str]:
        return self._said.get(f"{subject} {name}", {})

    def repeated(self, subject: Subject, name: str, facts: Mapping[str, object]) -> set[str]:
        """Take note of what a list says now. Returns the facts of which it said the same before."""
        before, now = self.of(subject, name), {fact: _text(v) for fact, v in facts.items()}
        if now:
            self._said[f"{subject} {name}"] = {**before, **now}
        return {fact for fact, text in now.items() if before.get(fact) == text}

    def kept_in(self, plan: Plan) -> Plan:
        """Of a household that has left, only what keeps a list from bringing it back."""
        community = plan.community
        homes = (room.id for home in community.homes for room in home.made_of or [home])
        keys = {f"home {h}" for h in homes} | {f"household {r.id}" for r in community.refugees}
        said = {key: facts for key, facts in self._said.items() if key in keys}
        for departure in plan.departed:
            if where := self.of("household", departure.id).get(WHERE):
                said[f"household {departure.id}"] = {WHERE: where}
        return replace(plan, memory=replace(plan.memory, last_listed=said))


def _text(value: object) -> str:
    if isinstance(value, frozenset):
        return ", ".join(sorted(value))
    return "" if value is None else str(value)
