"""A home's walks. Pointing at one draws its route: see static/canvas/routes.js."""

from __future__ import annotations

from dataclasses import dataclass, field

import streamlit as st

from planner.geography.places import title_of
from planner.geography.walks import Route, door_of, in_usual_order, route_to
from planner.ui.session import Session
from planner.ui.text import as_html, say
from solvers import Home
from solvers.model.wish_words import WALK_TO
from solvers.text import message


@dataclass
class _Last:
    made_for: object = None
    routes: dict[str, Route | None] = field(default_factory=dict)


def routes(session: Session) -> list[dict[str, object] | None]:
    """For the one selected home, in the order of its list."""
    if len(session.selection) != 1:
        return []
    home = session.plan.community.home_by_id[session.selection[0]]
    return [
        {"place": route.place.id, "corners": route.corners} if route else None
        for route in _routes(session, home).values()
    ]


def _routes(session: Session, home: Home) -> dict[str, Route | None]:
    """A file may bring walks without their places, and a place may be out of reach."""
    plan = session.plan
    measured = {name.removeprefix(WALK_TO) for name in home.measures if name.startswith(WALK_TO)}
    kinds = in_usual_order(measured | {place.kind for place in plan.places})
    last, wanted = session.part(_Last), (door_of(home), kinds, plan.streets, plan.places)
    if last.made_for != wanted:
        last.routes = {kind: route_to(kind, home, plan.streets, plan.places) for kind in kinds}
        last.made_for = wanted
    return last.routes


def show(session: Session, home: Home) -> None:
    plan = session.plan
    walks = _routes(session, home)
    if not walks:
        return
    rows = (_row(number, home, *walk) for number, walk in enumerate(walks.items()))
    is_straight = plan.places and not plan.streets
    title = message("In a straight line") if is_straight else message("On foot")
    with st.container(gap=None):
        st.html(f'<table class="walks"><caption>{as_html(title)}</caption>{"".join(rows)}</table>')
        if is_straight:
            say(message("The map has no streets, so the real walks are longer."), "faint")


def _row(number: int, home: Home, kind: str, route: Route | None) -> str:
    meters = home.measures.get(WALK_TO + kind)
    length = (
        message("no way there") if meters is None else message("{meters} m", meters=round(meters))
    )
    pointable = f' tabindex="0" data-route="{number}"' if route else ""
    name = f" <span>{as_html(route.place.name)}</span>" if route else ""
    return (
        f'<tr{pointable}><th scope="row">{as_html(title_of(kind))}{name}</th>'
        f"<td>{as_html(length)}</td></tr>"
    )
