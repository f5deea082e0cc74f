"""The race: the methods on one community, how their work grows, and the paper's table."""

from __future__ import annotations

from dataclasses import dataclass
from typing import get_args

import plotly.graph_objects as go
import streamlit as st

from planner.plan import Plan
from planner.teaching.lessons import LESSONS, Lesson
from planner.teaching.puzzles import PuzzleSettings
from planner.teaching.race import SECONDS_EACH, Race, race
from planner.ui import searching
from planner.ui.charts import show_chart
from planner.ui.session import Session
from planner.ui.text import Marked, say, say_table
from planner.work.jobs import Job
from solvers import METHODS
from solvers.approvals import MODELS
from solvers.paper import Profile
from solvers.paper.complexity import COMPLEXITY_TABLE, ComplexityCell, Parameter, cells_for
from solvers.text import joined, lines, message

_OPEN_COMMUNITY = "The community on the map"
_ANSWERS = {"found": "✓ Yes", "impossible": "✗ No, proven", "undecided": "Out of time"}
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "star", "cross", "hexagon")


@dataclass
class _Track:
    course: str = _OPEN_COMMUNITY
    job: Job[Race] | None = None


def show(session: Session) -> None:
    def start() -> None:
        lesson = lessons.get(track.course)
        plan = Plan(lesson.build(PuzzleSettings()).community) if lesson else session.plan
        track.job = Job("race", plan, lambda limits: race(plan.community, **limits), None)
        session.workspace.start("race", track.job)

    track = session.part(_Track)
    lessons: dict[str, Lesson] = {
        message("Lesson {number}: {title}", number=n, title=lesson.title): lesson
        for n, lesson in enumerate(LESSONS, 1)
    }
    job = track.job
    with st.container(horizontal=True, vertical_alignment="bottom"):
        courses = [_OPEN_COMMUNITY, *lessons]
        st.selectbox("Race on", courses, key=session.hold(track, "course"), width=320)
        session.controls.button(message("Start the race"), start, type="primary")
    if job is None:
        say(
            message(
                "Each method is asked whether everybody can be housed and content, and has "
                "{seconds} seconds to answer. Which do you expect to win?",
                seconds=f"{SECONDS_EACH:g}",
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
                message("{seconds} ms", seconds=f"{ran[name].seconds * 1000:,.1f}"),
            )
            for name in order
        ]
        say_table(
            "Can everybody be content? (Without beds, needs and pins, as in the paper.)",
            ("Method", "In the paper", "Answer", "Time"),
            rows,
        )
        _complexity(finished.profile)
    with right:
        say(message("How the work grows, on communities made hard for each method"), "heading")
        show_chart(_growth_chart(finished), "Steps against the number of homes, by method", 520)
        with st.expander("The methods that do not apply"):
            for result in finished.results.values():
                if result.status == "refused":
                    say(result.reason, "faint")


def _complexity(profile: Profile) -> None:
    def cell(entry: ComplexityCell) -> str | Marked:
        if entry not in figures:
            return entry.complexity
        figure = figures[entry]
        return Marked(
            entry.complexity
            if figure is None
            else message(
                "{complexity}\nhere: {figure}", complexity=entry.complexity, figure=str(figure)
            )
        )

    figures = cells_for(profile, at_most=None)
    parameters = get_args(Parameter)
    say_table(
        message("The paper's table: how hard is it when this figure is small?"),
        ("Model", *("in general" if name == "none" else name for name in parameters)),
        ([model, *(cell(c) for c in COMPLEXITY_TABLE if c.model == model)] for model in MODELS),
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
                name=f"{name}: {growth.family.growth}",
                mode="lines+markers",
                marker={"symbol": symbol, "size": 9},
            )
            for (name, growth), symbol in zip(finished.growth.items(), _SYMBOLS, strict=False)
        ]
    )
    figure.update_xaxes(title="Homes", type="log", tickvals=[5, 10, 20, 50, 100, 200, 500])
    figure.update_layout(showlegend=True)
    return figure.update_yaxes(title="Steps", type="log", dtick=1)
