"""The form for a new wish, in a caseworker's words."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Literal, TypeVar

import streamlit as st

from planner.editing import wishes as edits
from planner.geography.walks import in_usual_order
from planner.naming import unique_names
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.ui.widgets.choosing import choose_one
from planner.ui.widgets.feature_titles import known_features
from planner.work.finding import Addresses
from solvers import Community, InvalidInput, Wish
from solvers.model.wish_words import WALK_TO, title_of_measure
from solvers.text import in_context, message

T = TypeVar("T")
MUST = 0
_IMPORTANCE = {
    1: message("Would be nice"),
    3: message("Important"),
    9: message("Very important"),
    MUST: message("A must"),
}
_NEAR, _FEATURE = ("near", ""), ("feature", "")
_Subject = tuple[str, str]
"""One of the two above, or a bound and a measure."""


@dataclass
class _Draft:
    subject: _Subject | None = None
    number: float | None = None
    feature: str | None = None
    address: str = ""
    importance: int = 1
    others: list[str] = field(default_factory=list)


def show(session: Session, ids: tuple[str, ...]) -> None:
    def add(make: Callable[[], Wish]) -> None:
        wish, chosen = weighed(make(), draft.importance), {*ids, *draft.others}
        session.edit(message("add a wish"), partial(edits.with_wish, ids=chosen, wish=wish))
        session.reset(_Draft)

    community, draft = session.plan.community, session.part(_Draft)
    subjects = _subjects(community)
    if draft.subject not in subjects:
        draft.subject = None
    st.selectbox(
        shown(message("Add a wish")),
        list(subjects),
        index=None,
        format_func=lambda subject: shown(subjects[subject]),
        placeholder=shown(message("What does it ask for?")),
        key=session.hold(draft, "subject"),
    )
    if draft.subject is None:
        return
    make = _ask_for_details(session, draft, draft.subject)
    choose_importance(
        in_context("label: how important a wish is", "It matters"),
        session.hold(draft, "importance"),
        1,
        "visible",
    )
    names = unique_names(r for r in community.refugees if r.id not in ids)
    draft.others = [name for name in draft.others if name in names]
    st.multiselect(
        shown(message("Also for")),
        list(names),
        format_func=names.__getitem__,
        placeholder=shown(message("No other household")),
        key=session.hold(draft, "others"),
    )
    session.controls.button(message("Add this wish"), partial(add, make), width="stretch")


def _subjects(community: Community) -> dict[_Subject, str]:
    measures = {name for home in community.open_homes for name in home.measures}
    kinds = in_usual_order({m.removeprefix(WALK_TO) for m in measures if m.startswith(WALK_TO)})
    subjects = {
        ("at_most", WALK_TO + kind): message(
            "{what} within …", what=title_of_measure(WALK_TO + kind)
        )
        for kind in kinds
    }
    for measure in sorted(name for name in measures if not name.startswith(WALK_TO)):
        what = title_of_measure(measure)
        subjects["at_most", measure] = message("{what} at most …", what=what)
        if measure != "rent":
            subjects["at_least", measure] = message("{what} at least …", what=what)
    return subjects | {_NEAR: message("Near this home …"), _FEATURE: message("A home with …")}


def _ask_for_details(session: Session, draft: _Draft, subject: _Subject) -> Callable[[], Wish]:
    """The function gives the wish as it is typed by then, or says what is missing."""
    if subject == _NEAR:
        st.text_input(shown(message("Its address or name")), key=session.hold(draft, "address"))
        if session.plan.is_on_earth:
            say(message("Near is within {meters} m.", meters=edits.NEAR_METERS), "faint")
        return lambda: edits.wish_to_live_near(session.plan, _home_at(session, draft.address))
    if subject == _FEATURE:
        titles = known_features(session.plan.community)
        st.selectbox(
            shown(in_context("what a home has, such as a garden", "Feature")),
            list(titles),
            format_func=lambda feature: titles.get(feature, feature),
            placeholder=shown(message("Choose or add an option")),
            index=None,
            accept_new_options=True,
            key=session.hold(draft, "feature"),
        )
        return lambda: Wish(feature=_given(draft.feature or None, message("Choose a feature.")))
    bound, measure = subject
    label = message("Meters on foot") if measure.startswith(WALK_TO) else message("Limit")
    st.number_input(
        shown(label), value=None, step=50.0, format="%g", key=session.hold(draft, "number")
    )

    def make() -> Wish:
        number = _given(draft.number, message("Type a number for the wish."))
        limit = int(number) if number == int(number) else number
        if bound == "at_most":
            return Wish(measure=measure, at_most=limit)
        return Wish(measure=measure, at_least=limit)

    return make


def _given(value: T | None, remedy: str) -> T:
    if value is None:
        raise InvalidInput(remedy)
    return value


def _home_at(session: Session, text: str) -> str:
    """Never a guess: the address names one building, or the wish is not added."""
    plan, typed = session.plan, text.strip()
    named = [home for home in plan.community.homes if home.name.casefold() == typed.casefold()]
    found = [
        plan.community.home_by_id[home] for home, _ in session.part(Addresses).find(plan, typed)
    ] or named
    buildings = {home.building or home.id for home in found}
    if not buildings:
        raise InvalidInput(
            message("No home is at “{address}”. Type its street and number.", address=typed)
        )
    if len(buildings) > 1:
        raise InvalidInput(
            message("Several homes are at “{address}”. Add the town after a comma.", address=typed)
        )
    return found[0].id


def weighed(wish: Wish, importance: int) -> Wish:
    return replace(wish, weight=importance or 1, must=importance == MUST)


def choose_importance(
    label: str, key: str, present: int, visibility: Literal["visible", "collapsed"]
) -> None:
    """A file may bring any other weight."""
    names = {present: message("Weight {weight}", weight=present)} | _IMPORTANCE
    choose_one(
        label,
        sorted(names, key=lambda weight: (weight == MUST, weight)),
        format_func=lambda weight: shown(names[weight]),
        label_visibility=visibility,
        key=key,
    )
