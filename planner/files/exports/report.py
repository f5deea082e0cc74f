"""One HTML file with the map, the placements and the unhappy, which works offline."""

from __future__ import annotations

from base64 import b64encode
from functools import partial
from importlib.resources import files
from typing import Any

from pyvis.network import Network

from planner.claims import mood_of
from planner.files.exports.findings import findings_of, made_by
from planner.files.exports.pages import templates
from planner.files.exports.picture import draw_map
from planner.files.exports.placements import placements, unhappy_placements
from planner.files.exports.scene import LEGEND, Spot, framed, spots_of, usual_gap
from planner.files.exports.spreadsheet import Value
from planner.geography.drawing import MANY_HOMES, places_to_draw, streets_to_draw
from planner.plan import Plan
from solvers import Result
from solvers.text import (
    ENGLISH,
    Language,
    decimal,
    for_display,
    in_context,
    in_language,
    joined,
    lines,
    message,
)

MOST_INTERACTIVE = 20_000, 80_000
"""With more homes or links, a browser would stall, and the report shows only the picture."""

_GAP_ON_CANVAS = 44
_MOST_RESIDENTS_PRINTED = 200
_MAP_WORDS = {**LEGEND, "notFound": message("Not found.")}
_FEELINGS = {"unhappy": message("✗ Unhappy."), "content": message("✓ Content.")}
_NOBODY_THERE = {
    "empty": in_context("state of a home", "Empty"),
    "closed": in_context("state of a home", "Closed"),
}


def write_report(plan: Plan, result: Result | None, language: Language = ENGLISH) -> bytes:
    community, spots = plan.community, spots_of(plan)
    most_homes, most_links = MOST_INTERACTIVE
    interactive = len(spots) <= most_homes and len(community.links) <= most_links
    network = Network(cdn_resources="in_line")
    ground = _fill_map(network, plan, spots, language) if interactive else {}
    # pyvis's own template loads Bootstrap from the web, and runs script from a tooltip.
    network.templateEnv, network.path = templates(language), "report.html"
    network.templateEnv.filters["local"] = partial(_local, language)
    to_ask = set(plan.verdict.to_ask)
    residents = tuple(
        i for i in community.inhabitants if community.has_answered(i) or i.id in to_ask
    )
    explains = result and (made_by(plan, result) or (result.verdict is None and not plan.housing))
    network.templateEnv.globals.update(
        plan=plan,
        mood=mood_of(plan.verdict),
        findings=findings_of(plan, result),
        explanation=result.reason if result and explains and plan.verdict.unhoused else "",
        refugees=placements(plan, community.refugees),
        unhappy=unhappy_placements(plan),
        residents=placements(plan, residents),
        prints_residents=len(residents) <= _MOST_RESIDENTS_PRINTED,
        picture=b64encode(draw_map(plan, spots, language)).decode(),
        library=_vis_network() if interactive else "",
        ground=ground,
        words={key: in_language(text, language) for key, text in _MAP_WORDS.items()},
        town_scripts=_town_scripts(),
    )
    page: str = network.generate_html()
    return page.encode(errors="replace")


def _local(language: Language, value: Value) -> Value:
    """In English, a number is written as the spreadsheets have it."""
    if language is ENGLISH or not isinstance(value, int | float):
        return value
    return language.number(decimal(value))


def _fill_map(network: Any, plan: Plan, spots: list[Spot], language: Language) -> dict[str, object]:
    """Set the nodes and edges at once, as `add_edge` is quadratic. Returns what lies under them."""
    scale = _GAP_ON_CANVAS / usual_gap(plan, spots)
    left, top = (spots[0].x, spots[0].y) if spots else (0, 0)

    def place(x: float, y: float) -> tuple[int, int]:
        return round((x - left) * scale), round((top - y) * scale)

    number = {spot.home.id: index for index, spot in enumerate(spots)}
    network.nodes = [
        {
            "id": index,
            **dict(zip("xy", place(spot.x, spot.y), strict=True)),
            **_looks(plan, spot, language),
        }
        for index, spot in enumerate(spots)
    ]
    network.edges = [{"from": number[a], "to": number[b]} for a, b in plan.community.links]
    rings = (ring for spot in spots for ring in spot.home.outline)
    return {
        "outlines": [[place(*corner) for corner in ring] for ring in rings],
        "frame": {"left": left, "top": top, "scale": scale},
        "streets": streets_to_draw(plan.streets, named=True),
        "places": places_to_draw(plan.places, named=True, language=language),
        "framed": framed(plan, spots),
        "isTown": len(spots) > MANY_HOMES,
        "isOnEarth": plan.is_on_earth,
    }


def _looks(plan: Plan, spot: Spot, language: Language) -> dict[str, object]:
    household = spot.household
    if household:
        feeling = joined([_FEELINGS.get(str(spot.mood)), plan.verdict.reason(household.id)])
        about: str = lines([household.name, feeling])
    else:
        about = _NOBODY_THERE[spot.occupancy]
    address = spot.home.label or message("Home {home}", home=spot.home.id)
    return {
        "occupancy": spot.occupancy,
        "unhappy": spot.unhappy,
        "notAsked": spot.mood == "not asked",
        "caption": household.name if household and spot.occupancy == "refugee" else spot.home.name,
        "title": for_display(lines([address, about]), language),
    }


def _town_scripts() -> str:
    """The page's own, so that both draw streets and places alike."""
    folder = files("planner") / "ui" / "static" / "canvas"
    return "".join((folder / name).read_text("utf-8") for name in ("streets.js", "places.js"))


def _vis_network() -> str:
    script = files("pyvis").joinpath("lib/vis-9.1.2/vis-network.min.js").read_text("utf-8")
    return script.partition("//# sourceMappingURL")[0]
