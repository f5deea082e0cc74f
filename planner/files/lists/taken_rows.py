"""Homes and households as the preview shows them, so that a misreading is seen."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from typing import TypeVar

from planner.files.cells.approval_text import write_approval
from planner.files.common.preview import ROWS_SHOWN, TakenRows
from planner.headline import ON_HOLD, STAGE_WORDS
from planner.languages import language_of
from solvers import Community, Home, Inhabitant, Refugee
from solvers.model.wish_words import name_of_feature, name_of_kinds
from solvers.text import decimal, in_context, joined, listed, message, value_of

Thing = TypeVar("Thing")
_MOST_NAMED = 12


def _text(value: object) -> str:
    if isinstance(value, frozenset):
        return joined(map(name_of_feature, sorted(value)), ", ")
    if isinstance(value, date | float):
        return value_of(value if isinstance(value, date) else decimal(value))
    return "" if value is None else value if isinstance(value, str) else str(value)


def _language_of(household: Inhabitant | Refugee) -> str:
    known = language_of(household.language)
    return known.name if known else household.language


_HOME: Mapping[str, Callable[[Home], object]] = {
    in_context("column header", "Home"): lambda home: home.name,
    in_context("column header", "Town"): lambda home: home.town,
    in_context("column header", "Beds"): lambda home: home.beds,
    in_context("column header", "Only for"): lambda home: (
        None if home.only_for is None else name_of_kinds(home.only_for)
    ),
    in_context("column header", "Features"): lambda home: home.features,
    in_context("column header", "Rent"): lambda home: home.measures.get("rent"),
    in_context("column header", "Area"): lambda home: home.measures.get("area"),
    in_context("column header", "Free from"): lambda home: home.free_from,
    in_context("column header", "Free until"): lambda home: home.free_until,
    in_context("column header", "Closed"): lambda home: "✓" if home.closed else None,
}
_REFUGEE: Mapping[str, Callable[[Refugee], object]] = {
    message("Household"): lambda refugee: refugee.name,
    in_context("column header", "People"): lambda refugee: (
        f"{refugee.size}?" if refugee.size_unsure else refugee.size
    ),
    in_context("column header", "Needs"): lambda refugee: refugee.needs,
    in_context("column header", "Priority"): lambda refugee: refugee.priority or None,
    in_context("column header", "Waiting since"): lambda refugee: refugee.waiting_since,
    in_context("of a placement: offered or moved in", "Stage"): lambda refugee: (
        ON_HOLD if refugee.on_hold else STAGE_WORDS.get(refugee.stage or "")
    ),
    in_context("column header", "Group"): lambda refugee: refugee.group,
    message("Language"): _language_of,
}


def _as_rows(
    title: str, columns: Mapping[str, Callable[[Thing], object]], things: Sequence[Thing]
) -> TakenRows:
    """Without the columns that are empty throughout."""
    used = {h: read for h, read in columns.items() if any(_text(read(thing)) for thing in things)}
    rows = [[_text(read(thing)) for read in used.values()] for thing in things[:ROWS_SHOWN]]
    if len(things) > ROWS_SHOWN:
        title = message(
            "{title}: the first {shown} of {number}",
            title=title,
            shown=ROWS_SHOWN,
            number=len(things),
        )
    return TakenRows(title, list(used), rows)


def homes_as_rows(title: str, homes: Sequence[Home]) -> TakenRows:
    return _as_rows(title, _HOME, homes)


def refugees_as_rows(refugees: Sequence[Refugee]) -> TakenRows:
    return _as_rows(message("Refugee households"), _REFUGEE, refugees)


def residents_as_rows(residents: Sequence[Inhabitant], community: Community) -> TakenRows:
    columns: Mapping[str, Callable[[Inhabitant], object]] = {
        message("Resident"): lambda resident: resident.name,
        in_context("column header", "Lives in"): lambda resident: (
            community.home_by_id[resident.home].name
        ),
        in_context("column header", "Group"): lambda resident: resident.group,
        in_context("column header", "Approves"): lambda resident: write_approval(
            community.approval_of(resident)
        ),
        message("Language"): _language_of,
    }
    return _as_rows(message("Residents"), columns, residents)


def differences(before: Home | Refugee, after: Home | Refugee) -> list[str]:
    columns: Mapping[str, Callable[..., object]] = _HOME if isinstance(after, Home) else _REFUGEE
    return [
        message(
            "{what} {old} → {new}",
            what=header,
            old=_text(read(before)) or "–",
            new=_text(read(after)) or "–",
        )
        for header, read in columns.items()
        if read(before) != read(after)
    ]


def changes_of(before: Home | Refugee, after: Home | Refugee) -> str:
    """'2 Mill Lane (Beds 3 → 4)'."""
    if not (changes := differences(before, after)):
        return after.name
    return message("{name} ({changes})", name=after.name, changes=joined(changes, "; "))


def kept_as_entered(changes: Sequence[str]) -> str:
    return message(
        "The list only repeats itself here, so what you have entered since holds: {changes}.",
        changes=listed(changes, most=_MOST_NAMED),
    )
