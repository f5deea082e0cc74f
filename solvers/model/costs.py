"""The normal form in which the engines see an approval: what each neighborhood costs.

A neighborhood is a number of neighbors, and how many of them have each *label*. The model says
what a label is: a household's id or its group.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from solvers.model.approvals import (
    ANY_COUNT,
    Alone,
    Company,
    Counts,
    Exactly,
    Mix,
    Rule,
    Share,
    Shares,
)

Members = Mapping[str, int]
"""How many neighbors have each label. A label that nobody has is left out."""


class Case(NamedTuple):
    """The neighborhoods that meet all of these conditions, and their cost."""

    cost: int
    counts: Counts
    """The numbers of neighbors."""
    wanted: tuple[frozenset[str], ...] = ()
    """From each of these sets of labels, somebody is next door."""
    shunned: frozenset[str] = frozenset()
    shares: tuple[Share, ...] = ()

    def holds(self, neighbors: int, members: Members) -> bool:
        if neighbors not in self.counts or not self.shunned.isdisjoint(members):
            return False
        for labels in self.wanted:  # quicker than any() and all(), and this runs very often
            if labels.isdisjoint(members):
                return False
        for share in self.shares:  # noqa: SIM110
            if not share.holds(members.get(share.group, 0), neighbors):
                return False
        return True

    def rules_out(self, label: str) -> bool:
        """By name, or because those who are wanted leave no room."""
        if label in self.shunned:
            return True
        is_full = self.counts.most == len(self.wanted)
        return is_full and all(len(labels) == 1 and label not in labels for labels in self.wanted)


@dataclass(frozen=True, eq=False)
class CostFunction:
    """A neighborhood costs what its first case that holds does, and `otherwise` if none holds.

    Costs are whole numbers, 0 wherever the agent approves. They rise from case to case, and
    `otherwise` is the highest.
    """

    cases: tuple[Case, ...]
    otherwise: int = 1
    labels: frozenset[str] = frozenset()
    """Those that it tells from the rest."""
    oracle: Callable[[Members], bool] | None = None
    """In place of cases, a function that says which neighborhoods cost 0."""

    def of(self, neighbors: int, members: Members) -> int:
        if self.oracle and self.oracle(members):
            return 0
        for case in self.cases:
            if case.holds(neighbors, members):
                return case.cost
        return self.otherwise

    def least(self, neighbors: int) -> int:
        """No neighborhood of this size costs less. Without `labels`, each costs just that."""
        if self.oracle:
            return 0
        return next((case.cost for case in self.cases if neighbors in case.counts), self.otherwise)

    @cached_property
    def levels(self) -> tuple[int, ...]:
        """Every cost above 0 that it can give, in rising order."""
        return tuple(sorted({self.otherwise, *(case.cost for case in self.cases)} - {0}))

    @cached_property
    def wanted(self) -> tuple[str, ...]:
        """The labels that some case asks for, sorted."""
        return tuple(sorted({one for case in self.cases for some in case.wanted for one in some}))

    @property
    def without_the_wanted(self) -> int:
        """The least cost with none of the `wanted` next door."""
        if self.oracle:
            return 0
        return next((case.cost for case in self.cases if not case.wanted), self.otherwise)

    def shuns(self, label: str) -> bool:
        """True only if no neighborhood with this label in it costs 0."""
        return not self.oracle and all(case.cost or case.rules_out(label) for case in self.cases)


def normal_form(approval: Counts | Company | Mix) -> CostFunction:
    """0 where the approval holds, and 1 elsewhere."""
    match approval:
        case Counts():
            return CostFunction((Case(0, approval),))
        case Company():
            labels = approval.named
        case Mix():
            labels = frozenset(share.group for share in approval.shares())
    return CostFunction(tuple(map(_case_of, approval.options)), labels=labels)


def _case_of(option: Exactly | Rule | Shares | Alone) -> Case:
    match option:
        case Exactly(ids):
            return Case(0, Counts.of([len(ids)]), each_alone(ids))
        case Rule(all_of, any_of, none_of, count):
            wanted = each_alone(all_of) + ((any_of,) if any_of and not any_of & all_of else ())
            return Case(0, _from(max(len(all_of), bool(any_of)), count), wanted, none_of)
        case Shares(shares):
            # With nobody next door every share is 0.
            return Case(0, _from(any(share.low for share in shares), ANY_COUNT), shares=shares)
        case Alone():
            return Case(0, Counts.of([0]))


def each_alone(labels: frozenset[str]) -> tuple[frozenset[str], ...]:
    return tuple(frozenset([label]) for label in sorted(labels))


@lru_cache(maxsize=1024)
def _from(fewest: int, counts: Counts) -> Counts:
    reaching = ((low, high) for low, high in counts.intervals if high is None or high >= fewest)
    return Counts(tuple((max(low, int(fewest)), high) for low, high in reaching))
