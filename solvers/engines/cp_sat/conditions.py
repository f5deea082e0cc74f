"""Approvals as linear conditions on who lives next door."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from ortools.sat.python.cp_model import CpModel, Domain, IntVar, LinearExpr, LiteralT

from solvers.engines.shared.shares import reachable_range
from solvers.model.approvals import Alone, Company, Counts, Exactly, Mix, Rule, Share


@dataclass(frozen=True)
class Within:
    """The value of `expression` lies in `domain`."""

    expression: LinearExpr
    domain: Domain


Condition = Within | bool
Options = list[list[Condition]]
"""All conditions of one option must hold."""

_NONE, _SOME = Counts.of([0]), Counts.between(1, None)


def require(model: CpModel, literal: LiteralT, options: Options) -> None:
    """Where `literal` is true, one of the options holds."""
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


def count_within(literals: Sequence[IntVar], counts: Counts) -> Condition:
    intervals = counts.up_to(len(literals))
    if not intervals or intervals == ((0, len(literals)),):
        return bool(intervals)
    return Within(LinearExpr.sum(literals), Domain.from_intervals([list(i) for i in intervals]))


def company_options(
    approval: Company, occupied: Sequence[IntVar], places: Callable[[str], list[IntVar]]
) -> Options:
    """`occupied` has a literal per open home next door, and `places(id)` a household's there."""

    def present(ids: Iterable[str]) -> list[IntVar]:
        return [place for name in sorted(ids) for place in places(name)]

    def conditions(option: Exactly | Rule) -> list[Condition]:
        if isinstance(option, Exactly):
            option = Rule(all_of=option.ids, count=Counts.of([len(option.ids)]))
        fewest = max(len(option.all_of), bool(option.any_of))
        return [
            count_within(occupied, option.count),
            count_within(occupied, Counts.between(fewest, None)),
            *(count_within(places(name), _SOME) for name in sorted(option.all_of)),
            count_within(present(option.any_of), _SOME) if option.any_of else True,
            count_within(present(option.none_of), _NONE),
        ]

    return [conditions(option) for option in approval.options]


def mix_options(
    approval: Mix, residents: Mapping[str, int], homes: Sequence[Mapping[str, IntVar]]
) -> Options:
    """`residents` counts each group next door. `homes` has a literal per open home and group."""
    settled = sum(residents.values())
    most = max(settled + len(homes), 1)

    def at_least(least: int, weight: Callable[[str], int]) -> Condition:
        """The neighbors' weights, by group, add up to `least` or more."""
        least -= sum(weight(group) * number for group, number in residents.items())
        weights = [[weight(group) for group in home] for home in homes]
        lowest = sum(min([0, *row]) for row in weights)
        highest = sum(max([0, *row]) for row in weights)
        if not lowest < least <= highest:
            return least <= lowest
        literals = [literal for home in homes for literal in home.values()]
        total = LinearExpr.weighted_sum(literals, [value for row in weights for value in row])
        return Within(total, Domain(least, highest))

    def bounds(share: Share) -> list[Condition]:
        low, high = reachable_range(share, most)
        return [
            at_least(0, lambda group: (group == share.group) * low.denominator - low.numerator),
            at_least(0, lambda group: high.numerator - (group == share.group) * high.denominator),
            # With nobody next door both sums above are 0, but the share is too.
            at_least(1, lambda group: int(group == share.group)) if low and not settled else True,
        ]

    return [
        [at_least(0, lambda _: -1)]
        if isinstance(option, Alone)
        else [condition for share in option.shares for condition in bounds(share)]
        for option in approval.options
    ]
