"""Settling the homes on offer whose house was not found."""

from __future__ import annotations

from dataclasses import replace

from planner.editing.basics import changed, require_homes
from planner.editing.offers import Entry, take_offers
from planner.editing.pairing import with_paired_needs
from planner.geography.address_book import AddressBook
from planner.geography.addresses import readings_of
from planner.offers import Offer
from planner.plan import Plan
from solvers import Home, InvalidInput
from solvers.text import message


def settle(plan: Plan, offer: Offer, home_id: str) -> Plan:
    """The offer, and every other at its address, is in this home's building. That is remembered."""
    require_homes([home_id], plan.community)
    home, rest = plan.community.home_by_id[home_id], discard(plan, offer)
    if home.listed_in and not offer.flat:
        raise InvalidInput(
            message("{home} is on offer already, by another row. Choose another.", home=home.name)
        )
    if not home.flat and not readings_of(home.label):
        rest = _with_address(rest, home, offer.address)
    # An offer that names no flat is the very home that was clicked, be it a flat.
    meant = home.building if offer.flat and home.building else home.id
    address = ", ".join(filter(None, (offer.address, offer.town)))
    memory = replace(plan.memory, addresses={**plan.memory.addresses, address: meant})
    book = AddressBook(rest.community.homes, memory.addresses)
    building = book.find(offer.address, offer.town).buildings
    found = [o for o in plan.unmatched if book.find(o.address, o.town).buildings == building]
    update = take_offers(replace(rest, memory=memory), [*map(Entry, found)], close_missing=False)
    return with_paired_needs(update.plan)[0]


def _with_address(plan: Plan, home: Home, address: str) -> Plan:
    """Many buildings have none on the map. A resident who goes by the home's name follows."""
    community = plan.community
    return changed(
        plan,
        homes=[replace(h, label=address) if h is home else h for h in community.homes],
        inhabitants=[
            replace(agent, label=address)
            if (agent.home, agent.label) == (home.id, home.label)
            else agent
            for agent in community.inhabitants
        ],
    )


def discard(plan: Plan, offer: Offer) -> Plan:
    if offer not in plan.unmatched:
        raise InvalidInput(message("That offer has been dealt with, so nothing was changed."))
    return replace(plan, unmatched=tuple(other for other in plan.unmatched if other != offer))
