"""The quick engine for every model: rounds of annealing, each from the best housing so far."""

from __future__ import annotations

from collections.abc import Collection

from solvers.community import Housing
from solvers.engines.annealing import Annealer
from solvers.engines.board import NOBODY, Board
from solvers.engines.record import Record
from solvers.hard_rules import pins
from solvers.search import Outcome, Search, Task

_STEPS_PER_HOME = 30
_FEWEST_STEPS = 40
_HEAT = (0.26, 0.1)
"""At first a change that upsets one more agent is kept once in 50 tries, later hardly ever."""
_REPAIR_HEAT = (0.14, 0.08)
_WAITING_COSTS = (0.7, 0.3, 0.02)
"""For `most-housed`: from crowding households in to letting go of those that upset somebody."""
_PATIENCE = 3


def run(task: Task, search: Search) -> Outcome:
    """Ends when several ever longer rounds in a row find nothing better.

    Proves only what is plain to see: a perfect housing, or residents whom no housing can reach.
    """
    record = Record(task, search)
    LocalSearch(record).persist(_PATIENCE)
    return record.outcome()


class LocalSearch:
    def __init__(self, record: Record) -> None:
        self._record = record
        record.begin("local-search", "Making a first plan")
        self._board = board = Board(record.task.community, record.search)
        self._annealer = Annealer(board, record.search, record.task.seed)
        self._steps = max(_STEPS_PER_HOME * len(board.homes), _FEWEST_STEPS)
        self._rounds = 0
        for start in (pins(record.task.community), record.task.lawful):
            board.load(start)
            self._report(board.who, board.unhappy)
        out_of_reach = sum(
            board.upset[spot] and board.fixed.issuperset(board.levers[spot])
            for spot in range(len(board.homes), len(board.upset))
        )
        if out_of_reach and record.task.goal == "most-housed":
            record.prove_impossible()
        record.prove_unhappy(out_of_reach)

    def persist(self, patience: int) -> None:
        """More rounds, until `patience` of them in a row gain nothing."""
        in_vain = 0
        while in_vain < patience and not self._record.settled:
            before = self._record.standing
            self.round()
            in_vain = in_vain + 1 if self._record.standing == before else 0

    def round(self) -> None:
        """Each round is twice as long as the last."""
        record = self._record
        if record.settled:
            return
        record.begin("local-search", "Trying moves and swaps")
        steps = self._steps << self._rounds
        self._rounds += 1
        if not (record.task.goal == "most-housed" and record.least):
            self._board.load(record.closest or record.task.lawful)
            self._annealer.anneal(steps, _HEAT, self._report, enough=record.least)
        if record.task.goal == "most-housed" and not record.settled:
            self._board.load(record.search.best or record.closest or record.task.lawful)
            self._house_more(steps, _WAITING_COSTS)

    def repair(self, start: Housing, excused: Collection[str] | None = None) -> None:
        """Mend a housing that is nearly right, leaving the `excused` residents unhappy.

        By default these are all who are unhappy at the start.
        """
        record, board = self._record, self._board
        if record.settled:
            return
        record.begin("local-search", "Trying moves and swaps")
        board.load(start)
        if record.task.goal == "most-housed":
            self._house_more(self._steps, _WAITING_COSTS[-1:], keep_number_first=True)
            return
        spots = [
            spot
            for spot, resident in enumerate(board.residents, len(board.homes))
            if (board.upset[spot] if excused is None else resident.id in excused)
        ]
        self._annealer.anneal(
            self._steps, _REPAIR_HEAT, self._report, enough=record.least, excused=spots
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
        self._report(self._board.who, self._board.unhappy)

    def _report(self, who: list[int], unhappy: int) -> None:
        if not unhappy or len(who) - who.count(NOBODY) == self._record.task.housed:
            self._record.offer(self._board.housing(who), unhappy)
