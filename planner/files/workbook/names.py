"""What a workbook calls its sheets, columns and settings in a language."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from planner.files.tables.column_roles import ROLE_BY_NAME, ROLES
from planner.files.tables.sheet import Sheet
from planner.files.workbook.settings import SETTINGS
from planner.vocabulary.spelling import folded
from solvers.text import Language, in_context, in_language

HELP = in_context("sheet of a workbook", "Help")
HELP_HEADERS = (
    in_context("column header", "Topic"),
    in_context("column header", "How to fill it in"),
)
TITLES: Mapping[str, str] = {
    "about": in_context("sheet of a workbook", "About"),
    "homes": in_context("sheet of a workbook", "Homes"),
    "links": in_context("sheet of a workbook", "Links"),
    "residents": in_context("sheet of a workbook", "Residents"),
    "refugees": in_context("sheet of a workbook", "Refugees"),
    "places": in_context("sheet of a workbook", "Places"),
    "unmatched": in_context("sheet of a workbook: offers without a house", "Unmatched"),
    "stays": in_context("sheet of a workbook", "Past stays"),
    "departed": in_context("sheet of a workbook: households that have left", "Departed"),
    "streets": in_context("sheet of a workbook", "Streets"),
}
COLUMNS_OF: Mapping[str, frozenset[str]] = {
    **{TITLES[kind]: frozenset(role.name for role in roles) for kind, roles in ROLES.items()},
    HELP: frozenset(HELP_HEADERS),
}
"""By the title of their sheet."""

KEY = in_context("sheet of a workbook", "Translation")
"""The sheet that says what the names stand for, so that a catalog may change afterwards."""
KEY_HEADERS = ("Kind of name", "In English", "In this workbook")
"""Part of the workbook's format, so they never change."""

_LONGEST_TITLE = 31
_NOT_IN_A_TITLE = re.compile(r"[\[\]:*?/\\]")
_RESERVED_TITLE = "History"


@dataclass(frozen=True)
class Names:
    """Each by its English name."""

    language: str
    sheets: Mapping[str, str]
    columns: Mapping[str, str]
    settings: Mapping[str, str]

    def as_key(self) -> list[tuple[str, str, str]]:
        parts = {"sheet": self.sheets, "column": self.columns, "setting": self.settings}
        rows = [(kind, *pair) for kind, names in parts.items() for pair in names.items()]
        return [("language", "en", self.language), *rows]


def names_in_key(sheet: Sheet) -> Names | None:
    """None for any other sheet."""
    if not sheet.rows or tuple(sheet.rows[0].filled) != KEY_HEADERS:
        return None
    rows = [row.filled for row in sheet.rows if len(row.filled) == len(KEY_HEADERS)]

    def part(wanted: str) -> dict[str, str]:
        return {english: written for kind, english, written in rows if kind == wanted}

    return Names(part("language").get("en", ""), part("sheet"), part("column"), part("setting"))


@lru_cache(maxsize=64)
def names_in(language: Language) -> Names:
    def translated(names: Iterable[str]) -> dict[str, str]:
        return {name: " ".join(in_language(name, language).split()) for name in names}

    titles = {name: _as_title(text) for name, text in translated([*COLUMNS_OF, KEY]).items()}
    return Names(
        language.code,
        _unmistakable(titles, _RESERVED_TITLE),
        _unmistakable(translated([*ROLE_BY_NAME, *HELP_HEADERS])),
        _unmistakable(translated(SETTINGS.values())),
    )


def spelling_of(name: str) -> str:
    """The Ukrainian apostrophe counts as a letter, but no code page has it."""
    return folded(name[:200].replace("ʼ", ""))


def _as_title(text: str) -> str:
    return _NOT_IN_A_TITLE.sub(" ", text)[:_LONGEST_TITLE].strip(" '")


def _unmistakable(translations: Mapping[str, str], *reserved: str) -> dict[str, str]:
    """A name stays English where its translation could be taken for another name."""
    uses = Counter(map(spelling_of, reserved))
    for pair in translations.items():
        uses.update(set(map(spelling_of, pair)))
    return {
        str(english): written
        if spelling_of(written) and uses[spelling_of(written)] == 1
        else str(english)
        for english, written in translations.items()
    }
