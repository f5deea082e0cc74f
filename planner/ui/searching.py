"""Starting a search, watching it, and taking its answer."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from math import inf
from typing import Any

import streamlit as st

from planner.editing.losses import EVERYBODY
from planner.editing.placing import rehouse
from planner.plan import Plan
from planner.ui import wall
from planner.ui.session import USUAL_TIME_LIMIT, Proposal, Session, first_lines
from planner.ui.text import language, say, shown
from planner.work import planning_options
from planner.work.best_housing import housing_to_adopt
from planner.work.housing_with_rooms import Found, find_with_rooms
from planner.work.jobs import Job, Limits
from planner.work.stopping import NoImprovement
from solvers import InvalidInput, Result
from solvers.model.community import Housing
from solvers.model.discontent import weighs_discontent
from solvers.model.same_problem import same_question
from solvers.rules.aims import score
from solvers.rules.goals import BEST_FIT
from solvers.text import in_context, joined, message

FIND_HOUSING, PLAN_OPTIONS = message("Find housing"), message("Plan all options")

# Most searches end within this time, and then no progress bar flashes up.
_PATIENCE, _HOMES_IN_AN_INSTANT = 0.4, 3_000
_SECONDS_BETWEEN_PREVIEWS = 2
_SO_FAR = message("the best plan so far")


@dataclass
class _Seen:
    housing: Housing | None = None
    at: float = -inf

    def is_behind(self, job: Job[Any]) -> bool:
        """Drawing a large town takes time from the search, so not every gain is shown."""
        is_new = job.progress is not None and job.progress.housing not in (None, self.housing)
        return is_new and time.monotonic() >= self.at + _SECONDS_BETWEEN_PREVIEWS


def ask(session: Session, topic: str, search: Callable[[Limits], object]) -> None:
    job = Job(topic, session.plan, search, session.time_limit, session.opened.state.revision)
    session.close_answer()
    session.select([])
    session.reset(_Seen)
    is_long = topic == FIND_HOUSING and len(session.plan.community.homes) > _HOMES_IN_AN_INSTANT
    if is_long:
        job.may_go_on.clear()
    session.workspace.start(session.opened.id, job)
    (job.has_a_plan if is_long else job.done).wait(_PATIENCE)


def find(session: Session) -> None:
    community = session.plan.community
    method = "auto" if session.plan.is_casework else session.method
    if not community.refugees:
        raise InvalidInput(
            message("Nobody is waiting for a home yet. Add refugee households first.")
        )
    session.opened.save()  # so that a refresh finds the search again
    ask(session, FIND_HOUSING, partial(_search, session.plan, method))


def plan_options(session: Session) -> None:
    planning_options.ready_options(session.plan)
    wall.require_no_open_vote(session)
    session.opened.save()
    session.show_dialog(None)
    ask(session, PLAN_OPTIONS, partial(planning_options.plan_options, session.plan))


def _search(plan: Plan, method: str, limits: Limits) -> Found:
    """Whoever has asked for more than the usual time wants the proofs too."""
    if (limits["time_limit"] or inf) <= USUAL_TIME_LIMIT:
        limits = NoImprovement(limits).limits
    return find_with_rooms(plan, method, limits)


def is_previewing(session: Session) -> bool:
    return session.proposal is not None and session.proposal.title is _SO_FAR


def preview(session: Session) -> None:
    """Put a running search's best plan on the map, once it beats the present one."""
    job, seen, present = running(session), session.part(_Seen), session.plan
    if not job or not _may_preview(session, job):
        session.proposal = None if is_previewing(session) else session.proposal
        return
    if not seen.is_behind(job) or not (housing := job.progress and job.progress.housing):
        return
    seen.housing, seen.at = housing, time.monotonic()
    if present.community.home_by_id.keys() >= set(housing.values()):  # else rooms were arranged
        plan = rehouse(present, housing)
        is_better = len(housing) > len(present.housing) or (
            score(plan.verdict, BEST_FIT.aims) < score(present.verdict, BEST_FIT.aims)
        )
        if is_better and not plan.verdict.broken_rules:
            session.proposal = Proposal(_SO_FAR, plan)


def _may_preview(session: Session, job: Job[Any]) -> bool:
    """Not on a wall, where one plan after another could give answers away."""
    return job.topic == FIND_HOUSING and job.plan is session.plan and not session.presenting


def running(session: Session) -> Job[Any] | None:
    return session.workspace.jobs.get(session.opened.id)


def collect(session: Session) -> None:
    job = running(session)
    if not job or not job.done.is_set() or not session.workspace.jobs.pop(session.opened.id, None):
        return
    plan = session.plan
    if job.problem or job.answer is None:
        raise InvalidInput(job.problem or message("Stopped before the search had its turn."))
    found = (
        job.answer
        if isinstance(job.answer, Found) and job.answer.result.housing is not None
        else None
    )
    has_other_rooms = found and found.community is not job.plan.community
    if found and found.result.housing and not has_other_rooms and _was_only_answered(session, job):
        _adopt_unproven(session, found.result)
        return
    if job.plan.housing != plan.housing or not same_question(job.plan.community, plan.community):
        raise InvalidInput(
            message("The plan changed during the search, so its answer was not used. Ask again.")
        )
    # Advice and arranged rooms carry a copy of the community, and taking it would undo the edit.
    if (has_other_rooms or job.topic != FIND_HOUSING) and job.plan != plan:
        raise InvalidInput(message("The map changed during the search. Ask again."))
    if isinstance(job.answer, planning_options.PlannedOptions):
        wall.require_no_open_vote(session)
        session.opened.save_options(job.answer.options, language())
        session.show_view("options")
    elif found:
        _adopt(session, found, bool(has_other_rooms))
    else:
        job.answer = job.answer.result if isinstance(job.answer, Found) else job.answer
        job.plan, session.answered = plan, job


def _adopt(session: Session, found: Found, has_other_rooms: bool) -> None:
    label, result = message("find housing"), found.result
    if has_other_rooms:
        plan = replace(session.plan, community=found.community, housing=dict(result.housing or {}))
        session.replace_plan(label, plan, result)
    else:
        adopt = partial(rehouse, housing=housing_to_adopt(session.plan, result))
        session.opened.apply(label, adopt, finding=result, about=EVERYBODY)
    wall.reveal(session)
    if found.changes and not session.presenting:
        session.notify(first_lines(found.changes), until_next_edit=True)


def _was_only_answered(session: Session, job: Job[Any]) -> bool:
    """Answers from phones change no hard rule, so the housing that was found is still lawful."""
    is_unedited = session.opened.state.revision == job.revision
    return is_unedited and not same_question(job.plan.community, session.plan.community)


def _adopt_unproven(session: Session, result: Result) -> None:
    session.edit(
        message("find housing"), partial(rehouse, housing=result.housing or {}), about=EVERYBODY
    )
    wall.reveal(session)
    session.notify(
        message("Answers came in during the search. Find housing again to take them into account.")
    )


def watch(session: Session, job: Job[Any]) -> None:
    """A progress bar with Stop. The page is drawn again when the job is done."""

    @st.fragment(run_every=0.4)
    def progress() -> None:
        has_news = is_drawn and _may_preview(session, job) and session.part(_Seen).is_behind(job)
        if job.done.is_set() or (has_news and not session.dialog):
            st.rerun()
        seconds = job.seconds
        st.button(
            shown(in_context("button: end the search", "Stop")),
            on_click=job.stop,
            icon=":material/stop:",
            width="stretch",
        )
        st.progress(min((seconds or 0) / (job.time_limit or (seconds or 0) + 30), 1.0))
        say(_state_of(job), "faint")

    job.may_go_on.set()
    is_drawn = False
    progress()
    is_drawn = True


def _state_of(job: Job[Any]) -> str:
    if job.seconds is None:
        return message("Waiting for a turn: other searches are running.")
    progress = job.progress
    stage = progress.stage if progress and progress.stage else message("Searching")
    running = message("{stage} ({seconds} s).", stage=stage, seconds=round(job.seconds))
    if not progress or progress.best is None or job.topic != FIND_HOUSING:
        return running
    if weighs_discontent(job.plan.community):
        best = message("Stop keeps the best plan so far.")
    elif progress.bound:
        best = message(
            "Best so far: {best} unhappy; no plan has fewer than {bound}. Stop keeps it.",
            best=progress.best,
            bound=progress.bound,
        )
    else:
        best = message("Best so far: {best} unhappy. Stop keeps it.", best=progress.best)
    return joined([running, best])
