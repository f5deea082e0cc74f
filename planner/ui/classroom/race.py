"""The race: the methods on one community, how their work grows, and the paper's table."""

from __future__ import annotations

from dataclasses import dataclass

import plotly.graph_objects as go
import streamlit as st

from planner.plan import Plan
from planner.teaching.lessons import LESSONS
from planner.teaching.puzzles import PuzzleSettings
from planner.teaching.race import SECONDS_EACH, Race, race
from planner.ui import searching
from planner.ui.charts import show_chart
from planner.ui.session import Session
from planner.ui.text import Marked, say, say_table, shown
from planner.work.jobs import Job
from solvers import METHODS
from solvers.approvals import Model
from solvers.paper import Profile
from solvers.paper.complexity import COMPLEXITY_TABLE, ComplexityCell, Parameter, cells_for
from solvers.text import decimal, in_context, joined, lines, message

_COURSES = (
    message("The community on the map"),
    *(
        message("Lesson {number}: {title}", number=number, title=lesson.title)
        for number, lesson in enumerate(LESSONS, 1)
    ),
)
_ANSWERS = {
    "found": message("✓ Yes"),
    "impossible": message("✗ No, proven"),
    "undecided": message("Out of time"),
}
_MODELS: dict[Model, str] = {
    "anonymous": in_context("the paper's name for a model", "anonymous"),
    "hedonic": in_context("the paper's name for a model", "hedonic"),
    "diversity": in_context("the paper's name for a model", "diversity"),
}
_PARAMETERS: dict[Parameter, str] = {
    "none": in_context("column of the paper's table", "in general"),
    "refugees": in_context("column of the paper's table", "refugees"),
    "inhabitants": in_context("column of the paper's table", "inhabitants"),
    "refugees + inhabitants": in_context("column of the paper's table", "refugees + inhabitants"),
    "vertex cover": in_context("column of the paper's table", "vertex cover"),
    "treewidth": in_context("column of the paper's table", "treewidth"),
}
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "star", "cross", "hexagon")


@dataclass
class _Track:
    course: int = 0
    """A lesson's number, or 0 for the open community."""
    job: Job[Race] | None = None


def show(session: Session) -> None:
    def start() -> None:
        lesson = LESSONS[track.course - 1] if track.course else None
        plan = Plan(lesson.build(PuzzleSettings()).community) if lesson else session.plan
        track.job = Job("race", plan, lambda limits: race(plan.community, **limits), None)
        session.workspace.start("race", track.job)

    track = session.part(_Track)
    job = track.job
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox(
            shown(in_context("the community that the methods race on", "Race on")),
            range(len(_COURSES)),
            format_func=list(map(shown, _COURSES)).__getitem__,
            key=session.hold(track, "course"),
            width=320,
        )
        session.controls.button(message("Start the race"), start, type="primary")
    if job is None:
        say(
            message(
                "Each method is asked whether everybody can be housed and content, and has "
                "{seconds} seconds to answer. Which do you expect to win?",
                seconds=decimal(SECONDS_EACH),
            ),
            "note",
        )
    elif not job.done.is_set():
        with st.container(width=480):
            searching.watch(job)
    elif job.answer is None:
        say(job.problem or message("The race was stopped before it began."), "problem")
    else:
        _results(job.answer)


def _results(finished: Race) -> None:
    ran = {name: r for name, r in finished.results.items() if r.status != "refused"}
    order = sorted(ran, key=lambda name: (ran[name].status == "undecided", ran[name].seconds))
    left, right = st.columns([3, 2])
    with left:
        rows = [
            (
                name,
                METHODS[name].source,
                _ANSWERS[ran[name].status],
                message("{seconds} ms", seconds=decimal(ran[name].seconds * 1000, 1)),
            )
            for name in order
        ]
        say_table(
            message("Can everybody be content? (Without beds, needs and pins, as in the paper.)"),
            (
                message("Method"),
                message("In the paper"),
                message("Answer"),
                in_context("how long it took", "Time"),
            ),
            rows,
        )
        _complexity(finished.profile)
    with right:
        say(message("How the work grows, on communities made hard for each method"), "heading")
        description = message("Steps against the number of homes, by method")
        show_chart(_growth_chart(finished), description, 520)
        with st.expander(shown(message("The methods that do not apply"))):
            for result in finished.results.values():
                if result.status == "refused":
                    say(result.reason, "faint")


def _complexity(profile: Profile) -> None:
    def cell(entry: ComplexityCell) -> str | Marked:
        if entry not in figures:
            return entry.complexity
        figure = figures[entry]
        if figure is None:
            return Marked(entry.complexity)
        value = figure.value if figure.exact else message("at most {number}", number=figure.value)
        return Marked(
            message("{complexity}\nhere: {figure}", complexity=entry.complexity, figure=value)
        )

    figures = cells_for(profile, at_most=None)
    say_table(
        message("The paper's table: how hard is it when this figure is small?"),
        (message("Model"), *_PARAMETERS.values()),
        (
            [name, *(cell(c) for c in COMPLEXITY_TABLE if c.model == model)]
            for model, name in _MODELS.items()
        ),
    )
    meanings = {entry.complexity: entry.meaning for entry in figures if entry.parameter != "none"}
    say(
        lines(
            message("{complexity}: {meaning}", complexity=name, meaning=meaning)
            for name, meaning in meanings.items()
        ),
        "faint",
    )
    others = [
        message("Empty homes: {number}", number=profile.empty_homes),
        message("kinds of them: {number}", number=profile.home_types),
        message("largest degree: {number}", number=profile.largest_degree),
    ]
    if profile.intervals:
        others.append(message("intervals per approval: {number}", number=profile.intervals))
    say(
        message("{figures}.", figures=joined(others, ", ")),
        "faint",
    )


def _growth_chart(finished: Race) -> go.Figure:
    figure = go.Figure(
        [
            go.Scatter(
                x=growth.homes,
                y=growth.work,
                name=shown(joined([name, growth.family.growth], ": ")),
                mode="lines+markers",
                marker={"symbol": symbol, "size": 9},
            )
            for (name, growth), symbol in zip(finished.growth.items(), _SYMBOLS, strict=False)
        ]
    )
    figure.update_xaxes(
        title=shown(message("Homes")), type="log", tickvals=[5, 10, 20, 50, 100, 200, 500]
    )
    figure.update_layout(showlegend=True)
    return figure.update_yaxes(
        title=shown(in_context("of a computation", "Steps")), type="log", dtick=1
    )
