"""The panel for a school, a stop or another place."""

from __future__ import annotations

from functools import partial

import streamlit as st

from planner.editing import places
from planner.geography.places import Place, title_of
from planner.geography.walks import in_usual_order
from planner.ui.panel import casework
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.ui.widgets.panel_parts import header
from solvers.model.wish_words import PLACE_TITLES
from solvers.text import in_context, message

_SUGGESTED = ("language course", "office")


def can_be_added(session: Session) -> bool:
    """Whoever draws six homes is not offered a school."""
    return bool(session.plan.is_on_earth or session.plan.places or casework.is_shown(session))


def show(session: Session, place: Place) -> None:
    def set_kind(typed: str | None) -> None:
        kind = kinds.get(typed or "") or " ".join((typed or "").lower().split())
        if place.id:
            edit = partial(places.update_place, place_id=place.id, kind=kind)
            session.edit(message("change a place"), edit)
        else:
            edit = partial(places.add_place, kind=kind, x=place.x, y=place.y)
            session.edit(message("add a place"), edit)
            session.select_place(session.plan.places[-1])

    def rename(name: str) -> None:
        edit = partial(places.update_place, place_id=place.id, name=name.strip())
        session.edit(message("rename a place"), edit)

    plan, bind = session.plan, session.controls.bind
    known = in_usual_order({*PLACE_TITLES, *_SUGGESTED, *(other.kind for other in plan.places)})
    kinds = {shown(title_of(kind)): kind for kind in known}
    header(session, place.title if place.id else message("A new place"))
    st.selectbox(
        shown(message("What is here")),
        list(kinds),
        index=None,
        accept_new_options=True,
        placeholder=shown(message("Choose or type one")),
        key=bind(f"place-kind-{place.id}", shown(title_of(place.kind)) or None, set_kind),
    )
    if not place.id:
        say(message("Every home will then know its walk to the nearest of that kind."), "faint")
        return
    st.text_input(
        shown(in_context("of a scenario or a place", "Name")),
        key=bind(f"place-name-{place.id}", place.name, rename),
    )
    if plan.streets and not plan.streets.network.is_near((place.x, place.y)):
        say(message("No street or path is near, so no home has a walk to it."), "problem")
    say(message("Drag it on the map to move it. The walks follow."), "faint")
    remove = partial(places.remove_place, place_id=place.id)
    session.controls.button(
        message("Remove this place"),
        partial(session.edit, message("remove a place"), remove),
        icon=":material/delete:",
    )
