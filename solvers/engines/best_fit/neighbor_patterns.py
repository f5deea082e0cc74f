"""What agents can see next door, as variables of a linear program.

A home's *state* is the kind of tenant in it, or None. An agent sees each state as a *label*, and
tells only labels apart. The *arrivals* are the labels next door, sorted.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from itertools import combinations, combinations_with_replacement, product
from math import prod
from typing import NamedTuple

from solvers.engines.best_fit.narrowing import Narrowing
from solvers.engines.shared.linear_program import Draft
from solvers.engines.shared.neighborhoods import Label
from solvers.search import Search

Arrivals = tuple[str, ...]
Pattern = tuple[Label, ...]
States = Mapping[str, Mapping[Label, int]]
"""For each home, the variable of each state."""

ANYBODY = "\0"
"""The label of a tenant whom the agent does not tell from the rest."""
_MOST_PATTERNS = 1_100
_MOST_COMPARED, _TOLERANCE = 5, 0.01


class Look(NamedTuple):
    homes: tuple[str, ...]
    """Sorted."""
    named: frozenset[str]


class View:
    """The *outcomes* of some homes: a label for each or, where those are too many, the arrivals.

    Patterns are whole once the states are, and their relaxation is so tight that it is often the
    answer. Arrivals alone would let half a family pass for none.
    """

    def __init__(self, look: Look, states: States) -> None:
        self.look, self._states = look, states
        self.is_by_home = is_narrow(look, states)
        self.outcomes: list[Pattern] = []
        self.variables = range(0)
        self._parts = {look.homes}

    def take_in(self, other: Look) -> bool:
        """Serve a look at some of these homes too, if that keeps the outcomes few."""
        wider = Look(self.look.homes, self.look.named | other.named)
        if self.is_by_home:
            fits = set(other.homes) <= set(wider.homes) and is_narrow(wider, self._states)
        else:
            fits = _choices(other, self._states) == _choices(self.look, self._states)
        if fits:
            self.look = wider
            self._parts.add(other.homes)
        return fits

    def list_outcomes(self, narrowing: Narrowing) -> bool:
        """Says whether the narrowing has ruled out any."""
        self._choices = choices = _choices(self.look, self._states)
        every = [*(product(*choices.values()) if self.is_by_home else self._possible_arrivals())]
        self.outcomes = every
        for homes in self._parts:
            if numbers := narrowing.numbers.get(homes):
                self._keep(len(new) in numbers for new in self.arrivals(homes))
            if self.is_by_home and (patterns := narrowing.patterns.get(homes)):
                own = [choices[home] for home in homes]
                seen = {tuple(map(_as_seen, pattern, own)) for pattern in patterns}
                self._keep(part in seen for part in self.patterns(homes))
        return len(self.outcomes) < len(every)

    def _keep(self, is_kept: Iterable[bool]) -> None:
        self.outcomes = [one for one, kept in zip(self.outcomes, is_kept, strict=True) if kept]

    def patterns(self, homes: Iterable[str]) -> list[Pattern]:
        """For each outcome, what it has in these homes. Unless `is_by_home`, they must be all."""
        if not self.is_by_home:
            return self.outcomes
        places = [*map(self.look.homes.index, homes)]
        return [tuple([outcome[place] for place in places]) for outcome in self.outcomes]

    def has(self, home: str, state: str) -> list[bool]:
        """For each outcome, whether the home can be in this state."""
        if home not in self.look.homes:
            return [True] * len(self.outcomes)
        return [label == _as_seen(state, self.look.named) for (label,) in self.patterns([home])]

    def arrivals(self, homes: Iterable[str]) -> list[Arrivals]:
        return [*map(_arrivals_in, self.patterns(homes))]

    def _possible_arrivals(self) -> Iterator[Arrivals]:
        offered = Counter(x for home in self._choices.values() for x in home if x is not None)
        for size in range(len(self._choices) + 1):
            for arrivals in combinations_with_replacement(sorted(offered), size):
                if Counter(arrivals) <= offered:
                    yield arrivals

    def add_to(self, draft: Draft) -> None:
        self.variables = draft.variables(len(self.outcomes), whole=not self.is_by_home)
        draft.row(dict.fromkeys(self.variables, 1), 1, 1)
        rows: dict[tuple[int, Label], dict[int, float]] = defaultdict(dict)
        for place, choices in enumerate(self._choices.values()):
            for label, states in choices.items():
                rows[place * self.is_by_home, label] |= dict.fromkeys(states, -1)
        for variable, outcome in zip(self.variables, self.outcomes, strict=True):
            for place, label in enumerate(outcome):
                row = rows[place * self.is_by_home, label]
                row[variable] = row.get(variable, 0) + 1
        for (_, label), row in rows.items():
            if label is not None:
                draft.row(row, 0, 0)

    def under(self, states: set[int]) -> int:
        """The variable that is 1 where just these states hold."""
        pattern = tuple(
            next(label for label, own in home.items() if not states.isdisjoint(own))
            for home in self._choices.values()
        )
        outcome = pattern if self.is_by_home else _arrivals_in(pattern)
        return self.variables[self.outcomes.index(outcome)]


def views_for(looks: Iterable[Look], states: States, search: Search) -> dict[Look, View]:
    """Looks share a view where they can, which makes the program smaller and tighter."""
    views: dict[Look, View] = {}
    views_of: dict[str, list[View]] = defaultdict(list)
    for look in search.watching(sorted(dict.fromkeys(looks), key=lambda look: -len(look.homes))):
        view = next((view for view in views_of[look.homes[0]] if view.take_in(look)), None)
        if view is None:
            view = View(look, states)
            for home in look.homes:
                views_of[home].append(view)
        views[look] = view
    return views


def disagreements(
    views: Iterable[View], homes: set[str], values: Sequence[float]
) -> Iterator[dict[int, float]]:
    """Two views must agree on each pattern of two homes. These are the equations that fail."""
    sharing: dict[tuple[str, str], list[View]] = defaultdict(list)
    for view in views:
        if view.is_by_home:
            for pair in combinations(filter(homes.__contains__, view.look.homes), 2):
                sharing[pair].append(view)
    for pair, some in sharing.items():
        for one, other in combinations(some[:_MOST_COMPARED], 2):
            named = one.look.named & other.look.named
            rows: dict[Pattern, dict[int, float]] = defaultdict(dict)
            for view, sign in (one, 1), (other, -1):
                for variable, (left, right) in zip(
                    view.variables, view.patterns(pair), strict=True
                ):
                    rows[_as_seen(left, named), _as_seen(right, named)][variable] = sign
            for row in rows.values():
                if abs(sum(values[variable] * sign for variable, sign in row.items())) > _TOLERANCE:
                    yield row


def is_narrow(look: Look, states: States) -> bool:
    return prod(map(len, _choices(look, states).values())) <= _MOST_PATTERNS


def _choices(look: Look, states: States) -> dict[str, dict[Label, list[int]]]:
    """For each home and label, the variables of the states that are seen as it."""
    choices: dict[str, dict[Label, list[int]]] = {home: {} for home in look.homes}
    for home, seen in choices.items():
        for label, state in states[home].items():
            seen.setdefault(_as_seen(label, look.named), []).append(state)
    return choices


def _as_seen(label: Label, named: Container[Label]) -> Label:
    return label if label is None or label in named else ANYBODY


def _arrivals_in(pattern: Pattern) -> Arrivals:
    return tuple(sorted([label for label in pattern if label is not None]))
