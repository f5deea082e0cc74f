"""An office's three lists, a line each: homes on offer, households, and who is to be asked."""

from __future__ import annotations

from functools import partial

import streamlit as st

from planner.headline import homes_on_offer, number_empty
from planner.ui.panel import asking, casework
from planner.ui.panel.overview import office
from planner.ui.panel.selection import unmatched, wishes
from planner.ui.session import Session
from solvers.text import message, plural


def show(session: Session) -> None:
    """Under each line stands what is still to be done about it."""
    if not asking.is_real(session) and not session.plan.unmatched:
        return
    with st.container(key="lists", gap=None):
        office.offer_attention(session)
        _homes(session)
        unmatched.offer_to_settle(session)
        _households(session)
        wishes.offer_usual(session)
        asking.offer(session)
        if session.plan.community.refugees and casework.is_shown(session):
            show_overview = partial(session.show_dialog, "overview")
            icon = ":material/bar_chart:"
            session.controls.button(message("Overview"), show_overview, icon=icon, type="tertiary")


def _homes(session: Session) -> None:
    community = session.plan.community
    lived_in = set(community.tenancies.values())
    if on_offer := sum(home.id not in lived_in for home in homes_on_offer(community)):
        label = plural(
            "{count} home on offer, {empty} empty",
            "{count} homes on offer, {empty} empty",
            on_offer,
            empty=number_empty(session.plan.verdict),
        )
        look = partial(session.canvas.open_table, "empty")
        session.controls.button(label, look, icon=":material/home:", type="tertiary")


def _households(session: Session) -> None:
    plan = session.plan
    if plan.housing:
        label = plural("{count} household placed", "{count} households placed", len(plan.housing))
        look = partial(session.canvas.open_table, "newcomer")
    elif number := len(plan.community.refugees):
        label = plural("{count} refugee household", "{count} refugee households", number)
        look = partial(session.show_dialog, "households")
    else:
        return
    session.controls.button(label, look, icon=":material/group:", type="tertiary")
