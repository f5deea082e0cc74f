"""What a caseworker needs beside a household's address: flat, rent, walks and missed wishes."""

from __future__ import annotations

from planner.files.exports.spreadsheet import Value
from planner.geography.walks import in_usual_order
from planner.plan import Plan
from solvers import Refugee
from solvers.agents import Agent
from solvers.wish_words import WALK_TO, wish_in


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
            "Flat": home.flat,
            "Town": home.town,
            "Rent": measures.get("rent"),
            **{f"Walk to {k} (m)": round(measures[WALK_TO + k]) for k in in_usual_order(kinds)},
            "Missed wishes": "; ".join(wish_in(wish, home, homes) for wish in missed),
            "Stage": agent.stage if agent.pinned else None,
        }
    found |= {"Note": agent.note, "Note on the home": home.note if home else None}
    return {header: value for header, value in found.items() if value not in (None, "")}


def in_order(headers: set[str]) -> list[str]:
    first, last = ["Flat", "Town", "Rent"], ["Missed wishes", "Stage", "Note", "Note on the home"]
    walks = sorted(headers.difference(first, last))
    return [header for header in (*first, *walks, *last) if header in headers]


def is_number(header: str) -> bool:
    return header == "Rent" or header.startswith("Walk to ")
