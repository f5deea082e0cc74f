"""Two questions about wishes: what they cost the neighbors, and who would gain by a swap."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from planner.editing.placing import place
from planner.headline import share_of_wishes_met
from planner.ui.panel.advice.answers import offer_proposal, propose_housing, show_proposal
from planner.ui.session import Proposal, Session
from planner.ui.text import say, shown
from planner.ui.widgets.charts import BLUE, show_points
from planner.ui.widgets.choosing import choose_one
from planner.work.staying import with_the_same_fit
from solvers.analysis import Tradeoff
from solvers.text import in_context, message, plural

_SWAPS_LISTED = 8


def show_front(session: Session, answer: Tradeoff) -> None:
    def preview(number: int | None) -> None:
        session.proposal = None
        if number is not None:
            point = replace(session.plan, housing=answer.housings[number])
            propose_housing(session, titles[number], with_the_same_fit(point, session.plan).housing)

    def on_click(point: Mapping[str, Any]) -> None:
        session.controls.later(partial(preview, int(point["point_index"])))()

    say(answer.reason, "faint")
    if len(answer.front) < 2:
        return
    unhappy = [number for number, _ in answer.front]
    plans = (replace(session.plan, housing=housing) for housing in answer.housings)
    shares = [100 if (s := share_of_wishes_met(p.verdict)) is None else s for p in plans]
    titles: list[str] = [
        message("{unhappy} unhappy, {share}% of the wishes met", unhappy=number, share=share)
        for number, share in zip(unhappy, shares, strict=True)
    ]
    key, description = f"front-{id(answer)}", message("The wishes met for each number of unhappy")
    figure = _figure(unhappy, shares)
    show_points(figure, description, key, on_click)
    title = session.proposal.title if session.proposal else None
    choose_one(
        message("Click a point, or choose a plan"),
        range(len(titles)),
        index=None,
        format_func=lambda number: shown(titles[number]),
        key=session.controls.bind(
            "front", titles.index(title) if title in titles else None, preview
        ),
    )
    show_proposal(session)


def _figure(unhappy: list[int], shares: list[int]) -> go.Figure:
    point = message("{unhappy} unhappy, {share}% met", unhappy="%{x}", share="%{y}")
    figure = go.Figure()
    figure.add_scatter(
        x=unhappy,
        y=shares,
        mode="markers",
        marker={"color": BLUE, "size": 11 if len(unhappy) <= 30 else 6},
        hovertemplate=f"{shown(point)}<extra></extra>",
    )
    figure.update_xaxes(
        title=shown(in_context("number of households, in a chart", "Unhappy")),
        dtick=1 if unhappy[-1] - unhappy[0] <= 8 else None,
    )
    return figure.update_yaxes(title=shown(message("Wishes met")), ticksuffix="%")


def show_swaps(session: Session, pairs: tuple[tuple[str, str], ...]) -> None:
    plan = session.plan
    if not pairs:
        say(message("No two households would both gain by exchanging homes."))
    for number, (one, other) in enumerate(pairs[:_SWAPS_LISTED]):
        first, second = (plan.community.refugee_by_id[name].name for name in (one, other))
        after = place(plan, one, plan.housing[other])
        title = message("the swap of {first} and {second}", first=first, second=second)
        proposal = Proposal(title, after, [plan.housing[one], plan.housing[other]])
        with st.container(border=True, gap="xsmall"):
            say(message("{first} and {second} would both gain.", first=first, second=second))
            if upset := len(set(after.verdict.unhappy).difference(plan.verdict.unhappy)):
                warning = plural(
                    "{count} neighbor would become unhappy.",
                    "{count} neighbors would become unhappy.",
                    upset,
                )
                say(warning, "caution")
            offer_proposal(session, proposal, number)
    if len(pairs) > _SWAPS_LISTED:
        say(message("… and {number} more.", number=len(pairs) - _SWAPS_LISTED), "faint")
