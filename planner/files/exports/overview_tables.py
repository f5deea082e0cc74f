"""The overview in words and tables, alike on the page, on paper and in the terminal."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from planner.files.exports.sharing import SMALLEST_CROWD
from planner.headline import ON_HOLD, ROOMS_CUT_SHORT, STAGE_WORDS, rent_in_words
from planner.overview import Count, Overview
from solvers.text import in_context, message, plural, value_of

FEW = message("fewer than {number}", number=SMALLEST_CROWD)
NOT_GIVEN = "–"
ABOUT_SMALL_NUMBERS = message(
    "Figures about fewer than {number} households are not given, since they could point to one. "
    "Homes are counted exactly.",
    number=SMALLEST_CROWD,
)
_STAGES = {
    "moved in": STAGE_WORDS["moved in"],
    "offered": STAGE_WORDS["offered"],
    "proposed": message("Proposed"),
    "waiting": in_context("households without a home", "Waiting"),
}


@dataclass(frozen=True)
class Figures:
    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[str]]


class OverviewTables:
    def __init__(self, overview: Overview, is_exact: bool) -> None:
        """Unless it `is_exact`, no figure is about a few households only."""
        self.overview, self.is_exact = overview, is_exact

    def hides(self, households: int) -> bool:
        return not self.is_exact and 0 < households < SMALLEST_CROWD

    @property
    def tables(self) -> list[Figures]:
        return [self._stages(), *filter(None, [self._beds(), self._missing()])]

    @property
    def sentences(self) -> list[str]:
        return [*self._rent(), *self._waiting(), *self._needs()]

    def _stages(self) -> Figures:
        overview = self.overview
        counts = {_STAGES[stage]: count for stage, count in overview.stages.items()}
        rare = {ON_HOLD: overview.on_hold, message("Have left"): overview.left}
        counts |= {title: count for title, count in rare.items() if count.households}
        return Figures(
            message("Where the households stand"),
            (
                in_context("of a placement: offered or moved in", "Stage"),
                message("Households"),
                message("People"),
            ),
            [(title, *self.cells(count)) for title, count in counts.items()],
        )

    def cells(self, count: Count) -> tuple[str, str]:
        if self.hides(count.households):
            return FEW, NOT_GIVEN
        return value_of(count.households), value_of(count.people)

    def _beds(self) -> Figures | None:
        beds, stages = self.overview.beds, self.overview.stages
        hides = {stage: self.hides(count.households) for stage, count in stages.items()}
        hides_kept = (
            hides["offered"] or hides["proposed"] or self.hides(self.overview.must_move.households)
        )
        rows = [
            (message("Used"), beds.used, hides["moved in"]),
            (message("Offered or proposed"), beds.kept, hides_kept),
            (message("Spare, in a home that is taken"), beds.spare, False),
            (message("In an empty home"), beds.empty, False),
        ]
        if not any(number for _, number, _ in rows):
            return None
        return Figures(
            message("Beds"),
            (in_context("how a home is used", "Use"), message("Beds")),
            [(title, NOT_GIVEN if is_hidden else value_of(n)) for title, n, is_hidden in rows],
        )

    def _missing(self) -> Figures | None:
        missing = self.overview.missing
        rows = [(value_of(size), value_of(number)) for size, number in missing.items()]
        headers = message("For so many people"), message("Homes")
        return Figures(message("Homes that are missing"), headers, rows) if rows else None

    def _rent(self) -> list[str]:
        overview = self.overview
        known = overview.homes_taken - overview.without_rent
        if not known or self.hides(known):
            return []
        return [rent_in_words(overview.rent, overview.without_rent)]

    def _waiting(self) -> list[str]:
        days, usual = self.overview.days_waiting, self.overview.usual_wait
        if usual is None or self.hides(len(days)):
            return []
        half = plural(
            "Half of those who have not moved in have waited {count} day or more.",
            "Half of those who have not moved in have waited {count} days or more.",
            usual,
        )
        longest = plural(
            "The longest wait is {count} day.", "The longest wait is {count} days.", days[-1]
        )
        return [half, longest] if self.is_exact else [half]

    def _needs(self) -> list[str]:
        overview, said = self.overview, list[str]()
        if (moving := overview.must_move.households) and not self.hides(moving):
            said.append(
                plural(
                    "{count} of the households that have moved in must move.",
                    "{count} of the households that have moved in must move.",
                    moving,
                )
            )
        if (undated := overview.undated_moves) and not self.hides(undated):
            said.append(
                plural(
                    "{count} move has no date, and is in no month.",
                    "{count} moves have no date, and are in no month.",
                    undated,
                )
            )
        if overview.expected:
            said.append(
                plural(
                    "The missing homes allow for {count} more person.",
                    "The missing homes allow for {count} more people, in households sized like "
                    "those so far.",
                    overview.expected,
                )
            )
        if not overview.is_proven:
            said.append(ROOMS_CUT_SHORT)
        return said if overview.missing else [*said, message("No home is missing.")]
