"""From each model to the next more general one (Theorems 4.3 and 5.3)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import TypeVar

from solvers.engines.paper.reductions import links_within_a_side
from solvers.errors import InvalidInput
from solvers.model.agents import Inhabitant, Refugee
from solvers.model.approvals import (
    ANY_COUNT,
    Alone,
    Company,
    Exactly,
    Mix,
    MixOracle,
    Model,
    Oracle,
    Rule,
    Share,
    Shares,
)
from solvers.model.community import Community
from solvers.text import message

_Agent = TypeVar("_Agent", Inhabitant, Refugee)
_NONE = Fraction(0)


def anonymous_to_hedonic(community: Community) -> Community:
    """A hedonic community in which every housing leaves the same agents unhappy (Theorem 4.3).

    Takes linear time. Hedonic approvals that the agents had before are replaced.
    """
    _require_model(community, "anonymous")

    def translated(agent: _Agent) -> _Agent:
        counts = agent.approves.anonymous if isinstance(agent, Inhabitant) else None
        company = None if counts is None else Company((Rule(count=counts),))
        return replace(agent, approves=replace(agent.approves, hedonic=company))

    return replace(
        community,
        model="hedonic",
        inhabitants=tuple(map(translated, community.inhabitants)),
        refugees=tuple(map(translated, community.refugees)),
    )


def hedonic_to_diversity(community: Community) -> Community:
    """A diversity community in which every housing leaves the same agents unhappy (Theorem 5.3).

    Each agent becomes a group, named by its id, and the links within each side are removed.
    An exact set becomes one option. A rule becomes at most one for each agent of the other side
    and interval of its count, and one for nobody. A function becomes a function of the shares,
    and is not called here.
    """
    _require_model(community, "hedonic")
    refugees = [refugee.id for refugee in community.refugees]
    residents = [inhabitant.id for inhabitant in community.inhabitants]

    @cache
    def as_mix(company: Company | Oracle, of_refugee: bool) -> Mix | MixOracle:
        if isinstance(company, Oracle):
            return _by_shares(company)
        others = residents if of_refugee else refugees
        return Mix(tuple(new for old in company.options for new in _palettes(old, others)))

    def translated(agent: _Agent) -> _Agent:
        company = agent.approves.hedonic
        mix = None if company is None else as_mix(company, isinstance(agent, Refugee))
        return replace(agent, group=agent.id, approves=replace(agent.approves, diversity=mix))

    unnoticed = set(links_within_a_side(community))
    return replace(
        community,
        model="diversity",
        links=tuple(link for link in community.links if link not in unnoticed),
        inhabitants=tuple(map(translated, community.inhabitants)),
        refugees=tuple(map(translated, community.refugees)),
    )


def _by_shares(oracle: Oracle) -> MixOracle:
    """Equal shares stand for the set of their groups, and unequal ones for no set."""

    def approves(shares: Mapping[str, Fraction]) -> bool:
        return len(set(shares.values())) <= 1 and oracle.accepts(shares.keys())

    return MixOracle(approves)


def _palettes(option: Exactly | Rule, others: Sequence[str]) -> Iterator[Shares | Alone]:
    """Among k neighbors each has the share 1/k, so one neighbor's share tells their number."""
    if option.holds(frozenset()):
        yield Alone()
    if isinstance(option, Exactly):
        if size := len(option.ids):
            yield Shares(tuple(_one_among(name, size, size) for name in option.ids))
        return
    if option.all_of & option.none_of:
        return
    shares = {name: _one_among(name, 1, len(others)) for name in option.all_of}
    shares |= {name: Share(name, _NONE, _NONE) for name in option.none_of}
    witnesses = sorted(option.any_of) or sorted(option.all_of)[:1]
    if not witnesses and option.count == ANY_COUNT:
        yield Shares(tuple(shares.values()))
        return
    sizes = [(max(low, 1), high) for low, high in option.count.up_to(len(others)) if high]
    for witness in witnesses or others:
        if witness not in option.none_of:
            for low, high in sizes:
                yield Shares(tuple((shares | {witness: _one_among(witness, low, high)}).values()))


def _one_among(name: str, fewest: int, most: int) -> Share:
    return Share(name, Fraction(1, most), Fraction(1, fewest))


def _require_model(community: Community, model: Model) -> None:
    if community.model != model:
        raise InvalidInput(
            message(
                "This translation starts from the {model} model, and the community is in the "
                "{actual} one. Switch its model, or use the other translation.",
                model=model,
                actual=community.model,
            )
        )
