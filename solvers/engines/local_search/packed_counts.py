"""A neighborhood packed into one integer, its *view*, to which each newcomer adds a weight.

From the lowest, its digits are: the number of neighbors, a number for the residents whose labels
have no digit, a count for each label that all views share, and one for each other label that the
resident who looks has named.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache

from solvers.engines.shared.choosy import residents_beside
from solvers.engines.shared.neighborhoods import named_labels
from solvers.model.agents import Agent
from solvers.model.community import Community
from solvers.model.costs import CostFunction

_FEW_LABELS = 24
_MOST_REMEMBERED = 50_000
_WIDEST_REMEMBERED = 1 << 256
"""Views of many labels are long and seldom come twice. Keeping them would only fill memory."""


class CostByView(dict[int, int]):
    """Each is worked out when first asked for."""

    def __init__(self, cost: Callable[[int], int], is_oracle: bool = False) -> None:
        self._cost, self._is_oracle = cost, is_oracle

    def __missing__(self, view: int) -> int:
        cost = self._cost(view)
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        if view < _WIDEST_REMEMBERED or self._is_oracle:
            self[view] = cost
        return cost


class PackedCounts:
    def __init__(self, community: Community) -> None:
        self._community, self._label_of = community, community.preferences.label_of
        self._digit = max(map(len, community.neighbors.values()), default=0).bit_length()
        self._arriving = frozenset(map(self._label_of, community.refugees))
        # With a digit for each label, residents count like newcomers, and equal mixes are equal.
        named = shared = named_labels(community, community.agent_by_id.values())
        self._scenery_bits = 0
        if len(shared) > _FEW_LABELS:
            shared = named_labels(community, community.refugees) & self._arriving
            self._scenery_bits = len(community.homes).bit_length()
        self._shared = self._digits(shared, self._digit + self._scenery_bits)
        self._unshared = named - shared
        self._own_from = self._scenery_bits + self._digit * (1 + len(shared))
        self._scenery_number: dict[frozenset[tuple[str, int]], int] = {frozenset(): 0}
        self._sceneries: list[dict[str, int]] = [{}]
        self.indifferent = CostByView(lambda view: 0)
        self._costs = cache(self._new_costs)

    def weight(self, neighbor: Agent) -> int:
        """What it adds to the view of everybody who notices it."""
        label = self._label_of(neighbor)
        return 1 + (1 << self._shared[label] if label in self._shared else 0)

    def own_digits(self, cost: CostFunction) -> dict[str, int]:
        """Where a resident's view counts the newcomers whose labels have no shared digit."""
        return self._digits(cost.labels & self._arriving & self._unshared, self._own_from)

    def residents_around(self, home: str) -> int:
        """The view with no newcomer next door."""
        view, members = residents_beside(self._community, home)
        view += sum(n << self._shared[x] for x, n in members.items() if x in self._shared)
        scenery = frozenset(item for item in members.items() if item[0] in self._unshared)
        if scenery not in self._scenery_number:
            self._scenery_number[scenery] = len(self._sceneries)
            self._sceneries.append(dict(scenery))
        return view + (self._scenery_number[scenery] << self._digit)

    def costs(self, agent: Agent) -> CostByView:
        cost = self._community.cost_of(agent)
        return self._costs(cost) if cost else self.indifferent

    def _digits(self, labels: Iterable[str], lowest: int) -> dict[str, int]:
        return {label: lowest + n * self._digit for n, label in enumerate(sorted(labels))}

    def _new_costs(self, cost: CostFunction) -> CostByView:
        shifts = {label: self._shared[label] for label in cost.labels if label in self._shared}
        shifts |= self.own_digits(cost)
        digit, scenery = (1 << self._digit) - 1, (1 << self._scenery_bits) - 1

        def cost_of(view: int) -> int:
            members = self._sceneries[view >> self._digit & scenery].copy()
            for label, shift in shifts.items():
                if newcomers := view >> shift & digit:
                    members[label] = members.get(label, 0) + newcomers
            return cost.of(view & digit, members)

        return CostByView(cost_of, cost.oracle is not None)
