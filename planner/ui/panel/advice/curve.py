"""How many fit: the fewest unhappy against the number housed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from planner.ui.panel.advice.answers import show_proposal
from planner.ui.session import Proposal, Session
from planner.ui.text import say, shown
from planner.ui.widgets.charts import GRAY, GREEN, RED, show_points
from planner.work.staying import with_few_moves
from solvers import InvalidInput
from solvers.analysis import Capacity
from solvers.text import in_context, message, plural


def show(session: Session, answer: Capacity) -> None:
    def on_click(point: Mapping[str, Any]) -> None:
        session.controls.later(partial(_propose, session, answer, int(point["x"])))()

    say(message("At best, whatever the plan on the map: {reason}", reason=answer.reason), "faint")
    key = f"curve-{id(answer)}"
    description = message("The fewest unhappy for each number of households housed")
    figure = curve_figure(answer, len(session.plan.community.refugees))
    show_points(figure, description, key, on_click)
    housed = len(session.proposal.plan.housing) if session.proposal else None
    st.number_input(
        shown(message("Click a point, or choose how many are housed")),
        min_value=0,
        max_value=len(answer.curve) - 1,
        value=None,
        key=session.controls.bind("curve", housed, partial(_propose, session, answer)),
    )
    if session.proposal:
        invented = len(session.proposal.plan.community.refugees) - len(
            session.plan.community.refugees
        )
        if invented:
            say(
                plural(
                    "This needs {count} more household than you have entered.",
                    "This needs {count} more households than you have entered.",
                    invented,
                ),
                "note",
            )
        show_proposal(session)


def _propose(session: Session, answer: Capacity, housed: int | None) -> None:
    session.proposal = None
    if housed is None:
        return
    if not (found := answer.housing_at(housed)):
        raise InvalidInput(
            message("The hard rules allow no housing of exactly {housed}.", housed=housed)
        )
    community, housing = found
    plan = replace(session.plan, community=community, housing=dict(housing))
    if len(community.refugees) > len(session.plan.community.refugees):
        plan = replace(plan, invented=plan.invented | {"households"})
    title = plural("{count} household housed", "{count} households housed", housed)
    session.proposal = Proposal(title, with_few_moves(plan, session.plan))


def curve_figure(answer: Capacity, waiting: int) -> go.Figure:
    """Points and no line: the curve can jump, and a line would hide the gaps."""
    point = message("{housed} housed, {unhappy} unhappy", housed="%{x}", unhappy="%{y}")
    figure = go.Figure()
    size = 11 if len(answer.curve) <= 30 else 6
    for name, color, symbol, content, proven in (
        (message("Nobody unhappy"), GREEN, "circle", True, True),
        (message("Some unhappy"), RED, "x", False, True),
        (message("Not proven"), RED, "circle-open", False, False),
    ):
        points = {
            housed: unhappy
            for housed, unhappy in enumerate(answer.curve)
            if unhappy is not None
            and (unhappy == 0) == content
            and (content or answer.proven_points[housed] == proven)
        }
        figure.add_scatter(
            x=list(points),
            y=list(points.values()),
            name=shown(name),
            mode="markers",
            marker={"color": color, "symbol": symbol, "size": size},
            hovertemplate=f"{shown(point)}<extra></extra>",
        )
    if waiting < len(answer.curve) - 1:
        dotted = {"dash": "dot", "width": 1, "color": GRAY}
        figure.add_vline(
            waiting,
            line=dotted,
            annotation_text=shown(
                in_context("marks the number of households that the user has entered", "yours")
            ),
            annotation_position="top left",
        )
    worst = max((unhappy or 0 for unhappy in answer.curve), default=0)
    figure.update_layout(showlegend=True)
    figure.update_xaxes(
        title=shown(message("Households housed")), dtick=1 if len(answer.curve) <= 8 else None
    )
    return figure.update_yaxes(
        title=shown(message("Fewest unhappy")), dtick=1 if worst <= 6 else None
    )
