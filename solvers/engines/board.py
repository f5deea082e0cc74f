"""A housing that knows its unhappy agents, and what any one change would do to them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import cache, partial

from solvers.approvals import Approval, Company, Counts, Mix, Oracle
from solvers.community import Community, Housing, Inhabitant
from solvers.engines.wishes import accepts_among, residents_beside
from solvers.hard_rules import pins
from solvers.search import Search

NOBODY = -1
"""As a household: an empty home. Lists by household end with an entry for it."""
_MOST_REMEMBERED = 50_000


class Verdicts(dict[int, int]):
    """For each view, 1 if an approval rejects it and 0 if not, worked out when first asked."""

    def __init__(self, accepts: Callable[[int], bool]) -> None:
        self._accepts = accepts

    def __missing__(self, view: int) -> int:
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        verdict = self[view] = int(not self._accepts(view))
        return verdict


class Board:
    """Households and spots by number. The first spots are the open homes, the rest residents'.

    What an agent sees is one integer, its view, to which each neighbor adds a weight: 1 for a
    count, a digit per group for a mix, and a bit more for a household that the agent names. So a
    change costs one addition and one look-up per neighbor, in every model.
    """

    def __init__(self, community: Community, search: Search) -> None:
        self.community, self._search = community, search
        self.homes = community.open_homes
        self.households = community.refugees
        self.home_number = {home.id: number for number, home in enumerate(self.homes)}
        self.household_number = {r.id: number for number, r in enumerate(self.households)}
        self.residents = [i for i in community.inhabitants if community.approval_of(i) is not None]
        self._digit = max(map(len, community.neighbors.values()), default=0).bit_length()
        self._weight_of = {g: 1 << self._digit * n for n, g in enumerate(community.groups)}
        self._shared_verdicts = cache(self._verdicts_of)
        self._indifferent = Verdicts(lambda _: True)

        by_group = community.model == "diversity"
        self._weight = [self._weight_of[str(r.group)] if by_group else 1 for r in self.households]
        self._weight.append(0)
        self._named_by: list[dict[int, int]] = [{} for _ in self._weight]
        self._own = [self._shared_verdicts(community.approval_of(r)) for r in self.households]
        self._own.append(self._indifferent)

        spots = [home.id for home in self.homes] + [resident.home for resident in self.residents]
        self.levers = [self._open_beside(home) for home in spots]
        """For each spot, the open homes next door."""
        self.watchers: list[list[int]] = [[] for _ in self.homes]
        """For each open home, the spots whose view depends on it."""
        for spot in range(0 if by_group else len(self.homes), len(spots)):
            for home in self.levers[spot]:
                self.watchers[home].append(spot)

        self._view = [self._first_view(spot, home) for spot, home in enumerate(spots)]
        self._verdicts = [self._indifferent] * len(self.homes) + [
            self._resident_verdicts(spot, resident)
            for spot, resident in enumerate(self.residents, len(self.homes))
        ]
        self.who = [NOBODY] * len(self.homes)
        self.where = [NOBODY] * len(self._weight)
        """Each household's home; NOBODY while it waits."""
        self.upset = [v[view] for v, view in zip(self._verdicts, self._view, strict=True)]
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
            if (verdict := verdicts[spot][views[spot]]) != upset[spot]:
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
        for home in changed:
            self.put(home, NOBODY)
        for home in changed:
            self.put(home, who[home])

    def housing(self, who: list[int]) -> dict[str, str]:
        places = zip(who, self.homes, strict=True)
        return {self.households[number].id: home.id for number, home in places if number != NOBODY}

    def _open_beside(self, home: str) -> list[int]:
        number = self.home_number
        return [number[near] for near in self.community.neighbors[home] if near in number]

    def _first_view(self, spot: int, home: str) -> int:
        if self.community.model != "diversity":
            # A household's company is the residents next door, which its home alone decides.
            return spot if spot < len(self.homes) else 0
        around, living = self.community.neighbors[home], self.community.inhabitant_at
        return sum(self._weight_of[str(living[near].group)] for near in around if near in living)

    def _verdicts_of(self, approval: Approval | None) -> Verdicts:
        if approval is None:
            return self._indifferent
        if isinstance(approval, Counts):
            return Verdicts(approval.__contains__)
        if isinstance(approval, Mix):
            return Verdicts(lambda view: approval.accepts(self._groups_in(view)))
        return Verdicts(
            lambda home: approval.accepts(residents_beside(self.community, self.homes[home].id))
        )

    def _groups_in(self, view: int) -> Counter[str]:
        base = 1 << self._digit
        return Counter({group: view // weight % base for group, weight in self._weight_of.items()})

    def _resident_verdicts(self, spot: int, resident: Inhabitant) -> Verdicts:
        self._search.check()
        approval = self.community.approval_of(resident)
        if not isinstance(approval, Company | Oracle):
            return self._shared_verdicts(approval)
        names = sorted(approval.named if isinstance(approval, Company) else self.household_number)
        if not self.levers[spot]:
            names = []
        for place, name in enumerate(names):
            self._named_by[self.household_number[name]][spot] = 1 << self._digit + place
        return Verdicts(partial(self._accepts_company, approval, names))

    def _accepts_company(self, approval: Company | Oracle, names: list[str], view: int) -> bool:
        bits, count = divmod(view, 1 << self._digit)
        company = {name for place, name in enumerate(names) if bits >> place & 1}
        if isinstance(approval, Oracle):
            return approval.accepts(company)
        return accepts_among(approval, company, count)
