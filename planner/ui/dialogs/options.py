"""Naming a workshop's options, and planning them all."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

import streamlit as st

from planner.editing import options
from planner.editing.options import LETTERS, LONGEST_NAME, Choice, Option
from planner.ui import searching
from planner.ui.panel.overview import workshop
from planner.ui.panel.selection import site
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.ui.views import compare
from planner.work.waiting import places_against_people
from solvers.text import message, plural


def show(session: Session) -> None:
    button = session.controls.button
    choices, named = options.choices_in(session.plan), options.options_of(session.plan)
    say(message("An option is a choice of sites and homes. Name up to four."), "faint")
    workshop.ask_how_many(session)
    for option in named:
        _row(session, option, choices)
    with st.container(horizontal=True, gap="xsmall"):
        add = partial(session.edit, message("add an option"), options.add_option)
        button(message("Add an option"), add, disabled=len(named) == len(LETTERS) or not choices)
        if session.plan.is_on_earth:
            button(message("Make a site"), partial(site.begin, session))
        plan_all = partial(searching.plan_options, session)
        button(searching.PLAN_OPTIONS, plan_all, type="primary", disabled=not named)
        if compare.planned_options(session):
            button(message("Show them as last planned"), partial(session.show_view, "options"))


def _row(session: Session, option: Option, choices: Mapping[str, Choice]) -> None:
    def rename(name: str) -> None:
        session.edit(step, partial(options.name_option, letter=letter, name=name))

    def choose(uses: list[str]) -> None:
        session.edit(step, partial(options.set_option, letter=letter, uses=uses))

    def title(name: str) -> str:
        beds = sum(home.beds or 0 for home in choices[name].homes)
        places = plural("{count} place", "{count} places", beds)
        return shown(
            message("{who} ({number})", who=choices[name].title, number=places)
            if beds
            else choices[name].title
        )

    letter, step, bind = option.letter, message("change an option"), session.controls.bind
    with st.container(border=True, gap="xxsmall"):
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
            st.text_input(
                shown(message("Name of option {letter}", letter=letter)),
                max_chars=LONGEST_NAME,
                placeholder=shown(option.title),
                key=bind(f"option-name-{letter}", option.name, rename),
                width=260,
            )
            st.multiselect(
                shown(message("Option {letter} uses", letter=letter)),
                list(choices),
                format_func=title,
                placeholder=shown(message("Choose sites and homes")),
                select_all=False,
                key=bind(f"option-uses-{letter}", list(option.uses), choose),
            )
            remove = partial(options.remove_option, letter=letter)
            drop = partial(session.edit, message("remove an option"), remove)
            session.controls.button(message("Delete"), drop, key=f"drop-option-{letter}")
        say(places_against_people(session.plan, option.homes), "faint")
