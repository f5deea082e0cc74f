"""The room as the phones meet it. Nothing is confirmed to a phone before it is on the disk."""

from __future__ import annotations

import hashlib
import secrets
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field, replace
from functools import cache
from threading import RLock
from typing import Any

from planner.asking.answers import Answer, AnswerTaker
from planner.asking.replies import Reply
from planner.plan import Plan
from planner.room.questionnaire import Questionnaire
from planner.room.seating import Seating, unanswered
from planner.store import options, rooms
from planner.store.database import StoreFailure
from planner.store.journal import Journal, Outdated, State
from planner.store.rooms import Invitation
from planner.store.saved_communities import Scenario
from planner.work.workspace import Workspace
from solvers import InvalidInput
from solvers.model.agents import Agent
from solvers.text import message

BALLOT, NO_OPTION = "options", "none"
_CHANGED = message("The question has changed. Please answer it again.")


class NotInvited(Exception):
    """The link is wrong, or its room has ended."""


@dataclass(frozen=True)
class Visit:
    """How things stand for one phone. Without a household, none is left for it."""

    invitation: Invitation
    plan: Plan
    household: Agent | None
    has_replied: bool
    options: Mapping[str, Scenario] = field(default_factory=dict)
    """By letter, during a vote."""
    ballot: str | None = None
    """The letters that this phone has ticked, once it has voted."""

    @property
    def about(self) -> str:
        """Changes with the question, so that a stale page cannot answer for somebody else."""
        invitation, household = self.invitation, self.household
        who = household and (household.id, household.group)
        parts: object = invitation.round, bool(invitation.is_open), self.plan.community.model, who
        if invitation.vote:
            parts = invitation.vote, [option.id for option in self.options.values()]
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
    options: Mapping[str, Scenario]
    ballots: Mapping[str, str]
    replies: list[Reply] = field(default_factory=list)
    new_ballots: dict[str, str] = field(default_factory=dict)

    def visit(self, phone: str) -> Visit:
        plan = self.state.plan
        if self.invitation.vote:
            ballot = self.new_ballots.get(phone, self.ballots.get(phone))
            return Visit(self.invitation, plan, None, ballot is not None, self.options, ballot)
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
            is_asked = turn.invitation.is_open and not turn.invitation.vote
            if is_asked and not turn.visit(phone).household:
                turn.seating.seat_next(phone, turn.state.plan.community)

        return self._call(secret, phone, act)

    def enter_code(self, secret: str, phone: str, code: str) -> Visit:
        def act(turn: _Turn) -> None:
            turn.seating.seat_by_code(phone, AnswerTaker(turn.state.plan).household(code).id)

        return self._call(secret, phone, act)

    def answer(self, secret: str, phone: str, about: str, answer: Answer) -> Visit:
        def act(turn: _Turn) -> None:
            visit = turn.visit(phone)
            if turn.invitation.vote:
                turn.new_ballots[phone] = _ballot(visit, about, answer.get(BALLOT, ()))
                return
            if not turn.invitation.is_open:
                raise InvalidInput(message("The round was closed before your answer came."))
            if not visit.household or about != visit.about:
                raise InvalidInput(_CHANGED)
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
        planned = options.planned(database, invitation.community) if invitation.vote else {}
        ballots = options.ballots(database, invitation.community) if invitation.vote else {}
        return _Turn(invitation, state, seating, planned, ballots) if state else None

    def _save(self, turn: _Turn) -> None:
        database, community = self.workspace.database, turn.invitation.community
        if turn.seating.changes:
            rooms.reseat(database, community, turn.seating.changes)
            turn.seating.changes.clear()
        if turn.new_ballots:
            options.cast(database, community, turn.new_ballots)
        if turn.replies:
            turn.state = Journal(database, community).add_replies(turn.state, turn.replies)
        self._last = turn


def _ballot(visit: Visit, about: str, ticked: Sequence[str]) -> str:
    if visit.invitation.vote != "open":
        raise InvalidInput(message("The vote was closed before yours came."))
    if about != visit.about or not {*visit.options, NO_OPTION}.issuperset(ticked):
        raise InvalidInput(_CHANGED)
    if not ticked or (NO_OPTION in ticked and len(set(ticked)) > 1):
        raise InvalidInput(message("Tick the options that you can live with, or “None of them”."))
    return "".join(letter for letter in visit.options if letter in ticked)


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
