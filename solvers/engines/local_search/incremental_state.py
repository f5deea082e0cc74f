"""A housing that knows its cost, and what any one change would do to it."""

from __future__ import annotations

from collections import defaultdict

from solvers.engines.local_search.packed_counts import PackedCounts
from solvers.engines.shared.neighborhoods import Label
from solvers.model.community import Community, Housing
from solvers.rules.hard_rules import pins
from solvers.search import Search

NOBODY = -1
"""As a household: an empty home. Lists by household end with an entry for it."""


class IncrementalState:
    """Households and spots by number. The first spots are the open homes, the rest residents'.

    Each spot keeps its view as one integer, so a change costs one addition and one look-up per
    neighbor, in every model.
    """

    def __init__(self, community: Community, search: Search) -> None:
        self.community, self._search = community, search
        self.homes = community.open_homes
        self.households = community.refugees
        self.home_number = {home.id: number for number, home in enumerate(self.homes)}
        self.household_number = {r.id: number for number, r in enumerate(self.households)}
        self.residents = [i for i in community.inhabitants if community.cost_of(i)]
        spots = [home.id for home in self.homes] + [resident.home for resident in self.residents]

        self.open_beside = [self._open_homes_beside(home) for home in search.watching(spots)]
        """For each spot, the open homes next door."""
        self.watchers: list[list[int]] = [[] for _ in self.homes]
        """For each open home, the spots whose view depends on it."""
        sees_all = community.preferences.counts_own_side
        first_watcher = 0 if sees_all else len(self.homes)
        for spot in search.watching(range(first_watcher, len(spots))):
            for home in self.open_beside[spot]:
                self.watchers[home].append(spot)

        packed = PackedCounts(community)
        self._weight = [*map(packed.weight, search.watching(self.households)), 0]
        self._own = [*map(packed.costs, search.watching(self.households)), packed.indifferent]
        self._costs = [packed.indifferent] * len(self.homes)
        self._costs += map(packed.costs, search.watching(self.residents))
        seeing_residents = spots if sees_all else spots[: len(self.homes)]
        self._view = [*map(packed.residents_around, search.watching(seeing_residents))]
        self._view += [0] * (len(spots) - len(self._view))
        weights: dict[Label, dict[int, int]] = defaultdict(dict)
        for spot, resident in enumerate(search.watching(self.residents), len(self.homes)):
            if self.open_beside[spot] and (cost := community.cost_of(resident)) and cost.labels:
                for label, shift in packed.own_digits(cost).items():
                    weights[label][spot] = 1 << shift
        labels = map(community.preferences.label_of, self.households)
        self._named_by = [*(weights[label] for label in labels), {}]
        """For each household, its extra weight at the spots of the residents who name it."""

        self.who = [NOBODY] * len(self.homes)
        """Each open home's household."""
        self.where = [NOBODY] * len(self._weight)
        """Each household's home; NOBODY while it waits."""
        first_views = search.watching(zip(self._costs, self._view, strict=True))
        self.upset = [costs[view] for costs, view in first_views]
        """For each spot, the cost of whoever lives there."""
        self.cost = sum(self.upset)
        self.newly_upset: list[int] = []
        """Spots that became unhappy, for the search to take away."""
        self.fixed = {self.home_number[home] for home in pins(community).values()}

    def rise(self, home: int, household: int) -> int:
        """How much more it would cost after `put(home, household)`."""
        views, costs, upset = self._view, self._costs, self.upset
        leaver = self.who[home]
        shift = self._weight[household] - self._weight[leaver]
        gained, lost = self._named_by[household], self._named_by[leaver]
        # The home's own view stays as it is; only whose approval judges it changes.
        change = self._own[household][views[home]] - upset[home]
        for spot in self.watchers[home]:
            view = views[spot] + shift
            if spot in gained:
                view += gained[spot]
            if spot in lost:
                view -= lost[spot]
            change += costs[spot][view] - upset[spot]
        return change

    def put(self, home: int, household: int) -> None:
        """Replace whoever is in `home`. The household must have left any other home."""
        views, costs, upset = self._view, self._costs, self.upset
        leaver = self.who[home]
        shift = self._weight[household] - self._weight[leaver]
        gained, lost = self._named_by[household], self._named_by[leaver]
        self.where[leaver] = NOBODY
        self.who[home], self.where[household] = household, home
        costs[home] = self._own[household]
        for spot in self.watchers[home]:
            views[spot] += shift + gained.get(spot, 0) - lost.get(spot, 0)
        for spot in (home, *self.watchers[home]):
            cost = costs[spot][views[spot]]
            if cost != upset[spot]:
                self.cost += cost - upset[spot]
                upset[spot] = cost
                if cost:
                    self.newly_upset.append(spot)

    def load(self, housing: Housing) -> None:
        who = [NOBODY] * len(self.homes)
        for name, home in housing.items():
            who[self.home_number[home]] = self.household_number[name]
        self.arrange(who)

    def arrange(self, who: list[int]) -> None:
        changed = [home for home, household in enumerate(who) if household != self.who[home]]
        for home in self._search.watching(changed):
            self.put(home, NOBODY)
        for home in self._search.watching(changed):
            self.put(home, who[home])

    def housing(self, who: list[int]) -> dict[str, str]:
        places = zip(who, self.homes, strict=True)
        return {self.households[number].id: home.id for number, home in places if number != NOBODY}

    def _open_homes_beside(self, home: str) -> list[int]:
        number = self.home_number
        return [number[near] for near in self.community.neighbors[home] if near in number]
