"""A sheet with its header found and its columns given their roles."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from planner.files.fields import Fields
from planner.files.preview import Notes
from planner.files.spelling import meant
from planner.files.tables.approval_text import turned_into_a_date
from planner.files.tables.cells import TOTAL, BrokenCell, DateCell
from planner.files.tables.column_roles import ROLES, TableKind, known_headers
from planner.files.tables.role import Role, bare
from planner.files.tables.sheet import CONTINUED, Row, Sheet
from solvers import InvalidInput
from solvers.text import listed, message, plural, quoted

T = TypeVar("T")

_TITLE_ROWS = 30
_MOST_PROBLEMS = 500
_KIND_WORDS = {
    "homes": message("homes"),
    "links": message("links"),
    "residents": message("residents"),
    "refugees": message("refugees"),
    "places": message("places"),
    "streets": message("streets"),
}


@dataclass
class Table:
    sheet: Sheet
    headers: list[str]
    rows: list[Row]
    problems: list[str]
    """Shared by all the tables of an upload, so that everything is reported at once."""
    remarks: list[str] = field(default_factory=list)
    """The rows that were passed over."""
    columns: dict[Role, int] = field(default_factory=dict)

    def has(self, *roles: Role) -> bool:
        return all(role in self.columns for role in roles)

    def cell(self, row: Row, role: Role) -> str:
        column = self.columns.get(role, len(row.cells))
        cell = row.cells[column] if column < len(row.cells) else ""
        return cell.strip() if type(cell) is str else cell

    def read(self, row: Row, role: Role, parse: Callable[[str], T]) -> T | None:
        """None for an empty cell, and for a bad one, which is added to the problems."""
        cell = self.cell(row, role)
        try:
            if isinstance(cell, DateCell):
                raise InvalidInput(turned_into_a_date(cell))
            if isinstance(cell, BrokenCell):
                raise InvalidInput(
                    message(
                        "The cell holds {cell} without a result. Type the value itself.", cell=cell
                    )
                )
            return parse(cell) if cell else None
        except InvalidInput as error:
            self.complain(row, role, error.message)
            return None

    def values(self, row: Row, fields: Fields[Any]) -> dict[str, Any]:
        """The fields that have a column of their own, as far as the row fills them."""
        values = {}
        for role, declared in fields.by_column.items():
            value = self.read(row, role, declared.type.from_cell)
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

    def complain(self, row: Row, role: Role | None, problem: str) -> None:
        where = message("{sheet}, row {row}", sheet=self.sheet.place, row=str(row.number))
        if role in self.columns:
            header = quoted(self.headers[self.columns[role]])
            where = message("{row}, column {header}", row=where, header=header)
        self.problems.append(message("{place}: {problem}", place=where, problem=problem))
        if len(self.problems) >= _MOST_PROBLEMS:
            raise InvalidInput(*self.problems)

    def match(self, kind: TableKind, chosen: Mapping[str, str | None]) -> dict[Role, int]:
        """The column of each role: the chosen one, else the one whose header says so."""
        names = [bare(header) for header in self.headers]
        columns: dict[Role, int] = {}
        for role in ROLES[kind]:
            if (header := chosen.get(role.name)) and (column := self.column_of(header)) is not None:
                columns[role] = column
        for role in ROLES[kind]:
            if role in columns or not chosen.get(role.name, True):
                continue
            found = (names.index(header) for header in role.headers if header in names)
            if (column := next((c for c in found if c not in columns.values()), None)) is not None:
                columns[role] = column
        return columns

    def column_of(self, header: str) -> int | None:
        for names in (self.headers, [name.casefold() for name in self.headers]):
            if header in names:
                return names.index(header)
            header = header.strip().casefold()
        return None

    def adopt(self, kind: TableKind, chosen: Mapping[str, str | None], notes: Notes) -> None:
        """Settle the columns, and tell the user of them."""
        self.columns = self.match(kind, chosen)
        self._check_columns(chosen)
        notes.dropped += self.remarks
        if kind == "about":
            return
        notes.headers += self.headers
        for role in ROLES[kind]:
            header = self.headers[self.columns[role]] if self.has(role) else None
            notes.columns[role.name] = notes.columns.get(role.name) or header
        notes.understood.append(
            plural(
                "{place} lists {kind}: {count} row.",
                "{place} lists {kind}: {count} rows.",
                len(self.rows),
                place=self.sheet.place,
                kind=_KIND_WORDS[kind],
            )
        )
        unfilled = [role.name for role in ROLES[kind] if not self.has(role)]
        unused = [
            _with_suggestion(header, unfilled)
            for column, header in enumerate(self.headers)
            if column not in self.columns.values()
        ]
        if unused and self.rows:
            notes.dropped.append(
                message(
                    "{place}, columns not used: {unused}.",
                    place=self.sheet.place,
                    unused=listed(unused, most=30),
                )
            )

    def _check_columns(self, chosen: Mapping[str, str | None]) -> None:
        for role, column in self.columns.items():
            header = self.headers[column]
            twins = [h for h in self.headers if h.casefold() == f"{header} (2)".casefold()]
            if twins and role.name not in chosen:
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


def find_table(sheet: Sheet, problems: list[str]) -> Table:
    """Pass over titles above the header, repeats of it, and a total at the end."""
    start = _header_index(sheet.rows[:_TITLE_ROWS])
    header = sheet.rows[start]
    remarks: list[str] = []
    if start:
        title = quoted(" ".join(sheet.rows[0].filled))
        remarks.append(
            plural(
                "{place}, {count} row above the header: {title}.",
                "{place}, {count} rows above the header: {title}.",
                start,
                place=sheet.place,
                title=title,
            )
        )
    rows = [row for row in sheet.rows[start + 1 :] if row.cells != header.cells]
    if repeats := len(sheet.rows) - start - 1 - len(rows):
        remarks.append(
            plural(
                "{place}, {count} repeat of the header.",
                "{place}, {count} repeats of the header.",
                repeats,
                place=sheet.place,
            )
        )
    if rows and TOTAL.fullmatch(rows[-1].filled[0]):
        remarks.append(
            message(
                "{place}, row {number}, which is a total.",
                place=sheet.place,
                number=str(rows.pop().number),
            )
        )
    cells, rows = _join_continued(header.cells, rows)
    return Table(sheet, _distinct(cells), rows, problems, remarks)


def _header_index(rows: Sequence[Row]) -> int:
    widths = [len(row.filled) for row in rows]
    known = [known_headers(row.cells) for row in rows]
    best = max(range(len(rows)), key=lambda index: (known[index], known[index] and widths[index]))
    # One familiar word may be a title, or a value below an unfamiliar header.
    wide = next(index for index, width in enumerate(widths) if width > max(widths) / 2)
    if known[best] > 1 or (known[best] and widths[best] > max(widths[:best], default=0)):
        return best if known[best] > 1 or widths[best] > 1 or max(widths) == 1 else wide
    return wide


def _join_continued(header: list[str], rows: list[Row]) -> tuple[list[str], list[Row]]:
    continued = {
        column for column, text in enumerate(header) if column and text.endswith(CONTINUED)
    }
    if not continued:
        return header, rows

    def joined(cells: list[str]) -> list[str]:
        whole: list[str] = []
        for column, cell in enumerate(cells):
            if column not in continued:
                whole.append(cell)
            elif cell:
                whole[-1] += cell
        return whole

    kept = [text for column, text in enumerate(header) if column not in continued]
    return kept, [Row(row.number, joined(row.cells)) for row in rows]


def _distinct(cells: Sequence[str]) -> list[str]:
    seen = Counter[str]()
    headers = []
    for column, cell in enumerate(cells, 1):
        header = " ".join(cell.split()) or f"Column {column}"
        seen[header.casefold()] += 1
        times = seen[header.casefold()]
        headers.append(header if times == 1 else f"{header} ({times})")
    return headers
