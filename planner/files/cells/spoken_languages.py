"""A household's language, as people write it in a list."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache

from planner import languages, vocabulary
from planner.files.cells import cells
from planner.vocabulary import is_word, meanings
from planner.vocabulary.spelling import folded, words_of

_BETWEEN = re.compile(r"[,;/+&|\n]")
_REMARK = re.compile(r"[(\[][^)\]]*[)\]]")
_WITH_REGION = re.compile(r"([a-z]{2,3})[-_][a-z]{2}")
_SHORTEST_ABBREVIATION = 3
_LONGEST = 200


def read_language(cell: str) -> str | None:
    """The code of the first language named that the planner has letters in, else the text."""
    if (stored := cells.unquote(cell)) is not None:
        return stored
    if is_word(cell, "nothing") or cells.yes_or_no(cell) is not None:
        return None
    return _first_with_letters(cell[:_LONGEST], tuple(languages.codes())) or cells.composed(cell)


def write_language(language: str) -> str | None:
    """In quotes where it would not read back as it is."""
    if not language:
        return None
    is_plain = cells.write_text(language) == language == read_language(language)
    return language if is_plain else cells.quote(language)


@lru_cache(maxsize=1_000)
def _first_with_letters(text: str, spoken: tuple[str, ...]) -> str | None:
    if text.lower() in spoken:
        return text.lower()
    return next((code for code in _codes_in(text) if code in spoken), None)


def _codes_in(text: str) -> Iterator[str | None]:
    for piece in _BETWEEN.split(_REMARK.sub(" ", text)):
        with_region = _WITH_REGION.fullmatch(piece.strip().lower())
        words = [with_region[1]] if with_region else map(folded, words_of(piece))
        said = [word for word in words if meanings("languages").get(word) != "filler"]
        if len(said) == 1:
            yield _names().get(said[0]) or _abbreviated(said[0])
        # Any other word may turn the sense around: "kein Deutsch".
        elif all(word in _names() for word in said):
            yield from map(_names().get, said)


def _abbreviated(word: str) -> str | None:
    from babel.core import get_global

    if word in _names().values():
        return word
    if alias := get_global("language_aliases").get(word):  # such as ukr and ger
        return str(alias).partition("_")[0]
    if len(word) < _SHORTEST_ABBREVIATION:  # a country, such as UA
        return str(get_global("likely_subtags").get(f"und_{word.upper()}", "")).partition("_")[0]
    # The languages that are widely written have codes of two letters.
    meant = {code for name, code in _names().items() if name.startswith(word) and len(code) == 2}
    return meant.pop() if len(meant) == 1 else None


@cache
def _names() -> Mapping[str, str]:
    """Every language's code, by its name in the languages of offices and of letters."""
    from babel import Locale

    locales = dict.fromkeys([*vocabulary.LANGUAGES, "ru", *languages.codes()])
    names = [pair for code in locales for pair in Locale.parse(code, sep="-").languages.items()]
    plain = {folded(name): code for code, name in reversed(names) if "_" not in code}
    return {**plain, **meanings("languages")}
