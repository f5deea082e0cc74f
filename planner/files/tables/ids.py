"""Ids across the rows of several tables: each given once, and each mention a known one."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from unicodedata import normalize

from planner.files.preview import Notes
from planner.files.tables.cells import read_id
from planner.files.tables.role import Role
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from solvers import Home
from solvers.text import listed, message, quoted


class Register:
    """Where each id was first given."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._first: dict[str, tuple[Table, Row] | None] = dict.fromkeys(taken)

    def __contains__(self, name: str) -> bool:
        return name in self._first

    def claim(self, name: str, table: Table, row: Row, role: Role, remedy: str) -> bool:
        if name not in self._first:
            self._first[name] = table, row
            return True
        where = self._where(name, table)
        table.complain(
            row,
            role,
            message(
                "{id} is already in {where}. {remedy}", id=quoted(name), where=where, remedy=remedy
            ),
        )
        return False

    def _where(self, name: str, seen_from: Table) -> str:
        first = self._first[name]
        if first is None:
            return message("the open community")
        table, row = first
        if table is seen_from:
            return message("row {row}", row=str(row.number))
        return message("row {row} of {sheet}", row=str(row.number), sheet=table.sheet.place)


class KnownHomes:
    def __init__(self, homes: Iterable[Home]) -> None:
        self._homes = {home.id: home for home in homes}

    def read(self, table: Table, row: Row, role: Role, required: bool = True) -> str | None:
        """The home that a cell names."""
        name = (table.require if required else table.read)(row, role, read_id)
        if name is None or name in self._homes:
            return name
        remedy = message("Add that home, or correct the id.")
        if near := self._near.get(_loosely(name)):
            remedy = message(
                "If {near} is meant, write exactly that, in a cell formatted as text.",
                near=quoted(near),
            )
        table.complain(
            row,
            role,
            message(
                "There is no home with the id {name}. {remedy}", name=quoted(name), remedy=remedy
            ),
        )
        return None

    @cached_property
    def _near(self) -> dict[str, str]:
        homes = self._homes.values()
        return {_loosely(text): home.id for home in homes for text in (home.label, home.id) if text}


def note_look_alikes(names: Iterable[str], what: str, notes: Notes) -> None:
    """Where names are not listed beforehand, another spelling silently makes another thing."""
    first: dict[str, str] = {}
    pairs = [
        f"{quoted(other)} / {quoted(name)}"
        for name in names
        if (other := first.setdefault(_loosely(name), name)) != name
    ]
    if pairs:
        notes.understood.append(
            message(
                "These count as different {what}: {pairs}. If one is meant, spell it alike.",
                what=what,
                pairs=listed(pairs),
            )
        )


def _loosely(name: str) -> str:
    return " ".join(normalize("NFKC", name).casefold().split()).lstrip("0").rstrip(".")
