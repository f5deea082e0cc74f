"""Needs and features: a yes-or-no column for each, or several words in one cell."""

from __future__ import annotations

import re
from collections.abc import Iterable

from planner.files.cells import cells
from planner.files.tables.headers import feature_named
from planner.files.tables.table import Table
from planner.vocabulary import is_word, meanings
from planner.vocabulary.spelling import folded

_BETWEEN_WORDS = re.compile(r" ?[/+&] ?| (?:and|und|et|a|i|та|і) ")


def tick_columns(table: Table) -> dict[int, str]:
    """The columns without a role that are, or may be, a need or a feature, each with its word."""
    if table.is_exact:
        return {}
    return {
        column: word_for(table.headers[column])
        for column in table.free_columns()
        if table.remembered.get(table.headers[column]) != ""
        and (feature_named(table.headers[column]) or _is_ticked(table.sample(column)))
    }


def _is_ticked(values: Iterable[str]) -> bool:
    """Ones and zeros alone could be anything."""
    said = {cell for cell in values if not is_word(cell, "nothing")}
    are_answers = all(cells.yes_or_no(cell) is not None for cell in said)
    return are_answers and any(not cell[0].isdigit() and cell not in "-–—" for cell in said)


def word_for(header: str) -> str:
    """The user's own word, without a question mark, a remark, or a form's "needs/" before it."""
    bare = re.sub(r"(?<=.)[(\[].{0,200}[)\]]", "", header)
    word = bare.rpartition("/")[2].strip(" ?:") if feature_named(header) else bare.strip(" ?:")
    if feature_named(header) and not feature_named(word):
        word = header
    return word.lower() if word.lower() in meanings("features").values() else word or header


def says_no(cell: str) -> bool:
    return not cell or is_word(cell, "nothing") or cells.yes_or_no(cell) is False


def words_in(cell: str, header: str) -> frozenset[str]:
    """ "None" is no need, and a bare "yes" stands for what the header says."""
    words: set[str] = set()
    for word in cells.read_words(cell):
        if cells.yes_or_no(word):
            words.add(word_for(header))
        elif not says_no(word):
            words.update(_pieces(word))
    return frozenset(words)


def _pieces(word: str) -> list[str]:
    """A form puts spaces between its choices, and a person may put "and"."""
    known = meanings("features")
    if folded(word) in known:
        return [word]
    for pieces in (_BETWEEN_WORDS.split(" ".join(word.split())), word.split()):
        if all(folded(piece) in known for piece in pieces):
            return pieces
    return word.split() if "_" in word else [word]
