"""A sheet with its header found and its columns given their roles."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any, TypeVar

from planner.files.cells.approval_text import turned_into_a_date
from planner.files.cells.cells import UNCALCULATED, BrokenCell, DateCell, small_number
from planner.files.cells.role import Role
from planner.files.common.preview import Notes
from planner.files.common.spelling import meant
from planner.files.common.tallies import Counted, Tally, Term, tally_of
from planner.files.community.fields import Fields
from planner.files.community.value_types import LANGUAGE
from planner.files.tables.column_roles import ALWAYS_OFFERED, NUMBER, ROLES, TITLES, TableKind
from planner.files.tables.headers import Chosen, Columns, column_called, match_columns
from planner.files.tables.sheet import Row, Sheet
from planner.vocabulary import is_word
from solvers import InvalidInput
from solvers.text import listed, message, plural, quoted

T = TypeVar("T")

_MOST_PROBLEMS, _MOST_ROWS_NAMED = 500, 30
_ROWS_JUDGED, _CELLS_JUDGED = 2_000, 60
_LISTS: Mapping[TableKind, Callable[[str, int], str]] = {
    "homes": lambda place, rows: plural(
        "{place} lists homes: {count} row.", "{place} lists homes: {count} rows.", rows, place=place
    ),
    "links": lambda place, rows: plural(
        "{place} lists links: {count} row.", "{place} lists links: {count} rows.", rows, place=place
    ),
    "residents": lambda place, rows: plural(
        "{place} lists residents: {count} row.",
        "{place} lists residents: {count} rows.",
        rows,
        place=place,
    ),
    "refugees": lambda place, rows: plural(
        "{place} lists refugees: {count} row.",
        "{place} lists refugees: {count} rows.",
        rows,
        place=place,
    ),
    "places": lambda place, rows: plural(
        "{place} lists places: {count} row.",
        "{place} lists places: {count} rows.",
        rows,
        place=place,
    ),
    "streets": lambda place, rows: plural(
        "{place} lists streets: {count} row.",
        "{place} lists streets: {count} rows.",
        rows,
        place=place,
    ),
    "unmatched": lambda place, rows: plural(
        "{place} lists offers without a house: {count} row.",
        "{place} lists offers without a house: {count} rows.",
        rows,
        place=place,
    ),
}


@dataclass
class Table:
    sheet: Sheet
    headers: list[str]
    rows: list[Row]
    problems: list[str]
    """Shared by all the tables of an upload, so that everything is reported at once."""
    is_exact: bool = False
    remarks: list[str] = field(default_factory=list)
    """The rows that were passed over."""
    warnings: list[str] = field(default_factory=list)
    columns: Columns = field(default_factory=dict)
    also_used: set[int] = field(default_factory=set)
    """The columns without a role that were read all the same."""
    remembered: Mapping[str, str] = field(default_factory=dict)
    stands_for: Mapping[str, str] = field(default_factory=dict)
    """The English name of each header that the planner translated."""
    settled: set[int] = field(default_factory=set)
    """The columns that the user has given a role, or has taken one from."""
    counted: Counted = field(default_factory=dict)
    tallies: dict[str, Tally] = field(default_factory=dict)
    doubts: dict[str, dict[int, Row]] = field(default_factory=dict)
    """The rows that each warning is about."""
    dated_rows: set[int] = field(default_factory=set)
    _samples: dict[int, list[str]] = field(default_factory=dict)

    def has(self, *roles: Role) -> bool:
        return all(role in self.columns for role in roles)

    def header_of(self, role: Role) -> str:
        return self.headers[self.columns[role][0]]

    def in_english(self, header: str) -> str:
        return self.stands_for.get(header, header)

    def as_written(self, name: str) -> str:
        """A column's or a setting's name in the language of the sheet."""
        return self.sheet.written_as.get(name) or str(name)

    def at(self, row: Row, column: int) -> str:
        cell = row.cells[column] if column < len(row.cells) else ""
        return cell.strip() if type(cell) is str else cell

    def cell(self, row: Row, role: Role) -> str:
        return self.at(row, self.columns[role][0]) if role in self.columns else ""

    def cells(self, row: Row, role: Role) -> list[str]:
        """The filled ones, of a role that several columns may have."""
        return [cell for column in self.columns.get(role, ()) if (cell := self.at(row, column))]

    def sample(self, column: int) -> list[str]:
        if column not in self._samples:
            cells = (self.at(row, column) for row in islice(self.rows, _ROWS_JUDGED))
            self._samples[column] = list(islice(filter(None, cells), _CELLS_JUDGED))
        return self._samples[column]

    def free_columns(self) -> list[int]:
        taken = self.also_used.union(*self.columns.values())
        return [column for column in range(len(self.headers)) if column not in taken]

    def unsettled_columns(self) -> list[int]:
        """Those without a role of which the user has said nothing."""
        free = () if self.is_exact else self.free_columns()
        return [column for column in free if column not in self.settled]

    def tally(self, role: Role, proposed: Sequence[Term]) -> Tally:
        self.tallies[role.name] = tally_of(role.name, proposed, self.counted)
        return self.tallies[role.name]

    def bears_on(self, row: Row, term: Term) -> bool:
        cells = (self.at(row, column) for column in term.columns)
        return any(cell and small_number(cell) != 0 and not is_word(cell, "no") for cell in cells)

    def doubt(self, row: Row, why: str) -> None:
        """Rows with the same doubt share one warning."""
        self.doubts.setdefault(why, {})[row.number] = row

    def leave_out(self, rows: Sequence[Row]) -> None:
        numbers = {row.number for row in rows}
        if numbers:
            self.rows = [row for row in self.rows if row.number not in numbers]

    def leniently(self, problems: list[str]) -> Table:
        """The same table, whose problems go to this list and so refuse nothing."""
        return self if problems is self.problems else replace(self, problems=problems)

    def read(
        self, row: Row, role: Role, parse: Callable[[str], T], column: int | None = None
    ) -> T | None:
        """None for an empty cell, and for a bad one, which is added to the problems."""
        cell = self.cell(row, role) if column is None else self.at(row, column)
        try:
            if isinstance(cell, DateCell) and role.holds != "date":
                raise InvalidInput(turned_into_a_date(cell))
            if isinstance(cell, BrokenCell):
                held = message("a formula") if cell == UNCALCULATED else cell
                raise InvalidInput(
                    message(
                        "The cell holds {cell} without a result. Type the value itself.", cell=held
                    )
                )
            return parse(cell) if cell else None
        except InvalidInput as error:
            self.complain(row, role if column is None else column, error.message)
            return None

    def values(self, row: Row, fields: Fields[Any], *but: Role) -> dict[str, Any]:
        """The fields that have a column of their own, as far as the row fills them."""
        values = {}
        for role, declared in fields.by_column.items():
            if role not in self.columns or role in but:
                continue
            # A language or a date is not worth a refusal.
            is_slight = declared.type is LANGUAGE or (role.holds == "date" and not self.is_exact)
            table = self.leniently(self.warnings) if is_slight else self
            value = table.read(row, role, declared.type.from_cell)
            if value is not None:
                values[declared.name] = value
        return values

    def things(self, fields: Fields[Any]) -> Iterator[Any]:
        """The rows of a table in which every field has a column of its own."""
        required = [role for role, f in fields.by_column.items() if fields.is_required(f.name)]
        for row in self.rows:
            known_problems = len(self.problems)
            for role in required:
                self.require(row, role, str)
            values = self.values(row, fields)
            if len(self.problems) == known_problems:
                yield fields.kind(**values)

    def require(self, row: Row, role: Role, parse: Callable[[str], T]) -> T | None:
        if not self.cell(row, role):
            self.complain(row, role, message("The cell is empty. Fill it in, or remove the row."))
        return self.read(row, role, parse)

    def place_of(self, row: Row) -> str:
        return message("{sheet}, row {row}", sheet=self.sheet.place, row=str(row.number))

    def complain(self, row: Row, about: Role | int | None, problem: str) -> None:
        """`about` is a role or a column."""
        where = self.place_of(row)
        if isinstance(about, Role):
            about = self.columns[about][0] if self.has(about) else None
        if about is not None:
            where = message("{row}, column {header}", row=where, header=quoted(self.headers[about]))
        self.problems.append(message("{place}: {problem}", place=where, problem=problem))
        if len(self.problems) >= _MOST_PROBLEMS and self.problems is not self.warnings:
            raise InvalidInput(*self.problems)

    def with_remembered(self, chosen: Chosen) -> Chosen:
        """What the user has chosen now, on top of what was chosen for such headers before."""
        free = (header for header in self.headers if header not in chosen.values())
        return {**{self.remembered[h]: h for h in free if self.remembered.get(h)}, **chosen}

    def match(self, kind: TableKind, chosen: Chosen) -> Columns:
        ignored = {header for header, role in self.remembered.items() if not role}
        in_english = list(map(self.in_english, self.headers))
        return match_columns(
            self.headers,
            self.sample,
            ROLES[kind],
            self.with_remembered(chosen),
            ignored,
            in_english,
        )

    def column_of(self, header: str) -> int | None:
        return column_called(header, self.headers)

    def adopt(self, kind: TableKind, chosen: Chosen, notes: Notes) -> None:
        """Settle the columns, and tell the user of them."""
        self.columns = self.match(kind, chosen)
        self._check_columns(chosen)
        notes.dropped += self.remarks
        if kind == "about":
            return
        notes.headers += self.headers
        detected = self.match(kind, {}) if chosen else self.columns
        for role in ROLES[kind]:
            header = self.header_of(role) if self.has(role) else None
            if header or role in ALWAYS_OFFERED or role.name in chosen:
                notes.columns[role.name] = notes.columns.get(role.name) or header
            if role.name in chosen and self.columns.get(role) != detected.get(role):
                replaced = {self.headers[column]: "" for column in detected.get(role, ())}
                notes.chosen = (
                    replaced | notes.chosen | ({header: str(role.name)} if header else {})
                )
        named = {*self.remembered, *notes.chosen, *chosen.values()}
        self.settled = {column for column, header in enumerate(self.headers) if header in named}
        self.settled.update(c[0] for role, c in self.columns.items() if chosen.get(role.name))
        if kind in _LISTS:
            notes.understood.append(_LISTS[kind](self.sheet.place, len(self.rows)))

    def note_what_is_left(self, kind: TableKind, notes: Notes) -> None:
        """Call it once the table is read."""
        shown = [tally.names for tally in notes.tallies]
        notes.tallies += [t for t in self.tallies.values() if t.terms and t.names not in shown]
        notes.warnings += self.warnings_with_doubts()
        terms = (term for tally in self.tallies.values() for term in tally.terms)
        self.also_used.update(*(term.columns for term in terms))
        unfilled = [self.as_written(role.name) for role in ROLES[kind] if not self.has(role)]
        unused = [
            _with_suggestion(self.headers[column], unfilled) for column in self.free_columns()
        ]
        if unused and self.rows and kind != "about":
            notes.dropped.append(
                message(
                    "{place}, columns not used: {unused}.",
                    place=self.sheet.place,
                    unused=listed(unused, most=30),
                )
            )

    def warnings_with_doubts(self) -> list[str]:
        for tally in self.tallies.values():
            for term in tally.open:
                why = message(
                    "{fact} is not sure until you say whether {header} counts.",
                    fact=message("“{text}”", text=tally.fact),
                    header=quoted(term.name),
                )
                self.doubts[why] = {r.number: r for r in self.rows if self.bears_on(r, term)}
        doubts = (
            plural(
                "{place}, row {rows}: {doubt}",
                "{place}, rows {rows}: {doubt}",
                len(rows),
                place=self.sheet.place,
                rows=self.rows_named(rows.values()),
                doubt=why,
            )
            for why, rows in self.doubts.items()
            if rows
        )
        return [*doubts, *self.warnings]

    def rows_named(self, rows: Iterable[Row]) -> str:
        """'3 (“Finch”) and 4 (“Heron”)'."""

        def named(row: Row) -> str:
            titles = (self.cell(row, role) for role in TITLES)
            title = quoted(next(filter(None, (*titles, *row.filled)), ""))
            return message("{row} ({text})", row=str(row.number), text=title)

        return listed(map(named, rows), most=_MOST_ROWS_NAMED)

    def _check_columns(self, chosen: Chosen) -> None:
        for role in self.columns:
            header = self.header_of(role)
            twins = [h for h in self.headers if h.casefold() == f"{header} (2)".casefold()]
            if twins and role.name not in chosen and not role.repeats and role is not NUMBER:
                self.problems.append(
                    message(
                        "{place} has two columns called {header}. Rename one.",
                        place=self.sheet.place,
                        header=quoted(header),
                    )
                )
        for row in self.rows:
            if len(row.cells) > len(self.headers):
                self.complain(
                    row,
                    None,
                    message(
                        "{cell} stands beyond the last header. Give its column a header, or put "
                        "double quotes around a value that has a comma in it.",
                        cell=quoted(row.cells[-1]),
                    ),
                )


def _with_suggestion(header: str, roles: Sequence[str]) -> str:
    near = meant(header, roles)
    if near is None:
        return quoted(header)
    return message("{header} (is it “{role}”?)", header=quoted(header), role=near)
