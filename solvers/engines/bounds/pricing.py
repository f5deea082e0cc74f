"""A bound by numbers and by name, from a price on each home (Lagrangian decomposition).

The town chooses homes to let, and earns their prices less its unhappy. The households choose
homes that suit them, and pay. In a real housing the two choose alike and the payments cancel, so
for any prices the two best choices add up to a bound. Prices then move toward agreement. All sums
are whole numbers, so no rounding can make the bound false.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from solvers.engines.bounds.headcounts import Headcounts
from solvers.engines.bounds.priced_tables import PricedTables, Whole
from solvers.engines.bounds.seating import Seating
from solvers.engines.shared.assignment import assign
from solvers.engines.shared.incumbent import Incumbent
from solvers.engines.shared.neighborhoods import Neighborhoods
from solvers.matching.suitability import Suitability
from solvers.model.community import Housing
from solvers.rules.hard_rules import pins
from solvers.search import NotApplicable
from solvers.text import message

_UNHAPPY = 1 << 12
"""What one unhappy agent costs."""
_MOST_ARCS = 300_000
_BISECTIONS, _STEPS_PER_ROUND = 8, 20
_FIRST_STRIDE, _LONGEST_STRIDE, _SHORTEST_STRIDE = 0.4, 1.0, 0.02
_MOMENTUM, _PATIENCE = 0.7, 8
_SECONDS_PER_CELL, _SECONDS_PER_HOME = 2e-9, 2e-5


class Pricing:
    """For a fixed number of households, and no approval functions.

    Hosts are not in the town's tables. Each pays every guest next door a fee of up to one unhappy
    agent, and is charged that fee once.
    """

    def __init__(self, incumbent: Incumbent) -> None:
        incumbent.begin("elimination", message("Working out how good a housing can be"))
        self._incumbent, task, search = incumbent, incumbent.task, incumbent.search
        self._neighborhoods = neighborhoods = Neighborhoods(task.community, search)
        counts = Headcounts(neighborhoods, search)
        self._always_unhappy, self._hosts, choosy = (
            counts.always_unhappy,
            counts.hosts,
            counts.choosy,
        )
        costs = {window: unhappy * _UNHAPPY for window, unhappy in counts.unhappy.items()}
        self._tables = PricedTables(len(neighborhoods.homes), costs, search)

        self._usual = np.array(
            [_UNHAPPY * (r.id in choosy) for r in neighborhoods.households], np.int64
        )
        seats = {(name, home): 0 for name, homes in choosy.items() for home in homes}
        visits = [(n, seat) for n, host in enumerate(self._hosts) for seat in counts.visits(host)]
        for _, seat in visits:
            seats.setdefault(seat, _UNHAPPY * (seat[0] in choosy))
        self._seats, self._seat_costs = list(seats), np.array(list(seats.values()), np.int64)
        place = {seat: number for number, seat in enumerate(seats)}
        self._host_of = np.array([host for host, _ in visits], np.int64)
        self._seat_of = np.array([place[seat] for _, seat in visits], np.int64)

        suitability = Suitability.of_unpinned(task.community, search)
        if sum(suited.bit_count() for suited in suitability.suited) > _MOST_ARCS:
            raise NotApplicable(message("the households' needs are too varied"))
        number = {r.id: n for n, r in enumerate(neighborhoods.households)}
        self._housed = task.housed - len(pins(task.community))
        self._seating = Seating(
            suitability,
            [suitability.kind_of[r.id] for r in neighborhoods.households],
            [suitability.offer_of[home.id] for home in neighborhoods.homes],
            [(number[name], home) for name, home in seats],
            self._housed,
        )

    def rounds(self) -> Iterator[Housing]:
        """Raises the bound until the prices settle. Each round ends with a housing to mend."""
        incumbent, homes = self._incumbent, self._tables.homes
        copies = np.bincount(homes)[homes]
        prices = np.r_[self._even_price(copies) / copies, np.full(len(self._hosts), _UNHAPPY / 2)]
        fees = slice(len(homes), None)
        best, stride, in_vain = -np.inf, _FIRST_STRIDE, 0
        direction, popularity = np.zeros(len(prices)), np.zeros(len(homes))
        while stride > _SHORTEST_STRIDE:
            for _ in range(_STEPS_PER_ROUND):
                bound, is_let, disagreement = self._evaluate(prices.round().astype(np.int64))
                incumbent.prove_unhappy(-(-bound // _UNHAPPY))
                if incumbent.settled:
                    return
                if bound > best:
                    best, stride, in_vain = bound, min(stride * 1.1, _LONGEST_STRIDE), 0
                elif (in_vain := in_vain + 1) % _PATIENCE == 0:
                    stride *= 0.6
                popularity += (1 - _MOMENTUM) * (is_let - popularity)
                direction += (1 - _MOMENTUM) * (disagreement - direction)
                # Polyak's step, toward the value of the best housing.
                gap = max((incumbent.fewest or 0) * _UNHAPPY - best, _UNHAPPY)
                wanted_prices = prices + stride * gap * direction / max(
                    float(direction @ direction), 1
                )
                wanted_prices[fees] = wanted_prices[fees].clip(0, _UNHAPPY)
                direction[wanted_prices == prices] = 0
                prices = wanted_prices
            yield self._housing_in(np.bincount(homes, popularity / copies).astype(float))

    def _evaluate(self, prices: Whole) -> tuple[int, NDArray[np.bool_], Whole]:
        """The bound, the homes that the town lets, and where each price should move."""
        homes, fees = self._tables.homes, prices[len(self._tables.homes) :]
        town, is_let = self._town_at(prices[: len(homes)])
        seat_costs = self._seat_costs - _sums(self._seat_of, fees[self._host_of], len(self._seats))
        rents = _sums(homes, prices[: len(homes)], len(self._neighborhoods.homes))
        seated = self._seating.cheapest(rents, seat_costs, self._usual)
        guests = _sums(self._host_of, seated.seats[self._seat_of].astype(np.int64), len(fees))
        bound = self._always_unhappy * _UNHAPPY + town + seated.cost + int(fees.sum())
        return bound, is_let, np.r_[seated.homes[homes].astype(np.int64) - is_let, 1 - guests]

    def _town_at(self, prices: Whole) -> tuple[int, NDArray[np.bool_]]:
        search = self._incumbent.search
        search.step()
        search.expect(self._tables.cells * _SECONDS_PER_CELL + len(prices) * _SECONDS_PER_HOME)
        return self._tables.cheapest(prices)

    def _even_price(self, copies: Whole) -> float:
        """One price for all homes, at which about as many are let as are needed."""
        low, high = -float(_UNHAPPY), 8.0 * _UNHAPPY
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            _, is_let = self._town_at((middle / copies).astype(np.int64))
            low, high = (middle, high) if (is_let / copies).sum() < self._housed else (low, middle)
        return (low + high) / 2

    def _housing_in(self, popularity: NDArray[np.floating]) -> Housing:
        rents = (-2 * _UNHAPPY * popularity).astype(np.int64)
        fees = _sums(self._seat_of, np.full(len(self._seat_of), _UNHAPPY // 2), len(self._seats))
        seated = self._seating.cheapest(rents, self._seat_costs - fees, self._usual)
        homes = self._neighborhoods.homes
        taken: dict[str, str | None] = {homes[n].id: None for n in np.flatnonzero(seated.homes)}
        for number in np.flatnonzero(seated.seats):
            name, home = self._seats[number]
            taken[homes[home].id] = name
        return assign(self._incumbent.task, taken, self._incumbent.search)


def _sums(places: Whole, amounts: Whole, size: int) -> Whole:
    sums = np.zeros(size, np.int64)
    np.add.at(sums, places, amounts)
    return sums
