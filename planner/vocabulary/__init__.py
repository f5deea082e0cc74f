"""The words that people's files use, as data: one TOML file for each language.

A file need not say its language, so the words of all are known at once. `en.toml` explains the
sections. Words are compared as `spelling.folded` leaves them.
"""

from __future__ import annotations

import re
import tomllib
from collections.abc import Mapping
from functools import cache, lru_cache
from importlib.resources import files

from planner.vocabulary.spelling import folded, words_of

LANGUAGES = ("en", "de", "cs", "pl", "uk", "fr")
_FILES = (*LANGUAGES, "other")


@cache
def _sections(language: str) -> Mapping[str, Mapping[str, str]]:
    return tomllib.loads((files(__package__) / f"{language}.toml").read_text(encoding="utf-8"))


def _phrases(section: str, name: str) -> list[str]:
    lists = (_sections(language).get(section, {}).get(name, "") for language in _FILES)
    return [phrase for text in lists for part in text.split(",") if (phrase := part.strip())]


@cache
def words(section: str, name: str) -> Mapping[str, None]:
    """One list of all languages, as a set that keeps their order."""
    return dict.fromkeys(map(folded, _phrases(section, name)))


@cache
def meanings(section: str) -> Mapping[str, str]:
    """For each word of a section, the name of its list."""
    names = dict.fromkeys(name for each in _FILES for name in _sections(each).get(section, {}))
    return {word: name for name in reversed(names) for word in words(section, name)}


def is_word(text: str, name: str) -> bool:
    """Whether the text is one of the `values` of that name. A sign such as ✓ counts as it is."""
    # Without its punctuation, -1 would be 1.
    is_plain = any(map(str.isdigit, text[:100])) or text.strip() in _values(name)
    return (text.strip() if is_plain else folded(text[:100])) in _values(name)


@cache
def _values(name: str) -> frozenset[str]:
    return frozenset(folded(phrase) or phrase for phrase in _phrases("values", name))


@lru_cache(maxsize=20_000)
def has_cue(text: str, name: str) -> bool:
    """Whether one of the `cues` of that name stands among the words of the text."""
    return bool(_cue_pattern(name).search(_spaced(text[:200])))


def words_left(text: str, *names: str) -> list[str]:
    """The words that are none of these `cues`. A text is understood only when none are left."""
    spaced = _spaced(text[:200])
    covered = {
        place
        for name in names
        for found in _cue_pattern(name).finditer(spaced)
        for place in range(*found.span())
    }
    left = (word for word in re.finditer(r"\w+", spaced) if covered.isdisjoint(range(*word.span())))
    return [word[0] for word in left] + (["…"] if text[200:].strip() else [])


def around_cue(text: str, name: str) -> tuple[str, str] | None:
    """The text before and after the first of these `cues`, as it is written."""
    words = list(re.finditer(r"[^\W_]+", text[:200]))
    spaced = " ".join(folded(word[0]) or "_" for word in words)
    if found := _cue_pattern(name).search(spaced):
        first, last = (spaced.count(" ", 0, place) for place in found.span())
        return text[: words[first].start()], text[words[last].end() :]
    return None


@cache
def _cue_pattern(name: str) -> re.Pattern[str]:
    def pattern(cue: str) -> str:
        start, end = ("" if is_open else r"\b" for is_open in (cue[0] == "*", cue[-1] == "*"))
        return start + _spaced(cue) + end

    longest_first = sorted(_phrases("cues", name), key=len, reverse=True)
    return re.compile("|".join(map(pattern, longest_first)))


def _spaced(text: str) -> str:
    return " ".join(map(folded, words_of(text)))
