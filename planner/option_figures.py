"""What the wall and the printed page say of each option. It names nobody, and no winner."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from statistics import fmean

from planner.headline import FEWEST_FOR_TOTALS, homes_on_offer, homes_taken, rent_of
from planner.layout import Point, position_of
from planner.plan import Plan
from planner.silence import neighbors_of
from solvers.model.wish_words import WALK_TO
from solvers.text import message, plural

NOT_KNOWN = "–"


@dataclass(frozen=True)
class PlannedOption:
    letter: str
    name: str
    plan: Plan
    caveat: str = ""


@dataclass(frozen=True)
class Tally:
    """How many have voted, and how many of them can live with each option, by its letter."""

    voters: int
    ticks: dict[str, int]

    @property
    def is_shown(self) -> bool:
        return self.voters >= FEWEST_FOR_TOTALS

    def of(self, letter: str) -> str:
        return message("{some} of {all}", some=self.ticks.get(letter, 0), all=self.voters)


def figures_of(
    options: Sequence[PlannedOption], tally: Tally, hides_the_unhappy: bool = False
) -> dict[str, list[str]]:
    """A row for each title. One that is known of no option is left out."""
    rows = {title: [figure(each.plan) for each in options] for title, figure in _FIGURES.items()}
    if hides_the_unhappy:
        del rows[_UNHAPPY]
    if tally.is_shown:
        rows[message("Can live with it")] = [tally.of(each.letter) for each in options]
    return {title: row for title, row in rows.items() if set(row) != {NOT_KNOWN}}


def worth_showing(options: Sequence[PlannedOption]) -> list[Point]:
    """Two corners around the homes of all options, so that their maps share one frame."""
    homes = [home for each in options for home in homes_on_offer(each.plan.community)]
    if not homes:
        return []
    xs, ys = zip(*map(position_of, homes), strict=True)
    margin = max(max(xs) - min(xs), max(ys) - min(ys)) / 10  # for the signs
    return [(min(xs) - margin, min(ys) - margin), (max(xs) + margin, max(ys) + margin)]


def _number(number: int) -> str:
    return message("{number}", number=number)


def _people_housed(plan: Plan) -> str:
    housed = sum(household.size for household, _ in plan.verdict.placements)
    everybody = sum(household.size for household in plan.community.refugees)
    return message("{some} of {all}", some=housed, all=everybody)


def _neighbors_not_asked(plan: Plan) -> str:
    neighbors = neighbors_of(plan.verdict)
    silent = sum(not plan.community.has_answered(resident) for resident in neighbors)
    return message("{some} of {all}", some=silent, all=len(neighbors))


def _walk(kind: str, plan: Plan) -> str:
    walks = [home.measures.get(WALK_TO + kind) for _, home in plan.verdict.placements]
    if not (known := [meters for meters in walks if meters is not None]):
        return NOT_KNOWN
    return _but_for(message("{meters} m", meters=round(fmean(known))), len(walks) - len(known))


def _rent(plan: Plan) -> str:
    total, unknown = rent_of(plan)
    if unknown == len(homes_taken(plan)):
        return NOT_KNOWN
    return _but_for(_number(round(total)), unknown)


def _but_for(figure: str, unknown: int) -> str:
    if not unknown:
        return figure
    return plural(
        "{figure}; not known for {count} home",
        "{figure}; not known for {count} homes",
        unknown,
        figure=figure,
    )


_UNHAPPY = message("Unhappy households")
_FIGURES: dict[str, Callable[[Plan], str]] = {
    message("People housed"): _people_housed,
    _UNHAPPY: lambda plan: _number(len(plan.verdict.unhappy)),
    message("Neighbors without an answer"): _neighbors_not_asked,
    message("Most newcomers next to one resident"): lambda p: _number(p.verdict.most_next_door),
    message("Average walk to school"): partial(_walk, "school"),
    message("Average walk to a stop"): partial(_walk, "stop"),
    message("Rent a month"): _rent,
}
