"""A *bench* is the seats in one home that differ only in the household."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple

import numpy as np

from solvers.engines.best_fit.neighbor_patterns import States
from solvers.engines.shared.linear_program import Draft, Indices
from solvers.search import Search


class Bench(NamedTuple):
    home: str
    label: str
    households: Indices
    upset: int
    """What the tenant's own approval costs at most."""
    needs: frozenset[int]
    """One of these outcomes next door must hold for that, if there are any."""


def benches_in(
    home: str, label: str, households: Indices, outcomes: Indices, costs: Indices
) -> Iterator[Bench]:
    """A seat for each cost that a household can have. `costs` is by outcome and household."""
    for upset in np.flatnonzero(np.bincount(costs.ravel())).tolist():
        has_it, is_enough = (costs == upset).any(axis=0), costs <= upset
        while has_it.any():
            needs = is_enough[:, has_it.argmax()]
            alike = has_it & (is_enough == needs[:, None]).all(axis=0)
            has_it &= ~alike
            some = frozenset(() if needs.all() else outcomes[needs].tolist())
            yield Bench(home, label, households[alike], upset, some)


def add_benches(
    benches: Sequence[Bench], states: States, draft: Draft, cost_row: int, search: Search
) -> list[dict[int, int]]:
    """Returns each bench's weight in each row.

    A home's seats add up to its state, and those that need some of a set of outcomes add up to no
    more than these.
    """
    state_rows = {
        (home, label): draft.row({state: -1}, 0, 0)
        for home, own in states.items()
        for label, state in own.items()
        if label is not None
    }
    need_rows: dict[str, dict[frozenset[int], int]] = defaultdict(dict)
    for home, _, _, _, needs in search.watching(benches):
        if needs and needs not in need_rows[home]:
            need_rows[home][needs] = draft.row(dict.fromkeys(sorted(needs), -1), -inf, 0)
    columns = []
    for home, label, _, upset, needs in search.watching(benches):
        rows = [row for wider, row in need_rows[home].items() if needs and needs <= wider]
        column = dict.fromkeys([state_rows[home, label], *rows], 1)
        columns.append(column | {cost_row: upset} if upset else column)
    return columns
