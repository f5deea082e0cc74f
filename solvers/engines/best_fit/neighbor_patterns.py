"""What an agent can see next door, as variables of a linear program.

A home's *state* is the kind of tenant in it. An agent sees each state as a *label*, and tells only
labels apart. The *arrivals* are the labels next door, sorted.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations_with_replacement, product
from math import prod

from solvers.engines.shared.linear_program import Draft

Arrivals = tuple[str, ...]
Choices = Mapping[str, Sequence[int]]
"""One home next door: for each label, the variables of the states that are seen as it."""

ANYBODY = "\0"
"""The label of a tenant whom the agent does not tell from the rest."""
_MOST_PATTERNS = 130


@dataclass
class View:
    homes: Sequence[Choices]
    numbers: Collection[int]
    """How many of the homes may be taken."""
    variables: dict[Arrivals, list[int]] = field(default_factory=dict)
    """For each set of arrivals, those that add up to 1 where it is the case."""
    _by_pattern: dict[tuple[str | None, ...], int] = field(default_factory=dict)

    def possible_arrivals(self) -> Iterator[Arrivals]:
        offered = Counter(label for home in self.homes for label in home)
        for size in sorted(self.numbers):
            for arrivals in combinations_with_replacement(sorted(offered), size):
                if Counter(arrivals) <= offered:
                    yield arrivals

    def add_to(self, draft: Draft) -> None:
        if prod(len(home) + 1 for home in self.homes) <= _MOST_PATTERNS:
            self._add_patterns(draft)
        else:
            self._add_counts(draft)

    def _add_patterns(self, draft: Draft) -> None:
        """A variable for each way to fill the homes.

        They are whole once the states are, and their relaxation is so tight that it is often the
        answer. Counts alone would let half a family pass for none.
        """
        every = product(*([None, *home] for home in self.homes))
        patterns = [p for p in every if len(p) - p.count(None) in self.numbers]
        self._by_pattern = dict(
            zip(patterns, draft.variables(len(patterns), whole=False), strict=True)
        )
        draft.row(dict.fromkeys(self._by_pattern.values(), 1), 1, 1)
        for index, home in enumerate(self.homes):
            for label, states in home.items():
                showing = (v for pattern, v in self._by_pattern.items() if pattern[index] == label)
                draft.row(dict.fromkeys(showing, 1) | dict.fromkeys(states, -1), 0, 0)
        for pattern, variable in self._by_pattern.items():
            self.variables.setdefault(_arrivals_in(pattern), []).append(variable)

    def _add_counts(self, draft: Draft) -> None:
        possible = list(self.possible_arrivals())
        chosen = dict(zip(possible, draft.variables(len(possible), whole=True), strict=True))
        draft.row(dict.fromkeys(chosen.values(), 1), 1, 1)
        for label in dict.fromkeys(label for home in self.homes for label in home):
            counted = {
                v: arrivals.count(label) for arrivals, v in chosen.items() if label in arrivals
            }
            states = (state for home in self.homes for state in home.get(label, ()))
            draft.row(counted | dict.fromkeys(states, -1), 0, 0)
        self.variables = {arrivals: [variable] for arrivals, variable in chosen.items()}

    def under(self, states: set[int]) -> tuple[Arrivals, int]:
        """The arrivals where just these states hold, and the variable that is then 1."""
        pattern = tuple(
            next((label for label, own in home.items() if not states.isdisjoint(own)), None)
            for home in self.homes
        )
        arrivals = _arrivals_in(pattern)
        variable = self._by_pattern[pattern] if self._by_pattern else self.variables[arrivals][0]
        return arrivals, variable


def _arrivals_in(pattern: Sequence[str | None]) -> Arrivals:
    return tuple(sorted(label for label in pattern if label is not None))
