"""Who looks at which free homes. Residents and pinned households are the scenery."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from solvers.model.agents import Agent, Refugee
from solvers.model.community import Community
from solvers.model.costs import CostFunction
from solvers.model.oracles import has_oracles
from solvers.rules.hard_rules import free_homes, unpinned
from solvers.search import Search

Label = str | None
"""A group or a household's id. None stands for a neighbor whom nobody tells from the rest."""
Window = tuple[int, ...]
"""Free homes that somebody has next door, by number."""

_MOST_CELLS = 50_000_000


@dataclass(frozen=True)
class Neighborhood:
    """What can be seen from a home. Neighbors are counted by *label*: their group, or their id."""

    window: Window
    """The free homes whose tenants count."""
    settled: int
    """The neighbors who count and never move."""
    labels: frozenset[tuple[str, int]]
    """How many of those have each label."""


class Neighborhoods:
    """In a block of flats dozens of agents share one neighborhood, and most an approval too."""

    def __init__(self, community: Community, search: Search) -> None:
        self.community = community
        self.homes, self.households = free_homes(community), unpinned(community)
        self.number_of = {home.id: number for number, home in enumerate(self.homes)}
        self._living: dict[str, Agent] = {
            **community.inhabitant_at,
            **{r.pinned: r for r in community.refugees if r.pinned is not None},
        }
        self.named = named_labels(community, community.agent_by_id.values())

        self.of_settled: dict[Neighborhood, Counter[CostFunction]] = defaultdict(Counter)
        for home, agent in search.watching(self._living.items()):
            if cost := community.cost_of(agent):
                self.of_settled[self._from(home, isinstance(agent, Refugee))][cost] += 1
        has_say = any(map(community.cost_of, self.households))
        self.of_tenants = [
            self._from(home.id, is_newcomer=True) if has_say else Neighborhood((), 0, frozenset())
            for home in search.watching(self.homes)
        ]

    def label_of(self, agent: Agent) -> Label:
        label = self.community.preferences.label_of(agent)
        return label if label in self.named else None

    def _from(self, home: str, is_newcomer: bool) -> Neighborhood:
        around, sees_all = (
            self.community.neighbors[home],
            self.community.preferences.counts_own_side,
        )
        settled = [
            agent
            for near in around
            if (agent := self._living.get(near))
            and (sees_all or isinstance(agent, Refugee) != is_newcomer)
        ]
        window = [self.number_of[near] for near in around if near in self.number_of]
        labels = Counter(label for label in map(self.label_of, settled) if label is not None)
        return Neighborhood(
            tuple(sorted(window)) if sees_all or not is_newcomer else (),
            len(settled),
            frozenset(labels.items()),
        )


def fits_arrays(community: Community) -> bool:
    """Whether there are no approval functions, and counts by home and label fit in 50 MB."""
    if has_oracles(community) or max(map(len, community.neighbors.values()), default=0) >= 2**15:
        return False
    counts = len(community.homes) * len(named_labels(community, community.agent_by_id.values()))
    return 2 * counts + len(community.open_homes) * len(community.refugees) <= _MOST_CELLS


def named_labels(community: Community, agents: Iterable[Agent]) -> frozenset[str]:
    """Those that any of these agents tells from the rest."""
    costs = filter(None, map(community.cost_of, agents))
    return frozenset().union(*{cost.labels for cost in costs})


def wanted_by(community: Community, agent: Agent) -> tuple[str, ...]:
    """The ids of those whom it would like next door."""
    cost = community.cost_of(agent)
    return cost.wanted if cost and community.preferences.sees_names else ()
