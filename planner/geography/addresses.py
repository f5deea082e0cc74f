"""Addresses as people type them, taken apart into keys that can be compared.

A text may be read in more than one way: "12 A Mill Lane" is number 12a, or lies in "A Mill Lane".
All readings are kept, and the address book looks which of them exist.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from planner import vocabulary
from planner.vocabulary import has_cue, meanings
from planner.vocabulary.spelling import folded, words_of

_LONGEST = 200
_MOST_WORDS_OF_A_TOWN = 3
_PARTS = re.compile(r"[,;\n()]| [-–] (?=\D)")
_PLAIN_NUMBER = r"\d+(?:(?i:bis|ter|[^\W\d_])(?![^\W\d_]))?"
_NUMBER = re.compile(rf"(?<!\d){_PLAIN_NUMBER}(?: ?[-–/] ?{_PLAIN_NUMBER})*(?!\w)")
_SUFFIX = re.compile(r"(?i)[ /-]?([^\W\d_]|bis|ter|quater)(?![\w'’.])")
_POSTCODE = re.compile(r"(?:[A-Z]{1,2}[- ])?(?:\d{4,5}|\d{3} \d{2}|\d{2}-\d{3})(?: \D+\d*)?")
_COMPOUND_END = re.compile(r"(?<=..)(strasse|str|platz)$")
_NUMBER_LAST = re.compile(r"(?P<street>[^\d,;(№#]{4,100}) (?P<number>\d+[a-z]?)")
_NUMBER_FIRST = re.compile(
    r"(?P<number>\d+[a-z]?) (?!(?i:bis|ter|quater|\w)\b)(?P<street>\w[^,;(]{0,100}[^\W\d_]{2})"
)
_NUMBER_SIGN = re.compile(r"(?i)\b(?:n[°º]|č\. ?p\.)|№")
_FLOOR = re.compile(r"(?<=\d)[ -]?(II|III|IV|(?i:hs|huis))(?![\w.])")
_FLOORS = {"II": "-2", "III": "-3", "IV": "-4"}
_NAMED_LETTER = re.compile(r"(?<=\d)[ ,]+([^\W\d_]{3,10})\.? ?[\"«“„]?([^\W\d_])\b[\"»”“]?")
_POSTCODE_IN = re.compile(r"\d{4,5}|\d{3} \d{2}|\d{2}-\d{3}|\b[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{1,2}")
_CYRILLIC_LOOK_ALIKES = str.maketrans("аекмо", "aekmo")


class Reading(NamedTuple):
    street: str
    number: str
    """With the words after it that are not understood, so that "9 rood" is never number 9."""
    flat: str
    """As it was typed."""
    towns: tuple[str, ...]
    guess: str = ""
    """What only looks like a town. "Gartenhaus" does too."""


def readings_of(text: str, is_town: Callable[[str], bool] = lambda key: False) -> list[Reading]:
    """`is_town` tells which words beside a street can be a town when no comma sets them apart."""
    parts = _parts_of(_with_plain_number(text))
    readings: list[Reading] = []
    # "Flat 2" and "9490 Vaduz" look like a street and a number too, so they are the last resort.
    doubts = [2 if _is_postcode(part) else int(is_flat(part)) for part in parts]
    for index in sorted(range(len(parts)), key=doubts.__getitem__):
        part = parts[index]
        if readings and doubts[index]:
            break
        others = [*parts[:index], *parts[index + 1 :]]
        for street, number, rest in _splits(part, is_town):
            readings.append(_reading(street, number, rest, others, is_town))
    return readings


def _reading(
    street: str,
    number: str,
    next_to_it: Sequence[str],
    after_commas: Sequence[str],
    is_town: Callable[[str], bool],
) -> Reading:
    """A comma sets a town apart. Without one, only the map or a postcode tells that it is one."""
    flats, towns, guesses, left = [], [], [], []
    for text in filter(None, (*next_to_it, *after_commas)):
        if is_town(town_key(text)) or (_POSTCODE_IN.search(text) and not is_flat(text)):
            towns.append(text)
        elif is_flat(text):
            flats.append(text.lstrip("#"))
        elif text in after_commas and _may_be_a_town(text):
            guesses.append(text)
        else:
            left.append(folded(text))
    keys = tuple(filter(None, map(town_key, (*towns, *guesses))))
    guess = "" if towns else ", ".join(guesses)
    return Reading(street, " ".join([number, *left]).strip(), ", ".join(flats), keys, guess)


def _with_plain_number(text: str) -> str:
    """ "9 III" as 9-3, "3 hs" as 3-h, and "22, letter A" as 22A."""
    text = _NUMBER_SIGN.sub(" ", " ".join(text[:_LONGEST].split()))
    has_one_number = len(re.findall(r"\d+", text)) == 1
    text = text.replace("#", " ") if has_one_number else re.sub(r"# ", "#", text)
    text = _FLOOR.sub(lambda found: _FLOORS.get(found[1], "-h"), text)
    return _NAMED_LETTER.sub(
        lambda found: found[2] if has_cue(found[1], "letter") else found[0], text
    )


def _may_be_a_town(part: str) -> bool:
    """Not "rood", "III", "Haus B" or "Trakt 2"."""
    is_numbered = re.search(r"^[IVX]+\.?$|\b\w$|\d", part)
    return not is_numbered and not part.islower()


def readings_of_label(label: str) -> list[Reading]:
    """A map's own address is seldom more than a street and a number, and a town has thousands."""
    plain = _NUMBER_LAST.fullmatch(label) or _NUMBER_FIRST.fullmatch(label)
    if plain:
        return [Reading(street_key(plain["street"]), number_key(plain["number"]), "", ())]
    readings = readings_of(label) if _has_digit(label) else []
    fewest = min((len(reading.towns) for reading in readings), default=0)
    return [reading for reading in readings if len(reading.towns) == fewest]


def _parts_of(text: str) -> list[str]:
    """A comma between a street and its number does not part them."""
    parts: list[str] = []
    for part in filter(None, map(str.strip, _PARTS.split(text))):
        last = parts[-1] if parts else ""
        completes_a_street = last and not _has_digit(last) and _is_number(part)
        if completes_a_street or (len(parts) == 1 and _is_number(last)):
            parts[-1] = f"{last} {part}"
        else:
            parts.append(part)
    return parts


def _splits(part: str, is_town: Callable[[str], bool]) -> Iterator[tuple[str, str, Sequence[str]]]:
    """Each street and number that the text may hold, with the flat or town that is left over."""

    def is_aside(text: str) -> bool:
        return not text or is_flat(text) or bool(_POSTCODE.fullmatch(text)) or not _has_digit(text)

    for found in _NUMBER.finditer(part):
        ends = [found.end()]
        if suffix := _SUFFIX.match(part, found.end()):
            ends.append(suffix.end())
        before = part[: found.start()].split()
        for end in ends:
            number, after = number_key(part[found.start() : end]), part[end:].strip(" ./").split()
            if _is_lone_suffix(after):
                continue
            for cut in range(min(len(before), _MOST_WORDS_OF_A_TOWN + 1)):
                town, rest = " ".join(before[:cut]), " ".join(after)
                street = street_key(" ".join(before[cut:]))
                if street and (not town or is_town(town_key(town))) and is_aside(rest):
                    yield street, number, (town, rest)
            first = " ".join(before) if street_key(" ".join(before)) else ""
            for cut in range(len(after), 0, -1) if not first or has_cue(first, "flat") else ():
                street, rest = street_key(" ".join(after[:cut])), " ".join(after[cut:])
                if street and (
                    not rest
                    or ((has_cue(after[cut], "flat") or rest[0] == "#") and _has_digit(rest))
                    or is_town(town_key(rest))
                ):
                    yield street, number, (first, rest)


def _is_postcode(part: str) -> bool:
    """ "1141 Oak Avenue" is none."""
    return bool(_POSTCODE.fullmatch(part)) and not has_cue(part, "number_first")


def _is_lone_suffix(words: Sequence[str]) -> bool:
    """In "Mill Lane 12 a", the a belongs to the number. It is no flat of number 12."""
    return (
        bool(words)
        and bool(_SUFFIX.fullmatch(words[0]))
        and not has_cue(words[0], "flat")
        and (len(words) == 1 or is_flat(" ".join(words[1:])))
    )


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _is_number(text: str) -> bool:
    words = [word for word in words_of(text) if meanings("addresses").get(word) != "filler"]
    return (
        bool(words)
        and words[0][0].isdigit()
        and not has_cue(text, "number_first")
        and all(len(w) < 4 or _NUMBER.fullmatch(w) for w in words)
    )


def is_flat(text: str) -> bool:
    first_words = " ".join(words_of(text)[:2])
    is_short = (len(text) <= 3 or text[0] == "#") and (_has_digit(text) or len(text) == 1)
    return is_short or (has_cue(first_words, "flat") and not text.startswith("м."))


@lru_cache(maxsize=20_000)
def street_key(street: str) -> str:
    """Equal for "Zollstr.", "ZOLL-STRASSE" and "Zollstraße". Empty where nothing names a street."""
    same = meanings("addresses")
    words = [piece for word in words_of(street) for piece in _COMPOUND_END.split(word) if piece]
    kept = [same.get(folded(word), word) for word in words]
    kept = [word for word in kept if word != "filler"]
    if kept and kept[0] in same.values():  # "просп. Миру" is "Миру проспект"
        kept.append(kept.pop(0))
    return "" if all(map(str.isdigit, kept)) else folded("".join(kept))


@lru_cache(maxsize=20_000)
def without_given_names(street: str) -> str:
    """Of a street's key: people say "Kościuszki" for "Tadeusza Kościuszki"."""
    for name in vocabulary.words("cues", "given_name"):
        if street.startswith(name) and len(street) > len(name) + 3:
            return without_given_names(street.removeprefix(name))
    return street


def number_key(number: str) -> str:
    """Equal for "33 c", "33-C" and "033c"."""
    key = "".join(number.casefold().split()).replace("–", "-").translate(_CYRILLIC_LOOK_ALIKES)
    return re.sub(r"[-/](?=\D)", "", key).lstrip("0")


@lru_cache(maxsize=20_000)
def town_key(town: str) -> str:
    """Its words, without a postcode."""
    town = re.sub(r"\b[A-Z]{1,2}-(?=\d)", "", town)
    words = (folded(word) for word in words_of(town) if not _has_digit(word))
    return " ".join(word for word in words if word not in meanings("towns"))


@lru_cache(maxsize=20_000)
@lru_cache(maxsize=20_000)
def flat_key(flat: str) -> str:
    """Equal for "1. OG links" and "1.OG li."."""
    pieces = re.findall(r"\d+|[^\d ]+", " ".join(words_of(flat)))
    words = [meanings("flats").get(folded(piece), piece) for piece in pieces]
    return " ".join([word for word in words if word != "filler"] or words) or flat.strip()


def is_number_first(streets: Iterable[str]) -> bool:
    """Whether these streets are in a land that writes "2 Mill Lane", not "Mühlweg 2"."""
    names = set(streets) - {""}
    return 3 * sum(has_cue(name, "number_first") for name in names) >= len(names)


def written(street: str, number: str, number_first: bool) -> str:
    return " ".join(filter(None, (number, street) if number_first else (street, number)))


def with_flat(address: str, flat: str) -> str:
    return f"{address}, {flat}" if address and flat else address or flat


def with_suffix(number: str, suffix: str) -> str:
    """'12a', '12 bis' and '12-3'."""
    if number and suffix[:1].isdigit():
        return f"{number}-{suffix}"
    return f"{number} {suffix}".strip() if len(suffix) > 1 else number + suffix


def house_of(whole: str, street: str, number: str, number_first: bool) -> str:
    """A column "Address" may hold the street alone, and a column "Street" the number too."""
    if not (street or number) or (whole and readings_of(whole)):
        return whole
    name = street or whole
    words = name.split()
    is_numbered = len(words) > 1 and number_key(number) in map(number_key, (words[0], words[-1]))
    return name if is_numbered else written(name, number, number_first)
