"""Which code page a text is in.

Statistical detectors need running prose, and a table has only a few names. So a code page is
first judged by whether it spells words that one language could have.
"""

from __future__ import annotations

import re
from dataclasses import dataclass

from solvers.text import message


@dataclass(frozen=True)
class CodePage:
    title: str
    alphabets: tuple[str, ...]
    """Each language's small letters beyond ASCII."""
    latin: bool = True
    vowels: str = ""
    """Where given, every word but an abbreviation has one."""


def _letters(first: str, last: str) -> str:
    return "".join(map(chr, range(ord(first), ord(last) + 1)))


_WESTERN = ("äöüßé", "àâæçéèêëîïôœùûü", "áéíñóúüºª", "áàâãçéêíóôõúºª", "åäöæøé", "àèéìòù")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýžäľĺôŕ", "áéíóöőúüű", "ăâîşţ", "čćđšž")

# The more common comes first, and wins a tie.
CODE_PAGES = {
    "cp1252": CodePage(message("Windows Western European"), _WESTERN),
    "cp1251": CodePage(
        message("Windows Cyrillic"), (_letters("а", "џ") + "ґ",), False, "аеєиіїоуыэюяёъ"
    ),
    "cp1256": CodePage(message("Windows Arabic"), (_letters("ء", "ے"),), latin=False),
    "cp1250": CodePage(message("Windows Central European"), _CENTRAL),
    "cp1254": CodePage(message("Windows Turkish"), ("çğıİöşüâîû",)),
    "cp1257": CodePage(message("Windows Baltic"), ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž")),
    "cp1253": CodePage(message("Windows Greek"), (_letters("ΐ", "ώ"),), latin=False),
    "cp1255": CodePage(message("Windows Hebrew"), (_letters("א", "ת"),), latin=False),
    "cp850": CodePage(message("DOS Western European"), _WESTERN),
    "mac_roman": CodePage(message("Mac Western European"), _WESTERN),
}

_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
_PUNCTUATION = re.compile("[\xa0–—‘’“”„«»…€£°²§©®™×½•´№·،؛؟]")
_WORDS_JUDGED = 2_000


def likeliest_code_page(content: bytes) -> str | None:
    """None where no code page gives mostly real words."""
    words: set[bytes] = set()
    for match in _WORD.finditer(content):
        if not match[0].isascii():
            words.add(match[0][:60])
            if len(words) == _WORDS_JUDGED:
                break
    oddness = {name: _oddness(words, name) for name in CODE_PAGES}
    least = min(oddness.values())
    if least > len(words) / 2:
        return None
    best = [name for name in CODE_PAGES if oddness[name] == least]
    if len(best) > 1 and not CODE_PAGES[best[0]].latin:
        from charset_normalizer import from_bytes

        detected = from_bytes(b" ".join(sorted(words)), cp_isolation=best).best()
        if detected and detected.encoding in best and detected.coherence:
            return detected.encoding
    return best[0]


def _oddness(words: set[bytes], name: str) -> float:
    """One for each impossible word, and a little for each outside the best-fitting alphabet."""
    page = CODE_PAGES[name]
    try:
        spelled = _PUNCTUATION.sub(" ", b" ".join(words).decode(name)).split()
    except UnicodeDecodeError:
        return float("inf")
    foreign = [word for word in spelled if not word.isascii()]
    possible = [word for word in foreign if _is_possible(word, page)]
    strangers = min(
        sum(not _is_spelled_with(word, alphabet) for word in possible)
        for alphabet in page.alphabets
    )
    if page.vowels:
        strangers += sum(len(w) > 2 and set(page.vowels).isdisjoint(w.lower()) for w in possible)
    return len(foreign) - len(possible) + strangers / 4


def _is_possible(word: str, page: CodePage) -> bool:
    plain = sum(letter.isascii() for letter in word)
    fits_script = (plain > 0 or len(word) <= 2) if page.latin else plain == 0
    fits_case = word[1:] == word[1:].lower() or word.replace("ß", "").isupper()
    return fits_script and fits_case and _is_spelled_with(word, "".join(page.alphabets))


def _is_spelled_with(word: str, alphabet: str) -> bool:
    return all(sign.isascii() or sign in alphabet or sign.lower() in alphabet for sign in word)
