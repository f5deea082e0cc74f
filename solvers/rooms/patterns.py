"""All the ways to join rooms for each type of household, building by building."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Mapping
from dataclasses import dataclass, replace
from itertools import islice

from solvers.rooms.joining import Pattern
from solvers.rooms.stock import Stock
from solvers.search import Search

_MOST_TRIED = 30_000
"""Only limits on a sum such as the rent, among many rooms that differ in it, need more."""
_ATTEMPTS_A_ROUND = 16

Choice = tuple[int, Pattern]
"""A type, and a pattern that suits it."""


@dataclass(frozen=True)
class Patterns:
    buildings: Mapping[Choice, list[str | None]]
    """Where each choice exists."""
    is_complete: bool

    def among(self, choices: Container[Choice]) -> Patterns:
        kept = {choice: at for choice, at in self.buildings.items() if choice in choices}
        return replace(self, buildings=kept, is_complete=False)


def patterns_in(stock: Stock, search: Search) -> Patterns:
    """Types and buildings take turns, so that each has some patterns if there are too many."""
    found = defaultdict(list)
    unfinished = [
        (type_, building, joiner.attempts(stock.rooms, places))
        for type_, joiner in enumerate(stock.joiners)
        for building, places in stock.buildings.items()
    ]
    while unfinished and sum(len(joiner.verdicts) for joiner in stock.joiners) < _MOST_TRIED:
        taking_turns, unfinished = unfinished, []
        for type_, building, attempts in search.watching(taking_turns):
            joins = list(islice(attempts, _ATTEMPTS_A_ROUND))
            for join in filter(None, joins):
                found[type_, join.pattern].append(building)
            if joins:
                unfinished.append((type_, building, attempts))
    return Patterns(found, is_complete=not unfinished)
