"""Two scenarios side by side."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial
from html import escape

import plotly.graph_objects as go
import streamlit as st

from planner.editing.as_of import as_of
from planner.editing.comparison import counted, differences, relocations
from planner.editing.losses import EVERYBODY
from planner.editing.scenarios import has_the_same_facts, restored
from planner.plan import Plan
from planner.room.rounds import round_name
from planner.store import options, saved_communities
from planner.store.database import StoreFailure
from planner.ui.canvas.component import Canvas, Look
from planner.ui.frame.top_bar import back_to_the_map, link, presenting_controls, top_bar
from planner.ui.panel.overview.status import show_invented, show_totals_if_enough
from planner.ui.session import Session
from planner.ui.text import say, shown
from planner.ui.widgets.charts import BLUE, RED, show_chart
from planner.ui.widgets.choosing import choose_one
from planner.ui.widgets.panel_parts import show_moves
from solvers import InvalidInput
from solvers.text import in_context, lines, message

_SIDE_LABELS = {"left": message("Scenario on the left"), "right": message("Scenario on the right")}
_NOW = 0
"""Stands for the open plan among the scenarios' ids."""


@dataclass
class _Side:
    canvas: Canvas
    chosen: int | None = None
    loaded: tuple[int, Plan] | None = None


@dataclass
class _Sides:
    left: _Side = field(default_factory=lambda: _Side(Canvas("left")))
    right: _Side = field(default_factory=lambda: _Side(Canvas("right")))


def saved_scenarios(session: Session) -> list[saved_communities.Scenario]:
    try:
        return saved_communities.scenarios(session.opened.journal.database, session.opened.id)
    except StoreFailure as failure:
        say(message("The scenarios cannot be read. {cause}", cause=failure.message), "problem")
        return []


def planned_options(session: Session) -> dict[str, saved_communities.Scenario]:
    try:
        return options.planned(session.opened.journal.database, session.opened.id)
    except StoreFailure:
        return {}  # the list of scenarios says what is wrong


def open_view(session: Session) -> None:
    session.show_view("options" if planned_options(session) else "compare")


def restore(session: Session, scenario: saved_communities.Scenario) -> None:
    plan = plan_of(session, scenario.id)
    is_whole = has_the_same_facts(plan, session.plan)
    session.edit(message("restore a scenario"), partial(restored, scenario=plan), about=EVERYBODY)
    session.show_view("planner")
    notice = message(
        "Restored “{scenario}”. Undo brings back what was there.", scenario=scenario.name
    )
    if not is_whole:
        notice = message(
            "Households have had offers or have moved since “{scenario}”, so only its proposals "
            "are restored.",
            scenario=scenario.name,
        )
    session.notify(notice, until_next_edit=True)


def show(session: Session) -> None:
    with top_bar(message("Compare scenarios")):
        back_to_the_map(session)
        if planned_options(session):
            link(session, message("Options"), "ballot", partial(session.show_view, "options"))
        presenting_controls(session)
    scenarios = {scenario.id: scenario for scenario in saved_scenarios(session)}
    if not scenarios:
        say(
            message(
                "There is nothing to compare yet. On the map, save the plan under “Scenarios”."
            ),
            "note",
        )
        return
    names = {key: entry.name for key, entry in scenarios.items()}
    if len(set(names.values())) < len(names):
        names = {key: f"{number}. {name}" for number, (key, name) in enumerate(names.items(), 1)}
    usual = list(names)[-2:] if len(names) > 1 else [*names, _NOW]
    names[_NOW] = shown(message("The plan as it is now"))
    if session.invitation:  # a round is saved only when the next one is opened, or the room ends
        usual = [max(scenarios), _NOW]
        names[_NOW] = shown(message("{round}, as it is now", round=round_name(session.invitation)))
    state = session.part(_Sides)
    sides = state.left, state.right
    chosen = [s.chosen if s.chosen in names else u for s, u in zip(sides, usual, strict=True)]
    try:
        before, after = (_load(session, *pair) for pair in zip(sides, chosen, strict=True))
    except (InvalidInput, StoreFailure) as failure:
        say(failure.message, "problem")
        return
    for column, side, key, plan in zip(st.columns(2), sides, chosen, (before, after), strict=True):
        with column:
            _choice(session, side, key, names, scenarios.get(key))
            for _ in side.canvas.events(session.opened.id):
                pass  # clicks on these maps mean nothing, but must be acknowledged
            look = Look(detail=session.detail(plan), tray=False)
            side.canvas.show(f"{session.opened.id} {key}", plan, look)
            show_totals_if_enough(session, plan)
            show_invented(plan)
    _summary(session, before, after, [names[key] for key in chosen])


def _choice(
    session: Session,
    side: _Side,
    key: int,
    names: dict[int, str],
    scenario: saved_communities.Scenario | None,
) -> None:
    place = side.canvas.name
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        choose_one(
            _SIDE_LABELS[place],
            list(names),
            format_func=names.__getitem__,
            label_visibility="collapsed",
            key=session.controls.bind(f"compare-{place}", key, partial(setattr, side, "chosen")),
        )
        if scenario:
            session.controls.button(
                message("Restore"), partial(restore, session, scenario), key=place
            )
    if not session.presenting:  # a note may name somebody
        say(scenario.note if scenario and scenario.note else message("No note."), "faint")


def _summary(session: Session, before: Plan, after: Plan, names: list[str]) -> None:
    changes, moves, chart = st.container(key="summary").columns(3)
    with changes:
        say(message("What changed"), "heading")
        found = differences(before.community, after.community)
        sentences = [entry.sentence(with_names=not session.presenting) for entry in found]
        say(lines(sentences) or message("The community is the same in both."))
    with moves:
        say(message("Who moved"), "heading")
        moved = relocations(before, after)
        if moved and not session.presenting:
            with st.container(height=150 if len(moved) > 6 else "content", border=False):
                show_moves(moved)
        else:
            say(lines(counted(moved)) or message("Nobody moved."))
    if session.hides_totals(before) or session.hides_totals(after):
        return
    with chart:
        show_chart(
            _totals([before, after], names), message("Housed and unhappy in each scenario"), 170
        )


def _totals(plans: list[Plan], names: list[str]) -> go.Figure:
    housed = in_context("number of households, in a chart", "Housed")
    unhappy = in_context("number of households, in a chart", "Unhappy")
    series = (
        (shown(housed), BLUE, "", [len(plan.housing) for plan in plans]),
        (shown(unhappy), RED, "/", [len(plan.verdict.unhappy) for plan in plans]),
    )
    figure = go.Figure(
        [
            go.Bar(
                name=name, y=values, text=values, marker={"color": color, "pattern_shape": hatch}
            )
            for name, color, hatch, values in series
        ]
    )
    figure.update_traces(textposition="outside", cliponaxis=False, hoverinfo="skip")
    # Plotly reads a few HTML tags in its labels.
    figure.update_xaxes(tickvals=[0, 1], ticktext=[escape(n[:28], quote=False) for n in names])
    return figure.update_yaxes(visible=False)


def _load(session: Session, side: _Side, key: int) -> Plan:
    if key == _NOW:
        return session.plan
    if not side.loaded or side.loaded[0] != key:
        side.loaded = key, plan_of(session, key)
    return side.loaded[1]


def plan_of(session: Session, scenario_id: int) -> Plan:
    if plan := saved_communities.scenario_plan(session.opened.journal.database, scenario_id):
        return as_of(plan, plan.community.today or session.day)
    raise InvalidInput(message("That scenario was deleted in another tab."))
