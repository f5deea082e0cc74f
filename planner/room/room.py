"""The room as the phones meet it. Nothing is confirmed to a phone before it is on the disk."""

from __future__ import annotations

import hashlib
import secrets
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass, replace
from functools import cache
from threading import RLock
from typing import Any

from planner.asking.answers import Answer, AnswerTaker
from planner.asking.replies import Reply
from planner.plan import Plan
from planner.room.questionnaire import Questionnaire
from planner.room.seating import Seating, unanswered
from planner.store import rooms
from planner.store.database import StoreFailure
from planner.store.journal import Journal, Outdated, State
from planner.store.rooms import Invitation
from planner.work.workspace import Workspace
from solvers import InvalidInput
from solvers.model.agents import Agent
from solvers.text import message


class NotInvited(Exception):
    """The link is wrong, or its room has ended."""


@dataclass(frozen=True)
class Visit:
    """How things stand for one phone. Without a household, none is left for it."""

    invitation: Invitation
    plan: Plan
    household: Agent | None
    has_replied: bool

    @property
    def about(self) -> str:
        """Changes with the question, so that a stale page cannot answer for somebody else."""
        invitation, household = self.invitation, self.household
        who = household and (household.id, household.group)
        parts = invitation.round, bool(invitation.is_open), self.plan.community.model, who
        return hashlib.sha256(ascii(parts).encode()).hexdigest()[:16]


@dataclass(frozen=True)
class _Call:
    secret: str
    phone: str
    act: Callable[[_Turn], object]
    outcome: Future[Visit]


@dataclass
class _Turn:
    """What the calls that waited together see, and what they leave to be saved."""

    invitation: Invitation
    state: State
    seating: Seating
    replies: list[Reply]

    def visit(self, phone: str) -> Visit:
        plan = self.state.plan
        household = self.seating.household_of(phone, plan.community)
        has_replied = household is not None and household.id in self.state.replied
        return Visit(self.invitation, plan, household, has_replied)


class Room:
    """For any thread. A phone's calls raise `NotInvited`, `InvalidInput` or `StoreFailure`."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self._lock = RLock()
        self._waiting: deque[_Call] = deque()
        self._last: _Turn | None = None

    @property
    def invitation(self) -> Invitation | None:
        return rooms.invitation(self.workspace.database)

    def change(self, **fields: Any) -> None:
        """No answer is taken halfway through a change, such as the closing of a round."""
        with self._lock:
            invitation = self.invitation
            if invitation and replace(invitation, **fields) != invitation:
                rooms.update(self.workspace.database, replace(invitation, **fields))

    def end(self) -> None:
        """The link stops working. The answers stay."""
        with self._lock:
            rooms.end(self.workspace.database)

    def are_all_taken(self, plan: Plan) -> bool:
        taken = {seat.household for seat in rooms.seats(self.workspace.database).values()}
        return all(agent.id in taken for agent in unanswered(plan.community))

    def free_unanswered(self) -> None:
        """For the households of those who have left, or who opened the link in two browsers."""
        with self._lock:
            if turn := self._begin():
                turn.seating.free_unanswered(turn.state.plan.community)
                self._save(turn)

    def look(self, secret: str, phone: str) -> Visit:
        return self._call(secret, phone, lambda turn: None)

    def join(self, secret: str, phone: str) -> Visit:
        """A phone keeps its household. One without gets the next."""

        def act(turn: _Turn) -> None:
            if not turn.visit(phone).household and turn.invitation.is_open:
                turn.seating.seat_next(phone, turn.state.plan.community)

        return self._call(secret, phone, act)

    def enter_code(self, secret: str, phone: str, code: str) -> Visit:
        def act(turn: _Turn) -> None:
            turn.seating.seat_by_code(phone, AnswerTaker(turn.state.plan).household(code).id)

        return self._call(secret, phone, act)

    def answer(self, secret: str, phone: str, about: str, answer: Answer) -> Visit:
        def act(turn: _Turn) -> None:
            visit = turn.visit(phone)
            if not turn.invitation.is_open:
                raise InvalidInput(message("The round was closed before your answer came."))
            if not visit.household or about != visit.about:
                raise InvalidInput(message("The question has changed. Please answer it again."))
            turn.replies += Questionnaire(visit.plan, visit.household).replies(answer)

        return self._call(secret, phone, act)

    def _call(self, secret: str, phone: str, act: Callable[[_Turn], object]) -> Visit:
        """Whoever gets the lock serves all who wait, so that a burst costs few disk syncs."""
        call = _Call(secret, phone, act, Future())
        self._waiting.append(call)
        with self._lock:
            if not call.outcome.done():
                calls = [self._waiting.popleft() for _ in range(len(self._waiting))]
                try:
                    self._serve(calls)
                except Exception as failure:
                    for unserved in calls:
                        if not unserved.outcome.done():
                            unserved.outcome.set_exception(failure)
        return call.outcome.result()

    def _serve(self, calls: list[_Call]) -> None:
        while True:
            turn = self._begin()
            if turn is None:
                raise NotInvited
            refusals = [_refusal(call, turn) for call in calls]
            try:
                self._save(turn)
                break
            except Outdated:  # the host has just edited, so the answers are read against that
                continue
        for call, refusal in zip(calls, refusals, strict=True):
            if refusal:
                call.outcome.set_exception(refusal)
            else:
                call.outcome.set_result(turn.visit(call.phone))

    def _begin(self) -> _Turn | None:
        """From the last turn, where that was saved and the host has changed nothing since."""
        invitation, database = self.invitation, self.workspace.database
        last, self._last = self._last, None
        if invitation is None:
            return None
        journal = self.workspace.journal(invitation.community)
        if journal.database is not database:
            raise StoreFailure(self.workspace.save_failure)
        if last and last.invitation.join_secret != invitation.join_secret:
            last = None
        is_current = last and journal.revision() == last.state.revision
        state = journal.with_new_replies(last.state) if last and is_current else journal.read()
        seating = last.seating if last else Seating(rooms.seats(database))
        return _Turn(invitation, state, seating, []) if state else None

    def _save(self, turn: _Turn) -> None:
        database, community = self.workspace.database, turn.invitation.community
        if turn.seating.changes:
            rooms.reseat(database, community, turn.seating.changes)
            turn.seating.changes.clear()
        if turn.replies:
            turn.state = Journal(database, community).add_replies(turn.state, turn.replies)
        self._last = turn


def _refusal(call: _Call, turn: _Turn) -> Exception | None:
    expected = turn.invitation.join_secret.encode()
    if not secrets.compare_digest(call.secret.encode(errors="replace"), expected):
        return NotInvited()
    turn.seating.hear_from(call.phone)
    try:
        call.act(turn)
    except InvalidInput as refusal:
        return refusal
    return None


@cache
def room_of(workspace: Workspace) -> Room:
    return Room(workspace)
