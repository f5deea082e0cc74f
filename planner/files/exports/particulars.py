"""What a caseworker needs beside a household's address: flat, rent, walks and missed wishes."""

from __future__ import annotations

from planner.files.exports.spreadsheet import Value
from planner.geography.walks import in_usual_order
from planner.plan import Plan
from solvers import Refugee
from solvers.agents import Agent
from solvers.text import in_context, joined, message
from solvers.wish_words import WALK_TO, title_of_measure, wish_in

_FLAT = in_context("column header", "Flat")
_TOWN = in_context("column header", "Town")
_RENT = title_of_measure("rent")
_MISSED = message("Missed wishes")
_STAGE = in_context("of a placement: offered or moved in", "Stage")
_NOTE = in_context("column header", "Note")
_NOTE_ON_THE_HOME = message("Note on the home")
_STAGES = {
    "offered": in_context("stage of a placement", "offered"),
    "moved in": in_context("stage of a placement", "moved in"),
}
_WALKS = {
    "school": message("Walk to school (m)"),
    "kindergarten": message("Walk to kindergarten (m)"),
    "stop": message("Walk to stop (m)"),
    "groceries": message("Walk to groceries (m)"),
    "doctor": message("Walk to doctor (m)"),
    "language course": message("Walk to language course (m)"),
    "office": message("Walk to office (m)"),
}


def particulars(plan: Plan, agent: Agent) -> dict[str, Value]:
    """By their headers, and only those that there are."""
    homes = plan.community.home_by_id
    home = homes.get(plan.verdict.home_of(agent.id) or "")
    found: dict[str, Value] = {}
    if home and isinstance(agent, Refugee):
        measures = home.measures
        kinds = {name.removeprefix(WALK_TO) for name in measures if name.startswith(WALK_TO)}
        missed = (wish for wish in agent.wishes or () if not wish.is_met_by(home))
        found = {
            _FLAT: home.flat,
            _TOWN: home.town,
            _RENT: measures.get("rent"),
            **{_walk_to(k): round(measures[WALK_TO + k]) for k in in_usual_order(kinds)},
            _MISSED: joined((wish_in(wish, home, homes) for wish in missed), "; "),
            _STAGE: _STAGES[agent.stage] if agent.stage and agent.pinned else None,
        }
    found |= {_NOTE: agent.note, _NOTE_ON_THE_HOME: home.note if home else None}
    return {header: value for header, value in found.items() if value not in (None, "")}


def _walk_to(kind: str) -> str:
    return _WALKS.get(kind) or message("Walk to {place} (m)", place=kind)


def in_order(headers: set[str]) -> list[str]:
    first, last = [_FLAT, _TOWN, _RENT], [_MISSED, _STAGE, _NOTE, _NOTE_ON_THE_HOME]
    walks = sorted(headers.difference(first, last))
    return [header for header in (*first, *walks, *last) if header in headers]


def is_number(header: str) -> bool:
    return header == _RENT or header.startswith("Walk to ")
