"""A workshop's options as one page to print. It is passed around, so it marks nobody."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from markupsafe import Markup

from planner.files.exports.drawing.bearings import draw_scale
from planner.files.exports.drawing.frame import View, view_of
from planner.files.exports.drawing.pens import SvgPen
from planner.files.exports.drawing.town import Drawing, Town
from planner.files.exports.pages import templates
from planner.headline import FEWEST_FOR_TOTALS, doubts_about, invented_notice, number_answered
from planner.option_figures import PlannedOption, Tally, figures_of, worth_showing
from solvers.text import ENGLISH, Language

_WIDTH, _HEIGHT, _CLOSEST = 1200, 1000, 60


def write_options(
    options: Sequence[PlannedOption], tally: Tally, language: Language = ENGLISH
) -> bytes:
    plan, towns = options[0].plan, [Town(option.plan) for option in options]
    view = view_of(worth_showing(options), _WIDTH, (_HEIGHT, _HEIGHT), towns[0].gap, _CLOSEST)
    are_few = any(0 < number_answered(option.plan) < FEWEST_FOR_TOTALS for option in options)
    columns = [
        (
            option.letter,
            option.name,
            _map(town, view, language),
            [option.caveat, *doubts_about(option.plan)],
        )
        for option, town in zip(options, towns, strict=True)
    ]
    page = templates(language).get_template("options.html")
    return page.render(
        today=plan.community.today or date.today(),
        columns=columns,
        view=view,
        figures=figures_of(options, tally, hides_the_unhappy=are_few),
        invented=invented_notice(plan),
        credit=plan.printed_credit,
    ).encode(errors="replace")


def _map(town: Town, view: View, language: Language) -> Markup:
    town.spots = [replace(spot, mood=None) for spot in town.spots]
    pen = SvgPen()
    Drawing(pen, town, view)
    if town.plan.is_on_earth:
        draw_scale(pen, (40, view.height - 45), view, language)
    return pen.svg
