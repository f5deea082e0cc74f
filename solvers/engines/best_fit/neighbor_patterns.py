"""What an agent can see next door, as variables of a linear program.

A home's *state* is the kind of tenant in it. An agent sees each state as a *label*, and tells only
labels apart. An *outcome* is the labels next door, sorted.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations_with_replacement, product
from math import prod

from solvers.engines.shared.linear_program import Draft

Outcome = tuple[str, ...]
Window = Mapping[str, Sequence[int]]
"""One home next door: for each label, the variables of the states that are seen as it."""

_MOST_PATTERNS = 130


@dataclass
class View:
    windows: Sequence[Window]
    variables: dict[Outcome, list[int]] = field(default_factory=dict)
    """For each outcome, those that add up to 1 where it is the case."""
    _by_pattern: dict[tuple[str | None, ...], int] = field(default_factory=dict)

    def outcomes(self) -> Iterator[Outcome]:
        offered = Counter(label for window in self.windows for label in window)
        for size in range(len(self.windows) + 1):
            for outcome in combinations_with_replacement(sorted(offered), size):
                if Counter(outcome) <= offered:
                    yield outcome

    def add_to(self, draft: Draft) -> None:
        if prod(len(window) + 1 for window in self.windows) <= _MOST_PATTERNS:
            self._add_patterns(draft)
        else:
            self._add_counts(draft)

    def _add_patterns(self, draft: Draft) -> None:
        """A variable for each way to fill the homes.

        They are whole once the states are, and their relaxation is so tight that it is often the
        answer. Counts alone would let half a family pass for none.
        """
        patterns = list(product(*([None, *window] for window in self.windows)))
        self._by_pattern = dict(
            zip(patterns, draft.variables(len(patterns), whole=False), strict=True)
        )
        draft.row(dict.fromkeys(self._by_pattern.values(), 1), 1, 1)
        for index, window in enumerate(self.windows):
            for label, states in window.items():
                showing = (v for pattern, v in self._by_pattern.items() if pattern[index] == label)
                draft.row(dict.fromkeys(showing, 1) | dict.fromkeys(states, -1), 0, 0)
        for pattern, variable in self._by_pattern.items():
            self.variables.setdefault(_outcome_of(pattern), []).append(variable)

    def _add_counts(self, draft: Draft) -> None:
        outcomes = list(self.outcomes())
        chosen = dict(zip(outcomes, draft.variables(len(outcomes), whole=True), strict=True))
        draft.row(dict.fromkeys(chosen.values(), 1), 1, 1)
        for label in dict.fromkeys(label for window in self.windows for label in window):
            counted = {v: outcome.count(label) for outcome, v in chosen.items() if label in outcome}
            states = (state for window in self.windows for state in window.get(label, ()))
            draft.row(counted | dict.fromkeys(states, -1), 0, 0)
        self.variables = {outcome: [variable] for outcome, variable in chosen.items()}

    def under(self, states: set[int]) -> tuple[Outcome, int]:
        """The outcome where just these states hold, and the variable that is then 1."""
        pattern = tuple(
            next((label for label, own in window.items() if not states.isdisjoint(own)), None)
            for window in self.windows
        )
        outcome = _outcome_of(pattern)
        return outcome, self._by_pattern[pattern] if self._by_pattern else self.variables[outcome][
            0
        ]


def _outcome_of(pattern: Sequence[str | None]) -> Outcome:
    return tuple(sorted(label for label in pattern if label is not None))
