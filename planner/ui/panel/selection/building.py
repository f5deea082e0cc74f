"""A building with many homes: its use, its plan to print, and arranging its rooms by hand."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from planner.editing import homes
from planner.editing.basics import Edit
from planner.editing.households import with_kinds
from planner.editing.rooms import arrange_rooms, make_whole
from planner.files.exports.room_plan import write_room_plan
from planner.headline import beds_in_use
from planner.rooms import Building, Room, building_of, is_a_room
from planner.ui.session import Session
from planner.ui.text import language, say, shown
from planner.ui.widgets.download_link import PageLink
from planner.ui.widgets.panel_parts import header
from solvers import Home
from solvers.model.wish_words import name_of_kinds
from solvers.rooms import Arrangement
from solvers.text import message

_KINDS = "woman", "man", "family"


@dataclass
class _Desk:
    chosen: list[str] = field(default_factory=list)
    link: PageLink = field(default_factory=PageLink)


def selected(session: Session) -> Building | None:
    chosen = session.selection
    building = building_of(session.plan.community, chosen[0]) if len(chosen) > 1 else None
    return building if building and {home.id for home in building.homes} == set(chosen) else None


def show(session: Session, building: Building) -> None:
    header(session, building.name)
    say(beds_in_use(session.plan, [building])[0])
    write = partial(write_room_plan, session.plan, building, language())
    label = message("Download the plan of rooms")
    session.part(_Desk).link.show(label, session.workspace, "rooms.html", write)
    if rooms := [room for room in building.rooms if is_a_room(room.homes[0])]:
        _by_hand(session, building, rooms)


def _by_hand(session: Session, building: Building, rooms: Sequence[Room]) -> None:
    def change(label: str, edit: Edit) -> None:
        session.edit(label, edit)
        desk.chosen = []
        known = session.plan.community.homes
        session.select([home.id for home in known if home.id in names or home.building in keys])

    def button(label: str, step: str, edit: Edit, is_possible: object) -> None:
        session.controls.button(label, partial(change, step, edit), disabled=not is_possible)

    desk, titles = session.part(_Desk), {room.homes[0].id: room.title for room in rooms}
    names, keys = {h.id for h in building.homes}, {h.building or h.id for h in building.homes}
    chosen = desk.chosen = [name for name in desk.chosen if name in titles]
    whole = [name for name in chosen if session.plan.community.home_by_id[name].shareable]
    say(message("Arrange rooms by hand"), "heading")
    st.multiselect(
        shown(message("Rooms")),
        list(titles),
        format_func=lambda name: shown(titles[name]),
        placeholder=shown(message("Choose options")),
        select_all=False,
        key=session.hold(desk, "chosen"),
    )
    step = message("arrange rooms")
    with st.container(horizontal=True, gap="xsmall"):
        for kind in _KINDS[:2]:
            edit = partial(arrange_rooms, arrangement=Arrangement(dict.fromkeys(chosen, kind)))
            label = message("By the bed, for {kinds}", kinds=name_of_kinds([kind]))
            button(label, step, edit, chosen and whole == chosen)
        join = partial(arrange_rooms, arrangement=Arrangement(joined=(frozenset(chosen),)))
        button(message("Join them"), step, join, len(chosen) > 1 and whole == chosen)
        button(
            message("Make whole again"), step, partial(make_whole, homes=chosen), whole != chosen
        )


def show_sharing(session: Session, home: Home) -> None:
    """For one home. A bed and joined rooms take this from their rooms."""

    def update(**fields: Any) -> None:
        step = message("change whom a home is for")
        session.edit(step, lambda plan: with_kinds(homes.update_homes(plan, [home.id], **fields)))

    if is_a_room(home) and not home.shareable:
        return
    bind, kinds = session.controls.bind, sorted(home.only_for or ())
    st.multiselect(
        shown(message("Only for")),
        list(dict.fromkeys([*_KINDS, *kinds])),
        format_func=lambda kind: shown(name_of_kinds([kind])),
        placeholder=shown(message("Anybody")),
        select_all=False,
        key=bind(f"only-for-{home.id}", kinds, lambda new: update(only_for=new or None)),
    )
    key = bind(f"shareable-{home.id}", home.shareable, lambda is_so: update(shareable=is_so))
    st.checkbox(shown(message("A room that may be shared or joined")), key=key)
