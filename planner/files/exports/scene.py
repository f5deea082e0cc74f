"""Each home with who is in it and how they feel: what the maps and the map files show."""

from __future__ import annotations

from dataclasses import dataclass
from math import dist
from statistics import median
from typing import Literal

from planner.files.community.fields import HOME
from planner.geography.drawing import worth_framing
from planner.headline import Mood, homes_on_offer, invented_notice, moods_of
from planner.layout import SPACING, position_of, positioned
from planner.plan import Plan
from solvers import Home, Refugee
from solvers.model.agents import Agent

Occupancy = Literal["resident", "refugee", "empty", "closed"]

COLORS = {
    "content": "#2e7d4f",
    "unhappy": "#c0392b",
    "unhappy_ring": "#6b1a11",
    "caution": "#8a5a00",
    "accent": "#1f5f8b",
    "ink": "#1f2933",
    "gray": "#7b8794",
    "closed": "#d3d8de",
    "link": "#b4bdc7",
    "building": "#ebe6dc",
    "building_edge": "#d2cabb",
    # The names that static/canvas/streets.js and places.js go by.
    "path": "#e6e3dc",
    "street": "#d9d7d1",
    "main": "#e3d3a8",
    "streetName": "#5b6770",
    "place": "#6a4a9c",
    "receded": "#b3b1a6",
    "faint": "#5b6770",
    "ground": "#ffffff",
    "paper": "#ffffff",
}


@dataclass(frozen=True, slots=True)
class Spot:
    home: Home
    x: float
    y: float
    occupancy: Occupancy
    household: Agent | None
    mood: Mood | None

    @property
    def unhappy(self) -> bool:
        return self.mood == "unhappy"

    @property
    def newcomer(self) -> Agent | None:
        return self.household if self.occupancy == "refugee" else None

    @property
    def prominence(self) -> int:
        """0 for the homes that recede on a whole town's map."""
        return 4 * self.unhappy + {"refugee": 2, "empty": 1}.get(self.occupancy, 0)


def spots_of(plan: Plan) -> list[Spot]:
    occupants, moods = plan.verdict.occupants, moods_of(plan.verdict)
    on_offer, spots = {home.id for home in homes_on_offer(plan.community)}, []
    for home in positioned(plan.community).homes:
        household = occupants.get(home.id)
        occupancy: Occupancy = "empty" if home.id in on_offer else "closed"
        if household:
            occupancy = "refugee" if isinstance(household, Refugee) else "resident"
        mood = moods[household.id] if household else None
        spots.append(Spot(home, *position_of(home), occupancy, household, mood))
    return spots


def framed(plan: Plan, spots: list[Spot]) -> list[int]:
    """The indices of the spots that must be in view."""
    are_notable = [spot.prominence > 0 or not plan.is_on_earth for spot in spots]
    return worth_framing([(spot.x, spot.y) for spot in spots], are_notable)


def properties_of(plan: Plan, spot: Spot) -> dict[str, str | float | bool]:
    """The attributes of a home in a file for another program."""
    home, household = spot.home, spot.household
    properties: dict[str, str | float | bool | None] = {
        "label": home.label or None,
        "occupancy": spot.occupancy,
        **{name: None if value == "" else value for name, value in HOME.for_people(home).items()},
        "invented": invented_notice(plan) or None,
    }
    if household:
        properties |= {
            "household_id": household.id,
            "household": household.name,
            "group": household.group,
            "content": None if spot.mood == "not asked" else not spot.unhappy,
            "reason": plan.verdict.reason(household.id),
        }
    return {key: value for key, value in properties.items() if value is not None}


def usual_gap(plan: Plan, spots: list[Spot]) -> float:
    """Meters from a typical home to its nearest neighbor, which sets the size of the marks."""
    places = {spot.home.id: (spot.x, spot.y) for spot in spots}
    gaps = [
        min(dist(places[home], places[other]) for other in others)
        for home, others in plan.community.neighbors.items()
        if others
    ]
    return median([gap for gap in gaps if gap > 0.01] or [SPACING])
