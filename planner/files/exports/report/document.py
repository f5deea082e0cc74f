"""Putting the report together."""

from __future__ import annotations

from collections import Counter
from datetime import date
from functools import partial

from markupsafe import Markup
from pyvis.network import Network

from planner.files.exports.drawing.pens import SvgPen
from planner.files.exports.drawing.symbols import LegendEntry, legend_of
from planner.files.exports.drawing.town import Town
from planner.files.exports.findings import findings_of, made_by
from planner.files.exports.pages import templates
from planner.files.exports.report.explorer import fill_explorer
from planner.files.exports.report.households import NUMBER, STATUSES, WHY, Households
from planner.files.exports.report.printed_maps import printed_maps
from planner.files.exports.report.table import Cell
from planner.headline import came_from, mood_of, number_empty, rent_of
from planner.plan import Plan
from solvers import Result
from solvers.text import ENGLISH, Language, decimal, for_display, message


def write_report(plan: Plan, result: Result | None, language: Language = ENGLISH) -> bytes:
    town, households = Town(plan), Households(plan)
    overview, *details = printed_maps(town, households.numbers, language)
    explains = result and (made_by(plan, result) or (result.verdict is None and not plan.housing))
    explains = explains and result and not came_from(result)
    environment = templates(language)
    environment.filters["written"] = partial(_written, language)
    network = Network(cdn_resources="in_line")
    environment.globals.update(
        plan=plan,
        today=plan.community.today or date.today(),
        mood=mood_of(plan.verdict),
        totals=_totals(plan),
        findings=findings_of(plan, result),
        explanation=result.reason if result and explains and plan.verdict.unhoused else "",
        explorer=fill_explorer(network, town, households.numbers, language),
        overview=overview,
        details=details,
        legend=[(entry.title, _symbol(entry)) for entry in legend_of(town.spots, plan.places)],
        households=households,
        map_of={number: detail.letter for detail in details for number in detail.made_for},
        NUMBER=NUMBER,
        WHY=WHY,
        TONES={STATUSES[tone]: tone for tone in ("content", "unhappy")},
    )
    # pyvis's own template loads Bootstrap from the web, and runs script from a tooltip.
    network.templateEnv, network.path = environment, "report.html"
    page: str = network.generate_html()
    return page.encode(errors="replace")


def _totals(plan: Plan) -> dict[str, int]:
    """People are counted only where a household has more than one, and stages once they occur."""
    community, verdict = plan.community, plan.verdict
    housed = [household for household, _ in verdict.placements]
    totals: dict[str, int] = {
        message("Households housed"): len(housed),
        message("Households waiting"): len(verdict.unhoused),
    }
    people = sum(household.size for household in community.refugees)
    if people > len(community.refugees):
        people_housed = sum(household.size for household in housed)
        totals[message("People housed")] = people_housed
        totals[message("People waiting")] = people - people_housed
    stages = Counter(household.stage for household in housed if household.pinned)
    if stages["offered"] or stages["moved in"]:
        totals[message("Households offered a home")] = stages["offered"]
        totals[message("Households moved in")] = stages["moved in"]
    if rent := round(rent_of(plan)[0]):
        totals[message("Known rents, a month")] = rent
    return totals | {message("Homes still empty"): number_empty(verdict)}


def _symbol(entry: LegendEntry) -> Markup:
    pen = SvgPen()
    if entry.draw:
        entry.draw(pen, (0, 0))
    return pen.svg


def _written(language: Language, value: Cell) -> str:
    if isinstance(value, date):
        return language.day(value)
    if isinstance(value, int | float):
        return language.number(decimal(value))
    return for_display(value or "", language)
