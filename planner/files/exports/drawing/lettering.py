"""Text on a map, in a font that is installed with the planner."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from io import BytesIO
from typing import NamedTuple

import pymupdf_fonts
from arabic_reshaper import ArabicReshaper
from bidi.algorithm import get_display
from PIL import ImageFont
from PIL.ImageFont import FreeTypeFont

_FIRA_GO = "figo"
"""It has Latin, Cyrillic, Greek, Arabic, Hebrew and Georgian letters."""
_SYSTEM_FONTS = ("DejaVuSans.ttf", "arial.ttf", "Arial.ttf", "LiberationSans-Regular.ttf")
# Pillow joins and turns letters only where the system has FriBiDi, so that is always done here.
_LAYOUT = ImageFont.Layout.BASIC
_JOINER = ArabicReshaper({"use_unshaped_instead_of_isolated": True})
_NO_LETTER = "\uffff"
_PROBE_SIZE = 24


class Lettering(NamedTuple):
    text: str
    """From left to right, as it is drawn."""
    font: FreeTypeFont
    as_read: str
    """For a browser, which joins and turns the letters itself."""

    @property
    def width(self) -> float:
        return self.font.getlength(self.text)


def lettering(text: str, size: int, longest: int = 300, widest: float | None = None) -> Lettering:
    """One line, cut after `longest` letters, and in smaller type where it is over `widest`."""
    line = _one_line(text, longest)
    drawn = _from_left_to_right(line)
    name = next((name for name in _fonts() if has_letters(drawn, name)), _FIRA_GO)
    while widest and size > 1 and _font(name, size).getlength(drawn) > widest:
        size -= 1
    return Lettering(drawn, _font(name, size), line)


def has_letters(text: str, font_name: str = _FIRA_GO) -> bool:
    missing = _glyph(font_name, _NO_LETTER)
    return all(_glyph(font_name, letter) != missing for letter in text)


def _one_line(text: str, longest: int) -> str:
    text = unicodedata.normalize("NFC", text[: 2 * longest])
    text = " ".join("".join(s if s.isprintable() else " " for s in text).split())
    return text if len(text) <= longest else text[: longest - 1] + "…"


def _from_left_to_right(text: str) -> str:
    if not any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in text):
        return text
    drawn: str = get_display(_JOINER.reshape(text))
    return drawn


def _fonts() -> Iterator[str]:
    """Ours, then those of the system, which may have the letters of a name that ours lacks."""
    yield _FIRA_GO
    for name in _SYSTEM_FONTS:
        with suppress(OSError):
            _font(name, _PROBE_SIZE)
            yield name


@lru_cache(maxsize=4096)
def _glyph(font_name: str, letter: str) -> bytes:
    return bytes(_font(font_name, _PROBE_SIZE).getmask(letter))


@cache
def _font(name: str, size: int) -> FreeTypeFont:
    source = BytesIO(pymupdf_fonts.myfont(name)) if name == _FIRA_GO else name
    return ImageFont.truetype(source, size, layout_engine=_LAYOUT)
