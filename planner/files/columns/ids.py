"""Ids across the rows of several tables: each given once, and each mention a known one."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Mapping
from functools import cached_property
from unicodedata import normalize

from planner.editing.basics import fresh_ids
from planner.editing.offers import why_unmatched
from planner.files.cells.cells import read_id
from planner.files.cells.role import Role
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.geography.address_book import AddressBook
from planner.offers import Offer
from solvers import Home
from solvers.text import joined, listed, message, quoted


class Register:
    """Where each id was first given."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._first: dict[str, tuple[Table, Row] | None] = dict.fromkeys(taken)

    def __contains__(self, name: object) -> bool:
        return name in self._first

    def unused(self, prefix: str) -> Iterator[str]:
        return fresh_ids(prefix, self, 1)

    def claim(self, name: str, table: Table, row: Row, role: Role, remedy: str) -> bool:
        if name not in self._first:
            self._first[name] = table, row
            return True
        table.complain(row, role, joined([self._given_before(name, table), remedy]))
        return False

    def _given_before(self, name: str, seen_from: Table) -> str:
        first = self._first[name]
        if first is None:
            return message("{id} is already in the open community.", id=quoted(name))
        table, row = first
        if table is seen_from:
            return message("{id} is already in row {row}.", id=quoted(name), row=str(row.number))
        return message(
            "{id} is already in row {row} of {sheet}.",
            id=quoted(name),
            row=str(row.number),
            sheet=table.sheet.place,
        )


class KnownHomes:
    def __init__(
        self,
        homes: Iterable[Home],
        settled: Mapping[str, str] | None = None,
        lived_in: Container[str] = (),
    ) -> None:
        self._homes = {home.id: home for home in homes}
        self._settled, self._lived_in = settled, lived_in

    def __contains__(self, name: str) -> bool:
        return name in self._homes

    def is_empty(self, home: Home) -> bool:
        return home.id not in self._lived_in

    def at(self, address: Offer) -> Home | None:
        match = self._book.find(address.address, address.town)
        is_sure = len(match.buildings) == 1
        homes = (
            self._book.homes_at(match.buildings[0], match.flat_with(address.flat))
            if is_sure
            else []
        )
        return homes[0] if len(homes) == 1 else None

    def why_not(self, address: Offer) -> str:
        return why_unmatched(self._book, address)

    def suggestions(self, address: Offer) -> list[str]:
        return [*map(self._book.title_of, self._book.suggestions(address.address, address.town))]

    @cached_property
    def _book(self) -> AddressBook:
        return AddressBook(self._homes.values(), self._settled)

    def read(self, table: Table, row: Row, role: Role, required: bool = True) -> str | None:
        """The home that a cell names, by its id or its address."""
        name = (table.require if required else table.read)(row, role, read_id)
        if name is None or name in self._homes:
            return name
        if " " in name and (home := self.at(Offer(name))):
            return home.id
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


def look_alikes(names: Iterable[str]) -> str:
    """Where names are not listed beforehand, another spelling silently makes another thing."""
    first: dict[str, str] = {}
    pairs = [
        joined([quoted(other), quoted(name)], " / ")
        for name in names
        if (other := first.setdefault(_loosely(name), name)) != name
    ]
    return listed(pairs)


def _loosely(name: str) -> str:
    return " ".join(normalize("NFKC", name).casefold().split()).lstrip("0").rstrip(".")
