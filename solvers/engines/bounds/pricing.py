"""An anonymous or hedonic bound from a price on each home (Lagrangian decomposition).

The town chooses homes to let, and earns their prices less its cost. The households choose
homes that suit them, and pay. In a real housing the two choose alike and the payments cancel, so
for any prices the two best choices add up to a bound. Prices then move toward agreement. All sums
are whole numbers, so no rounding can make the bound false.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from solvers.engines.bounds.headcounts import Headcounts
from solvers.engines.bounds.mini_buckets import MiniBuckets, Whole
from solvers.engines.bounds.seating import Seating
from solvers.engines.elimination.factor_graph_by_number import of_counts
from solvers.engines.elimination.ordering import order_of
from solvers.engines.shared.assignment import assign
from solvers.engines.shared.incumbent import Incumbent
from solvers.engines.shared.neighborhoods import Neighborhoods
from solvers.matching.suitability import Suitability
from solvers.model.community import Housing
from solvers.rules.hard_rules import pins
from solvers.search import NotApplicable, Search
from solvers.text import message

_UNIT = 1 << 12
"""A cost of 1, as a price."""
_MOST_ARCS, _MOST_CELLS, _WIDEST_ORDERED = 300_000, 5_000_000, 2**31
_BISECTIONS, _STEPS_PER_ROUND = 8, 20
_FIRST_STRIDE, _LONGEST_STRIDE, _SHORTEST_STRIDE = 0.4, 1.0, 0.02
_MOMENTUM, _PATIENCE = 0.7, 8
_SECONDS_PER_CELL, _SECONDS_PER_HOME = 2e-9, 2e-5


class Pricing:
    """For a fixed number of households, and no approval functions.

    Hosts are not in the town's tables. Each pays every guest next door a fee of up to its own
    cost, and is charged that fee once.
    """

    def __init__(self, incumbent: Incumbent) -> None:
        incumbent.begin("elimination", message("Working out how good a housing can be"))
        self._incumbent, task, search = incumbent, incumbent.task, incumbent.search
        self._one_unhappy = _UNIT * task.community.cost_of_one_unhappy
        self._neighborhoods = neighborhoods = Neighborhoods(task.community, search)
        counts = Headcounts(neighborhoods, search)
        self._fixed_cost, self._hosts = counts.fixed_cost, counts.hosts
        self._town = _Town(neighborhoods, counts, search)

        usual = {r.id: _UNIT * counts.cost_elsewhere(r.id) for r in neighborhoods.households}
        self._usual = np.array([*usual.values()], np.int64)
        seats = {(name, home): 0 for name, homes in counts.choosy.items() for home in homes}
        visits = [(n, seat) for n, host in enumerate(self._hosts) for seat in counts.visits(host)]
        for _, seat in visits:
            seats.setdefault(seat, usual[seat[0]])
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
        incumbent, homes = self._incumbent, self._town.homes
        copies = np.bincount(homes)[homes]
        highest_fees = np.array([_UNIT * host.cost for host in self._hosts])
        prices = np.r_[self._even_price(copies) / copies, highest_fees / 2]
        fees = slice(len(homes), None)
        best, stride, in_vain = -np.inf, _FIRST_STRIDE, 0
        direction, popularity = np.zeros(len(prices)), np.zeros(len(homes))
        while stride > _SHORTEST_STRIDE:
            for _ in range(_STEPS_PER_ROUND):
                bound, is_let, disagreement = self._evaluate(prices.round().astype(np.int64))
                incumbent.prove_cost(-(-bound // _UNIT))
                if incumbent.settled:
                    return
                if bound > best:
                    best, stride, in_vain = bound, min(stride * 1.1, _LONGEST_STRIDE), 0
                elif (in_vain := in_vain + 1) % _PATIENCE == 0:
                    stride *= 0.6
                popularity += (1 - _MOMENTUM) * (is_let - popularity)
                direction += (1 - _MOMENTUM) * (disagreement - direction)
                # Polyak's step, toward the value of the best housing.
                gap = max((incumbent.closest_cost or 0) * _UNIT - best, _UNIT)
                wanted_prices = prices + stride * gap * direction / max(
                    float(direction @ direction), 1
                )
                wanted_prices[fees] = wanted_prices[fees].clip(0, highest_fees)
                direction[wanted_prices == prices] = 0
                prices = wanted_prices
            yield self._housing_in(np.bincount(homes, popularity / copies).astype(float))

    def _evaluate(self, prices: Whole) -> tuple[int, NDArray[np.bool_], Whole]:
        """The bound, the homes that the town lets, and where each price should move."""
        homes, fees = self._town.homes, prices[len(self._town.homes) :]
        town, is_let = self._town.cheapest(prices[: len(homes)])
        seat_costs = self._seat_costs - _sums(self._seat_of, fees[self._host_of], len(self._seats))
        rents = _sums(homes, prices[: len(homes)], len(self._neighborhoods.homes))
        seated = self._seating.cheapest(rents, seat_costs, self._usual)
        guests = _sums(self._host_of, seated.seats[self._seat_of].astype(np.int64), len(fees))
        bound = self._fixed_cost * _UNIT + town + seated.cost + int(fees.sum())
        return bound, is_let, np.r_[seated.homes[homes].astype(np.int64) - is_let, 1 - guests]

    def _even_price(self, copies: Whole) -> float:
        """One price for all homes, at which about as many are let as are needed."""
        low, high = -float(self._one_unhappy), 8.0 * self._one_unhappy
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            _, is_let = self._town.cheapest((middle / copies).astype(np.int64))
            low, high = (middle, high) if (is_let / copies).sum() < self._housed else (low, middle)
        return (low + high) / 2

    def _housing_in(self, popularity: NDArray[np.floating]) -> Housing:
        rents = (-2 * self._one_unhappy * popularity).astype(np.int64)
        fees = _sums(self._seat_of, np.full(len(self._seat_of), _UNIT // 2), len(self._seats))
        seated = self._seating.cheapest(rents, self._seat_costs - fees, self._usual)
        homes = self._neighborhoods.homes
        taken: dict[str, str | None] = {homes[n].id: None for n in np.flatnonzero(seated.homes)}
        for number in np.flatnonzero(seated.seats):
            name, home = self._seats[number]
            taken[homes[home].id] = name
        return assign(self._incumbent.task, taken, self._incumbent.search)


class _Town:
    """Each copy of a site has prices of its own, so that pricing can bring the copies to agree."""

    def __init__(self, neighborhoods: Neighborhoods, counts: Headcounts, search: Search) -> None:
        homes, self._search = neighborhoods.homes, search
        costs = {tuple(homes[n].id for n in w): tuple(own) for w, own in counts.costs.items()}
        graph = of_counts(homes, costs, 0)
        order = order_of(graph, _WIDEST_ORDERED, search, least_fill=True)
        self._buckets = MiniBuckets(graph, order, _UNIT, _MOST_CELLS, search)
        sites = [graph.sites[site] for site in self._buckets.sites]
        self.homes = np.array([neighborhoods.number_of[h.id] for s in sites for h in s], np.int64)
        """The home that each price is for. A copy's prices follow one another."""
        self._rooms = np.array([*map(len, sites)], np.int64)
        self._copy_of = np.repeat(np.arange(len(sites)), self._rooms)
        self._starts = np.cumsum(self._rooms) - self._rooms

    def cheapest(self, prices: Whole) -> tuple[int, NDArray[np.bool_]]:
        """The least of the costs less the prices earned, and for each price whether it is."""
        self._search.step()
        self._search.expect(
            self._buckets.cells * _SECONDS_PER_CELL + len(prices) * _SECONDS_PER_HOME
        )
        dearest_first = np.lexsort((-prices, self._copy_of))
        # Each copy is given what those before it earn as well, which is then taken off again.
        earned = np.r_[0, np.cumsum(prices[dearest_first])]
        spans = zip(self._starts.tolist(), self._rooms.tolist(), strict=True)
        least = self._buckets.minimum(earned[start : start + room + 1] for start, room in spans)
        taken = np.array(self._buckets.values_of_the_copies(), np.int64)
        rank = np.arange(len(prices)) - self._starts[self._copy_of]
        is_earned = np.empty(len(prices), np.bool_)
        is_earned[dearest_first] = rank < taken[self._copy_of]
        return least + int(earned[self._starts].sum()), is_earned


def _sums(places: Whole, amounts: Whole, size: int) -> Whole:
    sums = np.zeros(size, np.int64)
    np.add.at(sums, places, amounts)
    return sums
