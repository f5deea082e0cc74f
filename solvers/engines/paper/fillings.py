"""Guessing how many refugees each type of home takes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate

from solvers.engines.paper.counting import HomeType, Resident, Span, first_homes
from solvers.engines.shared.backtracking import backtrack
from solvers.search import Search


def fillings(
    types: Sequence[HomeType], residents: Sequence[Resident], total: Span, search: Search
) -> Iterator[list[str]]:
    """The homes taken, for each choice of a number per type whose sum lies in `total`.

    A guess is dropped as soon as a resident can no longer be content, so those with all their
    homes in `types` approve of every filling. One step is one number tried.
    """
    least, most = total
    room_from = [*accumulate((len(kind.homes) for kind in reversed(types)), initial=0)][::-1]
    if least > min(most, room_from[0]) or not all(r.approved for r in residents):
        return
    numbers = [0] * len(types)
    housed_before = [0] * (len(types) + 1)
    count = [0] * len(residents)
    undecided = [len(resident.homes) for resident in residents]

    def can_be_content(position: int, housed: int) -> bool:
        more = min(undecided[position], most - housed)
        return residents[position].approves_between(count[position], count[position] + more)

    def fill(level: int) -> Iterator[None]:
        homes, watching, before = types[level].homes, types[level].residents, housed_before[level]
        for position in watching:
            undecided[position] -= len(homes)
        fewest = max(least - before - room_from[level + 1], 0)
        for number in range(min(len(homes), most - before), fewest - 1, -1):
            search.step()
            numbers[level], housed_before[level + 1] = number, before + number
            for position in watching:
                count[position] += number
            if all(can_be_content(position, before + number) for position in watching):
                yield
            for position in watching:
                count[position] -= number
        for position in watching:
            undecided[position] += len(homes)

    for _ in backtrack(len(types), fill):
        yield first_homes(types, numbers)
