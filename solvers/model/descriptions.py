"""Neighborhoods and approvals in a caseworker's words.

The page words every household's verdict after each edit, so what many share is remembered.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache

from solvers.model.agents import Agent, Refugee
from solvers.model.approvals import (
    ANY_COUNT,
    Alone,
    Approval,
    Company,
    Counts,
    Exactly,
    Interval,
    Mix,
    MixOracle,
    Oracle,
    Rule,
    Share,
    Shares,
)
from solvers.model.community import Community
from solvers.model.wish_words import describe_wish
from solvers.text import in_context, joined, listed, message, plural
from solvers.text.language import Conjunction

_REMEMBERED = 20_000
_OPTIONS_SHOWN = 5
HAS_NO_SAY = message("Has a home; in this plan, only residents' approvals count.")
_NOT_ASKED = message("Has a home; has not been asked yet.")
_NO_ANSWER = message("Has a home; has not answered its letter.")
_WITHDRAWN = message("Has withdrawn its answer.")
_ANY_NEIGHBORS = message("any neighbors")
_BY_FUNCTION = message("what its own function accepts")


def reason_for(community: Community, agent: Agent, neighbors: Sequence[Agent]) -> str:
    """'Has 3 new neighbors; is comfortable with 0–2.'"""
    approval = community.approval_of(agent)
    if not community.has_answered(agent):
        if agent.withdrawn:
            return _WITHDRAWN
        if isinstance(agent, Refugee):
            return _NO_ANSWER if agent.code else _NOT_ASKED
        return _not_asked(_newcomers(neighbors), bool(agent.code))
    if not community.preferences.has_a_say(agent):
        return HAS_NO_SAY
    match community.model:
        case "anonymous":
            return _reason_by_number(len(neighbors), approval or ANY_COUNT)
        case "hedonic":
            names = tuple(sorted([other.name for other in neighbors]))
            return _reason_by_name(names, isinstance(agent, Refugee), describe(community, approval))
        case "diversity":
            groups = tuple(sorted([str(other.group) for other in neighbors]))
            return _reason_by_group(groups, approval)


def _newcomers(neighbors: Sequence[Agent]) -> int:
    return sum([isinstance(other, Refugee) for other in neighbors])


@lru_cache(maxsize=_REMEMBERED)
def _not_asked(newcomers: int, has_a_letter: bool) -> str:
    if has_a_letter:
        return plural(
            "Has {count} new neighbor; has not answered its letter.",
            "Has {count} new neighbors; has not answered its letter.",
            newcomers,
        )
    return plural(
        "Has {count} new neighbor; has not been asked yet.",
        "Has {count} new neighbors; has not been asked yet.",
        newcomers,
    )


@lru_cache(maxsize=_REMEMBERED)
def _reason_by_name(neighbors: tuple[str, ...], is_refugee: bool, approved: str) -> str:
    if neighbors:
        return message(
            "Lives next to {neighbors}; is comfortable with {approved}.",
            neighbors=listed(neighbors),
            approved=approved,
        )
    if is_refugee:
        return message(
            "Has no residents next door; is comfortable with {approved}.", approved=approved
        )
    return message("Has no new neighbors; is comfortable with {approved}.", approved=approved)


@lru_cache(maxsize=_REMEMBERED)
def _reason_by_number(neighbors: int, approval: Counts) -> str:
    return plural(
        "Has {count} new neighbor; is comfortable with {approved}.",
        "Has {count} new neighbors; is comfortable with {approved}.",
        neighbors,
        approved=describe_counts(approval),
    )


@lru_cache(maxsize=_REMEMBERED)
def _reason_by_group(groups: tuple[str, ...], approval: Mix | MixOracle | None) -> str:
    approved = _ANY_NEIGHBORS if approval is None else _mix(approval)
    if not groups:
        return message("Has nobody next door; is comfortable with {approved}.", approved=approved)
    members = (
        message("{group}: {members}", group=group, members=number)
        for group, number in Counter(groups).items()
    )
    return plural(
        "Has {count} neighbor ({mix}); is comfortable with {approved}.",
        "Has {count} neighbors ({mix}); is comfortable with {approved}.",
        len(groups),
        mix=joined(members, ", "),
        approved=approved,
    )


def describe_answer(community: Community, agent: Agent) -> str:
    """What the household has said, without a word of any housing."""
    parts = []
    if (approval := community.approval_of(agent)) is not None:
        approved = (
            describe_new_neighbors(approval)
            if isinstance(approval, Counts) and approval != ANY_COUNT
            else describe(community, approval)
        )
        parts.append(message("Is comfortable with {approved}.", approved=approved))
    stated = agent.stated_wishes if isinstance(agent, Refugee) else None
    if stated:
        wishes = joined([describe_wish(wish, community.home_by_id) for wish in stated], "; ")
        parts.append(message("Wishes: {wishes}.", wishes=wishes))
    elif stated is not None:
        parts.append(message("Has no wishes for the home."))
    return joined(parts)


def describe(community: Community, approval: Approval | None) -> str:
    """What the approval accepts, to fill the place `approved`."""
    match approval:
        case None:
            return (
                describe_counts(ANY_COUNT) if community.preferences.only_counts else _ANY_NEIGHBORS
            )
        case Counts():
            return describe_counts(approval)
        case Oracle():
            return _BY_FUNCTION
        case Company(options):
            return _either([_company_option(community, option) for option in options])
        case Mix() | MixOracle():
            return _mix(approval)


@lru_cache(maxsize=_REMEMBERED)
def describe_counts(counts: Counts) -> str:
    """'0–2 or 4'."""
    if counts == ANY_COUNT:
        return message("any number")
    if not counts.intervals:
        return message("no number at all")
    return listed(map(describe_interval, counts.intervals), "or", most=10)


def describe_interval(interval: Interval) -> str:
    low, high = interval
    if high is None:
        return message("{low} or more", low=str(low))
    return str(low) if high == low else f"{low}–{high}"


def describe_new_neighbors(counts: Counts) -> str:
    """'0–2 new neighbors'."""
    if not counts.intervals:
        return message("no number of new neighbors")
    if counts == Counts.of([1]):
        return message("1 new neighbor")
    if counts == ANY_COUNT:
        return message("any number of new neighbors")
    numbers, (_, highest) = describe_counts(counts), counts.intervals[-1]
    if highest is None:
        return in_context(
            "the numbers end in “or more”", "{numbers} new neighbors", numbers=numbers
        )
    # In other languages, the noun agrees with the last number.
    return plural("{numbers} new neighbors", "{numbers} new neighbors", highest, numbers=numbers)


def names_of(community: Community, ids: Iterable[str], conjunction: Conjunction = "and") -> str:
    return listed(sorted(community.agent_by_id[name].name for name in ids), conjunction)


def _either(options: list[str]) -> str:
    options = list(dict.fromkeys(options))
    if not options:
        return message("no neighborhood at all")
    if len(options) == 1:
        return options[0]
    if len(options) > _OPTIONS_SHOWN:
        others = len(options) - _OPTIONS_SHOWN + 1
        options[_OPTIONS_SHOWN - 1 :] = [
            plural("{count} other option", "{count} other options", others)
        ]
    # An option may hold a list of its own, so each gets the comma and the word.
    return joined(options, message(", or "))


def _company_option(community: Community, option: Exactly | Rule) -> str:
    def names(ids: frozenset[str]) -> tuple[str, ...]:
        return tuple(sorted([community.agent_by_id[name].name for name in ids])) if ids else ()

    if isinstance(option, Exactly):
        return _exactly(names(option.ids))
    return _rule(option.count, names(option.all_of), names(option.any_of), names(option.none_of))


@lru_cache(maxsize=_REMEMBERED)
def _exactly(names: tuple[str, ...]) -> str:
    return message("just {names}", names=listed(names)) if names else message("none next door")


@lru_cache(maxsize=_REMEMBERED)
def _rule(
    count: Counts, all_of: tuple[str, ...], any_of: tuple[str, ...], none_of: tuple[str, ...]
) -> str:
    conditions = []
    if all_of:
        conditions.append(message("including {names}", names=listed(all_of)))
    if any_of:
        conditions.append(message("including {names}", names=listed(any_of, "or")))
    if none_of:
        conditions.append(message("not including {names}", names=listed(none_of, "or")))
    numbers = describe_counts(count)
    if not conditions:
        return message("{numbers} next door", numbers=numbers)
    return message(
        "{numbers} next door ({conditions})", numbers=numbers, conditions=joined(conditions, "; ")
    )


@lru_cache(maxsize=_REMEMBERED)
def _mix(mix: Mix | MixOracle) -> str:
    if isinstance(mix, MixOracle):
        return _BY_FUNCTION
    return _either([_mix_option(option) for option in mix.options])


def _mix_option(option: Shares | Alone) -> str:
    if isinstance(option, Alone):
        return message("nobody next door")
    shares = option.shares
    if sum(share.low for share in shares) == 1:  # "only A" need not go on "and no B"
        shares = tuple(share for share in shares if share.low)
    return listed(map(_share, shares)) if shares else message("any mix")


def _share(share: Share) -> str:
    low, high, group = describe_fraction(share.low), describe_fraction(share.high), share.group
    if share.high == 0:
        return message("no {group}", group=group)
    if share.low == 1:
        return message("only {group}", group=group)
    if share.low == share.high:
        return message("exactly {share} {group}", share=low, group=group)
    if share.low == 0 and share.high == 1:
        return message("any share of {group}", group=group)
    if share.low == 0:
        return message("at most {share} {group}", share=high, group=group)
    if share.high == 1:
        return message("at least {share} {group}", share=low, group=group)
    return message("{low} to {high} {group}", low=low, high=high, group=group)


def describe_fraction(share: Fraction) -> str:
    """A percentage where that is exact, so that a third never reads as 33%."""
    percent = share * 100
    return message("{percent}%", percent=int(percent)) if percent.denominator == 1 else str(share)
