"""The top of the panel: the one button, and how things stand."""

from __future__ import annotations

from functools import partial
from html import escape

import streamlit as st

from planner.headline import (
    FEWEST_FOR_TOTALS,
    came_from,
    doubts_about,
    housed_of,
    invented_notice,
    monthly_rent,
    mood_of,
    wishes_met,
)
from planner.plan import Plan
from planner.silence import who_has_answered
from planner.ui import searching, wall
from planner.ui.panel import asking
from planner.ui.panel.overview import office
from planner.ui.session import Session
from planner.ui.text import say, shown
from solvers import Community, Result, Verdict
from solvers.model.discontent import weighs_discontent
from solvers.summaries import (
    NONE_HAS_FEWER,
    all_is_well,
    between_best_and_bound,
    first_aim_is_least,
)
from solvers.text import joined, message


def show(session: Session) -> None:
    with st.container(key="search", gap="xsmall"):
        if job := searching.running(session):
            searching.watch(session, job)
        else:
            find = partial(searching.find, session)
            session.controls.button(searching.FIND_HOUSING, find, type="primary", width="stretch")
    with st.container(key="status", gap="xxsmall"):
        plan = session.proposal.plan if session.proposal else session.plan
        office.show_other_day(session)
        wall.show_count(session)
        show_totals_if_enough(session, plan)
        if not session.presenting and (rent := monthly_rent(plan)):
            say(rent)
        show_invented(plan)
        if doubts := doubts_about(plan):
            say(joined(doubts), "caution")
        result = None if session.hides_totals(plan) else _result(session)
        # Where some are still to be asked, the totals have said all that this would.
        if result and not (plan.verdict.to_ask and result.reason == all_is_well(plan.verdict)):
            text = _without_names(result, plan.community) if session.presenting else result.reason
            say(text, "faint" if result.status == "found" else "problem")


def show_totals_if_enough(session: Session, plan: Plan) -> None:
    # The wall has a count of its own, and needs the space for its code.
    is_on_the_wall = session.presenting and session.invitation and session.view == "planner"
    if session.hides_totals(plan):
        say(message("Totals show from {number} answers on.", number=FEWEST_FOR_TOTALS), "faint")
    else:
        show_totals(plan.verdict, bool(is_on_the_wall), asking.asks_refugees(session, plan))


def show_totals(verdict: Verdict, in_brief: bool = False, with_refugees: bool = True) -> None:
    tone, mood = mood_of(verdict)
    st.html(
        f'<p class="totals" role="status"><b>{escape(shown(housed_of(verdict)))}</b> '
        f'<b class="{tone}">{escape(shown(mood))}</b></p>'
    )
    if in_brief:
        return
    if answers := who_has_answered(verdict, with_refugees):
        say(answers)
    if met := wishes_met(verdict):
        say(met)


def show_invented(plan: Plan) -> None:
    if plan.invented:
        say(invented_notice(plan), "caution")


def _result(session: Session) -> Result | None:
    if session.answered and isinstance(session.answered.answer, Result):
        return session.answered.answer
    in_the_way = (
        session.proposal
        or session.answered
        or session.selection
        or session.picked
        or session.place
        or session.new_site
        or session.link
        or session.settling
        or session.asking
        or session.attending
    )
    return None if in_the_way else session.opened.state.finding


def _without_names(result: Result, community: Community) -> str:
    if result.status != "found":
        return message("No housing was found. Stop presenting and search again to read why.")
    if came_from(result) or not (result.unhappy or result.unhoused):
        return result.reason
    if result.proven or result.proven_aims:
        return first_aim_is_least(community) if result.proven_aims else NONE_HAS_FEWER
    is_weighed = result.proven_aims is not None and weighs_discontent(community)
    if not is_weighed and result.bound and result.bound < len(result.unhappy):
        return between_best_and_bound(len(result.unhappy), result.bound)
    return message("The best found so far.")
