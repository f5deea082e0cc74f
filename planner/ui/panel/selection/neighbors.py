"""Who is next door to whom: a home's list of neighbors, and the panel for a selected link."""

from __future__ import annotations

from functools import partial
from heapq import nsmallest
from math import dist

import streamlit as st

from planner.editing import homes
from planner.layout import position_of
from planner.naming import unique_names
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.ui.widgets.panel_parts import header
from solvers import Home
from solvers.text import message

_NEIGHBORS_OFFERED = 200


def choose(session: Session, home: Home) -> None:
    def relink(others: list[str]) -> None:
        session.edit(
            message("change neighbors"), lambda plan: homes.set_neighbors(plan, home.id, others)
        )

    community = session.plan.community
    linked = community.neighbors[home.id]
    others = (other for other in community.homes if other is not home)
    near = nsmallest(_NEIGHBORS_OFFERED, others, key=partial(_gap, home))
    names = unique_names([*near, *(community.home_by_id[other] for other in linked)])
    st.multiselect(
        shown(message("Neighbors")),
        list(names),
        format_func=names.__getitem__,
        placeholder=shown(message("None yet")),
        select_all=False,
        key=session.controls.bind(f"neighbors-{hash(home.id)}", list(linked), relink),
    )


def show_link(session: Session, one_id: str, other_id: str) -> None:
    one, other = (session.plan.community.home_by_id[name] for name in (one_id, other_id))
    header(session, message("A link"))
    say(message("Homes {one} and {other} are neighbors.", one=one.name, other=other.name))
    if session.plan.is_on_earth:
        say(message("They are {meters} m apart.", meters=round(_gap(one, other))), "faint")
    delete = partial(homes.unlink, pairs=[(one_id, other_id)])
    session.controls.button(
        message("Delete this link"),
        partial(session.edit, message("delete a link"), delete),
        icon=":material/delete:",
    )


def _gap(one: Home, other: Home) -> float:
    return dist(position_of(one), position_of(other))
