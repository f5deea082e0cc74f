"""An approval function, written out as the neighborhoods that it accepts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, combinations, combinations_with_replacement
from math import comb

from solvers.model.agents import Inhabitant
from solvers.model.approvals import Counts, Share
from solvers.model.community import Community
from solvers.model.costs import Case, CostFunction, each_alone
from solvers.search import Search
from solvers.text import message

MOST_QUESTIONS = 20_000


def oracle_refusal(community: Community) -> str | None:
    """Why the functions cannot be written out; None if they can."""
    if any(total > MOST_QUESTIONS for total in accumulate(_questions(community))):
        return message(
            "the approval functions would have to be asked about more than "
            "{most} sets of neighbors",
            most=MOST_QUESTIONS,
        )
    return None


def written_out(
    community: Community, cost: CostFunction, settled: Counter[str], room: int, search: Search
) -> CostFunction:
    """Asks once about each neighborhood that up to `room` newcomers can make with the `settled`."""
    labels, cases = _arriving(community), []
    for size in range(min(room, len(labels)) + 1):
        for newcomers in search.watching(_arrivals(labels, size), every=1):
            members = settled + Counter(newcomers)
            if not cost.of(members.total(), members):
                cases.append(_just(members))
    return replace(cost, cases=(*cases, *cost.cases), oracle=None)


def _just(members: Counter[str]) -> Case:
    total = members.total()
    if total == len(members):
        return Case(0, Counts.of([total]), each_alone(frozenset(members)))
    shares = (Share(label, *[Fraction(number, total)] * 2) for label, number in members.items())
    return Case(0, Counts.of([total]), shares=tuple(shares))


def _arriving(community: Community) -> list[str]:
    return sorted(str(community.preferences.label_of(refugee)) for refugee in community.refugees)


def _arrivals(labels: list[str], size: int) -> Iterable[tuple[str, ...]]:
    """The labels of `size` newcomers, drawn by household or by label, whichever has fewer ways."""
    distinct = dict.fromkeys(labels)
    if size and comb(len(distinct) + size - 1, size) < comb(len(labels), size):
        return combinations_with_replacement(distinct, size)
    return dict.fromkeys(combinations(labels, size))


def _questions(community: Community) -> Iterator[int]:
    """At most how many are asked, for each function, home and number of newcomers next door."""
    households, labels = len(community.refugees), len(set(_arriving(community)))
    asking = [a for a in community.agent_by_id.values() if (c := community.cost_of(a)) and c.oracle]
    open_homes = [home.id for home in community.open_homes]
    is_open = set(open_homes).__contains__
    for agent in filter(community.preferences.notices_refugees, asking):
        for home in [agent.home] if isinstance(agent, Inhabitant) else open_homes:
            room = min(sum(map(is_open, community.neighbors[home])), households)
            for size in range(1, room + 1):
                yield min(comb(households, size), comb(labels + size - 1, size))
