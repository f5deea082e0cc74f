"""The letter that offers a household a home: the address, the day, and a small map."""

from __future__ import annotations

from datetime import date

from markupsafe import Markup

from planner.asking.letter_language import language_for
from planner.files.exports.drawing import bearings
from planner.files.exports.drawing.frame import Room, View, around
from planner.files.exports.drawing.pens import SvgPen
from planner.files.exports.drawing.symbols import draw_mark
from planner.files.exports.drawing.town import Town, draw_buildings
from planner.files.exports.letters import USUAL_SENDER
from planner.files.exports.pages import templates
from planner.naming import with_town
from planner.plan import Plan
from solvers import Home, Refugee
from solvers.text import ENGLISH, Language

_WIDTH, _HEIGHT, _METERS_ACROSS, _MARK = 1800, 1100, 700, 34


def write_offer_letter(plan: Plan, household: Refugee, usual: Language = ENGLISH) -> bytes:
    """In the household's own language, or else in the `usual` one. It tells of nobody else."""
    home, language = (
        plan.community.home_by_id[plan.housing[household.id]],
        language_for(household, usual),
    )
    today = plan.community.today or date.today()
    return (
        templates(language)
        .get_template("letter_of_offer.html")
        .render(
            sender=plan.memory.sender or USUAL_SENDER,
            to=household.name,
            today=today,
            address=with_town(home),
            beds=home.beds,
            start=max(filter(None, (today, home.free_from, household.needed_from))),
            end=home.free_until,
            map=_map_around(plan, home, language) if plan.is_on_earth else None,
            size=(_WIDTH, _HEIGHT),
            credit=plan.printed_credit,
        )
        .encode(errors="replace")
    )


def _map_around(plan: Plan, home: Home, language: Language) -> Markup:
    """Streets, buildings and places, with no mark but that of this home."""
    town, pen = Town(plan), SvgPen()
    view = View(town.point_of[home.id], _WIDTH / _METERS_ACROSS, _WIDTH, _HEIGHT)
    streets, room = (
        bearings.streets_in_view(plan.streets.drawn, town.street_lines, view),
        Room(view),
    )
    middle = view(*view.middle)
    room.taken.append(around(middle, 3 * _MARK, 3 * _MARK))
    bearings.draw_streets(pen, streets, view)
    draw_buildings(pen, town.spots_in(view), view)
    bearings.draw_places(pen, plan.places, view, room)
    room.taken.append(bearings.draw_scale(pen, (40, _HEIGHT - 45), view, language))
    draw_mark(pen, middle, _MARK, "refugee", None)
    bearings.draw_street_names(pen, streets, view, room, home.label)
    return pen.svg
