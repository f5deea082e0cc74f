"""The languages that the planner speaks: English, and one for each gettext catalog here.

A wheel has the catalogs compiled. In a checkout, they are compiled when they are first used.
"""

from __future__ import annotations

import re
import secrets
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache
from gettext import GNUTranslations
from io import BytesIO
from pathlib import Path
from zlib import crc32

from solvers.text import ENGLISH, Language, in_language

FOLDER = Path(__file__).parent
PROJECT, ONLY_LETTERS = "Project-Id-Version", "housing-planner letters"
"""The header of a catalog that has only what a household that is asked reads."""


@cache
def _catalogs() -> Mapping[str, Path]:
    paths = (*FOLDER.glob("*.mo"), *FOLDER.glob("*.po"))
    return {path.stem.replace("_", "-").lower(): path for path in sorted(paths)}


def codes() -> list[str]:
    """Of every language. Listing them reads no catalog."""
    return [ENGLISH.code, *_catalogs()]


def language_of(code: str | None) -> Language | None:
    """'de-AT' is German too. None for a language that the planner does not speak."""
    tag = (code or "").strip().replace("_", "-").lower()
    known = next((each for each in (tag, tag.partition("-")[0]) if each in codes()), None)
    return _loaded(known) if known else None


@cache
def _loaded(code: str) -> Language:
    if code == ENGLISH.code:
        return ENGLISH
    path = _catalogs()[code]
    catalog = path.read_bytes() if path.suffix == ".mo" else _compiled_once(path)
    return Language(path.stem, GNUTranslations(BytesIO(catalog)))


def _compiled_once(source: Path) -> bytes:
    """Kept beside Python's own compiled files, under a name that changes with the source."""
    kept = source.parent / "__pycache__" / f"{source.stem}.{crc32(source.read_bytes()):x}.mo"
    with suppress(OSError):
        return kept.read_bytes()
    from planner.languages.compiling import compiled

    catalog = compiled(source)
    with suppress(OSError):
        kept.parent.mkdir(exist_ok=True)
        partial = kept.with_suffix(f".{secrets.token_hex(4)}")
        partial.write_bytes(catalog)
        partial.replace(kept)
    return catalog


def letter_languages() -> list[Language]:
    """For the letters, the form and the phone's page: all of them."""
    return list(map(_loaded, codes()))


def page_languages() -> list[Language]:
    """Those that have everything: the page, the report and the workbook too."""
    return list(filter(has_everything, letter_languages()))


def has_everything(language: Language) -> bool:
    return language.catalog.info().get(PROJECT.lower()) != ONLY_LETTERS


def in_every_language(text: str) -> list[str]:
    """For recognizing the planner's own words in a file that comes back."""
    return list(dict.fromkeys(in_language(text, each) for each in letter_languages()))


def preferred(wanted: Iterable[str | None], *, for_the_page: bool = False) -> Language:
    """The first of these codes that the planner speaks, else English."""
    spoken = filter(None, map(language_of, wanted))
    return next((each for each in spoken if has_everything(each) or not for_the_page), ENGLISH)


def accepted(header: str | None) -> list[str]:
    """The codes in a browser's `Accept-Language`, the most wanted first."""
    entries = re.findall(r"([A-Za-z][-\w]*)\s*(?:;\s*q=(\d(?:\.\d+)?))?", (header or "")[:500])
    weights = {code: float(weight or 1) for code, weight in entries}
    return sorted(filter(weights.get, weights), key=lambda code: -weights[code])
