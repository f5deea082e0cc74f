"""Whom a column counts, judged by its header: "Girls 6-17", "Under 5s", "Anzahl Erwachsene"."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from planner.vocabulary import around_cue, has_cue, words_left
from planner.vocabulary.spelling import parted

OF_AGE, _OLDEST = 18, 120
# A header with two of these cues gets the first.
_AGES = {
    "infants": (0, 2),
    "teens": (13, OF_AGE - 1),
    "seniors": (65, _OLDEST),
    "children": (0, OF_AGE - 1),
    "boys_or_girls": (0, OF_AGE - 1),
    "adults": (OF_AGE, _OLDEST),
    "any_age": (0, _OLDEST),
    "men_or_women": (OF_AGE, _OLDEST),
    "size": (0, _OLDEST),
}
BESIDE_THE_OTHERS = ("infants", "teens", "seniors")
"""By custom, these are not among the "Children" and the "Adults"."""
_BY_SEX = ("boys_or_girls", "men_or_women", "any_age")
_UNDERSTOOD = (*_AGES, "female", "one_person", "under", "over", "counting")
_BOTH = frozenset(("female", "male"))
_SHARED_AT_A_BORDER = 2
"""Years. "Children" and "Adults (16+)" do not count anybody twice."""


@dataclass(frozen=True)
class Group:
    youngest: int = 0
    oldest: int = _OLDEST
    sexes: frozenset[str] = _BOTH
    cue: str = ""
    """The vocabulary's word for it, where the header gives no ages of its own."""
    is_clear: bool = True
    """Whether every word of the header was understood."""

    @property
    def width(self) -> int:
        return (self.oldest - self.youngest + 1) * len(self.sexes)

    @property
    def is_everybody(self) -> bool:
        return self.width == EVERYBODY.width

    @property
    def has_adults(self) -> bool:
        return self.oldest > OF_AGE + 10 and self.youngest < _AGES["seniors"][0] - 10

    def overlaps(self, other: Group) -> bool:
        cues = {self.cue, other.cue}
        if len(cues) == 2 and all(cues) and not cues.isdisjoint(BESIDE_THE_OTHERS):
            return not cues.isdisjoint(("size", "any_age"))
        shared = min(self.oldest, other.oldest) - max(self.youngest, other.youngest) + 1
        shortest = min(self.oldest - self.youngest, other.oldest - other.youngest) + 1
        return bool(self.sexes & other.sexes) and shared >= min(shortest, _SHARED_AT_A_BORDER + 1)


EVERYBODY = Group()


def group_called(cue: str) -> Group:
    return Group(*_AGES[cue], cue=cue)


def without_its_form_group(header: str) -> str:
    """A form writes "group_ab12/adults"."""
    path, _, name = header.rpartition("/")
    is_path = path and " " not in header and not any(has_cue(parted(path), cue) for cue in _AGES)
    return parted(name if is_path else header)


@lru_cache(maxsize=10_000)
def group_of(header: str) -> Group | None:
    """None where it names neither people nor ages."""
    text = without_its_form_group(header[:200])
    if halves := around_cue(text, "of_which"):
        whole = group_of(halves[0])
        return whole and replace(whole, cue="")  # "Children incl. infants" has them in it
    cues = [cue for cue in _AGES if has_cue(text, cue)]
    ages = _ages_in(text)
    left = words_left(re.sub(r"\d+(?: s\b)?", " ", text), *_UNDERSTOOD)
    if not cues and (ages is None or left):
        return None
    by_age = " ".join(words_left(text, "any_age", "size"))
    named = [_AGES[cue] for cue in cues if has_cue(by_age, cue)] or [(0, _OLDEST)]
    is_both = len({youngest >= OF_AGE for youngest, _ in named}) == 2
    youngest, oldest = ages or ((0, _OLDEST) if is_both else named[0])
    if ages and cues and oldest == _OLDEST:  # "Children over 12"
        oldest = max(youngest, *(age for _, age in named))
    if ages and cues and youngest == 0:  # "Adults under 65"
        youngest = min(oldest, *(age for age, _ in named))
    is_clear = not left and (ages is not None or not re.search(r"\d", text))
    return Group(youngest, oldest, _sexes_in(text), "" if ages else cues[0], is_clear)


def _ages_in(text: str) -> tuple[int, int] | None:
    numbers = [int(digits) for digits in re.findall(r"\d{1,4}", text)]
    if len(numbers) == 2 and numbers[0] < numbers[1] <= _OLDEST:
        return numbers[0], numbers[1]
    if len(numbers) != 1 or not 0 < numbers[0] <= _OLDEST:
        return None
    is_under = has_cue(text, "under") or re.search("[<≤]", text)
    is_over = has_cue(text, "over") or re.search("[>≥+]", text)
    if bool(is_under) == bool(is_over):
        return None
    return (0, numbers[0] - 1) if is_under else (numbers[0], _OLDEST)


def _sexes_in(text: str) -> frozenset[str]:
    others = " ".join(words_left(text, "female"))
    sexes = {"female"} if has_cue(text, "female") else set()
    sexes |= {"male"} if any(has_cue(others, cue) for cue in (*_BY_SEX, "male")) else set()
    return frozenset(sexes) or _BOTH
