"""Which column has which role, judged by its header and by its values."""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from functools import cache, lru_cache

from planner.files.cells import cells, dates, positions
from planner.files.cells.role import Content, Role
from planner.files.tables import column_roles
from planner.files.tables.column_roles import ROLE_BY_NAME
from planner.geography.addresses import readings_of
from planner.vocabulary import has_cue, is_word, meanings, words
from planner.vocabulary.spelling import folded
from solvers.text import Message, listed, message, quoted

Chosen = Mapping[str, str | None]
"""The header for each role's name. None leaves the role unused."""
Columns = dict[Role, list[int]]
Sample = Callable[[int], Sequence[str]]
"""Some filled cells of a column."""

_BRACKETS = re.compile(r"(.+?)[(\[](.*)[)\]]")
_LEVELS = 4
_TESTS: Mapping[Content, Callable[[str], object]] = {
    "text": lambda cell: True,
    "number": lambda cell: isinstance(cell, cells.BrokenCell) or re.match(r"\D{0,5}\d", cell),
    "date": dates.looks_like_one,
    "position": positions.looks_like_a_pair,
    "yes or no": lambda cell: _is_yes_or_no(cell),
    # "Occupancy" may as well count beds, and "Relatives" people.
    "kinds": lambda cell: not re.search(r"\d", cell) and not _is_yes_or_no(cell),
    "names": lambda cell: cells.small_number(cell) is None and not _is_yes_or_no(cell),
}


def _is_yes_or_no(cell: str) -> bool:
    return cells.yes_or_no(cell) is not None or is_word(cell, "vacant") or is_word(cell, "taken")


@lru_cache(maxsize=10_000)
def keys_of(header: str) -> tuple[str, ...]:
    """The whole header; without a remark in brackets; that remark; and the end of "group/name"."""
    header = header[:100]
    bracketed = _BRACKETS.match(header)
    outer, inner = bracketed.groups() if bracketed else (header, header)
    return tuple(folded(text) for text in (header, outer, inner, re.split("[/+]", header)[-1]))


def known_headers(texts: Iterable[str]) -> int:
    return len({keys_of(text)[0] for text in texts if _is_known(text)})


def is_in_the_vocabulary(header: str) -> bool:
    """As a whole, and not only by a cue."""
    return keys_of(header)[0] in _known_keys()


@lru_cache(maxsize=10_000)
def _is_known(header: str) -> bool:
    if not _known_keys().isdisjoint(keys_of(header)):
        return True
    is_short = len(header.split()) <= 4 and not re.search(r"[,;\t|]|^\d", header)
    return is_short and any(has_cue(header, role.cue) for role in ROLE_BY_NAME.values() if role.cue)


@cache
def _known_keys() -> frozenset[str]:
    return frozenset(header for role in ROLE_BY_NAME.values() for header in role.headers)


def feature_named(header: str) -> str | None:
    """The usual need or feature that a header names."""
    return next(filter(None, map(meanings("features").get, keys_of(header))), None)


def column_called(header: str, headers: Sequence[str]) -> int | None:
    if header in headers:
        return headers.index(header)
    plain = [name.casefold() for name in headers]
    wanted = header.strip().casefold()
    return plain.index(wanted) if wanted in plain else None


def match_columns(
    headers: Sequence[str],
    sample: Sample,
    roles: Sequence[Role],
    chosen: Chosen,
    ignored: Container[str] = (),
    in_english: Sequence[str] = (),
) -> Columns:
    """The chosen column of each role, else the one that fits best. An empty one comes last.

    Translated headers are chosen as they are written, and judged `in_english`.
    """
    found: Columns = {}
    for role in roles:
        header = chosen.get(role.name)
        column = column_called(header, headers) if header else None
        if column is not None:
            found[role] = [column]
    open_roles = [r for r in roles if (r not in found or r.repeats) and chosen.get(r.name, True)]
    taken = {column for columns in found.values() for column in columns}
    free = [c for c, header in enumerate(headers) if c not in taken and header not in ignored]
    headers = in_english or headers

    def assign(role: Role, candidates: Iterable[int]) -> None:
        for column in dict.fromkeys(candidates):
            is_open = role.repeats or role not in found
            if is_open and column in free and _fits(role, column, headers, sample, found):
                found.setdefault(role, []).append(column)
                free.remove(column)

    by_key: list[dict[str, list[int]]] = [{} for _ in range(_LEVELS)]
    for column in free:
        for level, key in enumerate(keys_of(headers[column])):
            by_key[level].setdefault(key, []).append(column)
    # "People (children)" counts the children, whatever its first word says.
    for role in (role for role in open_roles if role in column_roles.PEOPLE):
        assign(role, [column for column in free if has_cue(headers[column], role.cue)])
    for is_filled in (True, False):
        for columns_of in by_key:
            for role in open_roles:
                named = (column for key in role.headers for column in columns_of.get(key, ()))
                assign(role, [column for column in named if bool(sample(column)) == is_filled])
        for role in (role for role in open_roles if role.cue and is_filled):
            assign(role, [c for c in free if has_cue(headers[c], role.cue) and sample(c)])
    return found


def _fits(role: Role, column: int, headers: Sequence[str], sample: Sample, found: Columns) -> bool:
    header = headers[column]
    if keys_of(header)[0] == role.headers[0]:
        return True
    if role is column_roles.SIZE and has_cue(header, "area"):
        return False
    if role in column_roles.PEOPLE and not counts_people(header):
        return False
    if role is column_roles.NUMBER and not _is_house_number(column, headers, sample, found):
        return False
    return most_pass(sample(column), _TESTS[role.holds]) is not False


def most_pass(sample: Sequence[str], test: Callable[[str], object]) -> bool | None:
    """At least half of the cells that say something. None where none does."""
    values = [cell for cell in sample if not is_word(cell, "nothing") and cell != "-"]
    return 2 * sum(bool(test(cell)) for cell in values) >= len(values) if values else None


def counts_people(header: str) -> bool:
    """Not "Ages of the children", and not "of which children"."""
    is_about_ages = has_cue(header, "age") and not re.search(r"\d", header)
    return not is_about_ages and not has_cue(header, "of_which")


def _is_house_number(column: int, headers: Sequence[str], sample: Sample, found: Columns) -> bool:
    """A bare "No." may as well number the rows. It counts only where the street lacks a number."""
    if not words("headers", "number").keys().isdisjoint(keys_of(headers[column])):
        return True
    streets = found.get(column_roles.STREET) or found.get(column_roles.ADDRESS)
    if not streets:
        return False
    street = streets[0]
    if 2 * sum(bool(readings_of(cell)) for cell in sample(street)) > len(sample(street)):
        return False
    following = keys_of(headers[street + 1]) if street + 1 < len(headers) else ()
    if not set(following).isdisjoint(column_roles.NUMBER.headers):
        return column == street + 1
    return column_roles.STREET in found and (column > 0 or street == 1)


def no_such_column(header: str, role_name: str, headers: Iterable[str]) -> Message:
    return message(
        "There is no column {header} for {role}. Choose {headers}.",
        header=quoted(header),
        role=message("“{text}”", text=ROLE_BY_NAME[role_name].name),
        headers=listed(map(quoted, headers), "or", most=20) or message("none"),
    )
