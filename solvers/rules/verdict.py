"""The one definition of who is content. Every housing passes through it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

from solvers.errors import InvalidInput
from solvers.model.agents import Agent, Refugee
from solvers.model.approvals import Counts, Mix, MixOracle
from solvers.model.community import Community, Housing
from solvers.model.descriptions import reason_for
from solvers.model.discontent import by_discontent, discontent_per_cost
from solvers.model.homes import Home
from solvers.model.read_only import ReadOnly
from solvers.rules.hard_rules import broken_rules
from solvers.text import message, plural, quoted


@dataclass(frozen=True)
class Verdict:
    """How a housing, whole or partial, turns out. A household without a home has no opinion."""

    community: Community = field(repr=False)
    housing: Housing
    unhappy: tuple[str, ...]
    unhoused: tuple[str, ...]
    broken_rules: tuple[str, ...]
    occupants: Mapping[str, Agent] = field(repr=False)
    """Who lives in each occupied home."""

    @property
    def respecting(self) -> bool:
        """Everybody is housed, within the hard rules, and everybody approves."""
        return not (self.unhappy or self.unhoused or self.broken_rules)

    @cached_property
    def costs(self) -> Mapping[str, int]:
        """What each agent's neighborhood costs, where that is more than 0."""
        return self._costs_in(self.community)

    def _costs_in(self, community: Community) -> dict[str, int]:
        homes: Iterable[str] = self.occupants
        if community.preferences.only_counts:  # silence costs nothing until somebody comes
            homes = self.beside_newcomers
        around = filter(None, map(self.occupants.get, homes))
        silent = (agent.id for agent in around if community.approval_of(agent) is None)
        return {
            name: cost
            for name in (*self.unhappy, *silent)
            if (home := self.home_of(name))
            and (cost := cost_at(community, community.agent_by_id[name], home, self.occupants))
        }

    @cached_property
    def cost(self) -> int:
        """What the engines make least: the number unhappy, or `by_discontent` the discontent."""
        return sum(self.costs.values())

    @cached_property
    def discontent(self) -> int:
        """100 for each unhappy agent, as refined by `count_excess` and `count_unasked`."""
        community = by_discontent(self.community)
        cost = self.cost if community is self.community else sum(self._costs_in(community).values())
        return cost * discontent_per_cost(community)

    @cached_property
    def beside_newcomers(self) -> Mapping[str, int]:
        """For each home next door to a housed refugee household, how many such it has."""
        neighbors = self.community.neighbors
        return Counter(near for home in self.housing.values() for near in neighbors[home])

    @cached_property
    def most_next_door(self) -> int:
        """The largest number of refugees, in people, next door to one resident."""
        community, people = self.community, Counter[str]()
        for refugee, home in self.placements:
            people.update(dict.fromkeys(community.neighbors[home.id], refugee.size))
        return max((people[home] for home in people if home in community.inhabitant_at), default=0)

    @cached_property
    def shortfall(self) -> int:
        """The sum of the housed households' shortfalls, each in percent of its wishes."""
        return sum(self.shortfalls.values())

    @cached_property
    def shortfalls(self) -> Mapping[str, int]:
        """That of each housed household that has a weighed wish."""
        return shortfalls_of(self.placements)

    @cached_property
    def spare_beds(self) -> int:
        return sum(refugee.spare_beds_in(home) for refugee, home in self.placements)

    @cached_property
    def kept_low(self) -> int:
        """The spare beds; with `keep_low`, by how much that measure's total exceeds its floor."""
        return sum(self.community.kept_low(refugee, home) for refugee, home in self.placements)

    @property
    def placements(self) -> list[tuple[Refugee, Home]]:
        refugees, homes = self.community.refugee_by_id, self.community.home_by_id
        return [(refugees[name], homes[home]) for name, home in self.housing.items()]

    @property
    def score(self) -> tuple[int, int, int]:
        """The number unhappy, the shortfall and the spare beds."""
        return len(self.unhappy), self.shortfall, self.spare_beds

    @cached_property
    def not_asked(self) -> tuple[str, ...]:
        """Those with neither an approval that counts in the model nor stated wishes; sorted ids."""
        return tuple(sorted(self.community.silent))

    @cached_property
    def to_ask(self) -> tuple[str, ...]:
        """Those not asked who are refugee households or live next to a housed one."""
        community = self.community
        residents = filter(None, map(community.inhabitant_at.get, self.beside_newcomers))
        concerned = (*community.refugee_by_id, *(resident.id for resident in residents))
        return tuple(sorted(community.silent.intersection(concerned)))

    @property
    def summary(self) -> str:
        """'3 of 4 households housed, 1 unhappy'."""
        return plural(
            "{housed} of {count} household housed, {unhappy} unhappy",
            "{housed} of {count} households housed, {unhappy} unhappy",
            len(self.community.refugees),
            housed=len(self.housing),
            unhappy=len(self.unhappy),
        )

    def home_of(self, agent_id: str) -> str | None:
        agent = self.community.agent_by_id[agent_id]
        return self.housing.get(agent_id) if isinstance(agent, Refugee) else agent.home

    def reason(self, agent_id: str) -> str:
        """Why this household is content or not, in a sentence."""
        agent, home = self.community.agent_by_id[agent_id], self.home_of(agent_id)
        if home is None:
            return message("Is waiting for a home.")
        return reason_for(
            self.community, agent, noticed(self.community, agent, home, self.occupants)
        )


def judge(community: Community, housing: Housing) -> Verdict:
    """Who is content under `housing`. Takes time linear in the size of the community.

    Raises `InvalidInput` for an unknown id. A broken hard rule is reported, not raised.
    """
    require_known_ids(community, housing)
    occupants = occupants_under(community, housing)
    living = [(resident, resident.home) for resident in community.inhabitants]
    arrivals = ((community.refugee_by_id[name], home) for name, home in housing.items())
    unhappy = unhappy_among(community, chain(living, arrivals), occupants)
    return verdict_of(community, housing, occupants, unhappy, broken_rules(community, housing))


def unhappy_among(
    community: Community, living: Iterable[tuple[Agent, str]], occupants: Mapping[str, Agent]
) -> list[str]:
    return [agent.id for agent, home in living if not is_content(community, agent, home, occupants)]


def shortfalls_of(placements: Iterable[tuple[Refugee, Home]]) -> dict[str, int]:
    return {r.id: r.shortfall_in(home) for r, home in placements if r.has_weighed_wishes}


def verdict_of(
    community: Community,
    housing: Housing,
    occupants: Mapping[str, Agent],
    unhappy: Iterable[str],
    broken: Iterable[str],
) -> Verdict:
    return Verdict(
        community,
        ReadOnly({r.id: housing[r.id] for r in community.refugees if r.id in housing}),
        unhappy=tuple(sorted(unhappy)),
        unhoused=tuple(r.id for r in community.refugees if r.id not in housing),
        broken_rules=tuple(broken),
        occupants=ReadOnly(occupants),
    )


def require_known_ids(community: Community, housing: Housing) -> None:
    problems = []
    for name, home in housing.items():
        if name not in community.refugee_by_id:
            problems.append(
                message(
                    "The housing places {name}, which is not a refugee household. "
                    "Correct the id or remove the entry.",
                    name=quoted(name),
                )
            )
        elif home not in community.home_by_id:
            problems.append(
                message(
                    "The housing places {name} in the unknown home {home}. "
                    "Correct the id or remove the entry.",
                    name=quoted(name),
                    home=quoted(home),
                )
            )
    if problems:
        raise InvalidInput(*problems)


def occupants_under(community: Community, housing: Housing) -> dict[str, Agent]:
    newcomers = {home: community.refugee_by_id[name] for name, home in housing.items()}
    return {**community.inhabitant_at, **newcomers}


def noticed(
    community: Community, agent: Agent, home: str, occupants: Mapping[str, Agent]
) -> list[Agent]:
    """The neighbors that count for `agent`: everyone, or only the other side."""
    around = [other for near in community.neighbors[home] if (other := occupants.get(near))]
    if community.preferences.counts_own_side:
        return around
    side = type(agent)
    return [other for other in around if type(other) is not side]


def is_content(
    community: Community, agent: Agent, home: str, occupants: Mapping[str, Agent]
) -> bool:
    """Whether `agent`, living in `home`, approves of its neighborhood."""
    if community.approval_of(agent) is None:
        return True
    return accepts(community, agent, noticed(community, agent, home, occupants))


def cost_at(community: Community, agent: Agent, home: str, occupants: Mapping[str, Agent]) -> int:
    if (cost := community.cost_of(agent)) is None:
        return 0
    return cost.of(*community.preferences.count(noticed(community, agent, home, occupants)))


def accepts(community: Community, agent: Agent, neighbors: Sequence[Agent]) -> bool:
    """Whether `agent` approves of these neighbors, as `noticed` returns them."""
    approval = community.approval_of(agent)
    if approval is None:
        return True
    if isinstance(approval, Counts):
        return len(neighbors) in approval
    if isinstance(approval, Mix | MixOracle):
        return approval.accepts(community.preferences.count(neighbors)[1])
    return approval.accepts({other.id for other in neighbors})
