"""The race: choosing a community, and a lane for each method."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from importlib.resources import files
from math import log

import streamlit as st

from planner.plan import Plan
from planner.teaching.race import RUNNERS, SECONDS_EACH, Race, race
from planner.teaching.race_courses import COURSES
from planner.ui import searching
from planner.ui.classroom import race_theory
from planner.ui.session import Session
from planner.ui.text import as_html, say, shown
from planner.work.jobs import Job
from solvers import METHODS, Community
from solvers.text import decimal, in_context, joined, message, plural

_STYLE = (files(__package__) / "race.css").read_text(encoding="utf-8")
_TITLES = (*(course.title for course in COURSES), message("The community on the map"))
_SHORTEST_BAR_SECONDS = 0.001


@dataclass
class _Track:
    course: int = 0
    """Its place in `_TITLES`."""
    job: Job[Race] | None = None


def show(session: Session) -> None:
    def chosen() -> Community:
        is_invented = track.course < len(COURSES)
        return COURSES[track.course].build() if is_invented else session.plan.community

    def start() -> None:
        community = chosen()
        track.job = Job("race", Plan(community), lambda limits: race(community, **limits), None)
        session.workspace.start("race", track.job)

    track = session.part(_Track)
    st.html(f"<style>{_STYLE}</style>")
    with st.container(key="race"):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.selectbox(
                shown(in_context("the community that the methods race on", "Race on")),
                range(len(_TITLES)),
                format_func=list(map(shown, _TITLES)).__getitem__,
                key=session.hold(track, "course"),
                width=320,
            )
            session.controls.button(message("Start the race"), start, type="primary")
        job, community = track.job, chosen()
        if job is None or job.plan.community != community:
            _before(community)
        elif not job.done.is_set():
            with st.container(width=480):
                searching.watch(session, job)
            _starting_line(community)
        elif job.answer is None or not job.answer.results:
            say(job.problem or message("The race was stopped before it began."), "problem")
        else:
            _after(community, job.answer)


def _before(community: Community) -> None:
    say(
        message(
            "Each method has {seconds} seconds to answer. Which do you expect to win?",
            seconds=decimal(SECONDS_EACH),
        ),
        "note",
    )
    _starting_line(community)


def _starting_line(community: Community) -> None:
    _lanes(community, (), ((name, "") for name in RUNNERS))


def _after(community: Community, finished: Race) -> None:
    headers = (
        message("Answer"),
        in_context("how long it took", "Time"),
        in_context("how many steps a method took", "Work"),
    )
    _lanes(community, headers, ((name, _finish(finished, name)) for name in finished.standings))
    say(
        message(
            "Ten times the time adds the same length to any bar. Each method counts its own kind "
            "of step. Beds, needs and pins are left out, as in the paper."
        ),
        "faint",
    )
    race_theory.show(finished)
    if refusals := [r.reason for r in finished.results.values() if r.status == "refused"]:
        with st.expander(shown(message("The methods that do not apply"))):
            for refusal in refusals:
                say(refusal, "faint")


def _lanes(community: Community, headers: Sequence[str], lanes: Iterable[tuple[str, str]]) -> None:
    """Each lane is a method, and the HTML of its cells under `headers`."""
    question = plural(
        "Can {count} household be housed so that nobody is unhappy?",
        "Can {count} households be housed so that nobody is unhappy?",
        len(community.refugees),
    )
    room = plural(
        "{count} home is on offer.", "{count} homes are on offer.", len(community.open_homes)
    )
    head = "".join(
        f'<th scope="col">{as_html(header)}</th>'
        for header in (message("Method"), message("What it does"), *headers)
    )
    body = "".join(
        f'<tr><th scope="row">{name}</th><td class="does">{as_html(METHODS[name].summary)}</td>'
        f"{cells}</tr>"
        for name, cells in lanes
    )
    st.html(
        f'<table class="say lanes"><caption>{as_html(joined([room, question]))}</caption>'
        f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    )


def _finish(finished: Race, method: str) -> str:
    result = finished.results[method]
    milliseconds = result.seconds * 1000
    time = message("{seconds} ms", seconds=decimal(milliseconds, 1 if milliseconds < 10 else 0))
    steps = plural("{count} step", "{count} steps", result.work)
    kind = "bar undecided" if result.status == "undecided" else "bar"
    return (
        f'<td class="answer">{as_html(finished.answer_of(method))}</td>'
        f'<td class="time"><span class="{kind}" style="width: {_bar(result.seconds):.0%}">'
        f"{as_html(time)}</span></td>"
        f'<td class="steps">{as_html(steps) if result.work else "–"}</td>'
    )


def _bar(seconds: float) -> float:
    """From 0 to 1, on a logarithmic scale."""
    length = log(1 + seconds / _SHORTEST_BAR_SECONDS, 1 + SECONDS_EACH / _SHORTEST_BAR_SECONDS)
    return min(length, 1)
