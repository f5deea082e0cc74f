"""Moving in, on and out, and the stays that are over."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from typing import Any

import streamlit as st

from planner.attention import matter_with, until_it_moves
from planner.editing import stays
from planner.editing.basics import Edit
from planner.editing.households import update_households
from planner.editing.seating import move_into
from planner.editing.stays import Event
from planner.files.exports.offer_letter import write_offer_letter
from planner.history import Stay
from planner.naming import unique_names
from planner.plan import Plan
from planner.ui.session import Session
from planner.ui.text import language, say, say_list, say_table, shown
from planner.ui.widgets.download_link import PageLink
from planner.ui.widgets.panel_parts import choose_date, folded
from solvers import Home, Refugee
from solvers.rooms.arrangement import room_ids
from solvers.text import in_context, joined, message, value_of

_PAST_STAYS = message("Past stays")
_MOST_DEPARTED = 200


@dataclass
class _Desk:
    day: date | None = None
    """Of what is about to be recorded. None is the day that the page shows."""
    about: str = ""
    letter: PageLink = field(default_factory=PageLink)


def show_matter(session: Session, refugee: Refugee) -> None:
    community = session.plan.community
    if moving := until_it_moves(community, refugee):
        say(moving, "note")
    if matter := matter_with(community, refugee):
        say(matter, "caution")
    if refugee.on_hold:
        lift = partial(update_households, ids=[refugee.id], on_hold="")
        edit = partial(session.edit, message("end a hold"), lift)
        session.controls.button(message("It is waiting for a home"), edit, width="stretch")


def show_stage(session: Session, refugee: Refugee) -> None:
    """The date of the offer or of moving in, and what comes next."""

    def redate(name: str, day: Any) -> None:
        edit = partial(update_households, ids=[refugee.id], **{name: day})
        session.edit(message("change a date"), edit)

    if refugee.has_moved_in:
        key = session.controls.bind(
            f"in-{refugee.id}", refugee.moved_in_on, partial(redate, "moved_in_on")
        )
        choose_date(message("Moved in on"), key)
    elif refugee.has_an_offer:
        key = session.controls.bind(
            f"offer-{refugee.id}", refugee.offered_on, partial(redate, "offered_on")
        )
        choose_date(message("Offered on"), key)
        write = partial(write_offer_letter, session.plan, refugee, language())
        label = message("Download the offer letter")
        session.part(_Desk).letter.show(label, session.workspace, "offer.html", write)


def show(session: Session, refugee: Refugee) -> None:
    folded(message("Moving and leaving"), partial(_moving, session, refugee), bool(refugee.on_hold))


def _moving(session: Session, refugee: Refugee) -> None:
    def record(label: str, edit: Edit) -> None:
        session.edit(label, edit, about=[name])
        desk.day = None
        if name in session.plan.community.refugee_by_id:
            session.go_to(name)

    def move_in(home: str) -> None:
        event = Event(name, "moved in", home, desk.day or session.day)
        record(message("record a move"), partial(move_into, event=event))

    def leave() -> None:
        event = Event(name, "left", day=desk.day or session.day)
        record(message("record a departure"), partial(stays.record, event=event))

    name, desk, community = refugee.id, session.part(_Desk), session.plan.community
    button = session.controls.button
    if desk.about != name:
        desk.about, desk.day = name, None
    if refugee.has_moved_in:
        edit = partial(stays.must_move, household=name)
        button(
            message("It must move: put it in the queue"),
            partial(record, message("put a household in the queue"), edit),
            width="stretch",
        )
    elif name in community.tenancies:
        edit = partial(stays.stay_on, household=name)
        button(
            message("It stays after all"),
            partial(record, message("call off a move"), edit),
            width="stretch",
        )
    key = session.controls.bind(
        f"day-{name}", desk.day or session.day, partial(setattr, desk, "day")
    )
    choose_date(message("On this day"), key)
    taken = {
        *community.inhabitant_at,
        *(h for h, r in stays.claims(community).items() if r.id != name),
    }
    taken.update(filter(None, [community.tenancies.get(name)]))
    homes = unique_names(home for home in community.homes if home.id not in taken)
    st.selectbox(
        shown(message("It has moved into")),
        list(homes),
        format_func=homes.__getitem__,
        placeholder=shown(message("Choose a home")),
        key=session.controls.bind(f"moved-into-{name}", None, move_in),
    )
    button(message("It has left for good"), leave, width="stretch")
    _show_past((stay, stay.address) for stay in session.plan.stays if stay.household == name)


def show_of_home(session: Session, home: Home) -> None:
    plan = session.plan
    if past := [stay for stay in plan.stays if stay.was_in({home.id, *room_ids(home)})]:
        names = _names(plan)
        _show_past((stay, names.get(stay.household, stay.household)) for stay in past)


def _names(plan: Plan) -> dict[str, str]:
    departed = {departure.id: departure.name for departure in plan.departed}
    return departed | {refugee.id: refugee.name for refugee in plan.community.refugees}


def _show_past(past: Iterable[tuple[Stay, str]]) -> None:
    if lines := [_in_words(stay, title) for stay, title in past]:
        say(_PAST_STAYS, "heading")
        say_list(lines)


def _in_words(stay: Stay, title: str) -> str:
    return message(
        "{what}: {start} to {end}",
        what=title,
        start=stay.moved_in_on or "?",
        end=stay.moved_out_on or "?",
    )


def show_departed(session: Session) -> None:
    def take_back(name: str) -> None:
        session.edit(message("take a household back"), partial(stays.take_back, household=name))

    plan = session.plan
    latest = [each for each in reversed(plan.departed) if not each.is_erased]
    rows = (
        (
            each.name,
            value_of(each.left_on or "?"),
            joined((_in_words(s, s.address) for s in plan.stays if s.household == each.id), "; "),
        )
        for each in latest[:_MOST_DEPARTED]
    )
    say_table(
        "",
        (message("Household"), in_context("column header", "Date of leaving"), _PAST_STAYS),
        rows,
    )
    names = {each.id: each.name for each in latest}
    st.selectbox(
        shown(message("Take back to the waiting list")),
        list(names),
        format_func=names.__getitem__,
        placeholder=shown(message("Choose a household")),
        key=session.controls.bind("take-back", None, take_back),
    )
