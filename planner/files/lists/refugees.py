"""Tables of refugee households. One that the community already has is brought up to date."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from datetime import date
from functools import partial
from typing import Any

from planner.editing.basics import with_remark
from planner.editing.case_numbers import case_key, case_keys_of
from planner.editing.pairing import features_by_meaning
from planner.editing.stale_lists import LastListed
from planner.editing.stays import as_waiting
from planner.files.cells import cells
from planner.files.cells.cells import LARGEST_HOUSEHOLD
from planner.files.cells.role import Role
from planner.files.classification.classify_sheets import has_address
from planner.files.columns.approvals import TraitReader, leave_out_rejected
from planner.files.columns.dates import DateReader
from planner.files.columns.families import Family, families_in
from planner.files.columns.ids import KnownHomes, Register
from planner.files.columns.needs import NeedReader
from planner.files.columns.rooms import sex_in, take_room_names
from planner.files.columns.sizes import Size, SizeReader
from planner.files.columns.whereabouts import DATES, Whereabouts, WhereaboutsReader
from planner.files.common.preview import Notes
from planner.files.community.fields import REFUGEE, STAY
from planner.files.lists.taken_rows import changes_of
from planner.files.tables import column_roles
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.plan import Plan
from planner.rooms import has_rooms
from planner.vocabulary.spelling import folded
from solvers import Refugee
from solvers.model.approvals import Model
from solvers.text import joined, listed, message, plural, quoted

_ID, _NAME = column_roles.REFUGEE_ID, column_roles.REFUGEE_NAME
_NEEDS = column_roles.NEEDS
_DIGITS_OF_A_ROW_NUMBER = 3
_ENTERED_ON_THE_PAGE = ("priority", "waiting_since", "needed_from", "needed_until", "kind")


@dataclass(frozen=True)
class Listed:
    table: Table
    row: Row
    household: Refugee
    whereabouts: Whereabouts | None
    housed_in: str | None
    relatives: str
    """The cell, which may name households further down."""


class RefugeeReader:
    def __init__(
        self, plan: Plan, homes: KnownHomes, ids: Register, last_listed: LastListed, notes: Notes
    ) -> None:
        """A household that has left is known too, so that no list brings it back as a new one."""
        community = plan.community
        self.overruled: list[str] = []
        """The changes that were entered on the page, and that the list has not caught up with."""
        self._homes, self._ids, self._memory, self._notes = homes, ids, plan.memory, notes
        self._last_listed, self._tenancies = last_listed, community.tenancies
        self._has_rooms = has_rooms(community)
        self._features = features_by_meaning(community.homes)
        departed = {each.id: as_waiting(community, each) for each in plan.departed}
        self._known = dict(community.refugee_by_id) | departed
        self._unclaimed = dict(self._known)
        self._by_name: dict[str, list[Refugee]] = {}
        self._by_case: dict[str, list[Refugee]] = {}
        for refugee in self._known.values():
            for key in case_keys_of(refugee):
                self._by_case.setdefault(key, []).append(refugee)
            self._by_name.setdefault(folded(refugee.name), []).append(refugee)

    def read(self, table: Table, model: Model | None, today: date) -> Iterator[Listed]:
        leave_out_rejected(table)
        if has_address(table.columns):
            take_room_names(table, self._has_rooms)
        needs = NeedReader(table, self._features, self._memory.pairs, self._notes)
        sizes, dates = SizeReader(table), DateReader(table, REFUGEE, STAY)
        whereabouts = WhereaboutsReader(table, self._memory.statuses, today, self._notes)
        traits = TraitReader(table, _NAME, model)
        families = families_in(table, sizes)
        are_people = any(len(family.rows) > 1 for family in families)
        has_ids = any(table.cell(row, _ID) for row in table.rows)
        invented = self._ids.unused("r")
        listed_ids = {table.cell(row, _ID) for row in table.rows}
        for family in families:
            row = family.rows[0]
            family.rows = whereabouts.without_those_gone(family.rows)
            name = table.require(row, _ID, cells.read_id) if has_ids else None
            size = _size_of(table, family, sizes, are_people)
            refugee = self._recognized(table, row, name, size, listed_ids)
            if refugee is None:
                is_free = name and name not in self._known
                refugee = Refugee(name if name and is_free else next(invented), size_unsure=True)
                self._ids.claim(
                    refugee.id, table, row, _ID, message("Give each household its own id.")
                )
            refugee = _with_its_case_number(traits.applied(row, refugee), refugee)
            days = {
                name: day for each in reversed(family.rows) for name, day in dates.of(each).items()
            }
            stated: dict[str, Any] = {name: day for name, day in days.items() if name not in DATES}
            stated |= self._values(refugee, table, family, size, dates.roles)
            stated["needs"] = needs.of(family.rows, refugee.needs)
            if self._has_rooms and size.people == 1 and not (size.doubt or size.is_open):
                stated |= sex_in(table, family.rows)
            says = {"size": size.people, "needs": needs.of(family.rows, frozenset())}
            refugee = self._updated(refugee, table, stated, says)
            if size.doubt:
                table.doubt(row, _advice(size, refugee, sizes.has_columns or are_people))
            refugee, home = self._placed(refugee, table, row)
            kin = "" if table.is_exact else table.cell(row, column_roles.RELATIVES)
            yield Listed(table, row, refugee, whereabouts.of(family.rows, days), home, kin)
        _note_rows(table, len(families) if are_people else 0, self._notes)
        _note_namesakes(table, families, has_ids)
        if self._known and not has_ids and not any(table.cell(row, _NAME) for row in table.rows):
            table.warnings.append(
                message(
                    "{place} has no names or case numbers, so its households are all added as new.",
                    place=table.sheet.place,
                )
            )

    def _recognized(
        self, table: Table, row: Row, name: str | None, size: Size, listed_ids: Set[str]
    ) -> Refugee | None:
        """By its case number, else by its name. Small numbers only count the rows of one list."""
        label = folded(table.cell(row, _NAME))
        is_row_number = name and name.isdigit() and len(name) <= _DIGITS_OF_A_ROW_NUMBER
        found = self._unclaimed.get(name or "")
        if found and is_row_number and label and found.label and folded(found.label) != label:
            found = None
        if (
            found is None
            and name in self._known
            and name not in self._unclaimed
            and not is_row_number
        ):
            table.complain(
                row,
                _ID,
                message("{id} is listed twice. Give each household its own id.", id=quoted(name)),
            )
        case = case_key(name if name and not is_row_number else table.cell(row, _NAME))
        namesakes = [r for r in self._by_name.get(label, ()) if r.id in self._unclaimed]
        if found is None:
            same = (r for r in self._by_case.get(case, ()) if r.id in self._unclaimed)
            found = next((r for r in same if is_row_number or r.id not in listed_ids), None)
        if found is None and label and (not name or is_row_number):
            found = min(namesakes, key=lambda refugee: refugee.size != size.people, default=None)
        elif found is None and label and not all(map(case_keys_of, namesakes)):
            table.doubt(
                row,
                message(
                    "A household of this name is listed already, with no case number. "
                    "If they are one household, remove one."
                ),
            )
        return self._unclaimed.pop(found.id) if found else None

    def _updated(
        self, refugee: Refugee, table: Table, stated: Mapping[str, Any], says: Mapping[str, object]
    ) -> Refugee:
        """`says` is what the row itself has, where `stated` also goes by what was known before."""
        as_listed = replace(refugee, **stated)
        if table.is_exact:
            return as_listed
        facts = {name: stated[name] for name in _ENTERED_ON_THE_PAGE if name in stated}
        facts |= {name: value for name, value in says.items() if value or table.has(_NEEDS)}
        repeated = self._last_listed.repeated("household", refugee.id, facts)
        entered = {
            n: getattr(refugee, n) for n in repeated if getattr(refugee, n) != getattr(as_listed, n)
        }
        if not entered:
            return as_listed
        if "size" in entered:
            entered["size_unsure"] = refugee.size_unsure
        kept = replace(as_listed, **entered)
        self.overruled.append(changes_of(as_listed, kept))
        return kept

    def _placed(self, refugee: Refugee, table: Table, row: Row) -> tuple[Refugee, str | None]:
        """By the planner's own columns, which move nobody who has moved in."""
        housed_in, pinned = (
            self._homes.read(table, row, role, required=False)
            for role in (column_roles.HOUSED_IN, column_roles.PINNED)
        )
        if refugee.id in self._tenancies:
            return refugee, None
        return replace(refugee, pinned=pinned or refugee.pinned), housed_in

    def _values(
        self, refugee: Refugee, table: Table, family: Family, size: Size, dated: Sequence[Role]
    ) -> dict[str, Any]:
        but: tuple[Role, ...] = (
            column_roles.SIZE,
            column_roles.NEEDS,
            column_roles.PRIORITY,
            *dated,
        )
        but += () if table.is_exact else (column_roles.RELATIVES,)
        values: dict[str, Any] = {}
        for row in reversed(family.rows):
            values |= table.values(row, REFUGEE, *but)
        if table.has(column_roles.PRIORITY):
            lenient = table if table.is_exact else table.leniently(table.warnings)
            said = (
                lenient.read(row, column_roles.PRIORITY, cells.read_priority) for row in family.rows
            )
            values["priority"] = max(priority or 0 for priority in said)
        # A size in doubt does not undo what the user has entered, unless it is plausibly larger.
        is_larger = refugee.size < (size.people or 0) <= LARGEST_HOUSEHOLD
        is_sure = not size.doubt and not size.is_open
        is_doubted_anew = size.is_open and size.people == refugee.size
        if size.people and (is_sure or refugee.size_unsure or is_larger or is_doubted_anew):
            values = {"size": size.people, "size_unsure": not is_sure} | values
        if size.children is not None:
            values["children"] = size.children
        values["note"] = with_remark(refugee.note, values.get("note", ""))
        return values


def _with_its_case_number(named: Refugee, before: Refugee) -> Refugee:
    """One that was typed as the name stays in the name, or the next list would not find it."""
    if case_keys_of(before) <= case_keys_of(named):
        return named
    typed = before.label.rpartition("(")[2].removesuffix(")")
    is_its_only_one = case_keys_of(before) == {case_key(typed)} and not case_key(named.label)
    return replace(named, label=f"{named.label} ({typed})") if is_its_only_one else named


def _size_of(table: Table, family: Family, sizes: SizeReader, are_people: bool) -> Size:
    if table.is_exact and table.cell(family.rows[0], column_roles.SIZE):
        return Size(
            table.read(family.rows[0], column_roles.SIZE, partial(cells.read_whole, least=1))
        )
    size = sizes.of(family.rows, are_people)
    if family.is_guessed and not size.doubt:
        doubt = message("Its rows were taken as one household only for their surname.")
        return replace(size, doubt=doubt)
    return size


def _advice(size: Size, refugee: Refugee, is_listed: bool) -> str:
    if not is_listed:
        return message(
            "The list gives no sure size. Choose the column that holds it, or enter each."
        )
    counts = message("It counts as {size}; correct that if it is wrong.", size=refugee.size)
    return joined([size.doubt, counts])


def _note_rows(table: Table, families: int, notes: Notes) -> None:
    place = table.sheet.place
    if families:
        notes.understood.append(
            plural(
                "{place} has a row for each person, of {count} household.",
                "{place} has a row for each person, of {count} households.",
                families,
                place=place,
            )
        )
    priorities = {table.cell(row, column_roles.PRIORITY) for row in table.rows}
    if not table.is_exact and any(cell.isdigit() and cell not in "01" for cell in priorities):
        table.warnings.append(
            message(
                "{place}, column {header}: a higher number comes first in the queue. "
                "If 1 is your most urgent, write high, medium and low.",
                place=place,
                header=quoted(table.header_of(column_roles.PRIORITY)),
            )
        )


def _note_namesakes(table: Table, families: Sequence[Family], has_ids: bool) -> None:
    names = Counter(table.cell(family.rows[0], _NAME) for family in families)
    repeated = [quoted(name) for name, times in names.items() if name and times > 1]
    if repeated and not has_ids:
        table.warnings.append(
            message(
                "{place} has {names} more than once. Each counts as a household; "
                "case numbers would tell them apart.",
                place=table.sheet.place,
                names=listed(repeated),
            )
        )
