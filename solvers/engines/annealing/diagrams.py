"""Approvals as decision diagrams over counts of neighbors, which a compiled loop can follow."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from solvers.engines.shared.shares import reachable_range
from solvers.model.approvals import (
    Alone,
    Approval,
    Company,
    Counts,
    Exactly,
    Mix,
    Rule,
    Share,
    Shares,
)

CONTENT, UNHAPPY = -1, -2
"""Where a walk through a diagram ends."""
EVERYBODY = 0
"""The column that counts all neighbors."""


class Test(NamedTuple):
    """Is `per_member * count[column] + per_neighbor * count[EVERYBODY] >= least`?"""

    column: int
    per_member: int
    per_neighbor: int
    least: int
    if_so: int
    if_not: int


class Diagrams:
    """Each is built from its end, so that a test knows where both of its answers lead."""

    def __init__(self, column_of: Mapping[str, int], most_neighbors: int) -> None:
        self.tests: list[Test] = []
        self._column_of, self._most = column_of, max(most_neighbors, 1)
        self._starts: dict[Approval | None, int] = {None: CONTENT}

    def start_of(self, approval: Approval | None) -> int:
        if approval not in self._starts:
            self._starts[approval] = self._diagram(approval)
        return self._starts[approval]

    def _diagram(self, approval: Approval | None) -> int:
        if isinstance(approval, Counts):
            return self._count(approval, CONTENT, UNHAPPY)
        assert isinstance(approval, Company | Mix)
        start = UNHAPPY
        for option in reversed(approval.options):
            start = self._option(option, start)
        return start

    def _option(self, option: Exactly | Rule | Shares | Alone, if_not: int) -> int:
        if isinstance(option, Alone):
            return self._count(Counts.of([0]), CONTENT, if_not)
        start = CONTENT
        if isinstance(option, Shares):
            for share in option.shares:
                start = self._share(share, start, if_not)
            return start
        if isinstance(option, Exactly):
            option = Rule(all_of=option.ids, count=Counts.of([len(option.ids)]))
        if option.any_of:
            start = if_not
            for name in sorted(option.any_of):
                start = self._present(name, CONTENT, start)
        for name in sorted(option.all_of):
            start = self._present(name, start, if_not)
        for name in sorted(option.none_of):
            start = self._present(name, if_not, start)
        return self._count(option.count, start, if_not)

    def _count(self, counts: Counts, if_so: int, if_not: int) -> int:
        start = if_not
        for low, high in reversed(counts.up_to(self._most)):
            start = if_so if high == self._most else self._add(0, 0, -1, -high, if_so, start)
            if low:
                start = self._add(0, 0, 1, low, start, if_not)
        return start

    def _share(self, share: Share, if_so: int, if_not: int) -> int:
        column, start = self._column_of[share.group], if_so
        low, high = reachable_range(share, self._most)
        if high < 1:
            start = self._add(column, -high.denominator, high.numerator, 0, start, if_not)
        if low:
            start = self._add(column, low.denominator, -low.numerator, 0, start, if_not)
            start = self._present(share.group, start, if_not)  # nobody at all is a share of 0
        return start

    def _present(self, label: str, if_so: int, if_not: int) -> int:
        return self._add(self._column_of[label], 1, 0, 1, if_so, if_not)

    def _add(self, *fields: int) -> int:
        self.tests.append(Test(*fields))
        return len(self.tests) - 1
