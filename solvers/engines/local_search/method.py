"""The quick engine for every model: rounds of annealing, each from the best housing so far."""

from __future__ import annotations

from collections.abc import Collection
from itertools import repeat, starmap

from solvers.engines.local_search.annealing import Annealer
from solvers.engines.local_search.incremental_state import NOBODY, IncrementalState
from solvers.engines.shared.incumbent import Incumbent
from solvers.model.community import Housing
from solvers.rules.hard_rules import pins
from solvers.search import Outcome, Search, Task
from solvers.text import message

_STEPS_PER_HOME = 30
_FEWEST_STEPS = 40
_HEAT = (0.26, 0.1)
"""At first a change that upsets one more agent is kept once in 50 tries, later hardly ever."""
_REPAIR_HEAT = (0.14, 0.08)
_WAITING_COSTS = (0.7, 0.3, 0.02)
"""For `most-housed`: from crowding households in to letting go of those that upset somebody."""
_PATIENCE = 3


def refusal(task: Task, search: Search) -> str | None:
    """It takes every community."""
    return None


def run(task: Task, search: Search) -> Outcome:
    """Ends when several ever longer rounds in a row find nothing better.

    Proves only what is plain to see: a perfect housing, or residents whom no housing can reach.
    """
    incumbent = Incumbent(task, search)
    LocalSearch(incumbent).persist(_PATIENCE)
    return incumbent.outcome()


class LocalSearch:
    def __init__(self, incumbent: Incumbent) -> None:
        self._incumbent = incumbent
        incumbent.begin("local-search", message("Making a first plan"))
        self._state = state = IncrementalState(incumbent.task.community, incumbent.search)
        self._annealer = Annealer(state, incumbent.search, incumbent.task.seed)
        self._steps = max(_STEPS_PER_HOME * len(state.homes), _FEWEST_STEPS)
        self._rounds = 0
        for start in (pins(incumbent.task.community), incumbent.task.lawful):
            state.load(start)
            self._report(state.who, state.cost)
        out_of_reach = sum(
            state.upset[spot]
            for spot in range(len(state.homes), len(state.upset))
            if state.fixed.issuperset(state.open_beside[spot])
        )
        if out_of_reach and incumbent.task.goal.maximizes_housed:
            incumbent.prove_impossible()
        incumbent.prove_cost(out_of_reach)

    def persist(self, patience: int) -> None:
        """More rounds, until `patience` of them in a row gain nothing."""
        self._incumbent.while_it_helps(starmap(self.round, repeat(())), patience)

    def round(self) -> None:
        """Each round is twice as long as the last."""
        incumbent = self._incumbent
        if incumbent.settled:
            return
        incumbent.begin("local-search", message("Trying moves and swaps"))
        steps = self._steps << self._rounds
        self._rounds += 1
        if not (incumbent.task.goal.maximizes_housed and incumbent.bound):
            self._state.load(incumbent.closest or incumbent.task.lawful)
            self._annealer.anneal(steps, _HEAT, self._report, enough=incumbent.bound)
        if incumbent.task.goal.maximizes_housed and not incumbent.settled:
            self._state.load(incumbent.search.best or incumbent.closest or incumbent.task.lawful)
            self._house_more(steps, _WAITING_COSTS)

    def repair(self, start: Housing, excused: Collection[str] | None = None) -> None:
        """Mend a housing that is nearly right, leaving the `excused` residents unhappy.

        By default these are all who are unhappy at the start.
        """
        incumbent, state = self._incumbent, self._state
        if incumbent.settled:
            return
        incumbent.begin("local-search", message("Trying moves and swaps"))
        state.load(start)
        if incumbent.task.goal.maximizes_housed:
            self._house_more(self._steps, _WAITING_COSTS[-1:], keep_number_first=True)
            return
        spots = [
            spot
            for spot, resident in enumerate(state.residents, len(state.homes))
            if (state.upset[spot] if excused is None else resident.id in excused)
        ]
        self._annealer.anneal(
            self._steps, _REPAIR_HEAT, self._report, enough=incumbent.bound, excused=spots
        )

    def _house_more(
        self, steps: int, waiting_costs: tuple[float, ...], keep_number_first: bool = False
    ) -> None:
        anneal = self._annealer.anneal
        if keep_number_first:
            anneal(steps, _REPAIR_HEAT, self._report)
        for cost in waiting_costs:
            enough = 0 if cost == waiting_costs[-1] else -1
            anneal(steps, _REPAIR_HEAT, self._report, enough=enough, waiting_cost=cost)
        self._annealer.fill()
        self._report(self._state.who, self._state.cost)

    def _report(self, who: list[int], cost: int) -> None:
        if not cost or len(who) - who.count(NOBODY) == self._incumbent.task.housed:
            self._incumbent.offer(self._state.housing(who), cost)
