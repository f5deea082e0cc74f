"""The anonymous model's fewest unhappy for every number housed."""

from __future__ import annotations

from itertools import islice
from math import inf

from solvers.engines.elimination.factor_graph_by_number import by_number
from solvers.engines.elimination.schedule import Schedule
from solvers.engines.elimination.tables import Tables
from solvers.model.community import Community
from solvers.rules.hard_rules import pins, unpinned
from solvers.search import NotApplicable, Search
from solvers.text import message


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
        self.fewest_unhappy += [cost + graph.fixed_cost for cost in self._tables.costs]

    def homes(self, housed: int) -> list[str]:
        """The homes to fill for `fewest_unhappy[housed]`, the pinned ones first."""
        values = self._tables.values(housed - len(self._pins))
        return [*self._pins.values(), *self._graph.taken(values)]

    def housing(self, housed: int) -> dict[str, str]:
        """A best housing of `housed` households, which must not be more than there are."""
        waiting = (refugee.id for refugee in unpinned(self._community))
        names = islice((*self._pins, *waiting), housed)
        return dict(zip(names, self.homes(housed), strict=True))
