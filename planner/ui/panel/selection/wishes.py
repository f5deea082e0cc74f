"""What households wish of their homes: each wish as met or missed, and ways to change them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import streamlit as st

from planner.editing import wishes as edits
from planner.ui.canvas.scene import WISHES_ASSUMED
from planner.ui.panel.selection import wish_form
from planner.ui.panel.selection.wish_form import MUST, choose_importance, weighed
from planner.ui.session import Session
from planner.ui.text import as_html, say, shown
from planner.ui.widgets.panel_parts import folded
from solvers import Community, Home, Refugee, Wish
from solvers.model.wish_words import describe_wish, wish_in
from solvers.text import message, plural


def show(session: Session, households: Sequence[Refugee]) -> None:
    community, only = session.plan.community, households[0]
    if len(households) == 1 and only.wishes:
        home = community.home_by_id.get(session.plan.housing.get(only.id, ""))
        show_in(community, only, home)
        if only.wishes_assumed:
            say(WISHES_ASSUMED, "faint")
    if len(households) > 1:
        title = plural(
            "Wishes of {count} refugee household",
            "Wishes of {count} refugee households",
            len(households),
        )
    else:
        title = message("Change the wishes") if only.wishes else message("Wishes for the home")
    folded(title, partial(_edit, session, households), name="wishes")


def show_in(community: Community, household: Refugee, home: Home | None) -> None:
    def line(wish: Wish) -> str:
        if home is None:
            return f"<li>{as_html(describe_wish(wish, community.home_by_id))}</li>"
        tone, mark = ("good", "✓") if wish.is_met_by(home) else ("bad", "✗")
        words = as_html(wish_in(wish, home, community.home_by_id))
        return f'<li><b class="{tone}">{mark}</b> {words}</li>'

    if household.wishes:
        st.html(f'<ul class="wishes">{"".join(map(line, household.wishes))}</ul>')


def _edit(session: Session, households: Sequence[Refugee]) -> None:
    ids = tuple(household.id for household in households)
    first, *others = (household.wishes or () for household in households)
    for wish in dict.fromkeys(first):
        if all(wish in wishes for wishes in others):
            _revise(session, ids, wish)
    wish_form.show(session, ids)
    _whose(session, ids, all(household.stated_wishes is not None for household in households))


def _whose(session: Session, ids: tuple[str, ...], are_stated: bool) -> None:
    def change(to: bool) -> None:
        edit = partial(edits.set_wishes_stated, ids=ids, are_stated=to)
        session.edit(message("say whose wishes they are"), edit)

    key = session.controls.bind(f"stated-{hash(ids)}", are_stated, change)
    st.toggle(shown(message("This is the household's own answer")), key=key)


def _revise(session: Session, ids: tuple[str, ...], wish: Wish) -> None:
    def change(label: str, new: Wish | None) -> None:
        session.edit(label, partial(edits.replace_wish, ids=ids, old=wish, new=new))

    def weigh(importance: int) -> None:
        change(message("weigh a wish"), weighed(wish, importance))

    name, importance = f"wish-{hash((ids, wish))}", MUST if wish.must else wish.weight
    with st.container(gap="xxsmall"):
        say(describe_wish(wish, session.plan.community.home_by_id))
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            key = session.controls.bind(name, importance, weigh)
            choose_importance(message("How much it matters"), key, importance, "collapsed")
            if wish.relative:  # it goes with the relative, under “About the household”
                return
            remove = partial(change, message("remove a wish"), None)
            session.controls.button(message("Remove"), remove, key=f"drop-{name}", type="tertiary")


def offer_usual(session: Session) -> None:
    def give() -> None:
        session.edit(message("give the usual wishes"), edits.give_usual_wishes)
        given = message(
            "These wishes are assumed, so the households still count as not asked. "
            "Click one to change its wishes."
        )
        session.notify(given, until_next_edit=True)

    if usual := edits.usual_wishes(session.plan):
        label = plural(
            "Give {count} household the usual wishes",
            "Give {count} households the usual wishes",
            len(usual),
        )
        about = message(
            "A school within {school} m for families with children, and a stop within {stop} m "
            "for everybody. Wishes that you have set stay.",
            school=edits.SCHOOL_METERS,
            stop=edits.STOP_METERS,
        )
        session.controls.button(label, give, key="to-do-wishes", type="tertiary", help=shown(about))
