"""Looking up homes and households in the open plan, for "Find a home" and for settling offers."""

from __future__ import annotations

from dataclasses import dataclass

from planner.asking.codes import households_by_code, plain
from planner.editing.case_numbers import case_key, case_keys_of
from planner.geography.address_book import AddressBook
from planner.naming import with_town
from planner.plan import Plan
from planner.vocabulary.spelling import folded
from solvers.text import joined, message

_MOST_FOUND = 6


def households_called(plan: Plan, text: str) -> list[tuple[str, str]]:
    """The ids and titles of those that the map cannot find: by a code, or still waiting."""
    community, wanted, case = plan.community, folded(text), case_key(text)
    holder = households_by_code(community).get(plain(text))
    found: list[tuple[str, str]] = (
        [(holder.id, joined([holder.code, holder.name], " · "))] if holder else []
    )
    for refugee in community.refugees if wanted else ():
        is_case = case and case in case_keys_of(refugee)
        if refugee.id not in plan.housing and (is_case or wanted in folded(refugee.name)):
            found.append((refugee.id, message("{household} (waiting)", household=refugee.name)))
        elif is_case and wanted not in folded(refugee.name):
            found.append((refugee.id, refugee.name))
    found.sort(key=lambda each: folded(community.agent_by_id[each[0]].name) != wanted)
    return found[:_MOST_FOUND]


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
