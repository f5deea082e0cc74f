"""Which columns make up a household's size, so that nobody is left out or counted twice."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from planner.files.cells.cells import small_number
from planner.files.columns.age_groups import (
    BESIDE_THE_OTHERS,
    EVERYBODY,
    Group,
    group_called,
    group_of,
    without_its_form_group,
)
from planner.files.columns.ticks import says_no
from planner.files.columns.unplaced import holds_small_numbers, may_count_something
from planner.files.common.tallies import Term
from planner.files.tables import column_roles
from planner.files.tables.headers import is_in_the_vocabulary
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.vocabulary import around_cue, has_cue, is_word, words_left
from planner.vocabulary.spelling import words_of
from solvers.text import joined, message

_THE_ONE_WHO_ANSWERS = Term(message("the person who answers"), (), counts=True)
_NUMBERED = re.compile(r"(\D{0,60})(\d\d?)(\D{0,60})")
_ROWS_COMPARED = 200


@dataclass
class SizeColumns:
    terms: list[Term] = field(default_factory=list)
    groups: dict[str, Group] = field(default_factory=dict)
    """By the name of its term."""
    checks: list[list[Term]] = field(default_factory=list)
    """The proposed sum, and others that should come to the same."""
    people_in: dict[str, list[list[int]]] = field(default_factory=dict)
    """For a term such as "Child 1 age … Child 4 age", the columns of each person."""
    mentions: dict[int, Group] = field(default_factory=dict)
    """Columns that speak of people without counting them, such as "Children: yes"."""


def size_columns(table: Table) -> SizeColumns:
    found = SizeColumns()
    roles = (column_roles.SIZE, *column_roles.PEOPLE)
    cue_of = {column: role.cue for role in roles for column in table.columns.get(role, ())}
    about_one = table.columns.get(column_roles.PERSON, ())  # such as "Child 1 (age)"
    columns = {*cue_of, *table.unsettled_columns()}
    columns.update(column for column in about_one if _is_about_children(table.headers[column]))
    candidates, others = _numbered_people(table, sorted(columns - table.settled), found), []
    for column in sorted(columns.difference(*(term.columns for term in candidates))):
        header = table.headers[column]
        term, group = Term(header, (column,)), _group_of(table, column, cue_of.get(column))
        are_numbers = column in cue_of or holds_small_numbers(table, column)
        is_again = has_cue(header, "counted_already") or (not group and has_cue(header, "of_which"))
        are_ages = has_cue(header, "age") and group and group.cue
        if is_again and column not in table.settled:
            others += [term] if are_numbers else []
        elif group and are_numbers and (column in table.settled or not are_ages):
            found.groups[header] = group
            candidates.append(term)
        elif group and (group.is_clear or not are_numbers):
            found.mentions[column] = group
        elif group or may_count_something(table, column):
            others.append(replace(term, is_open=True))
    _propose(table, candidates, others, found)
    return found


def people_named(table: Table, row: Row, people: Iterable[Sequence[int]]) -> int:
    """Those about whom one of their columns says something. An age of 0 is a baby's."""
    said = ([table.at(row, column) for column in person] for person in people)
    return sum(
        any(cell == "0" or is_word(cell, "unknown") or not says_no(cell) for cell in person)
        for person in said
    )


def _is_about_children(header: str) -> bool:
    group = group_of(header)
    return group is not None and not group.has_adults


def _group_of(table: Table, column: int, cue_of_role: str | None) -> Group | None:
    header = table.in_english(table.headers[column])
    before, after = around_cue(header, "besides") or (header, "")
    group = group_of(before)
    if after and not has_cue(header, "oneself") and group and group.is_everybody:
        group = replace(group_called("adults"), is_clear=False)  # "People without the children"
    for cue, whom in (("companions", EVERYBODY), ("spouse", group_called("adults"))):
        if has_cue(without_its_form_group(header), cue) and not _is_about_children(header):
            group = replace(whom, cue="companions", is_clear=False)
    if cue_of_role is None:
        return group
    by_role = group_called(cue_of_role)
    if column not in table.settled:
        name = without_its_form_group(header)
        is_clear = is_in_the_vocabulary(name) or not words_left(name, "counting")
        return group or replace(by_role, is_clear=is_clear)
    if group and group.is_everybody == by_role.is_everybody and group.overlaps(by_role):
        return replace(group, is_clear=True)
    return by_role


def _numbered_people(table: Table, columns: Iterable[int], found: SizeColumns) -> list[Term]:
    """ "Child 1 age" and "Child 1 name" are about one person, whatever their cells add up to."""
    series: dict[Group, dict[int, list[int]]] = {}
    for column in columns:
        header = table.headers[column]
        parts = _NUMBERED.fullmatch(without_its_form_group(header))
        group = group_of(header)
        if not parts or (group and not group.cue) or header.rpartition(" (")[0] in table.headers:
            continue
        if group or has_cue(parts[1] + parts[3], "one_person"):
            group = replace(group or EVERYBODY, is_clear=bool(group and not group.is_everybody))
            series.setdefault(group, {}).setdefault(int(parts[2]), []).append(column)
    terms = []
    for group, people in series.items():
        if min(people) in (1, 2):
            own = sorted(column for person in people.values() for column in person)
            name = str(joined(dict.fromkeys(table.headers[c] for c in (own[0], own[-1])), " … "))
            is_after_the_first = min(people) == 2
            cue = "companions" if is_after_the_first and group.is_everybody else group.cue
            is_clear = group.is_clear and not is_after_the_first
            found.groups[name] = replace(group, cue=cue, is_clear=is_clear)
            found.people_in[name] = list(people.values())
            terms.append(Term(name, tuple(own)))
    return terms


def _propose(table: Table, candidates: list[Term], others: list[Term], found: SizeColumns) -> None:
    """A clear total counts, else the widest groups that do not overlap. The rest is checked."""
    groups = found.groups
    totals = [term for term in candidates if groups[term.name].is_everybody]
    clear_totals = [term for term in totals if groups[term.name].is_clear]
    parts = [term for term in candidates if term not in totals]
    _take_the_sexes_for_adults(parts, groups)

    def rank(term: Term) -> tuple[bool, bool, int, int]:
        group = groups[term.name]
        is_second_best = term.name in found.people_in or group.cue == "any_age"
        return not _says_total(term), is_second_best, group.youngest - group.oldest, -group.width

    parts.sort(key=rank)
    cover = _cover(parts, groups)
    if not any(has_cue(term.name, "of_which") or _says_total(term) for term in cover):
        # "Infants" beside "Children 0-5" may go either way, and the larger size does less harm.
        for term in parts:
            if term not in cover and any(has_cue(term.name, cue) for cue in BESIDE_THE_OTHERS):
                groups[term.name] = replace(groups[term.name], is_clear=False)
                cover.append(term)
    has_adults = any(groups[term.name].has_adults for term in cover)
    ways = [[term] for term in clear_totals or ([] if has_adults else totals[:1])]
    found.checks = [_with_the_one_who_answers(table, way, groups) for way in (*ways, cover) if way]
    counted = found.checks[0] if found.checks else []

    # Those that are known to be counted already, in the total or in a wider group.
    rest = [term for term in parts if term not in cover]
    totaled = [groups[term.name] for term in cover if _says_total(term)]
    explained = [term for term in rest if any(map(groups[term.name].overlaps, totaled))]
    explained += rest if clear_totals else []
    breakdown = _cover([*rest, *cover], groups)
    own = [term for term in breakdown if term not in cover]
    if sum(len(term.columns) for term in own) > 1 and _agree(table, cover, breakdown, found):
        found.checks.append(breakdown)
        explained += own
    is_confirmed = bool(clear_totals) and has_adults and _agree(table, counted, cover, found)

    def is_open(term: Term) -> bool:
        if term.name not in groups:
            return term.is_open
        return not groups[term.name].is_clear or (term in rest and term not in explained)

    if any(term in totals and term not in clear_totals for term in counted):
        others += [] if _THE_ONE_WHO_ANSWERS in counted else [_THE_ONE_WHO_ANSWERS]
    found.terms = [
        replace(term, counts=term in counted, is_open=is_open(term) and not is_confirmed)
        for term in dict.fromkeys([*counted, *candidates, *others])
    ]


def _take_the_sexes_for_adults(parts: Sequence[Term], groups: dict[str, Group]) -> None:
    """In "Male, Female, Children", the children may or may not be among the first two."""
    any_age = [term.name for term in parts if groups[term.name].cue == "any_age"]
    others = [term.name for term in parts if term.name not in any_age]
    if any_age and others and not any(groups[name].has_adults for name in others):
        adults = group_called("adults")
        groups |= {name: replace(adults, sexes=groups[name].sexes) for name in any_age}
        groups |= {name: replace(groups[name], is_clear=False) for name in others}


def _cover(terms: Sequence[Term], groups: Mapping[str, Group]) -> list[Term]:
    """As many as count nobody twice. Two unclear ones may differ in the words that are unknown."""
    taken: list[Term] = []
    for term in sorted(terms, key=lambda term: not groups[term.name].is_clear):
        clear = (groups[other.name] for other in taken if groups[other.name].is_clear)
        if not any(map(groups[term.name].overlaps, clear)):
            taken.append(term)
    return taken


def _with_the_one_who_answers(
    table: Table, way: list[Term], groups: Mapping[str, Group]
) -> list[Term]:
    def leaves_one_out(term: Term) -> bool:
        header, group = table.in_english(term.name), groups[term.name]
        says_so = has_cue(header, "besides") and has_cue(header, "oneself")
        return group.has_adults and (says_so or group.cue == "companions")

    return [*way, _THE_ONE_WHO_ANSWERS] if any(map(leaves_one_out, way)) else way


def _says_total(term: Term) -> bool:
    return any(is_word(word, "total") for word in words_of(term.name))


def _agree(table: Table, one: Sequence[Term], other: Sequence[Term], found: SizeColumns) -> bool:
    """Whether two sums are equal in most rows in which the second has something of its own."""

    def people_in(row: Row, term: Term) -> int:
        if term.name in found.people_in:
            return people_named(table, row, found.people_in[term.name])
        return (small_number(table.at(row, term.columns[0])) or 0) if term.columns else 1

    own, same = [term for term in other if term not in one], list[bool]()
    for row in table.rows[:_ROWS_COMPARED]:
        first, second, apart = (sum(people_in(row, t) for t in way) for way in (one, other, own))
        same += [first == second] if apart and first else []
    return 2 * sum(same) > len(same)
