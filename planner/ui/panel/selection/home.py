"""The panel for the selected homes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from planner.editing import homes, placing, sites
from planner.editing.homes import Use, use_of
from planner.geography.places import Place
from planner.layout import position_of
from planner.naming import unique_names
from planner.ui.canvas.scene import LIVES_HERE_STILL, offer
from planner.ui.panel import casework
from planner.ui.panel.selection import (
    building,
    household,
    neighbors,
    place,
    site,
    stays,
    unmatched,
    walks,
)
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.ui.widgets.panel_parts import (
    choose_date,
    choose_features,
    folded,
    header,
    mention,
    show_note,
    write_note,
)
from solvers import Home
from solvers.rules.hard_rules import obstacle, why_not_free
from solvers.text import in_context, joined, message, plural

_USES: dict[Use, str] = {
    "lived-in": in_context("state of a home", "Lived in"),
    "empty": in_context("state of a home", "Empty"),
    "closed": in_context("state of a home", "Closed"),
}


def show(session: Session) -> None:
    community, occupants = session.plan.community, session.plan.verdict.occupants
    chosen = [community.home_by_id[name] for name in session.selection]
    agents = [occupants[home.id] for home in chosen if home.id in occupants]
    only = chosen[0] if len(chosen) == 1 else None
    if built := site.selected(session):
        site.show(session, built)
        folded(message("About the homes"), partial(_fittings, session, list(built.homes), False))
        return
    if whole := building.selected(session):
        building.show(session, whole)
        folded(message("About the homes"), partial(_details, session, chosen))
        return
    if only:
        header(session, only.label or message("Home {id}", id=only.id))
    else:
        header(session, plural("{count} home", "{count} homes", len(chosen)))
    if only and (facts := joined([only.town, offer(only)], " · ")):
        say(facts, "faint")
    show_note(only.note if only else "")
    leaving = community.refugee_by_id.get(only.occupied_by or "") if only else None
    if not session.household_in_hand and not leaving:
        _use(session)
    if only:
        site.offer(session, only)
    if only and not agents and not leaving and (why := why_not_free(community, only)):
        say(why, "caution")
    if only and agents:
        household.show(session, agents[0], only)
    elif leaving:
        mention(session, leaving.id, LIVES_HERE_STILL)
    elif only and not only.closed:
        _move_in(session, only)
    elif agents:
        household.show_many(session, agents)
    if only:
        walks.show(session, only)
        stays.show_of_home(session, only)
    about = message("About the home") if only else message("About the homes")
    folded(about, partial(_details, session, chosen), start_open=not agents)


def _details(session: Session, chosen: list[Home]) -> None:
    if session.household_in_hand:  # here, since “Empty” would be puzzling above its name
        _use(session)
    if len(chosen) == 1:
        _name(session, chosen[0])
        unmatched.offer_to_release(session, chosen[0])
        neighbors.choose(session, chosen[0])
    _fittings(session, chosen)
    if len(chosen) == 1:
        _terms(session, chosen[0])
        if casework.is_shown(session) and chosen[0].id not in session.plan.community.inhabitant_at:
            building.show_sharing(session, chosen[0])
        _note(session, chosen[0])
    if len(chosen) == 1 and place.can_be_added(session):
        x, y = position_of(chosen[0])
        here = Place("", kind="", x=x, y=y)
        session.controls.button(
            message("Add a place here, such as a school"),
            partial(session.select_place, here),
            type="tertiary",
        )
    undo_label = plural("delete {count} home", "delete {count} homes", len(chosen))
    delete = partial(sites.delete_with_sites, ids=session.selection)
    session.controls.button(
        message("Delete this home")
        if len(chosen) == 1
        else plural("Delete {count} home", "Delete {count} homes", len(chosen)),
        partial(session.edit, undo_label, delete),
        icon=":material/delete:",
    )


def _bind(session: Session, name: str, value: object, on_change: Callable[[Any], object]) -> str:
    return session.controls.bind(f"{name}-{hash(session.selection)}", value, on_change)


def _use(session: Session) -> None:
    def choose(use: Use | None) -> None:
        if use:
            session.edit(_step_to(use, len(ids)), lambda plan: homes.set_use(plan, ids, use))

    ids = session.selection
    uses = Counter(use_of(session.plan.community, home) for home in ids)
    st.segmented_control(
        shown(in_context("how a home is used", "Use")),
        list(_USES),
        format_func=lambda use: shown(_USES[use]),
        label_visibility="collapsed",
        required=len(uses) == 1,
        width="stretch",
        key=_bind(session, "use", next(iter(uses)) if len(uses) == 1 else None, choose),
    )
    if len(uses) > 1:
        say(joined((_number_in(use, uses[use]) for use in _USES if uses[use]), ", "), "faint")


def _step_to(use: Use, count: int) -> str:
    if use == "lived-in":
        return plural("make {count} home lived in", "make {count} homes lived in", count)
    if use == "empty":
        return plural("make {count} home empty", "make {count} homes empty", count)
    return plural("make {count} home closed", "make {count} homes closed", count)


def _number_in(use: Use, count: int) -> str:
    if use == "lived-in":
        return plural("{count} lived in", "{count} lived in", count)
    if use == "empty":
        return plural("{count} empty", "{count} empty", count)
    return plural("{count} closed", "{count} closed", count)


def _move_in(session: Session, home: Home) -> None:
    def move(name: str) -> None:
        session.edit(message("move a household"), lambda plan: placing.place(plan, name, home.id))

    community = session.plan.community
    names = unique_names(r for r in community.refugees if not obstacle(community, r, home))
    st.selectbox(
        shown(message("Move a household in")),
        list(names),
        format_func=names.__getitem__,
        placeholder=shown(message("Choose a household"))
        if names
        else shown(message("No household fits here")),
        key=_bind(session, "move-in", None, move),
    )


def _name(session: Session, home: Home) -> None:
    def rename(label: str) -> None:
        session.edit(
            message("rename a home"),
            lambda p: homes.update_homes(p, [home.id], label=label.strip()),
        )

    st.text_input(
        shown(message("Name or address")), key=_bind(session, "label", home.label, rename)
    )


def _fittings(session: Session, chosen: list[Home], with_beds: bool = True) -> None:
    def set_beds(beds: int | None) -> None:
        session.edit(message("change beds"), lambda plan: homes.update_homes(plan, ids, beds=beds))

    def set_features(wanted: list[str]) -> None:
        added, removed = frozenset(wanted) - shared, shared - frozenset(wanted)
        session.edit(
            message("change features"), lambda plan: homes.refit(plan, ids, added, removed)
        )

    ids = session.selection
    beds = {home.beds for home in chosen}
    shared = frozenset.intersection(*(home.features for home in chosen))
    if with_beds:
        st.number_input(
            shown(message("Beds")),
            min_value=0,
            max_value=10**9,
            value=None,
            placeholder=shown(message("Enough for anybody"))
            if len(beds) == 1
            else shown(message("They differ")),
            key=_bind(session, "beds", beds.pop() if len(beds) == 1 else None, set_beds),
        )
    key = _bind(session, "features", sorted(shared), set_features)
    choose_features(
        in_context("what a home has, such as a garden", "Features"), session.plan.community, key
    )


def _terms(session: Session, home: Home) -> None:
    """Only in casework or where some home has them: a drawing never meets rent or dates."""

    def update(name: str, value: Any) -> None:
        edit = partial(homes.update_homes, ids=[home.id], **{name: value})
        session.edit(message("change the terms of a home"), edit)

    def set_rent(rent: float | None) -> None:
        edit = partial(homes.set_measure, home_id=home.id, name="rent", number=rent)
        session.edit(message("change the rent"), edit)

    offered = (home, *session.plan.community.open_homes)
    if home.id in session.plan.community.inhabitant_at:
        return
    if casework.is_shown(session) or any("rent" in other.measures for other in offered):
        rent = home.measures.get("rent")
        key = _bind(session, "rent", None if rent is None else float(rent), set_rent)
        st.number_input(shown(message("Rent")), value=None, step=10.0, format="%g", key=key)
    for name, label in (
        ("free_from", in_context("a home is available from a date", "Free from")),
        ("free_until", in_context("a home is available until a date", "Free until")),
    ):
        if casework.is_shown(session) or any(h.free_from or h.free_until for h in offered):
            choose_date(label, _bind(session, name, getattr(home, name), partial(update, name)))


def _note(session: Session, home: Home) -> None:
    def write(note: str) -> None:
        edit = partial(homes.update_homes, ids=[home.id], note=note.strip())
        session.edit(message("change a note"), edit)

    if home.note or casework.is_shown(session):
        write_note(message("Note on the home"), _bind(session, "note", home.note, write))
