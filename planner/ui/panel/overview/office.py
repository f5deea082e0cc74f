"""An office's day: which one is shown, what needs attention, and how long homes must be free."""

from __future__ import annotations

from functools import partial
from typing import Any

import streamlit as st

from planner.attention import needing_attention
from planner.editing.basics import changed
from planner.editing.placing import keep_low
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.ui.widgets.panel_parts import choose_date, header, mention
from solvers.text import message, plural

_MOST_LISTED, _MOST_DAYS = 40, 3650
_DAYS = {
    "move_in_within": message("A home must be free within so many days"),
    "stay_at_least": message("It must stay free for so many days"),
}


def show_other_day(session: Session) -> None:
    if session.other_day and session.plan.community.today:
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            say(message("This is the plan as of {day}.", day=session.other_day), "caution")
            back = partial(session.look_at, None)
            session.controls.button(message("Back to today"), back, type="tertiary")


def offer_attention(session: Session) -> None:
    if number := len(needing_attention(session.plan.community)):
        label = plural(
            "{count} household needs attention", "{count} households need attention", number
        )
        begin = partial(setattr, session, "attending", True)
        session.controls.button(
            label, begin, "attention", icon=":material/warning:", type="tertiary"
        )


def ringed(session: Session) -> list[str]:
    if not session.attending or session.selection or session.picked:
        return []
    community = session.plan.community
    homes = {**session.plan.housing, **community.tenancies}
    return [homes[name] for name in needing_attention(community) if name in homes]


def show_attention(session: Session) -> None:
    header(session, message("What needs attention"), partial(setattr, session, "attending", False))
    matters = list(needing_attention(session.plan.community).items())
    for name, matter in matters[:_MOST_LISTED]:
        mention(session, name, matter, "attention")
    if len(matters) > _MOST_LISTED:
        say(message("… and {number} more.", number=len(matters) - _MOST_LISTED), "faint")
    if not matters:
        say(message("Nothing needs attention now."), "note")


def settings(session: Session) -> None:
    def set_days(name: str, days: Any) -> None:
        session.edit(
            message("change how long a home must be free"), partial(changed, **{name: days})
        )

    def keep_rent_low(is_so: bool) -> None:
        edit = partial(keep_low, measure="rent" if is_so else None)
        session.edit(message("change what is kept low"), edit)

    community, bind = session.plan.community, session.controls.bind
    if community.keep_low or any("rent" in home.measures for home in community.open_homes):
        st.checkbox(
            shown(message("Keep the rent low")),
            help=shown(
                message("Of equally good plans, take the cheapest, even if more beds stay unused.")
            ),
            key=bind("keep-low", community.keep_low == "rent", keep_rent_low),
        )
    if community.today:
        choose_date(message("Plan as of"), bind("day", session.day, session.look_at))
    for name, label in _DAYS.items() if community.has_dated_homes else ():
        days = getattr(community, name)
        key = bind(name, days, partial(set_days, name))
        st.number_input(shown(label), 0, max(days, _MOST_DAYS), key=key)
