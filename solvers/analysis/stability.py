"""Who would move by themselves: to an empty home, or by exchanging homes with another household.

A household gains by becoming content or, as content as before, by a smaller shortfall. What its
move does to the neighbors does not count.
"""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from operator import or_
from threading import Event
from typing import Literal

import numpy as np

from solvers.engines.best_fit.fits import Fits
from solvers.errors import InvalidInput
from solvers.model.agents import Agent
from solvers.model.community import Community, Housing
from solvers.model.homes import Home
from solvers.rules.hard_rules import free_homes
from solvers.rules.running_verdict import rejudge
from solvers.rules.verdict import Verdict, is_content, judge
from solvers.search import Interrupted, Progress, Search, require_time_limit
from solvers.summaries import BREAKS_A_RULE
from solvers.text import message

Ending = Literal["stable", "repeated", "undecided"]

_ROWS_AT_ONCE = 500


@dataclass(frozen=True)
class Dynamics:
    """What households did when they were left to themselves."""

    start: Housing
    moves: tuple[Housing, ...]
    """The new home of one household that jumped, or of two that swapped."""
    ending: Ending
    """stable: nobody would move. repeated: the last housing had been there before."""

    @property
    def housings(self) -> Iterator[Housing]:
        """The start, and the housing after each move."""
        return accumulate(self.moves, or_, initial=dict(self.start))

    @property
    def housing(self) -> Housing:
        """The last."""
        return {name: home for move in (self.start, *self.moves) for name, home in move.items()}

    @property
    def reason(self) -> str:
        return _REASONS[self.ending]


_REASONS = {
    "stable": message("No household would gain by another jump or swap."),
    "repeated": message("This housing has been here before, so the moves could go on forever."),
    "undecided": message("Stopped before the moves came to an end."),
}


def swaps(community: Community, housing: Housing) -> tuple[tuple[str, str], ...]:
    """The pairs of housed households that may exchange homes and would both gain, sorted.

    Quadratic in those who could gain at all.
    """
    hopes = _Hopes(judge(community, housing), (), Search())
    moves = (hopes.move(*pair) for pair in np.argwhere(hopes.worth_a_look).tolist())
    return tuple((one, other) for one, other in filter(hopes.pays, moves))


def jumps(community: Community, housing: Housing) -> tuple[str, ...]:
    """The housed households that would gain by moving to an empty home that suits them, sorted.

    Takes a look for each empty home and each household that could gain at all.
    """
    verdict = judge(community, housing)
    hopes = _Hopes(verdict, _empty_homes(verdict), Search())
    first = len(hopes.movers)
    return tuple(
        mover.id
        for row, mover in enumerate(hopes.movers)
        for columns in [first + np.flatnonzero(hopes.worth_a_look[row, first:])]
        if any(hopes.pays(hopes.move(row, column)) for column in columns.tolist())
    )


def let_move(
    community: Community,
    housing: Housing,
    *,
    seed: int = 0,
    time_limit: float | None = None,
    stop: Event | None = None,
    on_progress: Callable[[Progress], None] | None = None,
) -> Dynamics:
    """Let households jump and swap, one move at a time, until none would or a housing repeats.

    Each move is drawn by `seed` from all that pay, with equal chances. Residents and pinned
    households stay. Raises `InvalidInput` if `housing` breaks a hard rule; no move breaks one.
    """
    require_time_limit(time_limit)
    search, verdict = Search(time_limit, stop, on_progress), judge(community, housing)
    if verdict.broken_rules:
        raise InvalidInput(BREAKS_A_RULE, *verdict.broken_rules)
    search.begin(message("Trying moves and swaps"))
    rng = np.random.default_rng(seed % 2**64)
    start, moves, seen = dict(verdict.housing), list[Housing](), set[tuple[str, ...]]()
    while (homes := tuple(verdict.housing.values())) not in seen:
        seen.add(homes)
        try:
            move = _Hopes(verdict, _empty_homes(verdict), search).any_that_pays(rng)
        except Interrupted:
            return Dynamics(start, tuple(moves), "undecided")
        if move is None:
            return Dynamics(start, tuple(moves), "stable")
        moves.append(move)
        verdict = rejudge(verdict, community, {**verdict.housing, **move})
    return Dynamics(start, tuple(moves), "repeated")


def _empty_homes(verdict: Verdict) -> list[Home]:
    return [home for home in free_homes(verdict.community) if home.id not in verdict.occupants]


class _Hopes:
    """A row for each household that could gain; a column for each one's home, then the `empty`."""

    def __init__(self, verdict: Verdict, empty: Sequence[Home], search: Search) -> None:
        self._verdict, self._unhappy, self._search = verdict, set(verdict.unhappy), search
        hopeful = [
            (household, home)
            for household, home in sorted(verdict.placements, key=lambda pair: pair[0].id)
            if household.pinned is None
            and (household.id in self._unhappy or household.shortfall_in(home))
        ]
        self.movers = [household for household, _ in hopeful]
        self._homes = [*(home for _, home in hopeful), *empty]
        tempted = np.zeros((len(hopeful), len(self._homes)), dtype=bool)
        for start in range(0, len(hopeful), _ROWS_AT_ONCE):
            some = self.movers[start : start + _ROWS_AT_ONCE]
            fits = Fits(verdict.community, some, self._homes, search)
            is_smaller = fits.shortfall < np.diagonal(fits.shortfall, start)[:, None]
            may_be_calmed = np.array([household.id in self._unhappy for household in some])[:, None]
            tempted[start : start + len(some)] = fits.allowed & (is_smaller | may_be_calmed)
        each_other = tempted[:, : len(hopeful)]
        each_other[:] = np.triu(each_other & each_other.T, 1)
        self.worth_a_look = tempted
        """The lawful moves that may pay, each swap once."""

    def move(self, row: int, column: int) -> Housing:
        move = {self.movers[row].id: self._homes[column].id}
        if column < len(self.movers):
            move[self.movers[column].id] = self._homes[row].id
        return move

    def pays(self, move: Housing) -> bool:
        """Whether all who move gain."""
        verdict, community = self._verdict, self._verdict.community
        changes: dict[str, Agent | None] = {verdict.housing[name]: None for name in move}
        changes |= {home: community.refugee_by_id[name] for name, home in move.items()}
        occupants = ChainMap(changes, verdict.occupants)  # type: ignore[arg-type]

        def gains(name: str, home: str) -> bool:
            mover = community.refugee_by_id[name]
            is_unhappy = not is_content(community, mover, home, occupants)  # type: ignore[arg-type]
            after = is_unhappy, mover.shortfall_in(community.home_by_id[home])
            return after < (name in self._unhappy, verdict.shortfalls.get(name, 0))

        return all(gains(name, home) for name, home in move.items())

    def any_that_pays(self, rng: np.random.Generator) -> Housing | None:
        pairs = self._search.watching(rng.permutation(np.argwhere(self.worth_a_look)))
        return next(filter(self.pays, (self.move(*pair) for pair in pairs)), None)
