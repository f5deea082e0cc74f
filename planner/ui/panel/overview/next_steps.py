"""The panel while nothing is selected: what to do next, and who is unhappy."""

from __future__ import annotations

from functools import partial
from typing import Any

import streamlit as st

from planner.editing.basics import changed
from planner.editing.losses import EVERYBODY
from planner.editing.placing import rehouse
from planner.headline import came_from, counts_beds
from planner.ui.panel import asking
from planner.ui.panel.advice import questions
from planner.ui.panel.overview import examples, lists, model_choice, office, unused_beds, workshop
from planner.ui.panel.selection import site
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.ui.widgets.choosing import choose_one
from planner.ui.widgets.panel_parts import folded, mention
from planner.work.best_housing import weighs_wishes
from planner.work.workspace import VISITOR_TIME_LIMIT
from solvers import METHODS, Community
from solvers.rules.hard_rules import pins
from solvers.text import decimal, message, plural

_UNHAPPY_LISTED = 8

_COUNTED = {
    "count_excess": (
        message("Count each new neighbor too many"),
        message("Three over a resident's limit is then three times as bad as one over."),
    ),
    "count_unasked": (
        message("Do not take silence for consent"),
        message("Residents who have not answered are taken to be like those who have."),
    ),
}
_TIME_LIMITS = {
    message("10 seconds"): 10,
    message("1 minute"): 60,
    message("10 minutes"): 600,
    message("Until I press Stop"): None,
}


def show(session: Session) -> None:
    verdict = session.plan.verdict
    for problem in verdict.broken_rules[:3]:
        say(problem, "problem")
    lists.show(session)
    workshop.show(session)
    _next_step(session)
    unused_beds.show(session)
    _unsure_sizes(session)
    if session.plan.community.refugees:
        questions.offer(session)
    if verdict.unhappy:
        say(message("Who is unhappy"), "heading")
        for name in verdict.unhappy[:_UNHAPPY_LISTED]:
            mention(session, name, verdict.reason(name))
        if (more := len(verdict.unhappy) - _UNHAPPY_LISTED) > 0:
            say(
                message("… and {more} more. The table above the map lists them all.", more=more),
                "faint",
            )
    model_choice.show(session)
    _more(session)


def _unsure_sizes(session: Session) -> None:
    unsure = [refugee for refugee in session.plan.community.refugees if refugee.size_unsure]
    if unsure and counts_beds(session.plan.community):
        say(message("Whose size is not sure"), "heading")
        for refugee in unsure[:_UNHAPPY_LISTED]:
            mention(
                session, refugee.id, message("Counts as {size} for now.", size=refugee.size), "size"
            )


def _next_step(session: Session) -> None:
    community, button = session.plan.community, session.controls.button
    if missing := _what_is_missing(community, asking.is_real(session)):
        say(missing, "note")
        if not community.homes:
            button(message("Start from a template"), partial(session.show_dialog, "communities"))
            return
        if session.plan.is_on_earth and not (community.open_homes or workshop.is_one(session.plan)):
            button(message("Make a site"), partial(site.begin, session), width="stretch")
        if not community.refugees:
            button(
                message("Add refugee households"),
                partial(session.show_dialog, "households"),
                width="stretch",
            )
        examples.offer(session)
    elif not session.plan.housing:
        say(
            message(
                "Press “Find housing”, or drag a household from the waiting list to an empty "
                "home. Click any home to see who lives there."
            ),
            "note",
        )


def _what_is_missing(community: Community, asks_by_letter: bool) -> str | None:
    if not community.homes:
        return message("Click on the map to add homes, or upload a map of your town.")
    if not community.open_homes:
        return message(
            "No home is empty yet. Upload your list of homes on offer, or click a home and "
            "choose “Empty”."
        )
    if not community.refugees:
        return message("Nobody is waiting for a home yet.")
    has_no_approvals = all(community.approval_of(a) is None for a in community.agent_by_id.values())
    if has_no_approvals and not asks_by_letter:
        return message("Nobody has been asked yet. Select homes to set their approvals.")
    return None


def _more(session: Session) -> None:
    folded(message("Search settings"), partial(_settings, session))
    if session.plan.housing.keys() - pins(session.plan.community).keys():
        clear = partial(
            session.edit,
            message("clear the housing"),
            partial(rehouse, housing={}),
            about=EVERYBODY,
        )
        label = message("Move everybody back to the waiting list")
        if pins(session.plan.community):
            label = message("Take back all proposals")
        session.controls.button(label, clear, type="tertiary")
    examples.offer_to_unmark(session)


def _settings(session: Session) -> None:
    community = session.plan.community
    if counts_beds(community) or community.most_spare_beds is not None:
        unused_beds.setting(session)
    office.settings(session)
    if community.preferences.only_counts:
        _what_counts(session)
    if not session.plan.is_casework:
        _method(session)
    if session.workspace.visitor:
        say(
            plural(
                "A search has {count} second, so that everybody gets a turn.",
                "A search has {count} seconds, so that everybody gets a turn.",
                round(VISITOR_TIME_LIMIT),
            ),
            "faint",
        )
        return
    key = session.controls.bind(
        "time-limit",
        next(text for text, seconds in _TIME_LIMITS.items() if seconds == session.time_limit),
        lambda text: setattr(session, "time_limit", _TIME_LIMITS[text]),
    )
    choose_one(message("Search for at most"), list(_TIME_LIMITS), format_func=shown, key=key)


def _what_counts(session: Session) -> None:
    def choose(key: str, is_so: Any) -> None:
        session.edit(message("change what counts as discontent"), partial(changed, **{key: is_so}))

    for key, (label, meaning) in _COUNTED.items():
        is_on = bool(getattr(session.plan.community, key))
        widget = session.controls.bind(key, is_on, partial(choose, key))
        st.checkbox(shown(label), help=shown(meaning), key=widget)


def _method(session: Session) -> None:
    choose_one(message("Method"), list(METHODS), key=session.hold(session, "method"))
    say(message("{summary}.", summary=METHODS[session.method].summary), "faint")
    if not weighs_wishes(session.method):
        say(
            message("This method goes by the approvals alone: not by wishes or the queue."), "faint"
        )
    if (finding := session.opened.state.finding) and not came_from(finding):
        say(
            message(
                "This housing came from {method}, in {seconds} seconds.",
                method=finding.method,
                seconds=decimal(finding.seconds, 2),
            ),
            "faint",
        )
