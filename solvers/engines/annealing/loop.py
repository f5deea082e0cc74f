"""The inner loop of simulated annealing, compiled by Numba. It runs without the GIL."""

from __future__ import annotations

from collections.abc import Callable
from math import log
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numba import njit
from numpy.typing import NDArray

from solvers.engines.annealing.arrays import MISFIT_PER_COST, Integers, Town
from solvers.engines.annealing.diagrams import EVERYBODY, NO_COST
from solvers.engines.annealing.loop_cache import keep_compiled

NOBODY = -1
"""As a household: an empty home. As a home: the waiting list."""
PER_COST = 1 << 32
"""A *score* is this times the cost, and the misfit: the cost always comes first."""
MOST_HOMES_CHANGED = 16
_LONGEST_CHAIN, _TRIES = 5, 6
_NEAR_THE_UNHAPPY, _CLOSE_BY, _TO_AN_EMPTY_HOME = 0.3, 0.3, 0.4
_TOGETHER, _CLOSES_THE_CHAIN = 0.2, 0.8
"""How often each kind of change is tried."""

_Function = TypeVar("_Function", bound=Callable[..., object])


def _compiled(function: _Function, is_entry: bool = False) -> _Function:
    """Nothing here allocates, and counting references to arrays would take most of the time.

    Below, `+ 0` widens a number to 64 bits, so that each function is compiled for one type only.
    """
    options = {"_nrt": False, "no_cfunc_wrapper": True, "no_cpython_wrapper": not is_entry}
    compiled = cast(Any, njit)(function, nogil=is_entry, error_model="numpy", **options)
    if is_entry:
        keep_compiled(compiled)
    return cast(_Function, compiled)


def _entry(function: _Function) -> _Function:
    return _compiled(function, is_entry=True)


class State(NamedTuple):
    who: Integers
    where: Integers
    counts: NDArray[np.int16]
    costs: Integers
    """By neighborhood."""
    best: Integers
    """`where`, for the best score so far."""
    change: Integers
    """Rows of a home and its next tenant. Once the change is made, of its last one."""
    judged: Integers
    """Rows of a neighborhood and its cost before the change."""
    randomness: NDArray[np.uint64]


@_entry
def anneal(town: Town, state: State, steps: int, heat: float, best: int) -> int:
    """Takes `steps` at one temperature. `best` and the result are the scores of `state.best`."""
    total = misfit = 0
    for home in range(len(state.who) if town.misfit.size else 0):
        misfit += town.misfit[state.who[home], home]
    for neighborhood in range(len(state.costs)):
        state.costs[neighborhood] = _cost_at(town, state, neighborhood)
        total += state.costs[neighborhood]
    for _ in range(steps):
        length = _propose(town, state)
        _exchange(town, state, length)
        more = worse = judged = 0
        for row in range(length):
            home, last = state.change[row, 0], state.change[row, 1]
            if town.misfit.size:
                worse += town.misfit[state.who[home], home] - town.misfit[last, home]
            first, end = town.watchers_from[home], town.watchers_from[home + 1]
            if town.column[last] == town.column[state.who[home]]:
                end = first + 1  # only the home's own neighborhood, which comes first, can differ
            for place in range(first, end):
                neighborhood = town.watchers[place] + 0
                before, now = state.costs[neighborhood], _cost_at(town, state, neighborhood)
                if now != before:
                    state.judged[judged, 0], state.judged[judged, 1] = neighborhood, before
                    state.costs[neighborhood] = now
                    more, judged = more + now - before, judged + 1
        cost = more + worse / MISFIT_PER_COST
        if cost <= 0 or cost < -heat * log(1.0 - _chance(state.randomness)):
            total, misfit = total + more, misfit + worse
        else:
            _exchange(town, state, length)
            for row in range(judged):
                state.costs[state.judged[row, 0]] = state.judged[row, 1]
        if total * PER_COST + misfit < best:
            best = total * PER_COST + misfit
            for household in range(len(state.best)):
                state.best[household] = state.where[household]
    return best


@_compiled
def _propose(town: Town, state: State) -> int:
    """Fills `state.change` and returns its length; 0 where the hard rules are in the way."""
    who, dice = state.who, state.randomness
    mover, home = _below(dice, len(state.best)), _below(dice, len(who))
    for _ in range(_TRIES if _chance(dice) < _TO_AN_EMPTY_HOME else 0):
        if who[home] != NOBODY:
            home = _below(dice, len(who))
    way = _chance(dice)
    if way < _NEAR_THE_UNHAPPY:
        neighborhood = 0
        for _ in range(_TRIES):
            neighborhood = _below(dice, len(state.costs))
            if state.costs[neighborhood]:
                break
        near = _any_of(dice, town.window, town.window_from, neighborhood)
        if near != NOBODY and who[near] != NOBODY and _chance(dice) < 0.5:
            mover = who[near]
        elif near != NOBODY:
            home = near
    origin = state.where[mover] + 0
    if way > 1 - _CLOSE_BY:
        home = _any_of(dice, town.favorites, town.favorites_from, mover)
        if home == NOBODY and origin != NOBODY:
            neighborhood = _any_of(dice, town.watchers, town.watchers_from, origin)
            home = _any_of(dice, town.window, town.window_from, neighborhood)
    if home < 0 or home == origin or not town.suits[mover, home]:
        return 0
    if origin != NOBODY and _chance(dice) < _TOGETHER:
        return _move_together(town, state, origin, home)
    return _displace(town, state, mover, home)


@_compiled
def _displace(town: Town, state: State, mover: int, home: int) -> int:
    """Each tenant who loses a home takes another, until one is empty or is the mover's old one."""
    change, dice, origin = state.change, state.randomness, state.where[mover]
    for length in range(1, _LONGEST_CHAIN):
        change[length - 1, 0], change[length - 1, 1] = home, mover
        mover = state.who[home]
        if origin == NOBODY:  # one comes from the waiting list, so one goes back to it
            return 0 if mover == NOBODY else length
        if mover == NOBODY or (town.suits[mover, origin] and _chance(dice) < _CLOSES_THE_CHAIN):
            change[length, 0], change[length, 1] = origin, mover
            return length + 1
        for _ in range(_TRIES):
            home = _below(dice, len(state.who))
            if home != origin and town.suits[mover, home] and _is_new(change, length, home):
                break
        else:
            return 0
    return 0


@_compiled
def _move_together(town: Town, state: State, origin: int, home: int) -> int:
    """The households of one label around `origin` swap with tenants around `home`.

    Where each wants some of its own group next door, none of them could be the first to go.
    """
    who, change, dice, length = state.who, state.change, state.randomness, 0
    here = _any_of(dice, town.watchers, town.watchers_from, origin)
    there = _any_of(dice, town.watchers, town.watchers_from, home)
    label, label_there = town.column[who[origin]], town.column[who[home]]
    for place in range(town.window_from[here], town.window_from[here + 1]):
        source = town.window[place]
        if town.column[who[source]] != label or length + 2 > len(change):
            continue
        for attempt in range(2 * _TRIES):
            target = _any_of(dice, town.window, town.window_from, there)
            other = who[target]
            if (
                town.column[other] != label
                and (town.column[other] == label_there or attempt >= _TRIES)
                and town.suits[who[source], target]
                and (other == NOBODY or town.suits[other, source])
                and _is_new(change, length, target)
            ):
                change[length, 0], change[length, 1] = target, who[source]
                change[length + 1, 0], change[length + 1, 1] = source, other
                length += 2
                break
    return length


@_compiled
def _is_new(change: Integers, length: int, home: int) -> bool:
    is_new = True
    for row in range(length):
        is_new &= change[row, 0] != home
    return is_new


@_compiled
def _exchange(town: Town, state: State, length: int) -> None:
    """Swaps the tenants in `state.change` with those in the homes, so it is its own undo."""
    for row in range(length):
        state.where[state.who[state.change[row, 0]]] = NOBODY
    for row in range(length):
        home, comer = state.change[row, 0], state.change[row, 1]
        leaver = state.who[home]
        state.who[home], state.where[comer], state.change[row, 1] = comer, home, leaver
        gained, lost = town.column[comer], town.column[leaver]
        more = (comer != NOBODY) - (leaver != NOBODY)
        if gained != lost:
            for place in range(town.watchers_from[home] + 1, town.watchers_from[home + 1]):
                neighborhood = town.watchers[place]
                state.counts[neighborhood, EVERYBODY] += more
                state.counts[neighborhood, gained] += 1
                state.counts[neighborhood, lost] -= 1


@_compiled
def _cost_at(town: Town, state: State, neighborhood: int) -> int:
    if neighborhood < len(state.who):
        return _walk(town.tests, town.diagram[state.who[neighborhood]], state.counts, neighborhood)
    neighbors = state.counts[neighborhood, EVERYBODY]
    cost = town.by_number[town.by_number_from[neighborhood] + neighbors] + 0
    for place in range(town.onlookers_from[neighborhood], town.onlookers_from[neighborhood + 1]):
        first, agents = town.onlookers[place, 0], town.onlookers[place, 1]
        cost += agents * _walk(town.tests, first, state.counts, neighborhood)
    return int(cost)


@_compiled
def _walk(tests: Integers, test: int, counts: NDArray[np.int16], neighborhood: int) -> int:
    while test >= 0:
        members, neighbors = counts[neighborhood, tests[test, 0]], counts[neighborhood, EVERYBODY]
        holds = tests[test, 1] * members + tests[test, 2] * neighbors >= tests[test, 3]
        test = tests[test, 4] if holds else tests[test, 5]
    return NO_COST - test


@_compiled
def _any_of(dice: NDArray[np.uint64], items: Integers, starts: Integers, owner: int) -> int:
    size = starts[owner + 1] - starts[owner]
    return int(items[starts[owner] + _below(dice, size)]) if size else NOBODY


@_compiled
def _below(dice: NDArray[np.uint64], limit: int) -> int:
    return int(_chance(dice) * limit)


@_compiled
def _chance(dice: NDArray[np.uint64]) -> float:
    """Knuth's linear congruential generator, whose high bits are random enough."""
    dice[0] = dice[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return float(dice[0] >> np.uint64(11)) / 2.0**53
