"""What a caseworker needs beside a household's address: flat, beds, rent, walks and so on."""

from __future__ import annotations

from planner.attention import matter_with, until_it_moves
from planner.files.community.fields import HOME
from planner.files.exports.spreadsheet import Value
from planner.plan import Plan
from solvers import Community, Home, Refugee
from solvers.model.agents import Agent
from solvers.model.wish_words import WALK_TO, name_of_feature, title_of_measure, wish_in
from solvers.text import contained, in_context, joined, message

FLAT = in_context("column header", "Flat")
TOWN = in_context("column header", "Town")
BEDS = HOME.column_of("beds").name
FREE = {name: HOME.column_of(name).name for name in ("free_from", "free_until")}
RENT = title_of_measure("rent")
MISSED = message("Missed wishes")
STAGE = in_context("of a placement: offered or moved in", "Stage")
SINCE = in_context("column header: the date of the stage", "Stage since")
ATTENTION = in_context("column header", "Needs attention")
NOTE = in_context("column header", "Note")
NOTE_ON_THE_HOME = message("Note on the home")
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
        missed = (wish for wish in agent.wishes or () if not wish.is_met_by(home))
        found = {
            FLAT: home.flat,
            TOWN: home.town,
            BEDS: home.beds,
            **{header: str(getattr(home, name) or "") for name, header in FREE.items()},
            RENT: home.measures.get("rent"),
            **{walk_to(kind): meters for kind, meters in walks_from(home).items()},
            MISSED: joined((wish_in(wish, home, homes) for wish in missed), "; "),
            STAGE: _STAGES[agent.stage] if agent.stage and agent.pinned else None,
        }
    if isinstance(agent, Refugee):
        days = {"offered": agent.offered_on, "moved in": agent.moved_in_on}
        found[SINCE] = str(days.get(agent.stage or "") or "")
        found[ATTENTION] = attention_for(plan.community, agent)
    found |= {NOTE: agent.note, NOTE_ON_THE_HOME: home.note if home else None}
    given = ((header, value) for header, value in found.items() if value not in (None, ""))
    return {header: contained(v) if isinstance(v, str) else v for header, v in given}


def attention_for(community: Community, household: Refugee) -> str:
    return joined([until_it_moves(community, household), matter_with(community, household)])


def needs_of(household: Refugee) -> str:
    return joined(map(name_of_feature, sorted(household.needs)), ", ")


def walks_from(home: Home) -> dict[str, int]:
    """The meters to each kind of place."""
    walks = (name for name in home.measures if name.startswith(WALK_TO))
    return {name.removeprefix(WALK_TO): round(home.measures[name]) for name in walks}


def walk_to(kind: str) -> str:
    return _WALKS.get(kind) or message("Walk to {place} (m)", place=kind)


def in_order(headers: set[str]) -> list[str]:
    first, last = (
        [FLAT, TOWN, BEDS, *FREE.values(), RENT],
        [MISSED, STAGE, SINCE, ATTENTION, NOTE, NOTE_ON_THE_HOME],
    )
    walks = sorted(headers.difference(first, last))
    return [header for header in (*first, *walks, *last) if header in headers]


def is_number(header: str) -> bool:
    return header in (BEDS, RENT) or header.startswith("Walk to ")
