"""An approval function, written out as the companies or the mixes that it accepts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import accumulate, combinations, combinations_with_replacement
from math import comb

from solvers.model.agents import Inhabitant
from solvers.model.approvals import Alone, Company, Exactly, Mix, MixOracle, Oracle, Share, Shares
from solvers.model.community import Community
from solvers.search import Search
from solvers.text import message

MOST_QUESTIONS = 20_000


def oracle_refusal(community: Community) -> str | None:
    """Why the functions cannot be written out; None if they can."""
    questions = accumulate(_questions(community))
    if any(total > MOST_QUESTIONS for total in questions):
        return message(
            "the approval functions would have to be asked about more than "
            "{most} sets of neighbors",
            most=MOST_QUESTIONS,
        )
    return None


def written_out(
    community: Community, inhabitant: Inhabitant, oracle: Oracle, search: Search
) -> Company:
    """Asks once about each set of households that the open homes next door have room for."""
    accepted = []
    for size in _sizes(community, inhabitant.home):
        for company in map(frozenset, combinations(community.refugee_by_id, size)):
            search.check()
            if oracle.accepts(company):
                accepted.append(Exactly(company))
    return Company(tuple(accepted))


def accepted_mixes(
    community: Community, residents: Counter[str], room: int, oracle: MixOracle, search: Search
) -> Iterator[Mix]:
    """Asks once about each mix that up to `room` newcomers can make with the `residents`."""
    for size in range(min(room, len(community.refugees)) + 1):
        for newcomers in _arrivals(community, size):
            search.check()
            groups = residents + Counter(newcomers)
            if oracle.accepts(groups):
                yield _just(groups)


def _just(groups: Counter[str]) -> Mix:
    shares = {group: Fraction(number, groups.total()) for group, number in groups.items()}
    exactly = Shares(tuple(Share(group, share, share) for group, share in shares.items()))
    return Mix((exactly if groups else Alone(),))


def _arrivals(community: Community, size: int) -> Iterable[tuple[str, ...]]:
    """The groups of `size` newcomers, drawn by household or by group, whichever has fewer ways."""
    groups = sorted(str(refugee.group) for refugee in community.refugees)
    if _ways_by_group(community, size) < comb(len(groups), size):
        return combinations_with_replacement(dict.fromkeys(groups), size)
    return dict.fromkeys(combinations(groups, size))


def _ways_by_group(community: Community, size: int) -> int:
    groups = len({refugee.group for refugee in community.refugees})
    return comb(groups + size - 1, size) if size else 1


def _questions(community: Community) -> Iterator[int]:
    """At most how many are asked, for each function, home and number of newcomers next door."""
    refugees = len(community.refugees)

    def about_mixes(home: str) -> Iterator[int]:
        for size in _sizes(community, home):
            # With nobody to come, the one question is not worth counting.
            yield min(comb(refugees, size), _ways_by_group(community, size)) if size else 0

    for inhabitant in community.inhabitants:
        approval = community.approval_of(inhabitant)
        if isinstance(approval, Oracle):
            yield from (comb(refugees, size) for size in _sizes(community, inhabitant.home))
        elif isinstance(approval, MixOracle):
            yield from about_mixes(inhabitant.home)
    by_function = sum(isinstance(community.approval_of(r), MixOracle) for r in community.refugees)
    for home in community.open_homes if by_function else ():
        yield from (by_function * questions for questions in about_mixes(home.id))


def _sizes(community: Community, beside: str) -> range:
    room = sum(
        home not in community.inhabitant_at and not community.home_by_id[home].closed
        for home in community.neighbors[beside]
    )
    return range(min(room, len(community.refugees)) + 1)
