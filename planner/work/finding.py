"""The address book of the open plan, for "Find a home" and for settling offers."""

from __future__ import annotations

from dataclasses import dataclass

from planner.geography.address_book import AddressBook
from planner.naming import with_town
from planner.plan import Plan

_MOST_FOUND = 6


@dataclass
class Addresses:
    """Most edits leave the homes alone, and the book with them."""

    _made_for: tuple[object, object] | None = None
    _book: AddressBook | None = None

    def book(self, plan: Plan) -> AddressBook:
        basis = plan.community.homes, plan.memory.addresses
        if self._book is None or self._made_for != basis:
            self._made_for, self._book = basis, AddressBook(*basis)
        return self._book

    def find(self, plan: Plan, text: str) -> list[tuple[str, str]]:
        """The ids and titles of the homes at an address, as a list of offers would find them."""
        book = self.book(plan)
        match = book.find(text)
        homes = [
            home
            for building in match.buildings
            for home in (match.flat and book.homes_at(building, match.flat))
            or book.homes_in[building]
        ]
        return [(home.id, with_town(home)) for home in homes[:_MOST_FOUND]]
