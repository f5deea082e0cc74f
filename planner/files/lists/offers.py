"""Tables of homes on offer, applied to a community."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, fields, replace

from planner.editing.buildings import Buildings
from planner.editing.offers import Entry, Taken, Update, is_a_stand_in, take_offers
from planner.editing.pairing import features_by_meaning
from planner.editing.stays import claims
from planner.files.cells import cells
from planner.files.columns.addresses import AddressReader
from planner.files.columns.home_details import DetailReader
from planner.files.common import limits
from planner.files.common.preview import ImportOptions, Notes, UnmatchedRow
from planner.files.lists.taken_rows import changes_of, homes_as_rows, kept_as_entered
from planner.files.tables import column_roles
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.geography.address_book import AddressBook, flat_of
from planner.geography.addresses import flat_key, readings_of
from planner.offers import Offer
from planner.plan import Plan
from planner.vocabulary.spelling import folded
from solvers import Home
from solvers.model.measures import Measures
from solvers.text import joined, listed, message, plural, quoted

_MOST_NAMED = 12
_OFFER_FIELDS = {field.name for field in fields(Offer)}


@dataclass(frozen=True)
class _Listed:
    table: Table
    row: Row
    entry: Entry
    problems: Sequence[str]


def with_offers(
    plan: Plan,
    tables: Sequence[Table],
    tenants: Sequence[Offer],
    options: ImportOptions,
    notes: Notes,
) -> Plan:
    """`tenants` are the addresses of the households that come with these tables."""
    limits.HOMES.check(sum(len(table.rows) for table in tables))
    features = features_by_meaning(plan.community.homes)
    is_let = _letting_test(plan, tenants)
    rows = [listed for table in tables for listed in _rows(table, features, is_let, notes)]
    entries = [row.entry for row in rows]
    hostels = (entry.offer for entry in entries if entry.offer.is_hostel)
    limits.HOMES.check(sum((offer.beds or 0) + (offer.taken or 0) for offer in hostels))
    if options.recall_discarded:
        plan = replace(plan, memory=replace(plan.memory, discarded=()))
    update = take_offers(plan, entries, options.close_missing, limits.LINKS.check)
    limits.HOMES.check(len(update.plan.community.homes))
    _note_guessed_towns(rows, update, plan)
    for row, taken in zip(rows, update.rows, strict=True):
        if taken.home and taken.home.beds == 0 and row.entry.offer.beds:
            why = message(
                "It is not said whether men or women sleep there, so its beds are not offered."
            )
            row.table.doubt(row.row, why)
    discarded = []
    for row, taken in zip(rows, update.rows, strict=True):
        if taken.fate == "unmatched" and row.entry.offer in update.discarded:
            discarded.append(quoted(row.entry.offer.title))
        elif taken.fate == "unmatched":
            reason = joined([*row.problems, taken.why])
            title = row.entry.offer.title or row.entry.home_id
            unmatched = UnmatchedRow(
                row.table.sheet.place, row.row.number, title, reason, taken.suggestions
            )
            notes.unmatched.append(unmatched)
    notes.has_discarded = bool(discarded or options.recall_discarded)
    if discarded:
        names = listed(discarded, most=_MOST_NAMED)
        notes.dropped.append(message("The offers that you have discarded: {offers}.", offers=names))
    _note_what_is_new(update.rows, notes)
    _note_what_is_gone(update, plan, notes)
    return update.plan


def _note_guessed_towns(rows: Sequence[_Listed], update: Update, plan: Plan) -> None:
    with_a_comma = [
        row
        for row, taken in zip(rows, update.rows, strict=True)
        if taken.fate in ("new", "changed") and "," in row.entry.offer.address
    ]
    if not with_a_comma:
        return
    book = AddressBook(plan.community.homes, plan.memory.addresses)
    for row in with_a_comma:
        guess = book.find(row.entry.offer.address).guess
        if guess and folded(guess) not in folded(plan.community.name):
            why = message(
                "{words} was taken for the town, which the map does not name. "
                "If it is another house or a flat, write it in a column “Flat”.",
                words=quoted(guess),
            )
            row.table.doubt(row.row, why)


def _letting_test(plan: Plan, tenants: Sequence[Offer]) -> Callable[[Offer], bool]:
    """Whether it is one of the office's own households that makes a home not vacant."""
    if not (claims(plan.community) or tenants):
        return lambda address: False
    buildings = Buildings(plan)
    book, taken = buildings.book, [buildings.homes[home] for home in buildings.people_in]

    def key(address: Offer) -> tuple[object, str]:
        match = book.find(address.address, address.town)
        house = tuple(match.buildings) or folded(address.address)
        return house, flat_key(match.flat_with(address.flat))

    keys = {((home.building or home.id,), flat_key(flat_of(home))) for home in taken}
    coming = set(map(key, tenants))
    return lambda address: key(address) in keys or key(address) in coming


def _rows(
    table: Table, features: dict[str, str], is_let: Callable[[Offer], bool], notes: Notes
) -> Iterator[_Listed]:
    details, addresses = DetailReader(table, features), AddressReader(table)
    blanks, lived_in = details.blanks, []
    for row in table.rows:
        problems: list[str] = []
        address = addresses.of(row, problems)
        flat = _with_floor(address.flat, table.cell(row, column_roles.FLOOR))
        if details.vacancy.of(row) is not False:
            details.vacancy.doubt_about(row)
        elif not is_let(Offer(address.house, town=address.town, flat=flat)):
            lived_in.append(row)
            continue
        values = {k: v for k, v in details.of(row, problems).items() if k in _OFFER_FIELDS}
        own_flat = flat or next((reading.flat for reading in readings_of(address.house)), "")
        values |= details.as_rooms(row, own_flat, values)
        values |= {
            "town": address.town,
            "flat": flat,
            "measures": Measures(values.get("measures", ())),
            "listed_in": table.sheet.file,
        }
        # A list's own numbers are not the map's ids, so an id counts only in place of an address.
        is_by_id = not table.has(column_roles.ADDRESS) and not table.has(column_roles.STREET)
        own_id = table.leniently([]).read(row, column_roles.HOME_ID, cells.read_id) or ""
        entry = Entry(
            Offer(address.house, **values),
            blanks,
            own_id if is_by_id or address.house else "",
            not problems,
        )
        yield _Listed(table, row, entry, problems)
    if lived_in:
        notes.dropped.append(
            plural(
                "{place}, row {rows}, which is not vacant.",
                "{place}, rows {rows}, which are not vacant.",
                len(lived_in),
                place=table.sheet.place,
                rows=listed((str(row.number) for row in lived_in), most=_MOST_NAMED),
            )
        )


def _with_floor(flat: str, floor: str) -> str:
    """Two flats may differ in nothing but a column of floors."""
    if floor in ("", "-") or re.search(r"\d", flat) or flat_key(floor) in flat_key(flat):
        return flat
    return f"{floor}. {flat}".strip() if floor.isdigit() else f"{floor} {flat}".strip()


def _names(homes: Sequence[Home]) -> str:
    return listed((quoted(home.name) for home in homes), most=_MOST_NAMED)


def _note_what_is_new(rows: Sequence[Taken], notes: Notes) -> None:
    fates = Counter(row.fate for row in rows)
    taken = [row for row in rows if row.home and row.fate in ("new", "changed", "same")]
    notes.summary.append(
        plural(
            "{count} home on offer: {new} new, {changed} changed, {same} as before.",
            "{count} homes on offer: {new} new, {changed} changed, {same} as before.",
            len(taken),
            new=fates["new"],
            changed=fates["changed"],
            same=fates["same"],
        )
    )
    taken.sort(key=lambda row: ("changed", "new", "same").index(row.fate))
    homes = [row.home for row in taken if row.home]
    notes.taken += [homes_as_rows(message("Homes on offer"), homes)] if homes else []
    if fates["new"] and fates["new"] < len(taken):
        new = [row.home for row in taken if row.home and row.fate == "new"]
        notes.understood.append(message("New: {homes}.", homes=_names(new)))
    changed = [
        changes_of(r.before, r.home) for r in taken if r.fate == "changed" and r.before and r.home
    ]
    if changed:
        notes.understood.append(
            message("Changed: {homes}.", homes=listed(changed, most=_MOST_NAMED))
        )
    overruled = [changes_of(r.as_listed, r.home) for r in taken if r.as_listed and r.home]
    notes.understood += [kept_as_entered(overruled)] if overruled else []
    if unknown := [home for home in homes if home.beds is None]:
        notes.warnings.append(
            message(
                "The beds are not known, so a household of any size may be put in {homes}.",
                homes=_names(unknown),
            )
        )
    if left := [row.home for row in rows if row.home and row.fate == "left"]:
        notes.warnings.append(
            message(
                "Still on the list, but left closed or lived-in as you marked them: {homes}.",
                homes=_names(left),
            )
        )


def _note_what_is_gone(update: Update, before: Plan, notes: Notes) -> None:
    if update.missing:
        notes.closes_missing = bool(update.gone or update.moved_into)
    if update.gone:
        notes.warnings.append(
            plural(
                "{count} home is gone from the list, and is closed: {homes}.",
                "{count} homes are gone from the list, and are closed: {homes}.",
                len(update.gone),
                homes=_names(update.gone),
            )
        )
    if update.moved_into:
        notes.warnings.append(
            message(
                "Gone from the list, but kept, since a household is pinned there: {homes}.",
                homes=_names(update.moved_into),
            )
        )
    if kept := len(update.missing) - len(update.gone) - len(update.moved_into):
        notes.understood.append(
            plural(
                "{count} home of an earlier list is not on this one, and stays on offer.",
                "{count} homes of earlier lists are not on this one, and stay on offer.",
                kept,
            )
        )
    known = [r for r in update.displaced if not is_a_stand_in(r, before.community)]
    if known:
        names = listed((quoted(resident.name) for resident in known), most=_MOST_NAMED)
        notes.warnings.append(
            message("Removed, as the home is now on offer: {residents}.", residents=names)
        )
