"""The report's map on a screen, which pyvis makes interactive."""

from __future__ import annotations

from collections.abc import Mapping
from importlib.resources import files
from typing import Any

from planner.files.exports.drawing.town import Town
from planner.files.exports.scene import Spot
from planner.geography.drawing import MANY_HOMES, places_to_draw, streets_to_draw
from planner.plan import Plan
from solvers.text import Language, for_display, in_context, joined, lines, message

MOST_INTERACTIVE = 20_000, 80_000
"""With more homes or links, a browser would stall, and the report shows only its printed maps."""

_GAP_ON_CANVAS = 44
_FEELINGS = {"unhappy": message("✗ Unhappy."), "content": message("✓ Content.")}
_NOBODY_THERE = {
    "empty": in_context("state of a home", "Empty"),
    "closed": in_context("state of a home", "Closed"),
}


def fill_explorer(
    network: Any, town: Town, numbers: Mapping[str, int], language: Language
) -> dict[str, object] | None:
    """Sets the nodes and edges at once, as `add_edge` is quadratic. Returns what else it needs."""
    plan, spots = town.plan, town.spots
    most_homes, most_links = MOST_INTERACTIVE
    if len(spots) > most_homes or len(plan.community.links) > most_links:
        return None
    scale = _GAP_ON_CANVAS / town.gap
    left, top = (spots[0].x, spots[0].y) if spots else (0, 0)

    def place(x: float, y: float) -> tuple[int, int]:
        return round((x - left) * scale), round((top - y) * scale)

    node_of = {spot.home.id: index for index, spot in enumerate(spots)}
    network.nodes = [
        {
            "id": index,
            **dict(zip("xy", place(spot.x, spot.y), strict=True)),
            **_looks(plan, spot, numbers, language),
        }
        for index, spot in enumerate(spots)
    ]
    network.edges = [{"from": node_of[a], "to": node_of[b]} for a, b in plan.community.links]
    rings = (ring for spot in spots for ring in spot.home.outline)
    ground = {
        "outlines": [[place(*corner) for corner in ring] for ring in rings],
        "frame": {"left": left, "top": top, "scale": scale},
        "streets": streets_to_draw(plan.streets, named=True),
        "places": places_to_draw(plan.places, named=True, language=language),
        "framed": town.framed,
        "isTown": len(spots) > MANY_HOMES,
        "isOnEarth": plan.is_on_earth,
    }
    return {
        "ground": ground,
        "words": {"notFound": for_display(message("Not found."), language)},
        "library": _vis_network(),
        "town_scripts": _town_scripts(),
    }


def _looks(
    plan: Plan, spot: Spot, numbers: Mapping[str, int], language: Language
) -> dict[str, object]:
    household, caption = spot.household, spot.home.name
    if household:
        name = household.name
        if household.id in numbers:
            name = caption = joined([f"#{numbers[household.id]}", name])
        feeling = joined([_FEELINGS.get(str(spot.mood)), plan.verdict.reason(household.id)])
        about: str = lines([name, feeling])
    else:
        about = _NOBODY_THERE[spot.occupancy]
    address = spot.home.label or message("Home {home}", home=spot.home.id)
    return {
        "occupancy": spot.occupancy,
        "unhappy": spot.unhappy,
        "notAsked": spot.mood == "not asked",
        "caption": caption,
        "title": for_display(lines([address, about]), language),
    }


def _town_scripts() -> str:
    """The page's own, so that both draw streets and places alike."""
    folder = files("planner") / "ui" / "static" / "canvas"
    return "".join((folder / name).read_text("utf-8") for name in ("streets.js", "places.js"))


def _vis_network() -> str:
    script = files("pyvis").joinpath("lib/vis-9.1.2/vis-network.min.js").read_text("utf-8")
    return script.partition("//# sourceMappingURL")[0]
