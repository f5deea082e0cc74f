"""Where a household lives: how far that has come, and where else it could go."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from planner.editing import placing
from planner.editing.relatives import wishing_for_proposed_relatives
from planner.headline import STAGE_WORDS
from planner.naming import unique_names, with_town
from planner.ui.canvas.scene import offer
from planner.ui.panel import casework
from planner.ui.panel.selection import relatives, stays, wishes
from planner.ui.session import Session
from planner.ui.text import literal, say, shown
from planner.ui.widgets.panel_parts import folded, is_unfolded
from planner.work.best_homes import best_homes
from solvers import Refugee
from solvers.rules.hard_rules import obstacle
from solvers.text import joined, message

_PROPOSED, _DECLINED = "proposed", "declined"
_STAGES = {
    _PROPOSED: message("Proposed"),
    **STAGE_WORDS,
    _DECLINED: message("Declined"),
}
_BEST_HOMES = message("Best homes for this household")


def show(session: Session, refugee: Refugee) -> None:
    community, at = session.plan.community, session.plan.housing.get(refugee.id)
    if refugee.pinned and not at:
        problem = obstacle(community, refugee, community.home_by_id[refugee.pinned])
        pinned = message("It is pinned to a home where it cannot live.")
        say(joined([pinned, problem or message("It is taken.")]), "problem")
    if not casework.is_shown(session):
        if at or refugee.pinned:
            _pin(session, refugee)
        if not refugee.pinned:
            _choose_home(session, refugee)
        return
    if at:
        _stage(session, refugee)
        stays.show_stage(session, refugee)
    if refugee.pinned and not (at and refugee.stage):
        _pin(session, refugee)
    if not (refugee.pinned or refugee.on_hold):
        folded(_BEST_HOMES, partial(_best_homes, session, refugee), start_open=not at)
    stays.show(session, refugee)


def ringed(session: Session) -> Sequence[str]:
    """The best homes, while their list is open."""
    refugee = session.household_in_hand
    if not refugee or refugee.pinned or not casework.is_shown(session):
        return ()
    if not is_unfolded(_BEST_HOMES, start_open=refugee.id not in session.plan.housing):
        return ()
    return [candidate.home.id for candidate in best_homes(session.plan, refugee)]


def _move(session: Session, refugee: Refugee, home: str | None) -> None:
    move = partial(placing.place, household=refugee.id, home=home)
    session.edit(message("move a household"), move, about=[refugee.id])
    session.pick(refugee.id)


def _pin(session: Session, refugee: Refugee) -> None:
    def pin(pinned: bool) -> None:
        label = message("pin a household") if pinned else message("release a pin")
        session.edit(label, lambda plan: placing.pin(plan, refugee.id, at if pinned else None))

    at = session.plan.housing.get(refugee.id)
    key = session.controls.bind(f"pin-{refugee.id}-{at}", refugee.pinned is not None, pin)
    st.toggle(shown(message("Pin to this home")), key=key)


def _choose_home(session: Session, refugee: Refugee) -> None:
    community, at = session.plan.community, session.plan.housing.get(refugee.id)
    names = unique_names(h for h in community.open_homes if not obstacle(community, refugee, h))
    for household, home in session.plan.housing.items():
        if home in names and home != at:
            other = community.refugee_by_id[household].name
            taken = message("{home} (taken by {household})", home=names.pop(home), household=other)
            names[home] = shown(taken)
    st.selectbox(
        shown(message("Lives in")),
        list(names),
        index=None,
        format_func=names.__getitem__,
        placeholder=shown(message("Choose a home"))
        if names
        else shown(message("No empty home fits")),
        key=session.controls.bind(f"lives-in-{refugee.id}", at, partial(_move, session, refugee)),
    )


def _stage(session: Session, refugee: Refugee) -> None:
    def choose(stage: Any) -> None:
        if stage == _DECLINED:
            decline = partial(placing.decline, household=refugee.id)
            session.edit(message("decline a home"), decline, about=[refugee.id])
            session.pick(refugee.id)
            return
        reached = None if stage == _PROPOSED else stage
        edit = partial(placing.set_stage, household=refugee.id, stage=reached, day=session.day)
        session.edit(message("change the stage of a placement"), edit, about=[refugee.id])

    stage = (refugee.pinned and refugee.stage) or _PROPOSED
    # A click that was meant for one home must not count once a colleague has moved the household.
    home = session.plan.housing[refugee.id]
    with st.container(key="stages"):
        st.segmented_control(
            shown(message("Placement")),
            [name for name in _STAGES if name != _DECLINED or not refugee.has_moved_in],
            format_func=lambda name: shown(_STAGES[name]),
            label_visibility="collapsed",
            required=True,
            width="stretch",
            key=session.controls.bind(f"stage-{refugee.id}-{home}", stage, choose),
        )


def _best_homes(session: Session, refugee: Refugee) -> None:
    def move(home: str) -> None:
        _move(session, refugee, home)
        session.canvas.go_to([home])

    relatives.show_pairs(session, refugee)
    candidates = best_homes(session.plan, refugee)
    if not candidates:
        say(message("No other empty home suits this household."), "faint")
    else:
        show_all = partial(session.canvas.go_to, [candidate.home.id for candidate in candidates])
        session.controls.button(message("Show the ringed homes"), show_all, type="tertiary")
    wishing = wishing_for_proposed_relatives(session.plan, refugee)
    for candidate in candidates:
        home = candidate.home
        with st.container(gap=None):
            session.controls.button(
                literal(shown(message("Move to {home}", home=with_town(home)))),
                partial(move, home.id),
                key=f"best-home-{home.id}",
                type="tertiary",
            )
            say(joined([offer(home), candidate.to_the_neighbors], " · "), "faint")
            wishes.show_in(session.plan.community, wishing, home)
    _choose_home(session, refugee)
