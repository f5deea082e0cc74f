"""The best housing and the best bound of a search, whichever engine found them."""

from __future__ import annotations

from solvers.community import Housing
from solvers.search import Outcome, Search, Task
from solvers.verdict import judge


class Record:
    """Passes on to `search` only what improves on it, and knows when the task is settled."""

    def __init__(self, task: Task, search: Search) -> None:
        self.task = task
        self.search = search
        self.closest: Housing | None = None
        """The housing of `task.housed` households with the fewest unhappy so far."""
        self.fewest: int | None = None
        self.least = 0
        """No housing of `task.housed` households has fewer unhappy."""
        self._impossible = False

    def offer(self, housing: Housing, unhappy: int | None = None) -> None:
        """Consider a lawful housing of any size."""
        if unhappy is None:
            unhappy = len(judge(self.task.community, housing).unhappy)
        if len(housing) == self.task.housed and (self.fewest is None or unhappy < self.fewest):
            self.closest, self.fewest = housing, unhappy
            if self.task.goal == "fewest-unhappy" or (self.task.goal == "respect" and not unhappy):
                self.search.improve(housing, unhappy)
        best = self.search.best_value
        if (
            self.task.goal == "most-housed"
            and not unhappy
            and (best is None or len(housing) > best)
        ):
            self.search.improve(housing, len(housing))

    def prove_unhappy(self, least: int) -> None:
        """Every housing of `task.housed` households has at least this many unhappy."""
        if least <= self.least:
            return
        self.least = least
        if self.task.goal == "fewest-unhappy":
            self.search.prove_bound(least)
        elif self.task.goal == "respect":
            self.prove_impossible()
        else:
            self.prove_housed(self.task.housed - 1)

    def prove_housed(self, most: int) -> None:
        """No housing that keeps everybody content houses more."""
        if most < 0:
            self.prove_impossible()
        elif most < self.most:
            self.search.prove_bound(most)

    def prove_impossible(self) -> None:
        self._impossible = True

    @property
    def most(self) -> int:
        """For `most-housed`: no more than this can be housed."""
        return self.task.housed if self.search.bound is None else self.search.bound

    @property
    def settled(self) -> bool:
        ideal = self.most if self.task.goal == "most-housed" else self.least
        return self._impossible or self.search.best_value == ideal

    def outcome(self, method: str = "") -> Outcome:
        return Outcome(self.search.best, self.settled, method)
