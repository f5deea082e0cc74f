"""The least step by which an approval comes to accept a given neighborhood."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from solvers.model.agents import Agent
from solvers.model.approvals import (
    Alone,
    Approvals,
    Company,
    Counts,
    Exactly,
    Mix,
    MixOracle,
    Oracle,
    Rule,
    Share,
    Shares,
)
from solvers.model.community import Community
from solvers.model.descriptions import describe, describe_counts, describe_new_neighbors, names_of
from solvers.text import joined, message


@dataclass(frozen=True)
class Widening:
    """An approval that accepts all that it did, and the given neighborhood too."""

    approvals: Approvals
    """Those for the other two models are as they were."""
    size: Fraction | int
    """In neighbors (anonymous), in names and neighbors (hedonic) or in shares (diversity)."""
    sentence: str


def widen(community: Community, agent: Agent, neighbors: Sequence[Agent]) -> Widening:
    """For an `agent` that does not accept `neighbors`, as `noticed` returns them."""
    approval = community.approval_of(agent)
    if isinstance(approval, Counts):
        return _widen_counts(agent, approval, len(neighbors))
    if isinstance(approval, Mix | MixOracle):
        return _widen_mix(community, agent, approval, Counter(str(n.group) for n in neighbors))
    assert approval is not None
    company = frozenset(neighbor.id for neighbor in neighbors)
    ways = [_add_company(community, agent, approval, company)]
    if isinstance(approval, Company):
        ways[:0] = [
            _loosen_rule(community, agent, approval, option, company)
            for option in approval.options
            # An `any_of` cannot be loosened to accept nobody; it could only be struck out.
            if isinstance(option, Rule) and (company or not option.any_of)
        ]
    return min(ways, key=lambda way: way.size)


def _stretched(counts: Counts, number: int) -> Counts:
    """The nearest interval reaches to `number`."""
    miss = counts.distance(number) or 0
    if number - miss >= 0 and number - miss in counts:
        return counts | Counts.between(number - miss, number)
    return counts | Counts.between(number, number + miss)


def _widen_counts(agent: Agent, counts: Counts, number: int) -> Widening:
    wider = _stretched(counts, number)
    household, approved = agent.name, describe_new_neighbors(wider)
    if counts.intervals:
        sentence = message(
            "{household} accepts {approved}, instead of {former}.",
            household=household,
            approved=approved,
            former=describe_counts(counts),
        )
    else:
        sentence = message(
            "{household} accepts {approved}.", household=household, approved=approved
        )
    size = counts.distance(number) or 1
    return Widening(replace(agent.approves, anonymous=wider), size, sentence)


def _add_company(
    community: Community, agent: Agent, approval: Company | Oracle, company: frozenset[str]
) -> Widening:
    wider: Company | Oracle
    if isinstance(approval, Oracle):
        wider, size = Oracle(lambda ids: ids == company or approval.accepts(ids)), 1
    else:
        wider = Company((*approval.options, Exactly(company)))
        differences = (len(o.ids ^ company) for o in approval.options if isinstance(o, Exactly))
        size = min(differences, default=len(company) + 1)
    if company:
        sentence = message(
            "{household} also accepts just {names} next door.",
            household=agent.name,
            names=names_of(community, company),
        )
    elif agent.id in community.refugee_by_id:
        sentence = message("{household} also accepts no residents next door.", household=agent.name)
    else:
        sentence = message(
            "{household} also accepts no new neighbors next door.", household=agent.name
        )
    return Widening(replace(agent.approves, hedonic=wider), size, sentence)


def _loosen_rule(
    community: Community, agent: Agent, approval: Company, rule: Rule, company: frozenset[str]
) -> Widening:
    looser, size, changes = rule, 0, []
    if len(company) not in rule.count:
        looser = replace(looser, count=_stretched(rule.count, len(company)))
        size += rule.count.distance(len(company)) or 1
        changes.append(_more_numbers(rule.count, looser.count))
    absent, present = rule.all_of - company, rule.none_of & company
    looser = replace(looser, all_of=rule.all_of - absent, none_of=rule.none_of - present)
    size += len(absent) + len(present)
    if absent:
        changes.append(
            message("no longer asks for {names} next door", names=names_of(community, absent))
        )
    if present:
        changes.append(message("accepts {names} next door", names=names_of(community, present)))
    if rule.any_of and rule.any_of.isdisjoint(company):
        stand_in = frozenset([min(company)])
        looser = replace(looser, any_of=rule.any_of | stand_in)
        size += 1
        changes.append(
            message(
                "accepts {name} in place of {names}",
                name=names_of(community, stand_in),
                names=names_of(community, rule.any_of, "or"),
            )
        )
    wider = Company(tuple(looser if option is rule else option for option in approval.options))
    sentence = message(
        "{household} {changes}.", household=agent.name, changes=joined(changes, message(", and "))
    )
    return Widening(replace(agent.approves, hedonic=wider), size, sentence)


def _more_numbers(former: Counts, wider: Counts) -> str:
    if not former.intervals:
        return message("accepts {numbers} next door", numbers=describe_counts(wider))
    return message(
        "accepts {numbers} next door, instead of {former}",
        numbers=describe_counts(wider),
        former=describe_counts(former),
    )


def _widen_mix(
    community: Community, agent: Agent, mix: Mix | MixOracle, groups: Counter[str]
) -> Widening:
    def actual(group: str) -> Fraction:
        return Fraction(groups[group], groups.total() or 1)

    def stretched(share: Share) -> Share:
        value = actual(share.group)
        return Share(share.group, min(share.low, value), max(share.high, value))

    def stretch(option: Shares) -> Fraction | int:
        ends = ((share, stretched(share)) for share in option.shares)
        return sum(old.low - new.low + new.high - old.high for old, new in ends)

    options = mix.options if isinstance(mix, Mix) else ()
    nearest = min((o for o in options if isinstance(o, Shares)), key=stretch, default=None)
    new: Shares | Alone
    wider: Mix | MixOracle
    if nearest is None or not groups:
        new = Shares(tuple(Share(g, actual(g), actual(g)) for g in groups)) if groups else Alone()
        if isinstance(mix, Mix):
            wider = Mix((*options, new))
        else:
            added = {group: actual(group) for group in groups}
            wider = MixOracle(lambda shares: shares == added or mix.function(shares))
        sentence = message(
            "{household} also accepts {approved}.",
            household=agent.name,
            approved=describe(community, Mix((new,))),
        )
    else:
        new = Shares(tuple(map(stretched, nearest.shares)))
        wider = Mix(tuple(new if option is nearest else option for option in options))
        after, before = (describe(community, Mix((option,))) for option in (new, nearest))
        sentence = message(
            "{household} accepts {approved} next door, instead of {former}.",
            household=agent.name,
            approved=after,
            former=before,
        )
    size = 1 if nearest is None else stretch(nearest)
    return Widening(replace(agent.approves, diversity=wider), size, sentence)
