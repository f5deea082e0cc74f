"""Unary bin packing as housing (Theorem 3.19)."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import accumulate

from solvers.model.community import Housing
from solvers.paper.constructions.builder import CommunityBuilder
from solvers.paper.constructions.construction import Construction, require_count
from solvers.text import message

_ROWS_PER_BIN = 3


def from_bin_packing(
    sizes: Iterable[int], bins: int, capacity: int
) -> Construction[tuple[int, ...]]:
    """An anonymous community of treewidth at most `bins` + 2 (Theorem 3.19).

    An item of size a has a star with a empty leaves in each bin's row, whose center wants all of
    them taken or none. The item's resident wants a refugees over all rows, and each bin's resident
    at most `capacity` in its row. So the size grows with `bins` times the sum of `sizes`.
    The solution gives each item's bin, counted from 0.
    """
    items = list(sizes)
    require_count(message("The number of bins"), bins)
    require_count(message("The capacity"), capacity)
    for number, size in enumerate(items, 1):
        require_count(message("The size of item {number}", number=number), size)
    items = [int(size) for size in items]
    rows = range(min(bins, len(items)))

    builder = CommunityBuilder("A bin packing")
    columns = list(accumulate((max(size, 1) + 1 for size in items), initial=2))
    leaves: list[list[list[str]]] = []
    for item, size in enumerate(items):
        middle = columns[item] + max(size - 1, 0) / 2
        leaves.append([])
        for row in rows:
            star, top = f"X{item + 1},{row + 1}", _ROWS_PER_BIN * row
            homes = builder.block(star, size, columns[item], top + 1, width=size)
            builder.resident(
                star, middle, top, next_to=homes, approval=[0, size], label=f"0 or {size}"
            )
            leaves[item].append(homes)
        builder.resident(
            f"item {item + 1}",
            middle + 0.5,
            _ROWS_PER_BIN * len(rows) + 0.5,
            next_to=(home for homes in leaves[item] for home in homes),
            # Even an item of size 0 needs a bin.
            approval=[size] if rows else [],
        )
    for row in rows:
        builder.resident(
            f"bin {row + 1}",
            0,
            _ROWS_PER_BIN * row + 2.5,
            next_to=(home for stars in leaves for home in stars[row]),
            approval=f"0-{min(capacity, sum(items))}",
        )
    builder.refugees(sum(items))

    def packing(housing: Housing) -> tuple[int, ...]:
        taken = set(housing.values())
        return tuple(next(row for row in rows if taken.issuperset(stars[row])) for stars in leaves)

    return Construction(builder.community(), message("Theorem {number}", number="3.19"), packing)
