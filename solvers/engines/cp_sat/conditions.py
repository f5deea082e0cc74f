"""The cases of a cost function as linear conditions on who lives next door."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass

from ortools.sat.python.cp_model import CpModel, Domain, IntVar, LinearExpr, LinearExprT, LiteralT

from solvers.engines.shared.neighborhoods import Label
from solvers.model.approvals import Counts, Share
from solvers.model.costs import Case


@dataclass(frozen=True)
class Within:
    """The value of `expression` lies in `domain`."""

    expression: LinearExpr
    domain: Domain


Condition = Within | bool

_NONE, _SOME = Counts.of([0]), Counts.between(1, None)


def require(model: CpModel, literal: LiteralT, options: Iterable[Sequence[Condition]]) -> None:
    """Where `literal` is true, all the conditions of one of the options hold."""
    possible = [
        [condition for condition in option if isinstance(condition, Within)]
        for option in options
        if all(option)
    ]
    if not all(possible):
        return
    chosen = [literal]
    if len(possible) != 1:
        chosen = [model.new_bool_var("") for _ in possible]
        model.add_bool_or(chosen).only_enforce_if(literal)
    for choice, option in zip(chosen, possible, strict=True):
        for within in option:
            constraint = model.add_linear_expression_in_domain(within.expression, within.domain)
            constraint.only_enforce_if(choice)


def count_within(literals: Sequence[IntVar], counts: Counts, settled: int = 0) -> Condition:
    """The true literals and `settled` more add up to one of the counts."""
    reached = counts.up_to(settled + len(literals))
    intervals = [
        [max(low - settled, 0), high - settled] for low, high in reached if high >= settled
    ]
    if not intervals or intervals == [[0, len(literals)]]:
        return bool(intervals)
    return Within(LinearExpr.sum(literals), Domain.from_intervals(intervals))


def cost_by_number(model: CpModel, literals: Sequence[IntVar], costs: Sequence[int]) -> LinearExprT:
    """`costs[k]` where k of the literals are true. Its linear relaxation is their convex hull."""
    if len(literals) < 2:
        return costs[0] + (costs[-1] - costs[0]) * LinearExpr.sum(literals)
    numbers = [model.new_bool_var("") for _ in costs]
    model.add_exactly_one(numbers)
    model.add(LinearExpr.weighted_sum(numbers, range(len(costs))) == LinearExpr.sum(literals))
    return LinearExpr.weighted_sum(numbers, costs)


@dataclass(frozen=True)
class NextDoor:
    """The neighbors who count, as seen from one home."""

    settled: Counter[str]
    """The labels of those who never move."""
    occupied: Sequence[IntVar]
    """For each open home, whether it is taken."""
    tenants: Sequence[Mapping[Label, IntVar]]
    """For each open home and label, whether such a household lives there."""

    def conditions(self, case: Case) -> list[Condition]:
        return [
            count_within(self.occupied, case.counts, self.settled.total()),
            *(self._members(labels, _SOME) for labels in case.wanted),
            self._members(case.shunned, _NONE),
            *(bound for share in case.shares for bound in self._bounds(share)),
        ]

    def _members(self, labels: Set[str], counts: Counts) -> Condition:
        there = [home[label] for label in sorted(labels) for home in self.tenants if label in home]
        return count_within(there, counts, sum(self.settled[label] for label in labels))

    def _bounds(self, share: Share) -> Iterator[Condition]:
        low, high = share.reachable(max(self.settled.total() + len(self.occupied), 1))
        yield self._balance(lambda label: (label == share.group) * low.denominator - low.numerator)
        yield self._balance(
            lambda label: high.numerator - (label == share.group) * high.denominator
        )

    def _balance(self, weight: Callable[[Label], int]) -> Condition:
        """The neighbors' weights add up to 0 or more."""
        least = -sum(weight(label) * number for label, number in self.settled.items())
        weights = [[weight(label) for label in home] for home in self.tenants]
        lowest = sum(min([0, *row]) for row in weights)
        highest = sum(max([0, *row]) for row in weights)
        if not lowest < least <= highest:
            return least <= lowest
        literals = [literal for home in self.tenants for literal in home.values()]
        total = LinearExpr.weighted_sum(literals, [value for row in weights for value in row])
        return Within(total, Domain(least, highest))
