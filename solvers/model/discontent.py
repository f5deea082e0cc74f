"""Discontent: the first aim of best-fit, where it is more than the number unhappy.

This is the one place that knows the rule. Engines and analyses see it as cost functions.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from functools import cached_property
from typing import ClassVar

from solvers.model.agents import Agent, Inhabitant
from solvers.model.approvals import Counts
from solvers.model.community import Community
from solvers.model.costs import Case, CostFunction
from solvers.text import message

ONE_UNHAPPY = 100
"""The discontent of one unhappy agent, or of one step of excess."""
_MOST_COUNTED = 10**9
"""The engines add costs up in 32 bits."""


def counts_excess(community: Community) -> bool:
    return bool(community.count_excess) and _has_answers_by_number(community)


def counts_unasked(community: Community) -> bool:
    is_somebody_silent = any(i.approves.anonymous is None for i in community.inhabitants)
    is_wanted = bool(community.count_unasked) and is_somebody_silent
    return is_wanted and _has_answers_by_number(community)


def weighs_discontent(community: Community) -> bool:
    """Whether the least discontent can be another housing than that with the fewest unhappy."""
    return counts_excess(community) or counts_unasked(community)


def _has_answers_by_number(community: Community) -> bool:
    approvals = (resident.approves.anonymous for resident in community.inhabitants)
    return community.preferences.only_counts and any(a is not None for a in approvals)


def by_discontent(community: Community) -> Community:
    """The same community, whose costs rank housings as the discontent does."""
    if isinstance(community, ByDiscontent) or not weighs_discontent(community):
        return community
    twin = object.__new__(ByDiscontent)  # it has been checked, and has worked much out already
    vars(twin).update(vars(community))
    return twin


def discontent_per_cost(community: Community) -> int:
    return ONE_UNHAPPY // community.cost_of_one_unhappy


def why_uncountable(community: Community) -> str | None:
    """Only an approval of hundreds of neighbors and no fewer can cost that much."""
    if not isinstance(community, ByDiscontent):
        return None
    highest = {i.id: c.otherwise for i in community.inhabitants if (c := community.cost_of(i))}
    if sum(highest.values()) <= _MOST_COUNTED:
        return None
    approving = (i for i in community.inhabitants if i.approves.anonymous is not None)
    furthest = max(approving, key=lambda resident: highest.get(resident.id, 0))
    return message(
        "The excess is too large to add up. Check which numbers {resident} approves, "
        "or do not count the excess.",
        resident=furthest.name,
    )


class ByDiscontent(Community):
    """Its costs are points of discontent. Its variants, such as one with more pins, stay so."""

    cost_of_one_unhappy: ClassVar[int] = ONE_UNHAPPY

    def cost_of(self, agent: Agent) -> CostFunction | None:
        if not isinstance(agent, Inhabitant):
            return None
        if agent.id not in self._of_resident:
            room = sum(near not in self.inhabitant_at for near in self.neighbors[agent.home])
            kind = agent.approves.anonymous, room
            if kind not in self._of_kind:
                self._of_kind[kind] = _by_number([self._felt(kind[0], k) for k in range(room + 1)])
            self._of_resident[agent.id] = self._of_kind[kind]
        return self._of_resident[agent.id]

    def _felt(self, approved: Counts | None, newcomers: int) -> int:
        if approved is None:
            return self._mean_felt(newcomers) if newcomers and self.count_unasked else 0
        if newcomers in approved:
            return 0
        steps = approved.distance(newcomers) if self.count_excess else None
        return ONE_UNHAPPY * (steps or 1)

    def _mean_felt(self, newcomers: int) -> int:
        if newcomers not in self._means:
            total = sum(n * self._felt(counts, newcomers) for counts, n in self._answers.items())
            self._means[newcomers] = -(-total // max(self._answers.total(), 1))
        return self._means[newcomers]

    @cached_property
    def _answers(self) -> Counter[Counts]:
        return answers_by_number(self)

    @cached_property
    def _means(self) -> dict[int, int]:
        return {}

    @cached_property
    def _of_resident(self) -> dict[str, CostFunction | None]:
        return {}

    @cached_property
    def _of_kind(self) -> dict[tuple[Counts | None, int], CostFunction | None]:
        """Residents with one approval and as many empty homes next door share one object."""
        return {}


def answers_by_number(community: Community) -> Counter[Counts]:
    """How many residents gave each approval of the anonymous model."""
    approvals = (resident.approves.anonymous for resident in community.inhabitants)
    return Counter(approval for approval in approvals if approval is not None)


def _by_number(costs: list[int]) -> CostFunction | None:
    """From the cost of each number of neighbors that can occur."""
    numbers: dict[int, list[int]] = defaultdict(list, {0: []})
    for number, cost in enumerate(costs):
        numbers[cost].append(number)
    *lower, highest = sorted(numbers)
    cases = tuple(Case(cost, Counts.of(numbers[cost])) for cost in lower)
    return CostFunction(cases, highest) if highest else None
