"""What a hedonic approval asks for, read without trying every company."""

from __future__ import annotations

from collections.abc import Iterable, Set
from itertools import islice

from solvers.model.agents import Refugee
from solvers.model.approvals import Approval, Company, Counts, Exactly, Oracle, Rule
from solvers.model.community import Community
from solvers.model.homes import Home
from solvers.rules.hard_rules import suits, unpinned
from solvers.search import Search


def wanted(approval: Approval | None) -> list[str]:
    """The agents whose presence some option asks for, sorted."""
    if not isinstance(approval, Company):
        return []
    return sorted(frozenset().union(*map(_asked_for, approval.options)))


def always_asks_for_somebody(approval: Approval) -> bool:
    return isinstance(approval, Company) and all(map(_asked_for, approval.options))


def _asked_for(option: Exactly | Rule) -> frozenset[str]:
    return option.ids if isinstance(option, Exactly) else option.all_of | option.any_of


def shuns(approval: Approval | None, name: str) -> bool:
    """Whether every option leaves this agent out."""
    return isinstance(approval, Company) and all(
        name not in option.ids if isinstance(option, Exactly) else name in option.none_of
        for option in approval.options
    )


def accepts_among(approval: Company, named: Set[str], count: int) -> bool:
    """Whether `count` neighbors are approved, of whom the approval names only these."""
    return any(
        named == option.ids and count == len(named)
        if isinstance(option, Exactly)
        else count in option.count
        and option.all_of <= named
        and option.none_of.isdisjoint(named)
        and not (option.any_of and option.any_of.isdisjoint(named))
        for option in approval.options
    )


def possible_counts(approval: Company) -> Counts:
    """Includes the size of every approved company."""
    intervals: list[tuple[int, int | None]] = []
    for option in approval.options:
        if isinstance(option, Exactly):
            intervals.append((len(option.ids), len(option.ids)))
            continue
        fewest = max(len(option.all_of), int(bool(option.any_of)))
        intervals += [
            (max(low, fewest), high)
            for low, high in option.count.intervals
            if high is None or high >= fewest
        ]
    return Counts(tuple(intervals))


def residents_beside(community: Community, home: str) -> set[str]:
    living = community.inhabitant_at
    return {living[near].id for near in community.neighbors[home] if near in living}


def choosy_households(
    community: Community, homes: list[Home], most: int, search: Search
) -> dict[str, list[str]]:
    """Those that approve of at most `most` of the `homes` that suit them, with these homes.

    Hedonic model only. Pinned households are left out.
    """
    by_id = {home.id: home for home in homes}
    company = {home.id: residents_beside(community, home.id) for home in homes}
    home_of = {inhabitant.id: inhabitant.home for inhabitant in community.inhabitants}

    def candidates(approval: Company | Oracle) -> Iterable[str]:
        if not always_asks_for_somebody(approval):
            return by_id
        around = (near for name in wanted(approval) for near in community.neighbors[home_of[name]])
        return dict.fromkeys(near for near in around if near in by_id)

    def approved(refugee: Refugee, approval: Company | Oracle) -> list[str]:
        search.check()
        suitable = (home for home in candidates(approval) if suits(community, refugee, by_id[home]))
        return list(islice((h for h in suitable if approval.accepts(company[h])), most + 1))

    choosy = {}
    for refugee in unpinned(community):
        if refugee.approves.hedonic is not None:
            choice = approved(refugee, refugee.approves.hedonic)
            if len(choice) <= most:
                choosy[refugee.id] = choice
    return choosy


def count_only(approval: Approval) -> Counts | None:
    """The approved counts, where the approval looks at nothing else."""
    if isinstance(approval, Company) and not approval.named:
        return possible_counts(approval)
    return approval if isinstance(approval, Counts) else None
