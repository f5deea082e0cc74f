"""A resident's approval function, written out as the companies that it accepts."""

from __future__ import annotations

from itertools import accumulate, combinations
from math import comb

from solvers.agents import Inhabitant
from solvers.approvals import Company, Exactly, Oracle
from solvers.community import Community
from solvers.search import Search
from solvers.text import message

MOST_QUESTIONS = 20_000


def oracle_refusal(community: Community) -> str | None:
    """Why the residents' functions cannot be written out; None if they can."""
    questions = accumulate(
        comb(len(community.refugees), size)
        for inhabitant in community.inhabitants
        if isinstance(community.approval_of(inhabitant), Oracle)
        for size in _sizes(community, inhabitant)
    )
    if any(total > MOST_QUESTIONS for total in questions):
        return message(
            "the residents' approval functions would have to be asked about more than "
            "{most} sets of neighbors",
            most=MOST_QUESTIONS,
        )
    return None


def written_out(
    community: Community, inhabitant: Inhabitant, oracle: Oracle, search: Search
) -> Company:
    """Asks once about each set of households that the open homes next door have room for."""
    accepted = []
    for size in _sizes(community, inhabitant):
        for company in map(frozenset, combinations(community.refugee_by_id, size)):
            search.check()
            if oracle.accepts(company):
                accepted.append(Exactly(company))
    return Company(tuple(accepted))


def _sizes(community: Community, inhabitant: Inhabitant) -> range:
    room = sum(
        home not in community.inhabitant_at and not community.home_by_id[home].closed
        for home in community.neighbors[inhabitant.home]
    )
    return range(min(room, len(community.refugees)) + 1)
