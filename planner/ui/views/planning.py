"""The main view: the map, with the panel beside it."""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import asdict, replace
from functools import partial

import streamlit as st

from planner.geography.places import Place
from planner.ui import searching, wall
from planner.ui.canvas.component import Look
from planner.ui.canvas.scene import Detail
from planner.ui.frame import save_warnings
from planner.ui.frame.top_bar import link, presenting_controls, top_bar
from planner.ui.panel import asking
from planner.ui.panel.advice import questions
from planner.ui.panel.overview import next_steps, office, status
from planner.ui.panel.selection import (
    home,
    household,
    neighbors,
    place,
    placement,
    site,
    unmatched,
    walks,
)
from planner.ui.session import Session
from planner.ui.views import compare
from planner.ui.views.hints import hints_for
from solvers.text import in_context, joined, message

# The browser renders all that arrives together in one go. With a pause after the map and the
# totals, they need not wait for the widgets that follow, and come in half the time.
_HEAD_START = 0.05
_DIALOG_LINKS = (
    (message("Communities"), "folder_open", "communities"),
    (in_context("button and title of a dialog", "Upload"), "upload", "upload"),
    (in_context("button and title of a dialog", "Download"), "download", "download"),
    (message("Scenarios"), "bookmarks", "scenarios"),
)


def show(session: Session) -> None:
    # The places are laid out first and the map is filled first, so that its colors come soonest.
    top = st.container()
    stage = st.container(key="stage", horizontal=True)
    shown = session.proposal.plan if session.proposal else session.plan
    with (
        stage.container(key="main-map"),
        session.canvas.showing(session.opened.id, shown, _look(session)) as is_new,
    ):
        with stage.container(key="panel"):
            _panel(session, _HEAD_START if is_new else 0)
        with top:
            _top_bar(session)


def _look(session: Session) -> Look:
    state, proposal = session.opened.state, session.proposal
    history = {"undo": state.undo_label, "redo": state.redo_label}
    if session.presenting:
        detail, picked = session.detail(session.plan), session.picked
        return Look(mode="play", detail=detail, large=True, history=history, picked=picked)
    if proposal:
        banner = message("Preview: {title}", title=proposal.title)
        look = Look(toolbar=True, history=history, highlight=proposal.highlight, banner=banner)
        return replace(look, detail=Detail(in_haste=searching.is_previewing(session)))
    spot = session.place
    if isinstance(session.new_site, tuple):
        spot = Place("", kind="", x=session.new_site[0], y=session.new_site[1])
    return Look(
        mode="edit",
        toolbar=True,
        history=history,
        selection=session.selection,
        picked=session.picked,
        highlight=_ringed(session),
        banner=unmatched.banner(session),
        found=session.found,
        hints=partial(hints_for, session),
        place=asdict(spot) if spot else None,
        offers_places=place.can_be_added(session),
        link=session.link,
        routes=walks.routes(session),
    )


def _ringed(session: Session) -> Sequence[str]:
    if session.settling:
        return unmatched.suggested(session)
    parts = placement.ringed, questions.highlight, office.ringed, asking.ringed
    return next(filter(None, (ringed(session) for ringed in parts)), ())


def _panel(session: Session, pause: float = 0) -> None:
    with st.container(key="save-warnings"):
        save_warnings.show(session)
    status.show(session)
    time.sleep(pause)
    if session.presenting:
        with st.container(key="wall", gap="xsmall"):
            wall.show(session)
        return
    if searching.is_previewing(session):
        return
    with st.container(key="details"):
        if session.picked:
            household.show_waiting(session, session.plan.community.refugee_by_id[session.picked])
        elif session.settling and not session.proposal:
            unmatched.show(session, session.settling)
        elif session.new_site and not session.proposal:
            site.show_new(session, session.new_site)
        elif session.place and not session.proposal:
            place.show(session, session.place)
        elif session.link and not session.proposal:
            neighbors.show_link(session, *session.link)
        elif session.selection and not session.proposal:
            home.show(session)
        elif questions.is_open(session):
            questions.show(session)
        elif session.attending:
            office.show_attention(session)
        elif session.asking:
            asking.show(session)
        else:
            next_steps.show(session)


def _top_bar(session: Session) -> None:
    opened = session.opened
    saved = (
        message("Not saved")
        if opened.only_in_memory
        else message("Saved")
        if opened.saved
        else message("Your first edit saves a copy")
    )
    with top_bar(
        session.plan.community.name or in_context("a community without a name", "Unnamed"),
        "" if session.presenting else joined([saved, *_who_is_at_work(session)], " · "),
    ):
        if session.presenting:
            if not session.invitation and session.workspace.may_invite_a_room:
                link(
                    session, message("Invite the room"), "qr_code_2", partial(wall.invite, session)
                )
            link(session, message("Compare"), "compare", partial(compare.open_view, session))
            presenting_controls(session)
            return
        for label, icon, dialog in _DIALOG_LINKS:
            link(session, label, icon, partial(session.show_dialog, dialog))
        presenting_controls(session)
        link(session, message("Classroom"), "school", partial(session.show_view, "classroom"))
        link(session, message("Help"), "help", partial(session.show_dialog, "help"))


def _who_is_at_work(session: Session) -> list[str]:
    me, state = session.workspace.colleague, session.opened.state
    if not me:
        return []
    if state.last_author in ("", me) or not state.last_label:
        return [me]
    return [
        me,
        message(
            "Last edit by {colleague}: {edit}", colleague=state.last_author, edit=state.last_label
        ),
    ]
