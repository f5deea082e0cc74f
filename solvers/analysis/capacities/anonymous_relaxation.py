"""Any community as an anonymous one that is never harder to please: a source of lower bounds."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from functools import cache, reduce
from itertools import combinations_with_replacement
from math import comb
from operator import or_

from solvers.model.agents import Inhabitant
from solvers.model.approvals import Approvals, Company, Counts, Mix
from solvers.model.community import Community
from solvers.model.costs import normal_form
from solvers.search import Search

_MOST_MIXES = 200
"""A number of newcomers that can be made up in more ways than this is taken to be approved."""


def by_numbers(community: Community, search: Search) -> Community:
    """Each resident approves the numbers of newcomers that could please it, whoever they are."""
    if community.preferences.only_counts:
        return community
    groups = sorted({str(refugee.group) for refugee in community.refugees})
    living = community.inhabitant_at

    @cache
    def can_please(mix: Mix, residents: tuple[str, ...], number: int) -> bool:
        return comb(len(groups) + number - 1, number) > _MOST_MIXES or any(
            mix.accepts(Counter(residents + newcomers))
            for newcomers in combinations_with_replacement(groups, number)
        )

    def counts_of(resident: Inhabitant) -> Counts | None:
        search.check()
        approval = community.approval_of(resident)
        if isinstance(approval, Company):
            return reduce(or_, (case.counts for case in normal_form(approval).cases), Counts(()))
        if not (isinstance(approval, Mix) and groups):
            return None
        around = community.neighbors[resident.home]
        residents = tuple(sorted(str(living[home].group) for home in around if home in living))
        numbers = range(len(around) - len(residents) + 1)
        return Counts.of(number for number in numbers if can_please(approval, residents, number))

    residents = (replace(i, approves=Approvals(counts_of(i))) for i in community.inhabitants)
    return replace(community, inhabitants=tuple(residents), model="anonymous")
