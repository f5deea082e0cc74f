"""What an agent sees next door, packed into one integer: its *view*.

Each newcomer next door adds its weight to the view. The lowest digit counts the newcomers, and
the digits above it say as much about them as some approval can tell apart.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable
from functools import cache

from solvers.engines.shared.hedonic_options import accepts_among, residents_beside
from solvers.model.agents import Agent, Refugee
from solvers.model.approvals import Approval, Company, Counts, Mix, MixOracle, Oracle
from solvers.model.community import Community

_FEW_GROUPS = 24
_MOST_REMEMBERED = 50_000
_WIDEST_REMEMBERED = 1 << 256
"""Views of many groups are long and seldom come twice. Keeping them would only fill memory."""


class Verdicts(dict[int, int]):
    """For each view, 1 if an approval rejects it and 0 if not, worked out when first asked."""

    def __init__(self, accepts: Callable[[int], bool], widest: float = math.inf) -> None:
        self._accepts, self._widest = accepts, widest

    def __missing__(self, view: int) -> int:
        verdict = int(not self._accepts(view))
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        if view < self._widest:
            self[view] = verdict
        return verdict


class Views:
    """By numbers: a view is the count of newcomers, and nothing else."""

    def __init__(self, community: Community) -> None:
        self._community = community
        most_neighbors = max(map(len, community.neighbors.values()), default=0)
        self._digit = most_neighbors.bit_length()
        self._base = 1 << self._digit
        self.indifferent = Verdicts(lambda view: True, _WIDEST_REMEMBERED)
        self._shared_verdicts = cache(self._verdicts_of)

    def weight(self, household: Refugee) -> int:
        """What the household adds to the view of everybody next door."""
        return 1

    def extra_weights(self, resident: Agent) -> dict[str, int]:
        """What some households, by id, add to this resident's view on top of that."""
        return {}

    def before_anybody_comes(self, home: str) -> int:
        """The view from `home` with no newcomer next door."""
        return 0

    def verdicts(self, agent: Agent) -> Verdicts:
        approval = self._community.approval_of(agent)
        return self.indifferent if approval is None else self._shared_verdicts(approval)

    def _verdicts_of(self, approval: Approval) -> Verdicts:
        assert isinstance(approval, Counts)
        return Verdicts(approval.__contains__)


class _ViewsByName(Views):
    """A resident sees a bit for each household that it names.

    A household's company is the residents next door, so its view is just its home's number.
    """

    def __init__(self, community: Community) -> None:
        super().__init__(community)
        self._home_number = {home.id: number for number, home in enumerate(community.open_homes)}
        self._everybody = sorted(community.refugee_by_id)
        self._of_residents = cache(self._weights_and_verdicts)

    def extra_weights(self, resident: Agent) -> dict[str, int]:
        weights, _ = self._of_residents(resident.approves.hedonic)
        return weights

    def before_anybody_comes(self, home: str) -> int:
        return self._home_number.get(home, 0)

    def verdicts(self, agent: Agent) -> Verdicts:
        if agent.approves.hedonic is None or isinstance(agent, Refugee):
            return super().verdicts(agent)
        _, verdicts = self._of_residents(agent.approves.hedonic)
        return verdicts

    def _weights_and_verdicts(self, approval: Company | Oracle) -> tuple[dict[str, int], Verdicts]:
        names = sorted(approval.named) if isinstance(approval, Company) else self._everybody
        weights = {name: self._base << place for place, name in enumerate(names)}

        def accepts(view: int) -> bool:
            company = {name for name, weight in weights.items() if view & weight}
            if isinstance(approval, Oracle):
                return approval.accepts(company)
            return accepts_among(approval, company, view % self._base)

        return weights, Verdicts(accepts)

    def _verdicts_of(self, approval: Approval) -> Verdicts:
        assert isinstance(approval, Company | Oracle)
        community = self._community
        return Verdicts(
            lambda home: approval.accepts(
                residents_beside(community, community.open_homes[home].id)
            )
        )


class _ViewsByGroup(Views):
    """A digit for each group.

    With many groups that would be too long. Then only the newcomers' groups that some approval
    names get a digit, and below those comes a number for the residents next door.
    """

    def __init__(self, community: Community) -> None:
        super().__init__(community)
        self._has_few_groups = len(community.groups) <= _FEW_GROUPS
        told_apart = community.groups if self._has_few_groups else _named_arrivals(community)
        self._residents_bits = 0 if self._has_few_groups else len(community.homes).bit_length()
        first = self._digit + self._residents_bits
        self._shift = {group: first + n * self._digit for n, group in enumerate(told_apart)}
        self._weight_of = dict.fromkeys(community.groups, 1)
        for group, shift in self._shift.items():
            self._weight_of[group] += 1 << shift
        self._number_of: dict[tuple[str, ...], int] = {(): 0}
        self._residents: list[Counter[str]] = [Counter()]

    def weight(self, household: Refugee) -> int:
        return self._weight_of[str(household.group)]

    def before_anybody_comes(self, home: str) -> int:
        living = self._community.inhabitant_at
        around = self._community.neighbors[home]
        groups = [str(living[near].group) for near in around if near in living]
        if self._has_few_groups:
            # Residents then count like newcomers, so that equal mixes share one verdict.
            return sum([self._weight_of[group] for group in groups])
        residents = tuple(sorted(groups))
        if residents not in self._number_of:
            self._number_of[residents] = len(self._residents)
            self._residents.append(Counter(residents))
        return self._number_of[residents] << self._digit

    def _verdicts_of(self, approval: Approval) -> Verdicts:
        assert isinstance(approval, Mix | MixOracle)
        own_groups = _groups_seen(self._community, approval)
        shifts = {group: self._shift[group] for group in own_groups if group in self._shift}
        one_digit, residents_mask = self._base - 1, (1 << self._residents_bits) - 1

        def accepts(view: int) -> bool:
            residents = self._residents[view >> self._digit & residents_mask]
            members = {group: residents.get(group, 0) for group in own_groups}
            for group, shift in shifts.items():
                members[group] += view >> shift & one_digit
            if isinstance(approval, MixOracle):
                return approval.accepts(members)
            neighbors = sum(residents.values()) + (view & one_digit)
            return any(option.holds(members, neighbors) for option in approval.options)

        return Verdicts(accepts, _WIDEST_REMEMBERED)


def _groups_seen(community: Community, approval: Mix | MixOracle) -> tuple[str, ...]:
    if isinstance(approval, MixOracle):
        return community.groups
    return tuple({share.group for share in approval.shares()})


def _named_arrivals(community: Community) -> tuple[str, ...]:
    mixes = (agent.approves.diversity for agent in community.agent_by_id.values())
    named = {group for mix in mixes if mix for group in _groups_seen(community, mix)}
    return tuple(sorted(named & {refugee.group for refugee in community.refugees}))


def views_of(community: Community) -> Views:
    kinds = {"anonymous": Views, "hedonic": _ViewsByName, "diversity": _ViewsByGroup}
    return kinds[community.model](community)
