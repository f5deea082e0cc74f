"""The panel in which an offer whose house was not found is put on the map."""

from __future__ import annotations

from functools import partial

import streamlit as st

from planner.editing import unmatched
from planner.editing.offers import why_unmatched
from planner.naming import with_town
from planner.offers import Offer
from planner.ui.session import Session
from planner.ui.text import literal, say
from planner.ui.widgets.panel_parts import header
from planner.work.finding import Addresses
from solvers import Home
from solvers.text import message, plural


def offer_to_settle(session: Session) -> None:
    if offers := session.plan.unmatched:
        label = plural(
            "Find the house of {count} offer", "Find the houses of {count} offers", len(offers)
        )
        begin = partial(_turn_to, session, 0)
        session.controls.button(label, begin, key="to-do-offers", type="tertiary")


def suggested(session: Session) -> list[str]:
    """The homes that may be meant."""
    if not session.settling:
        return []
    book = session.part(Addresses).book(session.plan)
    buildings = book.suggestions(session.settling.address, session.settling.town)
    return [book.homes_in[building][0].id for building in buildings]


def banner(session: Session) -> str:
    return (
        message("Click the house of {offer}", offer=session.settling.title)
        if session.settling
        else ""
    )


def _turn_to(session: Session, index: int) -> None:
    offers = session.plan.unmatched
    session.settling = offers[index % len(offers)] if offers else None
    session.select([])
    if homes := suggested(session):
        session.canvas.go_to(homes)


def show(session: Session, offer: Offer) -> None:
    def settle(home: str) -> None:
        session.edit(
            message("put an offer on the map"), partial(unmatched.settle, offer=offer, home_id=home)
        )
        _turn_to(session, index)

    def discard(*offers: Offer) -> None:
        label = plural("discard {count} offer", "discard {count} offers", len(offers))
        session.edit(label, lambda plan: unmatched.discard(plan, *offers))
        _turn_to(session, index)

    def look_at(home: str) -> None:
        session.select([home])
        session.canvas.go_to([home])

    plan, button = session.plan, session.controls.button
    index, homes = plan.unmatched.index(offer), plan.community.home_by_id
    header(session, offer.title, close=partial(setattr, session, "settling", None))
    say(why_unmatched(session.part(Addresses).book(plan), offer))
    if len(session.selection) == 1:
        chosen = homes[session.selection[0]]
        say(message("You have chosen {home}.", home=with_town(chosen)), "note")
        button(
            message("It is this house"), partial(settle, chosen.id), type="primary", width="stretch"
        )
    else:
        say(
            message("Click its house on the map. The choice is remembered for the next list."),
            "note",
        )
    if suggestions := suggested(session):
        with st.container(gap=None):
            say(message("Perhaps"), "heading")
            for home in suggestions:
                title = literal(with_town(homes[home]))
                button(title, partial(look_at, home), key=f"mention-{home}", type="tertiary")
    with st.container(horizontal=True):
        if len(plan.unmatched) > 1:
            following = message("Next of {number}", number=len(plan.unmatched))
            button(following, partial(_turn_to, session, index + 1), key="repeatable-next")
        button(message("Discard this offer"), partial(discard, offer))
    if len(plan.unmatched) > 1:
        every = message("Discard all {number}", number=len(plan.unmatched))
        button(every, partial(discard, *plan.unmatched), type="tertiary")


def offer_to_release(session: Session, home: Home) -> None:
    def release() -> None:
        edit = partial(unmatched.release, home_id=home.id)
        session.edit(message("take an offer off the map"), edit)
        _turn_to(session, 0)

    if addresses := unmatched.pointed_out(session.plan, home):
        say(message("You chose this house for {address}.", address=addresses[0]), "faint")
        session.controls.button(message("It is another house"), release, type="tertiary")
