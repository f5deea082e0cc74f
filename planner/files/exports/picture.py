"""The map as a PNG, with its heading, legend, scale and credit."""

from __future__ import annotations

import io
from dataclasses import replace

from planner.files.exports.drawing.bearings import draw_scale
from planner.files.exports.drawing.frame import view_of
from planner.files.exports.drawing.lettering import Lettering, lettering
from planner.files.exports.drawing.pens import PixelPen
from planner.files.exports.drawing.symbols import LegendEntry, legend_of
from planner.files.exports.drawing.town import Drawing, Town
from planner.files.exports.scene import COLORS
from planner.geography.streets import Point
from planner.headline import housed_and_unhappy, invented_notice
from planner.plan import Plan
from solvers import Result
from solvers.text import ENGLISH, Language, in_language, message

_WIDTH = 4000
"""The drawing is halved at the end, to smooth its edges."""
_EDGE = 70
_HEADING, _LINE = 230, 100
_TO_TITLE, _BETWEEN = 62, 100


def write_png(plan: Plan, result: Result | None, language: Language = ENGLISH) -> bytes:
    town = Town(plan)
    view = view_of(town.outermost, _WIDTH, (700, 3400), town.gap, widest_gap=500)
    view = replace(view, top=_HEADING)
    bottom = view.top + view.height
    legend = _set_in_lines(legend_of(town.spots, plan.places), bottom + 60, language)
    last_line = max(y for (_, y), _, _ in legend) + _LINE
    pen = PixelPen(_WIDTH, round(last_line) + 70)
    Drawing(pen, town, view).add_names(language)
    for band in ((0, 0, _WIDTH, view.top), (0, bottom, *pen.image.size)):
        pen.draw.rectangle(band, "white")  # homes just outside the map may lie there

    def write(text: str, size: int, at: Point, color: str, anchor: str, taken: float = 0) -> None:
        words = lettering(in_language(text, language), size, widest=_WIDTH - 2 * _EDGE - taken)
        pen.draw.text(at, words.text, COLORS[color], words.font, anchor)

    write(plan.community.name or message("Housing plan"), 84, (_EDGE, 50), "accent", "la")
    write(housed_and_unhappy(plan.verdict), 48, (_EDGE, 160), "ink", "la")
    if plan.invented:
        write(invented_notice(plan), 52, (_WIDTH - _EDGE, view.top + 20), "caution", "ra")
    for (x, y), entry, title in legend:
        if entry.draw:
            entry.draw(pen, (x, y))
        pen.draw.text((x + _TO_TITLE, y), title.text, COLORS["ink"], title.font, "lm")
    taken = draw_scale(pen, (_EDGE, last_line), view, language)[2] if plan.is_on_earth else 0
    write(plan.printed_credit, 42, (_WIDTH - _EDGE, last_line), "ink", "rm", taken)
    file = io.BytesIO()
    pen.image.reduce(2).save(file, "PNG", dpi=(240, 240))
    return file.getvalue()


def _set_in_lines(
    legend: list[LegendEntry], top: float, language: Language
) -> list[tuple[Point, LegendEntry, Lettering]]:
    """Each entry with the middle of its symbol, and its title."""
    placed = []
    left = _EDGE + 30.0
    x, y = left, top
    for entry in legend:
        title = lettering(in_language(entry.title, language), 48, longest=60)
        width = _TO_TITLE + title.width
        if x > left and x + width > _WIDTH - _EDGE:
            x, y = left, y + _LINE
        placed.append(((x, y), entry, title))
        x += width + _BETWEEN
    return placed
