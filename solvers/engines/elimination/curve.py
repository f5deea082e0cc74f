"""The fewest unhappy for every number housed, by eliminating one site at a time.

This generalizes the paper's Algorithm 1 from paths to any town. Eliminating a site leaves a table
over the sites that share a resident with it, with one more axis for the number housed so far.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import islice
from math import inf, prod

import numpy as np

from solvers.community import Community
from solvers.engines.elimination.factor_graph import CostTable, FactorGraph
from solvers.engines.elimination.factor_graph_by_number import by_number
from solvers.engines.elimination.min_plus import UNREACHED, Total, combine
from solvers.engines.elimination.ordering import aligned, order_of
from solvers.hard_rules import pins
from solvers.search import NotApplicable, Search
from solvers.text import message

MOST_CELLS = 120_000_000
"""At four bytes a cell, this bounds the memory."""
_WIDEST_TABLE = 2**22
_PARTS_PER_DISTRICT = 64
"""Combining the parts in two rounds keeps few town-wide curves in memory."""


@dataclass
class Part:
    """Sites that share no resident with the rest of the town, in the order of elimination."""

    sites: list[int] = field(default_factory=list)
    kept: int = 0
    """Cells that stay in memory until the housing is read."""
    scratch: int = 0
    work: int = 0
    """Cells computed."""


class Schedule:
    """What elimination would cost, worked out before any table exists."""

    def __init__(self, graph: FactorGraph, most: int, search: Search, most_work: float) -> None:
        self.graph, self.most = graph, most
        self.order = order = order_of(graph, _WIDEST_TABLE, search)
        self.children: dict[int, list[int]] = defaultdict(list)
        sizes = graph.sizes
        lengths: dict[int, int] = {}
        parts = self._parts()
        for part in parts:
            search.check()
            if not order.too_wide.isdisjoint(part.sites):
                part.kept = MOST_CELLS + 1
                continue
            for site in part.sites:
                later, length = order.later[site], 1
                cells = prod([sizes[other] for other in later])
                self.children[site].sort(key=lengths.__getitem__)
                for child in self.children[site]:
                    part.work += cells * sizes[site] * length * lengths[child]
                    length = min(length + lengths[child] - 1, most + 1)
                lengths[site] = min(length + sizes[site] - 1, most + 1)
                part.work += cells * sizes[site] * length
                part.kept += cells * (lengths[site] + sizes[site])
                part.scratch = max(part.scratch, 4 * cells * sizes[site] * length)
                if later:
                    self.children[later[0]].append(site)
        self.narrow: list[Part] = []
        self.wide: list[Part] = []
        """The parts for which the narrow ones leave no memory, or too little of `most_work`."""
        kept = scratch = work = 0
        for part in sorted(parts, key=lambda part: part.kept):
            if (
                kept + part.kept + max(scratch, part.scratch) > MOST_CELLS
                or work + part.work > most_work
            ):
                self.wide.append(part)
            else:
                self.narrow.append(part)
                work += part.work
                kept, scratch = kept + part.kept, max(scratch, part.scratch)

    def _parts(self) -> list[Part]:
        leader = list(range(len(self.order.sites)))

        def find(site: int) -> int:
            while leader[site] != site:
                leader[site] = leader[leader[site]]
                site = leader[site]
            return site

        for site, later in enumerate(self.order.later):
            for other in later:
                leader[find(site)] = find(other)
        parts: dict[int, Part] = defaultdict(Part)
        for site in self.order.sites:
            parts[find(site)].sites.append(site)
        return list(parts.values())


class Tables:
    """The eliminated `parts`. `costs[k]` is the least that their factors add up to with k housed.

    Takes time linear in the parts' `work`, plus quadratic in the number of homes.
    """

    def __init__(self, schedule: Schedule, parts: list[Part], search: Search) -> None:
        self._schedule, self._parts, self._sizes = schedule, parts, schedule.graph.sizes
        self._own: dict[int, CostTable] = {}
        self._passed_on: dict[int, CostTable] = {}
        for part in parts:
            for site in part.sites:
                search.step()
                self._eliminate(site, search)
        curves = [self._passed_on[part.sites[-1]] for part in parts]
        self._districts = [
            Total(curves[start : start + _PARTS_PER_DISTRICT], schedule.most, search)
            for start in range(0, len(curves), _PARTS_PER_DISTRICT)
        ]
        self._town = Total([district.curve for district in self._districts], schedule.most, search)
        self.costs: list[int] = self._town.curve.tolist()

    def _eliminate(self, site: int, search: Search) -> None:
        order, most = self._schedule.order, self._schedule.most
        scope = (site, *order.later[site])
        own = self._own[site] = np.zeros([self._sizes[other] for other in scope], dtype=np.int32)
        for factor in order.factors[site]:
            own += aligned(factor.table(factor.scope), factor.scope, scope)
        below: CostTable | None = None
        for child in self._schedule.children[site]:
            table = aligned(self._passed_on[child], order.later[child], scope)
            below = table if below is None else combine(below, table, most, search)
        joint = own[..., None] if below is None else own[..., None] + below
        length = min(joint.shape[-1] + len(joint) - 1, most + 1)
        best = np.full((*joint.shape[1:-1], length), UNREACHED, dtype=np.int32)
        for taken in range(min(len(joint), length)):
            window = best[..., taken : taken + joint.shape[-1]]
            np.minimum(window, joint[taken, ..., : window.shape[-1]], out=window)
        self._passed_on[site] = best

    def values(self, housed: int) -> list[int]:
        """How many homes to take at each site, for `costs[housed]`."""
        values, endless = [0] * len(self._sizes), Search()
        shares = zip(self._districts, self._town.shares(housed), strict=True)
        by_part = (share for district, total in shares for share in district.shares(total))
        open_ends = [(part.sites[-1], n) for part, n in zip(self._parts, by_part, strict=True)]
        later = self._schedule.order.later
        while open_ends:
            site, share = open_ends.pop()
            if not share:
                continue
            children = self._schedule.children[site]
            around = [values[other] for other in later[site]]
            target = self._passed_on[site][(*around, share)]
            for taken in range(min(self._sizes[site] - 1, share) + 1):
                values[site] = taken
                curves = [
                    self._passed_on[c][tuple([values[o] for o in later[c]])] for c in children
                ]
                below, rest = Total(curves, self._schedule.most, endless), share - taken
                own = self._own[site][(taken, *around)]
                if rest < len(below.curve) and own + below.curve[rest] == target:
                    open_ends += zip(children, below.shares(rest), strict=True)
                    break
        return values


class Curve:
    """The anonymous model's fewest unhappy for each number housed, up to `most` or every home.

    Pins and closed homes are kept. Beds and needs are not, so ask `method.why_inexact` first:
    where it objects, the values are lower bounds. Raises `NotApplicable` before it would use more
    than about 500 MB or compute more than `most_work` cells, and `Interrupted` when `search`
    is over.
    """

    def __init__(
        self,
        community: Community,
        search: Search,
        most: int | None = None,
        *,
        most_work: float = inf,
    ) -> None:
        self._community, self._pins = community, pins(community)
        self._graph = graph = by_number(community, search)
        most = len(community.open_homes) if most is None else most
        schedule = Schedule(graph, max(most - len(self._pins), 0), search, most_work)
        if schedule.wide:
            raise NotApplicable(
                message("so many empty homes share neighbors that its tables would be too large")
            )
        self._tables = Tables(schedule, schedule.narrow, search)
        self.fewest_unhappy: list[int | None] = [None] * len(self._pins)
        """By number housed, pinned households included; None below their number."""
        self.fewest_unhappy += [cost + graph.always_unhappy for cost in self._tables.costs]

    def homes(self, housed: int) -> list[str]:
        """The homes to fill for `fewest_unhappy[housed]`, the pinned ones first."""
        values = self._tables.values(housed - len(self._pins))
        return [*self._pins.values(), *self._graph.taken(values)]

    def housing(self, housed: int) -> dict[str, str]:
        """A best housing of `housed` households, which must not be more than there are."""
        waiting = (r.id for r in self._community.refugees if r.pinned is None)
        names = islice((*self._pins, *waiting), housed)
        return dict(zip(names, self.homes(housed), strict=True))
