"""The best housing and the best bound of a search, whichever engine found them."""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy

from solvers.model.community import Housing
from solvers.rules.verdict import judge
from solvers.search import Outcome, Search, Task


class Incumbent:
    """Passes on to `search` only what improves on it, and knows when the task is settled."""

    def __init__(self, task: Task, search: Search) -> None:
        self.task = task
        self.search = search
        self.closest: Housing | None = None
        """The housing of `task.housed` households with the fewest unhappy so far."""
        self.fewest: int | None = None
        self.least = 0
        """No housing of `task.housed` households has fewer unhappy."""
        self.most = task.housed
        """No housing that keeps everybody content houses more."""
        self._best: int | None = None
        self._impossible = False
        self._engine = self._finder = self._prover = ""

    def begin(self, engine: str, stage: str) -> None:
        """What follows is the work of `engine`."""
        self.search.check()
        self._engine = engine
        self.search.begin(stage)

    def offer(self, housing: Housing, unhappy: int | None = None, finder: str = "") -> None:
        """Consider a lawful housing of any size. `finder` is by default the engine at work."""
        if unhappy is None:
            unhappy = len(judge(self.task.community, housing).unhappy)
        if len(housing) == self.task.housed and (self.fewest is None or unhappy < self.fewest):
            self.closest, self.fewest = housing, unhappy
            if self.task.goal.minimizes_unhappy or (self.task.goal.least is None and not unhappy):
                self._keep(housing, unhappy, finder)
        more = self._best is None or len(housing) > self._best
        if self.task.goal.maximizes_housed and not unhappy and more:
            self._keep(housing, len(housing), finder)

    def _keep(self, housing: Housing, value: int, finder: str) -> None:
        self._best, self._finder = value, finder or self._engine
        self.search.improve(housing, value)

    def prove_unhappy(self, least: int) -> None:
        """Every housing of `task.housed` households has at least this many unhappy."""
        if least <= self.least:
            return
        self.least = least
        if self.task.goal.minimizes_unhappy:
            self._prover = self._engine
            self.search.prove_bound(least)
        elif self.task.goal.least is None:
            self.prove_impossible()
        else:
            self.prove_housed(self.task.housed - 1)

    def prove_housed(self, most: int) -> None:
        """For `most-housed`: no housing that keeps everybody content houses more."""
        if most < sum(r.pinned is not None for r in self.task.community.refugees):
            self.prove_impossible()
        elif most < self.most:
            self.most, self._prover = most, self._engine
            self.search.prove_bound(most)

    def prove_impossible(self) -> None:
        self._impossible, self._prover = True, self._engine

    def on(self, search: Search) -> Incumbent:
        """A copy that goes on by itself, and reports to `search`."""
        twin = copy(self)
        twin.search = search
        search.best, search.best_value = self.search.best, self.search.best_value
        return twin

    def take_housing(self, other: Incumbent) -> None:
        """That of a copy, in place of its own."""
        self.closest, self.fewest = other.closest, other.fewest
        self._best, self._finder = other._best, other._finder
        self.search.best, self.search.best_value = other.search.best, other.search.best_value

    @property
    def is_impossible(self) -> bool:
        return self._impossible

    @property
    def gap(self) -> int:
        """For a fixed number of households: how far the best housing is from the bound."""
        return (self.fewest or 0) - self.least

    def while_it_helps(self, steps: Iterable[object], patience: int) -> None:
        """Takes the steps until `patience` in a row leave the gap as it was."""
        in_vain, before = 0, self.gap
        for _ in () if self.settled else steps:
            in_vain, before = in_vain + 1 if self.gap == before else 0, self.gap
            if in_vain == patience or self.settled:
                return

    @property
    def standing(self) -> tuple[int | None, int | None]:
        """Changes whenever a better housing is found."""
        return self._best, self.fewest

    @property
    def settled(self) -> bool:
        ideal = self.most if self.task.goal.maximizes_housed else self.least
        return self._impossible or self._best == ideal

    @property
    def engines(self) -> str:
        """Who found the housing and who proved the bound, as in 'local-search+cp-sat'."""
        return "+".join(dict.fromkeys(filter(None, (self._finder, self._prover))))

    def outcome(self, method: str = "") -> Outcome:
        return Outcome(None if self._best is None else self.search.best, self.settled, method)
