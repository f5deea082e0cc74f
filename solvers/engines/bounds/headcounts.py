"""By numbers and by name: what the settled agents ask of the number of newcomers, at the least."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solvers.engines.bounds.priced_tables import Whole, Window
from solvers.engines.shared.hedonic_options import (
    accepts_among,
    always_asks_for_somebody,
    choosy_households,
    possible_counts,
    wanted,
)
from solvers.engines.shared.neighborhoods import Neighborhood, Neighborhoods
from solvers.model.approvals import Approval, Company, Counts
from solvers.rules.hard_rules import suits
from solvers.search import Search

_MOST_CHOICES = 120


class Host(NamedTuple):
    """A resident who is unhappy unless one of the guests moves in next door."""

    guests: list[str]
    window: Window


class Headcounts:
    """Exact by numbers. By name it leaves out whom a resident shuns, which is seldom in the way."""

    def __init__(self, neighborhoods: Neighborhoods, search: Search) -> None:
        self._neighborhoods = neighborhoods
        self.always_unhappy = 0
        self.hosts: list[Host] = []
        self.unhappy: dict[Window, Whole] = {}
        """For each window, the unhappy for each number of its homes taken."""
        for neighborhood, approvals in search.watching(neighborhoods.of_settled.items()):
            for approval, agents in approvals.items():
                self._add(neighborhood, approval, agents)
        self.always_unhappy += sum(int(own.min()) for own in self.unhappy.values())
        self.unhappy = {w: own - own.min() for w, own in self.unhappy.items() if np.ptp(own)}

        self.choosy: dict[str, list[int]] = {}
        """The households that approve of few homes, with those. The rest are taken to find one."""
        if neighborhoods.community.model == "hedonic":
            choosy = choosy_households(
                neighborhoods.community, neighborhoods.homes, _MOST_CHOICES, search
            )
            self.choosy = {
                r: [neighborhoods.number_of[h] for h in homes] for r, homes in choosy.items()
            }

    def visits(self, host: Host) -> Iterator[tuple[str, int]]:
        """The pairs of guest and home that would please the host."""
        community = self._neighborhoods.community
        for guest in (community.refugee_by_id[name] for name in host.guests):
            for home in host.window if guest.pinned is None else ():
                if suits(community, guest, self._neighborhoods.homes[home]):
                    yield guest.id, home

    def _add(self, neighborhood: Neighborhood, approval: Approval, agents: int) -> None:
        window, beside = neighborhood.window, {label for label, _ in neighborhood.labels}
        if isinstance(approval, Company) and not window:
            is_content = accepts_among(approval, beside & approval.named, neighborhood.settled)
            self.always_unhappy += 0 if is_content else agents
        elif always_asks_for_somebody(approval) and beside.isdisjoint(wanted(approval)):
            self.hosts += [Host(wanted(approval), window)] * agents
        else:
            counts = possible_counts(approval) if isinstance(approval, Company) else approval
            assert isinstance(counts, Counts)
            totals = range(neighborhood.settled, neighborhood.settled + len(window) + 1)
            unhappy = np.array([agents * (total not in counts) for total in totals], np.int64)
            self.unhappy[window] = self.unhappy.get(window, 0) + unhappy
