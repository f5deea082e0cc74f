"""The room on the projector: the code to scan, how many have answered, and the rounds."""

from __future__ import annotations

from functools import lru_cache, partial
from html import escape

import segno
import streamlit as st

from planner.headline import number_answered
from planner.room import rounds
from planner.room.room import room_of
from planner.serving import network
from planner.serving.phones import JOIN
from planner.serving.venue import venue_of
from planner.store.rooms import Invitation
from planner.ui.session import Session
from planner.ui.text import as_html, language, literal, say, shown
from planner.ui.widgets.panel_parts import folded
from solvers import InvalidInput
from solvers.text import message, plural


def look_for_room(session: Session) -> None:
    """Sets `session.invitation`, if phones can reach the open community."""
    session.invitation = None
    if session.opened.saved and session.workspace.may_invite_a_room:
        room = room_of(session.workspace)
        if venue_of(room).address and (invitation := room.invitation):
            session.invitation = invitation if invitation.community == session.opened.id else None


def invite(session: Session) -> None:
    room = room_of(session.workspace)
    rounds.invite(room, session.opened)
    venue_of(room).open()
    session.totals_only = True


def open_vote(session: Session) -> None:
    room = room_of(session.workspace)
    rounds.open_vote(room, session.opened)
    venue_of(room).open()
    session.presenting = session.totals_only = True


def require_no_open_vote(session: Session) -> None:
    if session.invitation and session.invitation.vote == "open":
        raise InvalidInput(
            message(
                "The room is voting on the last options. Close the vote first, under “Compare”."
            )
        )


def reveal(session: Session) -> None:
    """The host has made a plan, so each phone may now see how it turns out."""
    if session.invitation:
        room_of(session.workspace).change(shows_verdicts=True)


def show_count(session: Session) -> None:
    if not (invitation := session.invitation) or invitation.vote:
        return
    total = len(session.plan.community.agent_by_id)
    count = message(
        "{answered} of {total} answered", answered=number_answered(session.plan), total=total
    )
    number = f"<span>{as_html(rounds.round_name(invitation))}</span> "
    st.html(
        f'<p class="answered" role="status">{number if invitation.round > 1 else ""}'
        f"<b>{as_html(count)}</b></p>"
    )


def show(session: Session) -> None:
    invitation, room = session.invitation, room_of(session.workspace)
    if not invitation:
        return
    button, plan = partial(session.controls.button, width="stretch"), session.plan
    another = partial(rounds.open_another, room, session.opened, language())
    if invitation.vote:
        say(message("The phones show the vote on the options."))
        button(message("Show the options"), partial(session.show_view, "options"))
        if invitation.vote == "closed":
            back = partial(room.change, vote="", is_open=True)
            button(message("Give the phones households to play"), back, type="tertiary")
            button(message("End the room"), partial(end, session), type="tertiary")
        return
    if not invitation.is_open:
        say(message("The round is closed."))
        button(message("Open another round"), another)
        say(message("This one is kept as a scenario, to compare."), "faint")
        button(message("Reopen this round"), partial(room.change, is_open=True), type="tertiary")
        button(message("End the room"), partial(end, session), type="tertiary")
        return
    show_link(session, invitation)
    if earlier := rounds.earlier_answers(room, session.opened):
        button(message("Ask everybody afresh"), another)
        kept = plural(
            "{count} answer is from before this room. A scenario keeps it.",
            "{count} answers are from before this room. A scenario keeps them.",
            earlier,
        )
        say(kept, "faint")
    if not earlier or earlier < len(plan.community.agent_by_id):
        button(message("Close the round"), partial(room.change, is_open=False))
    folded(message("A phone cannot join?"), partial(show_help, session))


def show_link(session: Session, invitation: Invitation) -> None:
    venue = venue_of(room_of(session.workspace))
    link, label = venue.join_link(invitation.join_secret), as_html(message("Scan to join"))
    to_type = escape(link).replace(JOIN, f"{JOIN}<wbr>")
    st.html(f'<p class="join"><img alt="{label}" src="{_qr_code(link)}">{to_type}</p>')
    if network.is_loopback(venue.address):
        say(message("This link works on this computer alone."), "caution")


@lru_cache(maxsize=4)
def _qr_code(link: str) -> str:
    return segno.make_qr(link, error="m").svg_data_uri(border=3, light="white", omitsize=True)


def show_help(session: Session) -> None:
    room = room_of(session.workspace)
    venue = venue_of(room)
    if session.plan.verdict.not_asked and room.are_all_taken(session.plan):
        say(message("Every household is taken, some perhaps by phones that have left."))
        session.controls.button(message("Free those without an answer"), room.free_unanswered)
    say(
        message(
            "Phones must be on this computer's Wi-Fi. Many school networks keep devices apart: "
            "then put this computer and the phones on a hotspot. The room is not encrypted."
        )
    )
    adapters = {adapter.address: adapter.name for adapter in network.adapters()}
    if not venue.is_fixed and venue.address and set(adapters) != {venue.address}:
        st.radio(
            shown(message("This computer's network")),
            list({venue.address: "", **adapters} if venue.address not in adapters else adapters),
            format_func=lambda address: literal(f"{adapters.get(address, '')} {address}"),
            key=session.controls.bind("adapter", venue.address, venue.open),
        )


def end(session: Session) -> None:
    room = room_of(session.workspace)
    rounds.end(room, session.opened, language())
    venue_of(room).close()
