"""The cheapest way to seat the households where each home has a rent: a minimum-cost flow."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from solvers.engines.bounds.mini_buckets import Whole
from solvers.matching.suitability import Suitability, positions

_SOURCE, _SINK = 0, 1


@dataclass(frozen=True)
class Seated:
    cost: int
    homes: NDArray[np.bool_]
    """Whether each is taken."""
    seats: NDArray[np.bool_]


class Seating:
    """Households and homes by number. A *seat* is a pair of them with a cost of its own.

    Any other pair that the hard rules allow costs the household's `usual` cost. That part of the
    flow runs from kinds to offers, so it does not grow with households times homes.
    """

    def __init__(
        self,
        suitability: Suitability,
        kind_of: Sequence[int],
        offer_of: Sequence[int],
        seats: Sequence[tuple[int, int]],
        housed: int,
    ) -> None:
        households = 2
        homes = households + len(kind_of)
        kinds = homes + len(offer_of)
        offers = kinds + len(suitability.kinds)
        arcs = [
            *((homes + home, _SINK, 1) for home in range(len(offer_of))),
            *((households + household, homes + home, 1) for household, home in seats),
            *((households + household, kinds + kind, 1) for household, kind in enumerate(kind_of)),
            *((_SOURCE, households + household, 1) for household in range(len(kind_of))),
            *((offers + offer, homes + home, 1) for home, offer in enumerate(offer_of)),
            *(
                (kinds + kind, offers + offer, len(suitability.kinds[kind]))
                for kind, suited in enumerate(suitability.suited)
                for offer in positions(suited)
            ),
        ]
        self._arcs, self._housed = np.array(arcs, np.int64).reshape(-1, 3).T.copy(), housed

    def __len__(self) -> int:
        return len(self._arcs[0])

    def cheapest(self, rents: Whole, seat_costs: Whole, usual: Whole) -> Seated:
        costs = np.concatenate([rents, seat_costs, usual])
        flow = SimpleMinCostFlow()
        arcs = flow.add_arcs_with_capacity_and_unit_cost(
            *self._arcs, np.pad(costs, (0, len(self) - len(costs)))
        )
        flow.set_node_supply(_SOURCE, self._housed)
        flow.set_node_supply(_SINK, -self._housed)
        if flow.solve() != flow.OPTIMAL:
            raise AssertionError("A task always has a lawful housing")
        used = flow.flows(arcs[: len(rents) + len(seat_costs)]) > 0
        return Seated(flow.optimal_cost(), used[: len(rents)], used[len(rents) :])
