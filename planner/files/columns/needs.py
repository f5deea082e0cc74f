"""A household's needs in a table, in the words that the community's homes use."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from planner.editing.pairing import feature_for, meaning_of
from planner.files.cells import cells
from planner.files.columns.ticks import says_no, tick_columns, words_in
from planner.files.common.preview import Notes
from planner.files.tables import column_roles
from planner.files.tables.headers import feature_named
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.vocabulary import has_cue
from solvers.text import message, quoted


class NeedReader:
    def __init__(
        self, table: Table, features: Mapping[str, str], chosen: Mapping[str, str], notes: Notes
    ) -> None:
        """`features` are the homes' words by their meaning. `chosen` are the user's own pairs."""
        self._table, self._features, self._chosen, self._notes = table, features, chosen, notes
        self._ticks: dict[int, str] = {}
        for column, word in tick_columns(table).items():
            header = table.headers[column]
            is_need = (
                feature_named(header) or meaning_of(word) in features or has_cue(header, "need")
            )
            if is_need or chosen.get(word):
                self._ticks[column] = word
            else:  # "Registered: yes" must not keep a family out of every home
                notes.pairs[word] = ""
                table.warnings += [] if word in chosen else [_not_taken(table, header)]
        table.also_used.update(self._ticks)

    def of(self, rows: Sequence[Row], former: frozenset[str]) -> frozenset[str]:
        """A need that the table has no column for stays."""
        table = self._table
        if table.is_exact:
            return table.read(rows[0], column_roles.NEEDS, cells.read_words) or frozenset()
        words = set[str]()
        for row in rows:
            if text := table.read(row, column_roles.NEEDS, str):
                words |= words_in(text, table.header_of(column_roles.NEEDS))
            for column, word in self._ticks.items():
                # Anything but a no is a need: "Pet: a dog".
                if not says_no(table.read(row, column_roles.NEEDS, str, column) or ""):
                    words.add(word)
        asked = {meaning_of(self._paired(word)) for word in self._ticks.values()}
        kept = (
            ()
            if table.has(column_roles.NEEDS)
            else (n for n in former if meaning_of(n) not in asked)
        )
        needs = {meaning_of(need): need for need in map(self._paired, sorted(words)) if need}
        return frozenset([*kept, *needs.values()])

    def _paired(self, word: str) -> str:
        self._notes.pairs[word] = feature_for(word, self._features, self._chosen)
        return self._notes.pairs[word]


def _not_taken(table: Table, header: str) -> str:
    return message(
        "{place}: the column {header} says yes or no, but is not taken as a need. "
        "If it is one, pair it with a feature.",
        place=table.sheet.place,
        header=quoted(header),
    )
