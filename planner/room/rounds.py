"""What the host does: invite the room, and open another round."""

from __future__ import annotations

import hashlib
import secrets
import time
from dataclasses import replace
from pathlib import Path

from planner.asking.codes import random_signs
from planner.editing.households import set_approval
from planner.editing.placing import counting_as_usual
from planner.editing.wishes import without_stated_wishes
from planner.files.community.community_file import load_plan
from planner.headline import number_answered
from planner.plan import Plan
from planner.room.room import Room
from planner.samples import FIRST_SAMPLE, sample
from planner.store import rooms, saved_communities
from planner.store.rooms import Invitation
from planner.work.open_community import OpenCommunity
from solvers import InvalidInput
from solvers.rules.hard_rules import pins
from solvers.text import ENGLISH, Language, in_language, message

_JOIN_SIGNS = 16
"""66 bits: beyond guessing, and still short enough to type."""
_SECONDS_TO_GO_ON = 12 * 60 * 60


def invite(room: Room, opened: OpenCommunity, source: str = "") -> Invitation:
    """A community that has the room already keeps its link and its phones."""
    opened.save()
    if opened.only_in_memory:
        raise InvalidInput(
            message(
                "The room cannot be invited, since its answers could not be saved. {cause}",
                cause=room.workspace.save_failure,
            )
        )
    invitation = room.invitation
    if not invitation or invitation.community != opened.id:
        join_secret, host_secret = random_signs(_JOIN_SIGNS).lower(), secrets.token_hex(20)
        invitation = Invitation(opened.id, join_secret, host_secret, time.time(), source)
        rooms.invite(room.workspace.database, invitation)
    saved_communities.remember_opened(room.workspace.database, opened.id)
    return invitation


def invite_at_start(room: Room, file: Path | None) -> Invitation:
    """To `file`, else to the last community. The same command after a crash loses no answer."""
    workspace, former = room.workspace, room.invitation
    if file:
        plan = counting_as_usual(load_plan(file))
        source = hashlib.sha256(file.read_bytes()).hexdigest()
        is_recent = former and time.time() - former.invited < _SECONDS_TO_GO_ON
        last = former.community if former and is_recent and former.source == source else None
    else:
        plan, source = sample(FIRST_SAMPLE), ""
        last = saved_communities.last_opened(workspace.database)
    opened = OpenCommunity.reopen(workspace, last) if last else None
    return invite(room, opened or OpenCommunity.unsaved(workspace, plan), source)


def open_another(room: Room, opened: OpenCommunity, language: Language = ENGLISH) -> None:
    """The plan is kept as a scenario. Each phone is asked again, for the same household."""
    room.change(is_open=False)
    opened.refresh()
    invitation = room.invitation
    if not invitation or invitation.community != opened.id:
        raise InvalidInput(message("The room has ended. Invite it again."))
    is_a_round = invitation.round > 1 or answered_here(room, opened)
    if is_a_round or not _is_the_last_scenario(opened):
        name = round_name(invitation) if is_a_round else message("Before the room")
        opened.save_scenario(in_language(name, language), "")
    opened.apply(message("open another round"), unasked)
    number = invitation.round + 1 if is_a_round else 1
    room.change(round=number, is_open=True, shows_verdicts=False, vote="")


def open_vote(room: Room, opened: OpenCommunity) -> None:
    """A room that is invited only to vote is never handed a household, which may be a real one."""
    former = room.invitation
    is_new = invite(room, opened) != former
    room.change(vote="open", **({"is_open": False} if is_new else {}))


def end(room: Room, opened: OpenCommunity, language: Language = ENGLISH) -> None:
    """The last round is kept as a scenario, like those before it."""
    invitation = room.invitation
    if not invitation or invitation.community != opened.id:
        return
    room.change(is_open=False)
    opened.refresh()
    if answered_here(room, opened):
        opened.save_scenario(in_language(round_name(invitation), language), "")
    room.end()


def answered_here(room: Room, opened: OpenCommunity) -> frozenset[str]:
    """On a phone of this room. An earlier room leaves its answers, but not its seats."""
    seats = rooms.seats(room.workspace.database).values()
    return opened.state.replied.intersection(seat.household for seat in seats)


def earlier_answers(room: Room, opened: OpenCommunity) -> int:
    """How many date from before this room, for as long as a fresh start is worth offering."""
    invitation, own = room.invitation, answered_here(room, opened)
    is_under_way = own and own == opened.state.replied
    if not invitation or invitation.round > 1 or is_under_way:
        return 0
    return number_answered(opened.plan) - len(own)


def _is_the_last_scenario(opened: OpenCommunity) -> bool:
    database = opened.journal.database
    last = max((each.id for each in saved_communities.scenarios(database, opened.id)), default=None)
    return last is not None and saved_communities.scenario_plan(database, last) == opened.plan


def round_name(invitation: Invitation) -> str:
    return message("Round {number}", number=invitation.round)


def unasked(plan: Plan) -> Plan:
    """Without the answers, and with only the pinned housed. A must is a hard rule, and stays."""
    community = plan.community
    plan = set_approval(plan, community.agent_by_id, community.model, None)
    refugees = map(without_stated_wishes, plan.community.refugees)
    return replace(
        plan,
        community=replace(plan.community, refugees=tuple(refugees)),
        housing=dict(pins(community)),
        invented=plan.invented - {"approvals"},
    )
