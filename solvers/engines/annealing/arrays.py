"""A community as arrays of whole numbers, for the compiled loop."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.engines.annealing.diagrams import EVERYBODY, NO_COST, Diagrams, Test
from solvers.engines.shared.neighborhoods import Neighborhoods, wanted_by
from solvers.matching.suitability import Suitability
from solvers.search import Search

Integers = NDArray[np.int32]
MISFIT_PER_COST = 1 << 14
_EMPTY, _UNNAMED = 1, 2
"""The columns for empty homes, and for newcomers whom no approval tells apart."""


class Town(NamedTuple):
    """Neighborhood `n` is that of home `n`'s tenant, and those of the settled follow.

    Arrays by household end with an entry for nobody.
    A list of lists is two arrays: `x[x_from[n] : x_from[n + 1]]` is the list for `n`.
    """

    suits: NDArray[np.bool_]
    """By household and home."""
    misfit: Integers
    """How ill each of those pairs fits, `MISFIT_PER_COST` to a cost of 1. It may be empty."""
    column: Integers
    """Where each household is counted."""
    diagram: Integers
    """The first test of each household's diagram."""
    tests: Integers
    settled: NDArray[np.int16]
    """The counts of each neighborhood before anybody comes."""
    by_number: Integers
    by_number_from: Integers
    """For each neighborhood and number of neighbors, the cost of those who only count."""
    onlookers: Integers
    onlookers_from: Integers
    """For each neighborhood, the other cost functions: the first test, and how many have it."""
    watchers: Integers
    watchers_from: Integers
    """For each home, its own neighborhood and then those that see it."""
    window: Integers
    window_from: Integers
    """For each neighborhood, the homes that could change its verdicts."""
    favorites: Integers
    favorites_from: Integers
    """For each household, the homes where it is asked for, or next to those that it asks for."""


def as_arrays(neighborhoods: Neighborhoods, search: Search) -> Town:
    community, households = neighborhoods.community, neighborhoods.households
    suits = Suitability.of_unpinned(community, search).table(households)
    column_of = {label: n for n, label in enumerate(sorted(neighborhoods.named), _UNNAMED + 1)}
    every = [*neighborhoods.of_tenants, *neighborhoods.of_settled]
    diagrams = Diagrams(column_of, max((o.settled + len(o.window) for o in every), default=0))

    settled = np.zeros((len(every), len(column_of) + _UNNAMED + 1), np.int16)
    watchers = [[home] for home in range(len(neighborhoods.homes))]
    for number, neighborhood in enumerate(search.watching(every)):
        settled[number, EVERYBODY] = neighborhood.settled
        for label, members in neighborhood.labels:
            settled[number, column_of[label]] = members
        for home in neighborhood.window:
            watchers[home].append(number)

    by_number: list[list[int]] = [[] for _ in neighborhoods.homes]
    onlookers: list[list[tuple[int, int]]] = [[] for _ in neighborhoods.homes]
    for neighborhood, costs in search.watching(neighborhoods.of_settled.items()):
        counting = [(cost, agents) for cost, agents in costs.items() if not cost.labels]
        totals = range(neighborhood.settled + len(neighborhood.window) + 1)
        by_number.append([sum(n * cost.least(total) for cost, n in counting) for total in totals])
        onlookers.append([(diagrams.start_of(cost), n) for cost, n in costs.items() if cost.labels])

    labels = map(neighborhoods.label_of, households)
    columns = [_UNNAMED if label is None else column_of[label] for label in labels]
    starts = [diagrams.start_of(community.cost_of(r)) for r in search.watching(households)]
    windows = [
        (home, *neighborhood.window) for home, neighborhood in enumerate(neighborhoods.of_tenants)
    ]
    pairs, pairs_from = _flat(onlookers)
    return Town(
        suits,
        np.zeros((0, 0), np.int32),
        np.array([*columns, _EMPTY], np.int32),
        np.array([*starts, NO_COST], np.int32),
        np.array(diagrams.tests, np.int32).reshape(-1, len(Test._fields)),
        settled,
        *_flat(by_number),
        pairs.reshape(-1, 2),
        pairs_from,
        *_flat(watchers),
        *_flat(windows + [neighborhood.window for neighborhood in neighborhoods.of_settled]),
        *_flat(_favorites(neighborhoods, suits, search)),
    )


def _favorites(
    neighborhoods: Neighborhoods, suits: NDArray[np.bool_], search: Search
) -> list[list[int]]:
    homes_of: dict[str, list[int]] = {}
    for neighborhood, costs in search.watching(neighborhoods.of_settled.items()):
        for name in chain.from_iterable(cost.wanted for cost in costs):
            homes_of.setdefault(name, []).extend(neighborhood.window)
    for home, neighborhood in enumerate(search.watching(neighborhoods.of_tenants)):
        for name, _ in neighborhood.labels:
            homes_of.setdefault(name, []).append(home)
    return [
        [
            home
            for name in (household.id, *wanted_by(neighborhoods.community, household))
            for home in homes_of.get(name, ())
            if suits[number, home] and neighborhoods.community.preferences.sees_names
        ]
        for number, household in enumerate(search.watching(neighborhoods.households))
    ]


def _flat(lists: Sequence[Sequence[object]]) -> tuple[Integers, Integers]:
    starts = np.cumsum([0, *map(len, lists)], dtype=np.int32)
    return np.array([*chain.from_iterable(lists)], np.int32), starts
