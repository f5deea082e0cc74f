"""The panel for a site: making one, and its size, name and rent."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from planner.editing import sites
from planner.editing.sites import MOST_PEOPLE, Site
from planner.expected import MOST_IN_ONE_HOME
from planner.geography.address_book import address_of
from planner.geography.streets import Point
from planner.headline import beds_in_use
from planner.rooms import SITE, Building, is_a_room
from planner.ui.panel.selection import walks
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.ui.widgets.panel_parts import header
from solvers import Home
from solvers.rules.hard_rules import unpinned
from solvers.text import in_context, joined, message, plural

_USUAL_PEOPLE = 60
_LAYOUTS = {False: message("In flats"), True: message("In shared rooms")}
_MAKE_ONE = message("Make a site here…")


@dataclass
class _Form:
    at: str | Point | None = None
    people: int = _USUAL_PEOPLE
    in_rooms: bool = False


def is_too_large(home: Home) -> bool:
    return (home.beds or 0) > MOST_IN_ONE_HOME and not (is_a_room(home) or home.closed)


def offer(session: Session, home: Home) -> None:
    """On a real map, and for a home that must be a whole building."""
    is_whole_building = is_too_large(home) and home.id not in session.plan.community.inhabitant_at
    if is_whole_building:
        say(holds_one_household(home), "caution")
    is_a_place_for_one = session.plan.is_on_earth and not session.household_in_hand
    if (is_whole_building or is_a_place_for_one) and home.building not in session.plan.memory.sites:
        session.controls.button(_MAKE_ONE, partial(session.begin_site, home.id), type="tertiary")


def holds_one_household(home: Home) -> str:
    return message(
        "{home} has {beds} beds, but a home holds only one household. As a site it holds many.",
        home=home.name,
        beds=home.beds or 0,
    )


def show_new(session: Session, at: str | Point) -> None:
    def make() -> None:
        numbers = (n for n in range(1, len(known) + 2) if f"{SITE}{n}" not in known)
        name = str(shown(message("Site {number}", number=next(numbers))))
        edit = partial(
            sites.make_site, at=at, people=form.people, in_rooms=form.in_rooms, name=name
        )
        session.edit(message("make a site"), edit)
        session.select(list(sites.sites_of(session.plan).values())[-1].ids)

    form, community, known = session.part(_Form), session.plan.community, session.plan.memory.sites
    house = community.home_by_id[at] if isinstance(at, str) else None
    if form.at != at:
        waiting = sum(household.size for household in unpinned(community))
        beds = house.beds if house and is_too_large(house) else None
        form.at, form.people = at, min(beds or waiting or _USUAL_PEOPLE, MOST_PEOPLE)
    header(session, message("A new site"))
    if house:
        say(message("It takes the place of {home}.", home=house.label or message("this house")))
    else:
        say(message("It is a new building, on the ground that you clicked."))
    _size(session.hold(form, "people"), session.hold(form, "in_rooms"))
    session.controls.button(message("Make the site"), make, type="primary", width="stretch")


def selected(session: Session) -> Site | None:
    whole = sites.sites_among(session.plan, session.selection)
    return whole[0] if whole and len(whole[0].ids) == len(session.selection) else None


def show(session: Session, site: Site) -> None:
    def change(label: str, edit: Any, *values: Any) -> None:
        session.edit(label, lambda plan: edit(plan, site.id, *values))
        now = sites.sites_of(session.plan).get(site.id)
        session.select(now.ids if now else [])

    def bind(name: str, value: object, on_change: Any) -> str:
        return session.controls.bind(f"{site.id}-{name}", value, on_change)

    resize = partial(change, message("resize a site"), sites.resize_site)
    around = sites.neighbors_of(session.plan, site) & session.plan.community.inhabitant_at.keys()
    header(session, site.name)
    neighbors = plural("{count} resident next door", "{count} residents next door", len(around))
    say(joined([*beds_in_use(session.plan, [Building(site.homes)]), neighbors], " · "))
    _size(
        bind("people", min(max(site.beds, 1), MOST_PEOPLE), lambda n: resize(n, site.has_rooms)),
        bind("rooms", site.has_rooms, partial(resize, site.beds)),
    )
    rename = partial(change, message("rename a site"), sites.rename_site)
    title = in_context("of a scenario or a place", "Name")
    st.text_input(shown(title), key=bind("name", address_of(site.pattern), rename))
    rent = bind(
        "rent", site.rent_of_a_bed, partial(change, message("change the rent"), sites.set_rent)
    )
    st.number_input(
        shown(message("Rent of one bed, a month")),
        0.0,
        value=None,
        step=10.0,
        format="%g",
        key=rent,
    )
    say(message("Drag its sign to move it. Its neighbors and walks follow."), "faint")
    with st.container(horizontal=True, gap="xsmall"):
        session.controls.button(message("Another site"), partial(begin, session))
        session.controls.button(message("Options…"), partial(session.show_dialog, "options"))
    walks.show(session, site.homes[0])
    remove = partial(change, message("remove a site"), sites.remove_site)
    session.controls.button(message("Remove this site"), remove, icon=":material/delete:")


def begin(session: Session) -> None:
    session.select([])
    session.show_dialog(None)
    session.canvas.take_site_tool()
    session.notify(message("Click a building, or the ground."), until_next_edit=True)


def _size(people: str, in_rooms: str) -> None:
    st.number_input(shown(message("For how many people")), 1, MOST_PEOPLE, key=people)
    st.segmented_control(
        shown(message("How they live")),
        list(_LAYOUTS),
        format_func=lambda choice: shown(_LAYOUTS[choice]),
        label_visibility="collapsed",
        required=True,
        width="stretch",
        key=in_rooms,
    )
