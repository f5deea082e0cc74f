"""Cost functions as decision diagrams over counts of neighbors, which a compiled loop follows."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from solvers.model.approvals import Counts, Share
from solvers.model.costs import Case, CostFunction

NO_COST = -1
"""A walk through a diagram ends at this, less the cost."""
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
        self._starts: dict[CostFunction | None, int] = {None: NO_COST}

    def start_of(self, cost: CostFunction | None) -> int:
        if cost and cost not in self._starts:
            start = NO_COST - cost.otherwise
            for case in reversed(cost.cases):
                start = self._case(case, start)
            self._starts[cost] = start
        return self._starts[cost]

    def _case(self, case: Case, if_not: int) -> int:
        start = NO_COST - case.cost
        for share in case.shares:
            start = self._share(share, start, if_not)
        for labels in case.wanted:
            if_so, start = start, if_not
            for label in sorted(labels):
                start = self._present(label, if_so, start)
        for label in sorted(case.shunned):
            start = self._present(label, if_not, start)
        return self._count(case.counts, start, if_not)

    def _count(self, counts: Counts, if_so: int, if_not: int) -> int:
        start = if_not
        for low, high in reversed(counts.up_to(self._most)):
            start = if_so if high == self._most else self._add(0, 0, -1, -high, if_so, start)
            if low:
                start = self._add(0, 0, 1, low, start, if_not)
        return start

    def _share(self, share: Share, if_so: int, if_not: int) -> int:
        column, start = self._column_of[share.group], if_so
        low, high = share.reachable(self._most)
        if high < 1:
            start = self._add(column, -high.denominator, high.numerator, 0, start, if_not)
        if low:
            start = self._add(column, low.denominator, -low.numerator, 0, start, if_not)
        return start

    def _present(self, label: str, if_so: int, if_not: int) -> int:
        return self._add(self._column_of[label], 1, 0, 1, if_so, if_not)

    def _add(self, *fields: int) -> int:
        self.tests.append(Test(*fields))
        return len(self.tests) - 1
