"""Plan again, move few: the best housing that disturbs the current one least."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from threading import Event

from solvers.analysis.board import Board
from solvers.analysis.inquiry import Inquiry, OnProgress, checked
from solvers.analysis.variants import far_from_the_unhappy, with_pins
from solvers.community import Community, Housing
from solvers.hard_rules import broken_pin, obstacle, pins
from solvers.matching import largest_matching, shortage
from solvers.search import Interrupted, Search
from solvers.verdict import Verdict, judge, require_known_ids
from solvers.wording import counted

_LINKS_FROM_THE_UNHAPPY = 1
"""Households this near somebody unhappy are the first to be considered for a move."""


@dataclass(frozen=True)
class Move:
    """`before` is None for a household that was waiting, `after` for one that will be."""

    household: str
    before: str | None
    after: str | None


@dataclass(frozen=True)
class Replan:
    """`housing` is None only where a pin breaks a hard rule."""

    housing: Housing | None
    moves: tuple[Move, ...]
    """Every difference from the current housing, the newly housed included."""
    proven: bool
    reason: str


def replan(
    community: Community,
    housing: Housing,
    *,
    time_limit: float | None = None,
    stop: Event | None = None,
    on_progress: OnProgress = None,
) -> Replan:
    """House as many as the hard rules allow, with the fewest unhappy, then the fewest moved.

    Where homes are too few for everybody, those already placed come first: none of them is left
    without a home to please a neighbor. `housing` may be partial and may break hard rules.
    Costs up to three solves and a CP-SAT search.
    """
    require_known_ids(community, housing)
    inquiry = Inquiry(time_limit, stop, on_progress)
    if problem := broken_pin(community):
        return Replan(None, (), True, problem)
    inquiry.begin("Looking for the best housing")
    best = inquiry.best_housing(community, share=0.4)
    housed, kept = len(best.verdict.housing), judge(community, _still_lawful(community, housing))
    ideal = (0, best.bound, len(housing) - len(kept.housing.items() & housing.items()))

    def rank(candidate: Verdict) -> tuple[int, int, int]:
        after = [candidate.housing.get(name) for name in housing]
        moved = sum(new != old for new, old in zip(after, housing.values(), strict=True))
        return after.count(None), len(candidate.unhappy), moved

    def drawn_back(candidate: Housing) -> Verdict:
        return checked(community, moved_back(community, candidate, housing, inquiry), housed)

    inquiry.begin("Keeping households where they are")
    verdict = drawn_back(best.verdict.housing)
    for frozen in (kept.housing, far_from_the_unhappy(kept, _LINKS_FROM_THE_UNHAPPY)):
        if rank(verdict) != ideal:
            around = inquiry.best_housing(with_pins(community, frozen), share=0.3).verdict.housing
            if len(around) == housed:
                verdict = min(verdict, drawn_back(around), key=rank)
    proven = rank(verdict) == ideal
    if not proven:
        inquiry.begin("Looking for fewer moves")
        with suppress(Interrupted):
            found, proven = _fewest_moves(verdict, housing, best.bound, inquiry)
            verdict = min(verdict, checked(community, found, housed), key=rank)

    changes = (Move(r.id, housing.get(r.id), verdict.housing.get(r.id)) for r in community.refugees)
    moves = tuple(move for move in changes if move.before != move.after)
    return Replan(verdict.housing, moves, proven, _reason(verdict, moves, proven))


def moved_back(community: Community, housing: Housing, current: Housing, search: Search) -> Housing:
    """`housing`, with households back in their `current` homes wherever that costs nothing."""
    board, progress = Board(community, housing), True
    while progress and not search.stop.is_set():
        progress = False
        for name, home in current.items():
            if not (shift := board.move(name, home)):
                continue
            displaced = [other for other in shift if other != name and other in current]
            harmless = all(shift[other] and current[other] != home for other in displaced)
            if harmless and board.cost(shift) <= 0:
                board.apply(shift)
                progress = True
    return board.housing


def _still_lawful(community: Community, housing: Housing) -> Housing:
    """The pins, and a largest part of `housing` that the hard rules allow beside them."""
    kept = {home: name for name, home in pins(community).items()}
    for name, home in housing.items():
        if not obstacle(community, community.refugee_by_id[name], community.home_by_id[home]):
            kept.setdefault(home, name)
    return {name: home for home, name in kept.items()}


def _fewest_moves(
    start: Verdict, current: Housing, fewest_unhappy: int, inquiry: Inquiry
) -> tuple[Housing, bool]:
    from solvers.analysis.optimizing import minimize, model_of, unhappy
    from solvers.analysis.staying import Staying

    housings = model_of(start.community, len(start.housing), inquiry)
    housings.model.add(housings.unhappy >= fewest_unhappy)
    staying = Staying(housings, current)
    amounts = [unhappy(housings), staying.moved]
    if start.unhoused:
        amounts.insert(0, staying.left_out)
    optimum = minimize(housings, amounts, inquiry, start=start.housing, read=staying.housing)
    if optimum.housing is None:
        return start.housing, False
    return optimum.housing, optimum.proven


def _reason(verdict: Verdict, moves: tuple[Move, ...], proven: bool) -> str:
    moved = sum(move.before is not None for move in moves)
    who = counted(moved, "household already placed has", "households already placed have")
    parts = [f"{verdict.summary}; {who if moved else 'nobody already placed has'} to move."]
    if verdict.unhoused:
        parts.append(shortage(verdict.community, largest_matching(verdict.community)))
        parts.append("Those already placed come first.")
    parts.append(
        "It is proven that no such plan has fewer unhappy, or as few with fewer moves."
        if proven
        else "This is the best found so far; it is not proven that none is better."
    )
    return " ".join(parts)
