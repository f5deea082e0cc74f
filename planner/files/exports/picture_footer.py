"""The picture's legend, scale and credit."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from math import floor, log10
from typing import NamedTuple

from PIL.ImageDraw import ImageDraw

from planner.claims import Mood
from planner.files.exports.home_symbols import draw_mark
from planner.files.exports.lettering import Lettering, lettering
from planner.files.exports.picture_frame import EDGE, WIDTH, View
from planner.files.exports.picture_town import draw_sign
from planner.files.exports.scene import COLORS, LEGEND, Occupancy
from planner.geography.places import title_of
from planner.geography.walks import kinds_of
from planner.plan import Plan
from solvers.text import Language, decimal, in_language, message

_LEFT, _TO_TITLE, _BETWEEN = 100, 62, 100
_LINE, _TITLE_SIZE = 100, 48
_MARKS: tuple[tuple[str, Occupancy, Mood | None], ...] = (
    (LEGEND["resident"], "resident", "content"),
    (LEGEND["refugee"], "refugee", "content"),
    (LEGEND["unhappy"], "resident", "unhappy"),
    (LEGEND["notAsked"], "resident", "not asked"),
    (LEGEND["notAsked"], "refugee", "not asked"),
    (LEGEND["empty"], "empty", None),
    (LEGEND["closed"], "closed", None),
)


class Entry(NamedTuple):
    draw_symbol: Callable[[ImageDraw, float, float], None]
    title: Lettering


Legend = list[list[tuple[float, Entry]]]
"""Its lines, with where each entry starts."""


def legend_of(plan: Plan, language: Language) -> Legend:
    def title(text: str, longest: int) -> Lettering:
        return lettering(in_language(text, language), _TITLE_SIZE, longest)

    homes = (
        Entry(partial(draw_mark, radius=30, occupancy=occupancy, mood=mood), title(text, 60))
        for text, occupancy, mood in _MARKS
        if mood != "not asked" or plan.verdict.not_asked
    )
    places = (
        Entry(partial(_draw_place, kind), title(title_of(kind), 24))
        for kind in kinds_of(plan.places)
    )
    return [*_lines(homes), *_lines(places)]


def _draw_place(kind: str, draw: ImageDraw, x: float, y: float) -> None:
    draw_sign(draw, x, y - 6, kind)


def _lines(entries: Iterable[Entry]) -> Iterator[list[tuple[float, Entry]]]:
    line: list[tuple[float, Entry]] = []
    x: float = _LEFT
    for entry in entries:
        width = _TO_TITLE + entry.title.width
        if line and x + width > WIDTH - EDGE:
            yield line
            line, x = [], _LEFT
        line.append((x, entry))
        x += width + _BETWEEN
    if line:
        yield line


def height_with(legend: Legend) -> int:
    return _LINE * len(legend) + 130


def draw_footer(
    draw: ImageDraw, plan: Plan, view: View, legend: Legend, language: Language
) -> None:
    y = view.top + view.height + 60
    for line in legend:
        for x, (draw_symbol, title) in line:
            draw_symbol(draw, x, y)
            draw.text((x + _TO_TITLE, y), title.text, COLORS["ink"], title.font, "lm")
        y += _LINE
    y += 10
    taken = _draw_scale(draw, y, view, language) if plan.is_on_earth else 0
    text, font = lettering(plan.credit, 42, longest=110, widest=WIDTH - 2 * EDGE - taken)
    draw.text((WIDTH - EDGE, y), text, COLORS["ink"], font, "rm")


def _draw_scale(draw: ImageDraw, y: float, view: View, language: Language) -> float:
    """Returns where it ends."""
    meters = 10 ** floor(log10(500 / view.scale))
    meters *= max(step for step in (1, 2, 5) if step * meters * view.scale <= 501)
    end: float = EDGE + meters * view.scale
    draw.line([(EDGE, y), (end, y)], COLORS["ink"], 8)
    words = message("{meters} m; north is up", meters=decimal(meters))
    label = lettering(in_language(words, language), 42)
    draw.text((end + 25, y), label.text, COLORS["ink"], label.font, "lm")
    return end + 25 + label.width
