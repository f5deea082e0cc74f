"""The experiment: choosing it, watching its chart fill in, and looking at its towns."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Any

import streamlit as st

from planner.plan import Plan
from planner.teaching.experiment import APPROVALS, HOMES, QUANTITIES, SHAPES, Experiment
from planner.ui.canvas.component import Canvas, Look
from planner.ui.classroom import experiment_chart
from planner.ui.classroom.experiment_job import Sweep, runs_for, start_sweep, sweep_of
from planner.ui.classroom.parts import run_again, show_map, slider
from planner.ui.panel.overview.status import show_totals
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.ui.widgets.download_link import download_link
from solvers.text import in_context, joined, message

if TYPE_CHECKING:
    import pandas as pd

TITLE = message("Experiment")

_SECONDS_BETWEEN_CHARTS = 0.7


@dataclass
class _OpenTown:
    sweep: Sweep
    stop: int
    seed: int
    plan: Plan
    known: str


@dataclass
class _Lab:
    canvas: Canvas = field(default_factory=partial(Canvas, "experiment"))
    town: _OpenTown | None = None

    def open(self, sweep: Sweep, stop: int | None) -> None:
        """The hardest town at that stop, or the next after the one that is open."""
        varied, table, present = sweep.experiment.varied, sweep.table, self.town
        self.town = None
        if table is None or stop is None:
            return
        rows = table[table[varied] == QUANTITIES[varied].argument(stop)]
        if seeds := rows.sort_values("work", ascending=False, kind="stable")["seed"].tolist():
            is_next = present and (present.sweep, present.stop) == (sweep, stop)
            seed = seeds[(seeds.index(present.seed) + 1) % len(seeds) if present and is_next else 0]
            self.town = _OpenTown(sweep, stop, seed, *sweep.experiment.opened(stop, seed))


def show(session: Session, experiment: Experiment) -> None:
    lab, sweep = session.part(_Lab), sweep_of(session.workspace, experiment)
    is_running = bool(sweep and not sweep.done.is_set())  # first, so that no last rows are missed
    drawn = sweep.news if sweep else None
    with st.container(key="stage", horizontal=True):
        if lab.town and lab.town.sweep is sweep:
            _show_town(session, lab, lab.town)
        else:
            _show_results(session, experiment, sweep)
            with st.container(key="panel"):
                _choices(session, experiment, is_running)
                with st.container(key="run", gap="xsmall"):
                    _status(session, experiment, sweep, is_running)
    if sweep and is_running:
        run_again(_SECONDS_BETWEEN_CHARTS, lambda: sweep.done.is_set() or sweep.news != drawn)


def _chart(session: Session, varied: str, sweep: Sweep | None, height: int, at: int | None) -> None:
    def on_click(stop: int) -> None:
        if sweep:
            session.controls.later(partial(session.part(_Lab).open, sweep, stop))()

    experiment_chart.show(varied, sweep.table if sweep else None, height, on_click, at)


def _show_results(session: Session, experiment: Experiment, sweep: Sweep | None) -> None:
    with st.container(key="results", gap="xsmall"):
        with st.container(key="task"):
            say(message("Where does housing become impossible, and where is that hard to tell?"))
        _chart(session, experiment.varied, sweep, 480, None)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            meaning = message(
                "Each point stands for up to {runs} random towns of {homes} homes. "
                "Its bar shows where the true share lies, with 95% confidence. "
                "An effort of 0 means that the solver needed no trial and error.",
                homes=HOMES,
                runs=runs_for(session.workspace),
            )
            say(meaning, "faint")
            if sweep and sweep.table is not None:
                _town_chooser(session, sweep, sweep.table)


def _town_chooser(session: Session, sweep: Sweep, table: pd.DataFrame) -> None:
    quantity = QUANTITIES[sweep.experiment.varied]
    st.selectbox(
        shown(message("Click a point to see a town, or choose one")),
        quantity.stops[: len(table)],
        index=None,
        format_func=lambda stop: f"{stop}{quantity.unit}",
        placeholder=shown(quantity.title),
        key=session.controls.bind("point", None, partial(session.part(_Lab).open, sweep)),
        width=330,
    )


def _choices(session: Session, experiment: Experiment, is_running: bool) -> None:
    def choose(label: str, name: str, titles: Mapping[Any, str]) -> None:
        words = {value: shown(title) for value, title in titles.items()}
        key = session.hold(experiment, name)
        st.selectbox(
            shown(label), words, format_func=words.__getitem__, key=key, disabled=is_running
        )

    choose(message("Shape of the towns"), "shape", {n: s.title for n, s in SHAPES.items()})
    choose(message("New neighbors that a resident accepts"), "approvals", APPROVALS)
    choose(message("What to vary"), "varied", {n: q.title for n, q in QUANTITIES.items()})
    with st.container(key="sliders", gap=None):
        for name, quantity in QUANTITIES.items():
            if name != experiment.varied:
                key = session.hold(experiment, name)
                slider(quantity.title, quantity.stops, key, quantity.unit, is_running)


def _status(
    session: Session, experiment: Experiment, sweep: Sweep | None, is_running: bool
) -> None:
    button = partial(session.controls.button, width="stretch")
    if sweep and is_running:
        button(in_context("button: end the search", "Stop"), sweep.stop, icon=":material/stop:")
    else:
        button(
            message("Run the experiment"),
            partial(start_sweep, session.workspace, experiment),
            type="primary",
        )
    if not sweep:
        return
    if is_running and sweep.seconds is None:
        say(message("Waiting for a turn: another experiment is running."), "faint")
    if sweep.problem:
        say(sweep.problem, "problem")
    if not (progress := sweep.progress):
        return
    done = len(progress.table) / progress.total
    if is_running:
        st.progress(done)
    is_cut_short = done < 1 and not is_running
    say(message("Stopped early: {towns}", towns=progress.stage) if is_cut_short else progress.stage)
    if done and not is_running:
        with st.container(horizontal=True, gap="xsmall"):
            download_link(message("The table (CSV)"), sweep.csv)
            download_link(message("Python that repeats it"), sweep.script)
        if (progress.table["status"] == "impossible").all():
            advice = message("Every town was impossible. Try more tolerance, or more empty homes.")
            say(advice, "note")


def _show_town(session: Session, lab: _Lab, town: _OpenTown) -> None:
    varied, button = town.sweep.experiment.varied, session.controls.button
    quantity = QUANTITIES[varied]
    show_map(lab.canvas, f"{id(town.sweep)} {town.seed}", town.plan, Look(tray=False))
    with st.container(key="panel"):
        with st.container(key="task"):
            say(town.known)
        show_totals(town.plan.verdict, in_brief=True)
        point = joined([quantity.title, f"{town.stop}{quantity.unit}"], ": ")
        say(joined([point, message("Seed {seed}", seed=town.seed)], " · "), "faint")
        with st.container(horizontal=True, gap="xsmall"):
            button(
                message("Back to the chart"), partial(lab.open, town.sweep, None), type="primary"
            )
            button(message("Another town"), partial(lab.open, town.sweep, town.stop))
        _chart(session, varied, town.sweep, 340, town.stop)
