"""The lesson in which households move by themselves, one at a time."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial

import plotly.graph_objects as go
import streamlit as st

from planner.teaching.groups import MOON, SUN
from planner.teaching.moves import ALIKE, SEEDS, MovingTown, moving_town
from planner.teaching.progress import MovesSettings
from planner.ui.canvas.component import Canvas, Look
from planner.ui.canvas.scene import Detail
from planner.ui.classroom.parts import run_again, show_map, slider
from planner.ui.controls import Action
from planner.ui.panel.overview.status import show_totals
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.ui.widgets.charts import BLUE, RED, show_chart
from solvers.text import in_context, message

TITLE = message("Let them move")

_SECONDS_A_MOVE = 0.4
_MOVES_ON_THE_AXIS = 50
_GROUPS_ONLY = Detail(private=True, with_groups=True, lesson=True)


@dataclass
class _Player:
    canvas: Canvas = field(default_factory=partial(Canvas, "moves"))
    playing_at: int | None = None
    """Apart from the settings, or each move would be an entry in the browser's history."""

    def pause(self, settings: MovesSettings, step: int, **choices: int) -> None:
        self.playing_at = None
        vars(settings).update(choices, step=step)

    def play_on(self) -> bool:
        if self.playing_at is not None:
            self.playing_at += 1
        return True


def show(session: Session, settings: MovesSettings, go_on: Action) -> None:
    player, town = session.part(_Player), moving_town(settings.alike, settings.seed)
    last = len(town.dynamics.moves)
    step = min(settings.step if player.playing_at is None else player.playing_at, last)
    if step == last:
        player.pause(settings, last)
    with st.container(key="stage", horizontal=True):
        show_map(player.canvas, "moves", town.plans[step], _look(town, step))
        with st.container(key="panel"):
            with st.container(key="task"):
                say(_task())
            _controls(session, settings, step, last)
            show_totals(town.plans[step].verdict, in_brief=True)
            _chart(town, step)
            say(_how_mixed(town, step))
            if step == last:
                say(town.dynamics.reason, "heading")
                session.controls.button(message("Next"), go_on, type="primary")
    if player.playing_at is not None:
        run_again(_SECONDS_A_MOVE, player.play_on)


def _controls(session: Session, settings: MovesSettings, step: int, last: int) -> None:
    player, button = session.part(_Player), session.controls.button
    pause = partial(player.pause, settings)
    with st.container(key="sliders"):
        key = session.controls.bind("alike", settings.alike, lambda alike: pause(0, alike=alike))
        slider(message("Each wants at least this share of its own group"), ALIKE, key, "%")
    with st.container(horizontal=True, gap="xsmall"):
        if player.playing_at is not None:
            button(message("Pause"), partial(pause, step), type="primary")
        elif step < last:
            play = partial(setattr, player, "playing_at", step + 1)
            button(in_context("button: start the moves", "Play"), play, type="primary")
        else:
            button(message("Try again"), partial(pause, 0), disabled=not last)
        button(message("One move"), partial(pause, step + 1), disabled=step == last)
        button(message("Another town"), partial(pause, 0, seed=(settings.seed + 1) % len(SEEDS)))


def _task() -> str:
    return message(
        "Early risers ({early}) and night owls ({late}) were planned to live mixed. "
        "Now the unhappy may move. Will the town stay mixed?",
        early=SUN,
        late=MOON,
    )


def _look(town: MovingTown, step: int) -> Look:
    """One group has a halo, so that the pattern shows from afar. A line marks the last move."""
    occupants, way = town.plans[step].verdict.occupants, None
    if step:
        mover, *_ = town.dynamics.moves[step - 1]
        way = [plan.housing[mover] for plan in town.plans[step - 1 : step + 1]]
    halos = [home for home, agent in occupants.items() if agent.group == SUN]
    return Look(detail=_GROUPS_ONLY, tray=False, highlight=halos, link=way)


def _how_mixed(town: MovingTown, step: int) -> str:
    return message(
        "Of all pairs of neighbors, {now}% are mixed. The plan had {planned}%.",
        now=round(100 * town.mixed[step]),
        planned=round(100 * town.mixed[0]),
    )


def _chart(town: MovingTown, step: int) -> None:
    figure = go.Figure()
    for name, shares, line in (
        (message("Mixed pairs"), town.mixed, {"color": BLUE}),
        (message("Unhappy households"), town.unhappy, {"color": RED, "dash": "dot"}),
    ):
        figure.add_scatter(
            y=shares[: step + 1],
            name=shown(name),
            mode="lines+markers",
            line=line,
            marker={"size": [0] * step + [8], "opacity": 1},
            cliponaxis=False,
        )
    figure.update_xaxes(
        title=shown(message("Moves made")), range=[-1, max(_MOVES_ON_THE_AXIS, step + 1)]
    )
    highest = max(*town.mixed, *town.unhappy)
    figure.update_yaxes(tickformat=".0%", range=[0, highest + 0.05])
    show_chart(figure, message("The unhappy and the mixed pairs, move by move"), 200)
