"""A housing that knows its unhappy agents, and what any one change would do to them."""

from __future__ import annotations

from solvers.engines.local_search.packed_counts import views_of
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
        self.residents = [i for i in community.inhabitants if community.approval_of(i) is not None]
        spots = [home.id for home in self.homes] + [resident.home for resident in self.residents]

        self.open_beside = [self._open_homes_beside(home) for home in search.watching(spots)]
        """For each spot, the open homes next door."""
        self.watchers: list[list[int]] = [[] for _ in self.homes]
        """For each open home, the spots whose view depends on it."""
        # Only in the diversity model does a household mind the other newcomers.
        first_watcher = 0 if community.model == "diversity" else len(self.homes)
        for spot in search.watching(range(first_watcher, len(spots))):
            for home in self.open_beside[spot]:
                self.watchers[home].append(spot)

        views = views_of(community)
        self._weight = [*map(views.weight, search.watching(self.households)), 0]
        self._own = [*map(views.verdicts, search.watching(self.households)), views.indifferent]
        self._view = [views.before_anybody_comes(home) for home in search.watching(spots)]
        self._verdicts = [views.indifferent] * len(self.homes)
        self._named_by: list[dict[int, int]] = [{} for _ in self._weight]
        """For each household, its extra weight at the spots of the residents who name it."""
        for spot, resident in enumerate(search.watching(self.residents), len(self.homes)):
            self._verdicts.append(views.verdicts(resident))
            if self.open_beside[spot]:
                for name, weight in views.extra_weights(resident).items():
                    self._named_by[self.household_number[name]][spot] = weight

        self.who = [NOBODY] * len(self.homes)
        """Each open home's household."""
        self.where = [NOBODY] * len(self._weight)
        """Each household's home; NOBODY while it waits."""
        first_views = search.watching(zip(self._verdicts, self._view, strict=True))
        self.upset = [verdicts[view] for verdicts, view in first_views]
        """For each spot, 1 if whoever lives there is unhappy."""
        self.unhappy = sum(self.upset)
        self.newly_upset: list[int] = []
        """Spots that became unhappy, for the search to take away."""
        self.fixed = {self.home_number[home] for home in pins(community).values()}

    def cost(self, home: int, household: int) -> int:
        """How many more would be unhappy after `put(home, household)`."""
        views, verdicts, upset = self._view, self._verdicts, self.upset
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
            change += verdicts[spot][view] - upset[spot]
        return change

    def put(self, home: int, household: int) -> None:
        """Replace whoever is in `home`. The household must have left any other home."""
        views, verdicts, upset = self._view, self._verdicts, self.upset
        leaver = self.who[home]
        shift = self._weight[household] - self._weight[leaver]
        gained, lost = self._named_by[household], self._named_by[leaver]
        self.where[leaver] = NOBODY
        self.who[home], self.where[household] = household, home
        verdicts[home] = self._own[household]
        for spot in self.watchers[home]:
            views[spot] += shift + gained.get(spot, 0) - lost.get(spot, 0)
        for spot in (home, *self.watchers[home]):
            verdict = verdicts[spot][views[spot]]
            if verdict != upset[spot]:
                upset[spot] = verdict
                self.unhappy += 1 if verdict else -1
                if verdict:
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
