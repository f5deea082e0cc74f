"""Eliminating one site at a time.

This generalizes the paper's Algorithm 1 from paths to any town. Eliminating a site leaves a table
over the sites that share a resident with it, with one more axis for the number housed so far.
"""

from __future__ import annotations

import numpy as np

from solvers.engines.elimination.factor_graph import CostTable
from solvers.engines.elimination.min_plus import UNREACHED, Total, combine
from solvers.engines.elimination.ordering import aligned
from solvers.engines.elimination.schedule import Part, Schedule
from solvers.search import Search

_PARTS_PER_DISTRICT = 64
"""Combining the parts in two rounds keeps few town-wide curves in memory."""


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
            # Taking homes here shifts the number housed by as many.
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
            # The value is found again by trying each, which spares storing a table of choices.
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
