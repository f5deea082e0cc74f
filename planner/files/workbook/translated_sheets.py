"""Sheets that the planner wrote in another language, with their English names put back.

From there on they are read exactly as the English workbook is. An office's own list is left alone,
although it may share some headers with a translation.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from planner.files.tables.column_roles import ROLE_BY_NAME, SETTING
from planner.files.tables.headers import is_in_the_vocabulary
from planner.files.tables.sheet import Row, Sheet
from planner.files.tables.tidying import TITLE_ROWS
from planner.files.workbook.names import (
    COLUMNS_OF,
    TITLES,
    Names,
    names_in,
    names_in_key,
    spelling_of,
)
from planner.languages import language_of, letter_languages
from planner.vocabulary import has_cue

_WITH_REMARK = re.compile(r"(.{1,100}?)( ?[(\[][^(\[]*[)\]])")
_ENGLISH_COLUMNS = frozenset[str]().union(*COLUMNS_OF.values())


def with_english_names(sheets: Sequence[Sheet]) -> list[Sheet]:
    """The sheets of one file, without its key."""
    keys = [names_in_key(sheet) for sheet in sheets]
    own = [_Reader(key, *_of_today(key)) for key in keys if key]
    others = (sheet for sheet, key in zip(sheets, keys, strict=True) if not key)
    return [_in_english(sheet, own) for sheet in others]


def translated_headers(cells: Sequence[str]) -> int:
    """How many of the cells are names of columns in one language."""
    spellings = set(map(spelling_of, cells))
    columns = (names_in(language).columns.values() for language in letter_languages())
    return max(len(spellings.intersection(map(spelling_of, names))) for names in columns)


def _of_today(key: Names) -> list[Names]:
    """A column that is added to an old workbook may have its name from a corrected catalog."""
    language = language_of(key.language)
    return [names_in(language)] if language else []


class _Reader:
    """From a written name to the English one. The first `Names` that has it decides."""

    def __init__(self, *names: Names) -> None:
        self.names = names[0]
        self.sheets = _by_spelling(each.sheets for each in names)
        self.columns = _by_spelling(each.columns for each in names)
        self.settings = _by_spelling(each.settings for each in names)

    def column(self, header: str) -> tuple[str, str]:
        """Its English name, or nothing, and the remark in brackets after it."""
        name, remark = self.columns.get(spelling_of(header), ""), ""
        if not name and (found := _WITH_REMARK.fullmatch(header.strip()[:200])):
            name, remark = self.columns.get(spelling_of(found[1]), ""), found[2]
        return name, remark


def _by_spelling(parts: Iterable[Mapping[str, str]]) -> dict[str, str]:
    return {
        spelling: english
        for part in reversed(list(parts))
        for english, written in part.items()
        if (spelling := spelling_of(written))
    }


@dataclass
class _Reading:
    """A row as the header of one of the workbook's sheets, in one language."""

    sheet: Sheet
    header: Row
    title: str
    reader: _Reader
    own: frozenset[str]
    """The row's cells that name a column of that sheet, and any settings below them."""

    @cached_property
    def has_the_title(self) -> bool:
        """A sheet that is saved as CSV may have the workbook's name before its own."""
        endings = (self.sheet.name, self.sheet.name.rpartition("-")[2])
        return self.title in (self.reader.sheets.get(spelling_of(name)) for name in endings)

    @property
    def is_convincing(self) -> bool:
        """Whether an office would hardly have written these headers by itself."""
        if len(self.own) < 2:
            return False
        others = [cell for cell in self.header.filled if cell not in self.own]
        unusual = sum(not self._is_usual(cell) for cell in self.own)
        if not unusual:
            return self.has_the_title and not others
        return unusual > 1 or len(self.own) > sum(map(is_in_the_vocabulary, others))

    def _is_usual(self, cell: str) -> bool:
        role = ROLE_BY_NAME.get(self.reader.column(cell)[0])
        return is_in_the_vocabulary(cell) or bool(role and role.cue and has_cue(cell, role.cue))

    def in_english(self, cell: str) -> str:
        name, remark = self.reader.column(cell)
        is_meant = name in COLUMNS_OF[self.title] or (name and not is_in_the_vocabulary(cell))
        return name + remark if is_meant else cell


def _in_english(sheet: Sheet, own: Sequence[_Reader]) -> Sheet:
    readings = list(_readings(sheet, own))
    found = [r for r in readings if r.has_the_title] or [r for r in readings if r.is_convincing]
    if not found and not _has_english_headers(sheet):
        readers = [_Reader(names_in(language)) for language in letter_languages()]
        found = [reading for reading in _readings(sheet, readers) if reading.is_convincing]
    return _renamed(max(found, key=lambda r: (len(r.own), r.has_the_title))) if found else sheet


def _has_english_headers(sheet: Sheet) -> bool:
    """Then no catalog has to be loaded."""
    return not sheet.rows or _ENGLISH_COLUMNS.issuperset(sheet.rows[0].filled)


def _readings(sheet: Sheet, readers: Sequence[_Reader]) -> Iterator[_Reading]:
    for reader in readers:
        for row in sheet.rows[:TITLE_ROWS]:
            named = {cell: name for cell in row.filled if (name := reader.column(cell)[0])}
            for title, columns in COLUMNS_OF.items():
                if own := frozenset(cell for cell, name in named.items() if name in columns):
                    is_about = title == TITLES["about"] and columns.issubset(named.values())
                    settings = _settings_in(sheet, reader) if is_about else ()
                    yield _Reading(sheet, row, title, reader, own.union(settings))


def _settings_in(sheet: Sheet, reader: _Reader) -> set[str]:
    cells = (cell for row in sheet.rows[:TITLE_ROWS] for cell in row.filled)
    return {cell for cell in cells if spelling_of(cell) in reader.settings}


def _renamed(reading: _Reading) -> Sheet:
    sheet, written, reader = reading.sheet, reading.header.cells, reading.reader
    header = list(map(reading.in_english, written))
    rows = [Row(row.number, header) if row.cells == written else row for row in sheet.rows]
    is_about = reading.title == TITLES["about"] and SETTING.name in header
    if is_about:
        rows = [_with_english_setting(row, header.index(SETTING.name), reader) for row in rows]
    names = {**reader.names.columns, **(reader.names.settings if is_about else {})}
    return replace(
        sheet,
        name=reading.title if reading.has_the_title else sheet.name,
        rows=rows,
        written_as=names | dict(zip(header, written, strict=True)),
    )


def _with_english_setting(row: Row, column: int, reader: _Reader) -> Row:
    cells = row.cells.copy()
    if column < len(cells):
        cells[column] = reader.settings.get(spelling_of(cells[column]), cells[column])
    return Row(row.number, cells)
