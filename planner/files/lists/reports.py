"""What a row says of where a household lives, and whether that is news to the planner."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from planner.editing.stale_lists import SINCE, WHERE
from planner.files.columns.whereabouts import Whereabouts
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.history import Departure, Stay
from planner.rooms import is_a_place
from solvers import Community, Refugee
from solvers.rooms.arrangement import room_ids
from solvers.text import message


@dataclass
class Report:
    table: Table
    row: Row
    household: Refugee
    """With the rest of the row taken in."""
    said: Whereabouts
    home: str | None = None
    rooms: frozenset[str] = frozenset()
    """Where the row names any. Then the very bed is chosen only once the row is taken."""
    any_of: frozenset[str] = frozenset()
    """All the homes and rooms that its address can mean: in a hostel, every place."""
    obstacle: str = ""
    """Why the household cannot be where the row says."""

    @property
    def is_placed(self) -> bool:
        return self.said.standing in ("offered", "moved in")

    @property
    def is_clear(self) -> bool:
        return self.said.standing is not None and not self.obstacle

    @property
    def facts(self) -> dict[str, object]:
        """By which the next list is known to repeat this one."""
        if not self.is_clear:
            return {WHERE: f"? {self.said.words}"}
        home = min(self.any_of, default=self.home)
        place = home if self.is_placed else self.said.moved_out_on or ""
        return {WHERE: f"{self.said.standing} {place}", SINCE: self.said.moved_in_on}

    def doubt(self, why: str) -> None:
        self.table.doubt(self.row, why)


def is_news(
    report: Report, community: Community, stays: Sequence[Stay], last: Mapping[str, str]
) -> bool:
    """Whether it moves the household on. `last` is what the list before said of it."""
    household, said = report.household, report.said
    lives_in = community.tenancies.get(household.id)
    if not report.is_clear:
        return True
    if _agrees(report, lives_in):
        is_redated = said.moved_in_on not in (None, household.moved_in_on)
        is_corrected = is_redated and last.get(SINCE) != str(said.moved_in_on)
        return household.has_moved_in and said.standing == "moved in" and is_corrected
    is_repeated = last.get(WHERE) == report.facts[WHERE]
    if not is_repeated and _is_ahead(
        report, lives_in, stays, _is_as_last_listed(household, community, last)
    ):
        return True
    if said.is_stated:
        report.doubt(
            message(
                "The planner has this household otherwise, and a list does not undo that. "
                "If the list is right, change it on the page."
            )
        )
    return False


def _is_as_last_listed(household: Refugee, community: Community, last: Mapping[str, str]) -> bool:
    """Whether it has its home from a list, and not from the page."""
    if not (household.pinned and household.stage):
        return False
    home = community.home_by_id[household.pinned]
    said = last.get(WHERE, "").removeprefix(f"{household.stage} ")
    is_in_its_hostel = is_a_place(home) and said.startswith(f"{home.building}/")
    return is_in_its_hostel or said in (home.id, *room_ids(home))


def _agrees(report: Report, lives_in: str | None) -> bool:
    household = report.household
    match report.said.standing:
        case "moved in":
            return lives_in == report.home
        case "offered":
            return household.has_an_offer and household.pinned == report.home
        case "waiting":
            is_out = lives_in and report.said.moved_out_on
            return not (household.has_moved_in or household.has_an_offer or is_out)
        case _:
            return False


def _is_ahead(
    report: Report, lives_in: str | None, stays: Sequence[Stay], is_as_listed: bool
) -> bool:
    """A list may be older than the page's last edit, or than the list before it."""
    household, said = report.household, report.said
    since = household.moved_in_on or date.min
    if not report.is_placed:
        is_this_home = report.home in (None, lives_in) and (said.moved_out_on or date.max) >= since
        if said.standing == "waiting":
            return bool(
                lives_in and said.moved_out_on and is_this_home and not household.has_an_offer
            )
        # One that has been offered its next home has hardly left, but moved there.
        return not lives_in or (is_this_home and not household.has_an_offer)
    day, homes = said.moved_in_on or said.offered_on, report.any_of or {str(report.home)}
    ends = [stay.moved_out_on or date.max for stay in stays if stay.was_in(homes)]
    if report.home == lives_in or (ends and (day or date.min) < max(ends)):
        return False
    if said.standing == "offered":
        return not household.has_an_offer or is_as_listed
    is_later = day is not None and date.min < since < day
    is_expected = not household.has_moved_in
    return is_expected or is_later or is_as_listed


def has_come_back(report: Report, departure: Departure) -> bool:
    """Only a later date shows that the list is not merely behind."""
    said, left_on = report.said, departure.left_on or date.max
    days = (report.household.waiting_since, said.offered_on, said.moved_in_on)
    if said.standing == "left":
        return False
    if any(day and day > left_on for day in days):
        return True
    report.doubt(
        message(
            "It has left, and is not taken in again. If it is back, say so under “Households…”."
        )
    )
    return False
