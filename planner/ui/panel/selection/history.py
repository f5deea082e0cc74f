"""A household's own history."""

from __future__ import annotations

from functools import partial

from planner.ui.session import Session
from planner.ui.text import moment, say, say_list
from planner.ui.widgets.panel_parts import folded
from planner.work.household_history import history_of
from solvers.text import joined, message

_MOST_SHOWN = 50


def history_rows(session: Session, household: str, position: int) -> list[tuple[str, str, str]]:
    """When, who and what."""
    return [
        (moment(each.made) if each.made else "", each.author, each.what)
        for each in history_of(session.opened, household, position)
    ]


def show(session: Session, household: str) -> None:
    folded(message("History"), partial(_steps, session, household))


def _steps(session: Session, household: str) -> None:
    rows = history_rows(session, household, session.opened.state.position)
    if not rows:
        say(message("Nothing has been changed yet."), "faint")
    more = message("… and {number} more.", number=len(rows) - _MOST_SHOWN)
    lines = [joined(row, " · ") for row in rows[:_MOST_SHOWN]]
    say_list([*lines, more] if len(rows) > _MOST_SHOWN else lines)
