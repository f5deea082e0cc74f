"""Wishes, stages and notes stay out of sight until the community has them or the user asks."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from planner.rooms import is_a_room
from planner.ui.session import Session
from solvers.text import message


@dataclass
class _Request:
    was_made: bool = False


def is_shown(session: Session) -> bool:
    community = session.plan.community
    return (
        session.part(_Request).was_made
        or any(home.measures or home.listed_in or is_a_room(home) for home in community.open_homes)
        or any(r.wishes or r.stage or r.declined or r.on_hold for r in community.refugees)
        or bool(community.tenancies or session.plan.departed)
    )


def offer(session: Session) -> None:
    request = partial(setattr, session.part(_Request), "was_made", True)
    session.controls.button(message("Show more about households"), request, type="tertiary")


def offer_personal_data(session: Session, household: str = "") -> None:
    def open_it() -> None:
        session.data_of = household
        session.show_dialog("personal data")

    label = message("Stored data and erasure…")
    session.controls.button(label, open_it, key=f"data-of-{household}", type="tertiary")
