"""Names without the differences that typing makes."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

_ACCENTS = re.compile(r"[\u0300-\u036f]")
# Letters that Unicode does not take apart into a letter and an accent.
_OTHER_LETTERS = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe"})
_SPELLED_OUT_UMLAUT = re.compile(r"(?<=[aou])e+")
_JOINT = re.compile(r"_|(?<=[a-z])(?=[A-Z])|(?<=\d)(?=[^\W\d])|(?<=[^\W\d])(?=\d)")


def words_of(text: str) -> list[str]:
    """Without case, accents and punctuation."""
    text = text.casefold()
    if not text.isascii():
        text = _ACCENTS.sub("", unicodedata.normalize("NFKD", text)).translate(_OTHER_LETTERS)
    return re.findall(r"[^\W_]+", text)


@lru_cache(maxsize=50_000)
def folded(text: str) -> str:
    """Equal for "Mühl-Weg", "MUEHLWEG" and "Muhl weg"."""
    return _SPELLED_OUT_UMLAUT.sub("", "".join(words_of(text)))


def parted(text: str) -> str:
    """With spaces where a header such as "Child1Age" or "female_0_17" has left them out."""
    return _JOINT.sub(" ", text)
