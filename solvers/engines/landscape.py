"""The number of unhappy agents as a sum of small tables over the open homes.

The tables see which homes are taken (in the diversity model, by which group) and not by whom.
They are exact for the anonymous model, and never too high for the other two.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial, reduce
from itertools import product
from operator import add

import numpy as np
from numpy.typing import NDArray

from solvers.approvals import Company, Counts, Mix
from solvers.community import Community, Home
from solvers.engines.parties import by_needs, by_offer, free_homes
from solvers.engines.wishes import choosy_households, possible_counts
from solvers.hard_rules import pins
from solvers.search import Search
from solvers.verdict import occupants_under

Table = NDArray[np.int32]

_MOST_CHOICES = 6
"""A household that approves of more homes than this is taken to find one of them."""
_MOST_MIXES = 5_000
"""A resident with more possible neighborhoods than this is taken to be content."""


@dataclass(frozen=True, slots=True)
class Factor:
    """The unhappy among those who look at the sites in `scope`."""

    scope: tuple[int, ...]
    table: Callable[[Sequence[int]], Table]
    """Takes the scope in any order, and gives an axis for each site. It may be huge."""


@dataclass(frozen=True)
class Landscape:
    """A site is a set of interchangeable homes, and its value the number of them taken.

    With `groups`, a site is one home, and its value is 0 or the place in `groups`, from 1.
    Pinned households and their homes are part of the scenery.
    """

    sites: list[list[Home]]
    factors: list[Factor]
    always_unhappy: int
    groups: tuple[str, ...] = ()

    @property
    def sizes(self) -> list[int]:
        """The number of values of each site."""
        return [len(self.groups or site) + 1 for site in self.sites]

    def taken(self, values: Sequence[int]) -> dict[str, str | None]:
        """The homes that the values fill, each with its group where groups matter."""
        chosen = zip(self.sites, values, strict=True)
        if self.groups:
            return {site[0].id: self.groups[value - 1] for site, value in chosen if value}
        return {home.id: None for site, value in chosen for home in site[:value]}


def landscape_of(community: Community, search: Search, *, all_housed: bool = False) -> Landscape:
    """Takes linear time. With `all_housed`, households that approve of few homes count too."""
    kinds = by_needs(refugee for refugee in community.refugees if refugee.pinned is None)
    homes = free_homes(community)
    if kinds and (useless := by_offer(homes, kinds).get(())):
        left_out = {home.id for home in useless}
        homes = [home for home in homes if home.id not in left_out]
    if community.model == "diversity":
        return _by_group(community, homes if kinds else [], search)
    return _by_number(homes, _counters(community, homes, all_housed), search)


def _counters(
    community: Community, homes: list[Home], all_housed: bool
) -> Iterator[tuple[Counts, int, list[str]]]:
    """For each agent: the approved counts, the pinned neighbors, and the homes that it counts."""
    beside: dict[str, list[str]] = defaultdict(list)
    for home in homes:
        for near in community.neighbors[home.id]:
            beside[near].append(home.id)
    pinned = Counter(near for h in pins(community).values() for near in community.neighbors[h])
    for inhabitant in community.inhabitants:
        approval = community.approval_of(inhabitant)
        if isinstance(approval, Company):
            approval = possible_counts(approval)
        if isinstance(approval, Counts):
            yield approval, pinned.get(inhabitant.home, 0), beside.get(inhabitant.home, [])
    if all_housed and community.model == "hedonic":
        for choices in choosy_households(community, homes, _MOST_CHOICES).values():
            yield Counts.between(1, None), 0, choices


def _by_number(
    homes: list[Home], counters: Iterator[tuple[Counts, int, list[str]]], search: Search
) -> Landscape:
    @cache
    def costs_of(counts: Counts, pinned: int, room: int) -> tuple[tuple[int, ...], bool]:
        costs = tuple(int(pinned + taken not in counts) for taken in range(room + 1))
        return costs, len(set(costs)) > 1

    always_unhappy = 0
    costs_by_view: dict[tuple[str, ...], tuple[int, ...]] = {}
    for counts, pinned, seen in counters:
        costs, varies = costs_of(counts, pinned, len(seen))
        if not varies:
            always_unhappy += costs[0]
        elif (view := tuple(seen)) in costs_by_view:
            costs_by_view[view] = tuple(map(add, costs_by_view[view], costs))
        else:
            costs_by_view[view] = costs
    search.check()

    seen_by: dict[str, list[int]] = {home.id: [] for home in homes}
    for number, view in enumerate(costs_by_view):
        for name in view:
            seen_by[name].append(number)
    alike: dict[tuple[int, ...], list[Home]] = defaultdict(list)
    for home in homes:
        alike[tuple(seen_by[home.id])].append(home)
    sites = list(alike.values())
    site_of = {home.id: number for number, site in enumerate(sites) for home in site}

    @cache
    def spread(costs: tuple[int, ...], rooms: tuple[int, ...]) -> Table:
        totals = reduce(np.add.outer, [np.arange(room + 1, dtype=np.int32) for room in rooms])
        return np.array(costs, dtype=np.int32)[totals]

    def table(costs: tuple[int, ...], scope: Sequence[int]) -> Table:
        return spread(costs, tuple([len(sites[site]) for site in scope]))

    factors = [
        Factor(tuple({site_of[name] for name in view}), partial(table, costs))
        for view, costs in costs_by_view.items()
    ]
    return Landscape(sites, factors, always_unhappy)


def _by_group(community: Community, homes: list[Home], search: Search) -> Landscape:
    groups = tuple(sorted({str(r.group) for r in community.refugees if r.pinned is None}))
    site_of = {home.id: number for number, home in enumerate(homes)}
    settled = occupants_under(community, pins(community))

    @cache
    def cost(approval: Mix, neighbors: tuple[str, ...]) -> int:
        return int(not approval.accepts(Counter(neighbors)))

    @cache
    def arrivals(room: int) -> tuple[list[tuple[str, ...]], NDArray[np.intp]]:
        """The mixes that `room` homes can add, and which of them each cell of a table is."""
        mixes: dict[tuple[str, ...], int] = {}
        cells = [
            mixes.setdefault(tuple(sorted(groups[v - 1] for v in values if v)), len(mixes))
            for values in product(range(len(groups) + 1), repeat=room)
        ]
        return list(mixes), np.array(cells).reshape((len(groups) + 1,) * room)

    always_unhappy, factors = 0, []
    for home, agent in settled.items():
        search.check()
        approval, around = agent.approves.diversity, community.neighbors[home]
        scope = tuple(site_of[near] for near in around if near in site_of)
        if approval is None or (len(groups) + 1) ** len(scope) > _MOST_MIXES:
            continue
        present = tuple(str(settled[near].group) for near in around if near in settled)
        mixes, cells = arrivals(len(scope))
        costs = [cost(approval, tuple(sorted(present + mix))) for mix in mixes]
        if min(costs) == max(costs):
            always_unhappy += costs[0]
        else:
            factors.append(Factor(scope, partial(_symmetric, np.array(costs, np.int32)[cells])))
    return Landscape([[home] for home in homes], factors, always_unhappy, groups)


def _symmetric(table: Table, scope: Sequence[int]) -> Table:
    return table
