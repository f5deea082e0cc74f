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
        """The housing of `task.housed` households that costs least so far."""
        self.closest_cost: int | None = None
        self.bound = 0
        """No housing of `task.housed` households costs less."""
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

    def offer(self, housing: Housing, cost: int | None = None, finder: str = "") -> None:
        """Consider a lawful housing of any size. `finder` is by default the engine at work."""
        if cost is None:
            cost = judge(self.task.community, housing).cost
        if len(housing) == self.task.housed and (
            self.closest_cost is None or cost < self.closest_cost
        ):
            self.closest, self.closest_cost = housing, cost
            if self.task.goal.minimizes_cost or (not self.task.goal.aims and not cost):
                self._keep(housing, cost, finder)
        more = self._best is None or len(housing) > self._best
        if self.task.goal.maximizes_housed and not cost and more:
            self._keep(housing, len(housing), finder)

    def _keep(self, housing: Housing, value: int, finder: str) -> None:
        self._best, self._finder = value, finder or self._engine
        self.search.improve(housing, value)

    def prove_cost(self, least: int) -> None:
        """Every housing of `task.housed` households costs at least this."""
        if least <= self.bound:
            return
        self.bound = least
        if self.task.goal.minimizes_cost:
            self._prover = self._engine
            self.search.prove_bound(least)
        elif not self.task.goal.aims:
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
        self.closest, self.closest_cost = other.closest, other.closest_cost
        self._best, self._finder = other._best, other._finder
        self.search.best, self.search.best_value = other.search.best, other.search.best_value

    @property
    def is_impossible(self) -> bool:
        return self._impossible

    def while_it_helps(self, steps: Iterable[object], patience: int) -> None:
        """Takes the steps until `patience` in a row improve neither a housing nor the bound."""
        in_vain, before = 0, (self._best, self.closest_cost, self.bound)
        for _ in () if self.settled else steps:
            now = self._best, self.closest_cost, self.bound
            in_vain, before = in_vain + 1 if now == before else 0, now
            if in_vain == patience or self.settled:
                return

    @property
    def settled(self) -> bool:
        ideal = self.most if self.task.goal.maximizes_housed else self.bound
        return self._impossible or self._best == ideal

    @property
    def engines(self) -> str:
        """Who found the housing and who proved the bound, as in 'local-search+cp-sat'."""
        return "+".join(dict.fromkeys(filter(None, (self._finder, self._prover))))

    def outcome(self, method: str = "") -> Outcome:
        return Outcome(None if self._best is None else self.search.best, self.settled, method)
