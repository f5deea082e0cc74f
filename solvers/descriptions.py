"""Neighborhoods and approvals in a caseworker's words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache

from solvers.agents import Agent, Refugee
from solvers.approvals import (
    ANY_COUNT,
    Alone,
    Approval,
    Company,
    Counts,
    Exactly,
    Mix,
    Oracle,
    Rule,
    Share,
    Shares,
)
from solvers.community import Community
from solvers.wording import counted, listed


def reason_for(community: Community, agent: Agent, neighbors: Sequence[Agent]) -> str:
    """'Has 3 new neighbors; is comfortable with 0–2.'"""
    if community.model == "anonymous" and isinstance(agent, Refugee):
        return "Has a home; only residents' wishes count when going by numbers."
    situation = _situation(community, agent, neighbors)
    return f"{situation}; is comfortable with {describe(community, community.approval_of(agent))}."


def _situation(community: Community, agent: Agent, neighbors: Sequence[Agent]) -> str:
    if community.model == "anonymous":
        return f"Has {counted(len(neighbors), 'new neighbor')}"
    if community.model == "hedonic":
        if neighbors:
            return f"Lives next to {listed(sorted(other.name for other in neighbors))}"
        return (
            "Has no residents next door" if isinstance(agent, Refugee) else "Has no new neighbors"
        )
    if not neighbors:
        return "Has nobody next door"
    groups = sorted(Counter(str(other.group) for other in neighbors).items())
    mix = ", ".join(f"{group}: {members}" for group, members in groups)
    return f"Has {counted(len(neighbors), 'neighbor')} ({mix})"


def describe(community: Community, approval: Approval | None) -> str:
    """The words that follow 'is comfortable with'."""
    match approval:
        case None:
            return "any number" if community.model == "anonymous" else "any neighbors"
        case Counts():
            return describe_counts(approval)
        case Oracle():
            return "what its own function accepts"
        case Company(options):
            return _either([_company_option(community, option) for option in options])
        case Mix():
            return _mix(approval)


@lru_cache(maxsize=4096)
def describe_counts(counts: Counts) -> str:
    if counts == ANY_COUNT:
        return "any number"
    parts = (
        f"{low} or more" if high is None else str(low) if high == low else f"{low}–{high}"
        for low, high in counts.intervals
    )
    return listed(parts, "or", most=10) or "no number at all"


def _either(options: list[str], most: int = 5) -> str:
    options = list(dict.fromkeys(options))
    if len(options) > most:
        options = [*options[: most - 1], f"{len(options) - most + 1:,} other options"]
    return ", or ".join(options) or "no neighborhood at all"


def _company_option(community: Community, option: Exactly | Rule) -> str:
    def names(ids: Iterable[str], conjunction: str) -> str:
        return listed(sorted(community.agent_by_id[name].name for name in ids), conjunction)

    if isinstance(option, Exactly):
        return f"just {names(option.ids, 'and')}" if option.ids else "none next door"
    amount = f"{describe_counts(option.count)} next door"
    conditions = []
    if option.all_of:
        conditions.append(f"including {names(option.all_of, 'and')}")
    if option.any_of:
        conditions.append(f"including {names(option.any_of, 'or')}")
    if option.none_of:
        conditions.append(f"not including {names(option.none_of, 'or')}")
    return f"{amount} ({'; '.join(conditions)})" if conditions else amount


@lru_cache(maxsize=4096)
def _mix(mix: Mix) -> str:
    return _either([_mix_option(option) for option in mix.options])


def _mix_option(option: Shares | Alone) -> str:
    if isinstance(option, Alone):
        return "nobody next door"
    shares = option.shares
    if sum(share.low for share in shares) == 1:  # "only A" need not go on "and no B"
        shares = tuple(share for share in shares if share.low)
    return listed(_share(share) for share in shares) or "any mix"


def _share(share: Share) -> str:
    low, high = describe_fraction(share.low), describe_fraction(share.high)
    if share.high == 0:
        return f"no {share.group}"
    if share.low == 1:
        return f"only {share.group}"
    if share.low == share.high:
        return f"exactly {low} {share.group}"
    if share.low == 0:
        return f"any share of {share.group}" if share.high == 1 else f"at most {high} {share.group}"
    if share.high == 1:
        return f"at least {low} {share.group}"
    return f"{low} to {high} {share.group}"


def describe_fraction(share: Fraction) -> str:
    """A percentage where that is exact, so that a third never reads as 33%."""
    percent = share * 100
    return f"{percent}%" if percent.denominator == 1 else str(share)
