"""A workshop's lines in the panel: places against people, and what is too large to be true."""

from __future__ import annotations

from functools import partial

import streamlit as st

from planner.editing.expecting import MOST_EXPECTED, expect, people_expected, split_up
from planner.expected import MOST_IN_ONE_HOME, is_expected
from planner.headline import homes_on_offer
from planner.plan import Plan
from planner.ui.panel.selection import site
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.work.waiting import places_against_people
from solvers.rules.hard_rules import free_homes, unpinned
from solvers.text import message


def is_one(plan: Plan) -> bool:
    return bool(plan.memory.sites or plan.memory.options or people_expected(plan))


def show(session: Session) -> None:
    plan, button = session.plan, session.controls.button
    if is_one(plan):
        say(places_against_people(plan, homes_on_offer(plan.community)))
        with st.container(horizontal=True, gap="xsmall"):
            if plan.is_on_earth:
                button(message("Make a site"), partial(site.begin, session), width="stretch")
            button(message("Options…"), partial(session.show_dialog, "options"), width="stretch")
    if hall := next(filter(site.is_too_large, free_homes(plan.community)), None):
        say(site.holds_one_household(hall), "caution")
        button(message("Make it a site…"), partial(session.begin_site, hall.id))
    if group := next((r for r in unpinned(plan.community) if r.size > MOST_IN_ONE_HOME), None):
        say(
            message(
                "{household} has {people} people, but counts as one neighbor in one home. If they "
                "are many households, split them up and make a site for them.",
                household=group.name,
                people=group.size,
            ),
            "caution",
        )
        split = partial(split_up, household=group.id)
        step = partial(session.edit, message("split up a group"), split, about=[group.id])
        button(message("Split into invented households"), step)


def ask_how_many(session: Session) -> None:
    def set_people(people: int | None) -> None:
        former = [refugee.id for refugee in session.plan.community.refugees if is_expected(refugee)]
        edit = partial(expect, people=people or 0)
        session.edit(message("change how many are expected"), edit, about=former)

    people = people_expected(session.plan)
    st.number_input(
        shown(message("People that we expect")),
        0,
        max(MOST_EXPECTED, people),
        value=None,
        help=shown(message("They become invented households of likely sizes, last in the queue.")),
        key=session.controls.bind("expected", people or None, set_people),
        width=220,
    )
