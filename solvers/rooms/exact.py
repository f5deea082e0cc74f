"""The exact search, on CP-SAT: first whose turn it is, then the fewest changes for them."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, takewhile

from ortools.sat.python.cp_model import LinearExpr

from solvers.engines.cp_sat.runner import Run, run_model
from solvers.rooms.formulation import Formulation
from solvers.rooms.incumbent import Incumbent
from solvers.rooms.patterns import Patterns
from solvers.rooms.stock import Stock
from solvers.search import Search, TimeShare

_SHARE = 0.7
"""Of the time left, for each step that gives no arrangement yet."""
_PLACING_EFFORT = 2.0


@dataclass(frozen=True)
class ExactSearch:
    """Offers all that it finds to `best`."""

    stock: Stock
    patterns: Patterns
    best: Incumbent
    search: Search

    def run(self, queue: Sequence[str]) -> bool:
        """Whether `best` is proven best, among the patterns. May raise `Interrupted`."""
        return self._run(queue, pooled=True) or self._run(queue, pooled=False)

    def _run(self, queue: Sequence[str], pooled: bool) -> bool:
        self.search.check()
        served, is_settled = self._whose_turn(queue, pooled)
        if self.best.houses(served) and not self.best.rearrangement.units:
            return is_settled
        is_least = self._change_least(served, pooled)
        return is_settled and is_least and self.best.houses(served)

    def _whose_turn(self, queue: Sequence[str], pooled: bool) -> tuple[list[str], bool]:
        """Those who are housed in their turn, and whether there was time to settle all."""
        search, type_of = TimeShare(self.search, _SHARE), self.stock.type_of
        served: list[str] = []
        waiting = list(queue)
        while waiting:
            count, is_most = self._longest_prefix(served, waiting, pooled, search)
            served += waiting[:count]
            if not is_most or count == len(waiting):
                return served, is_most
            # The housed only grow, so whoever asks as much later is turned away as well.
            refused = type_of[waiting[count]]
            types = range(len(self.stock.joiners))
            hopeless = {type_ for type_ in types if self.stock.asks_as_much_as(type_, refused)}
            waiting = [name for name in waiting[count:] if type_of[name] not in hopeless]
        return served, True

    def _longest_prefix(
        self, served: list[str], waiting: list[str], pooled: bool, search: Search
    ) -> tuple[int, bool]:
        """How many of the first who wait can join the served, and whether no more can."""
        is_known = self.best.houses(served)
        sure = list(takewhile(self.best.housing.__contains__, waiting)) if is_known else []
        if sure == waiting:
            return len(sure), True
        formulation = Formulation(self.stock, self.patterns, pooled=pooled)
        model = formulation.model
        households: dict[int, LinearExpr | int] = defaultdict(int, self._by_type(served + sure))
        admitted = [model.new_bool_var("") for _ in waiting[len(sure) :]]
        for name, is_admitted in zip(waiting[len(sure) :], admitted, strict=True):
            households[self.stock.type_of[name]] += is_admitted
        for earlier, later in pairwise(admitted):
            model.add_implication(later, earlier)
        formulation.house(households)
        model.maximize(sum(admitted))
        run = run_model(model, search, strategy="small")
        if not run.found:
            return len(sure), False
        if not pooled:
            self.best.offer(formulation.arrangement(run.solver))
        return len(sure) + round(run.solver.objective_value), run.proven

    def _change_least(self, served: list[str], pooled: bool) -> bool:
        """Whether an arrangement for the served was offered, and none has fewer changes."""
        if not pooled:
            return self._place(served, self.patterns, 0) is not None
        relaxed = Formulation(self.stock, self.patterns, pooled=True)
        run = self._minimize(relaxed, served, 0, TimeShare(self.search, _SHARE))
        if not run.found:
            return False
        # The few patterns that reach the bound in the pool mostly do so in real buildings too.
        bound = round(run.solver.best_objective_bound)
        likely = self.patterns.among(relaxed.choices(run.solver))
        if self._place(served, likely, bound, _PLACING_EFFORT) == bound:
            return True
        return self._place(served, self.patterns, bound) is not None

    def _place(
        self, served: list[str], patterns: Patterns, bound: int, effort: float = float("inf")
    ) -> int | None:
        """The least cost with these patterns in real buildings, if that is found and proven."""
        self.search.check()
        formulation = Formulation(self.stock, patterns, pooled=False)
        run = self._minimize(formulation, served, bound, self.search, effort)
        if run.found:
            self.best.offer(formulation.arrangement(run.solver))
        return round(run.solver.objective_value) if run.found and run.proven else None

    def _minimize(
        self,
        formulation: Formulation,
        served: list[str],
        bound: int,
        search: Search,
        effort: float = float("inf"),
    ) -> Run:
        formulation.house(self._by_type(served))
        cost = formulation.cost()
        formulation.model.add(cost >= bound)
        formulation.model.minimize(cost)
        return run_model(formulation.model, search, strategy="small", effort=effort)

    def _by_type(self, households: Sequence[str]) -> Counter[int]:
        return Counter(self.stock.type_of[name] for name in households)
