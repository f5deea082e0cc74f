"""Settling the homes on offer whose house was not found."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from planner.editing import homes
from planner.editing.basics import changed, require_homes
from planner.editing.offers import Entry, take_offers
from planner.editing.pairing import with_paired_needs
from planner.geography.address_book import AddressBook
from planner.geography.addresses import readings_of
from planner.offers import Offer
from planner.plan import Plan
from solvers import Home, InvalidInput
from solvers.model.measures import Measures
from solvers.model.wish_words import WALK_TO
from solvers.text import message


def settle(plan: Plan, offer: Offer, home_id: str) -> Plan:
    """The offer, and every other at its address, is in this home's building. That is remembered."""
    require_homes([home_id], plan.community)
    home, rest = plan.community.home_by_id[home_id], _without(plan, [offer])
    if home.listed_in and not offer.flat:
        raise InvalidInput(
            message("{home} is on offer already, by another row. Choose another.", home=home.name)
        )
    former = dict(plan.memory.former_labels)
    if not home.flat and not readings_of(home.label):
        former.setdefault(home.id, home.label)
        rest = _with_address(rest, home, offer.address)
    # An offer that names no flat is the very home that was clicked, be it a flat.
    meant = home.building if offer.flat and home.building else home.id
    address = ", ".join(filter(None, (offer.address, offer.town)))
    addresses = {**plan.memory.addresses, address: meant}
    memory = replace(plan.memory, addresses=addresses, former_labels=former)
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


def pointed_out(plan: Plan, home: Home) -> list[str]:
    """The addresses by which the user has put an offer in this home."""
    meant = (home.id, home.building) if home.listed_in else ()
    return [address for address, at in plan.memory.addresses.items() if at in meant]


def release(plan: Plan, home_id: str) -> Plan:
    """The wrong house was pointed out. It is lived in again, and its offers look for another."""
    require_homes([home_id], plan.community)
    home = plan.community.home_by_id[home_id]
    addresses = pointed_out(plan, home)
    if not addresses:
        raise InvalidInput(message("That offer has been dealt with, so nothing was changed."))
    wrong = [other for other in plan.community.homes if addresses[0] in pointed_out(plan, other)]
    offers = [_offer_of(other, addresses[0]) for other in wrong]
    kept = {
        address: at for address, at in plan.memory.addresses.items() if address not in addresses
    }
    former = dict(plan.memory.former_labels)
    building = plan.community.home_by_id.get(home.building or home.id, home)
    if building.id in former:
        plan = _with_address(plan, building, former.pop(building.id))
    plan = replace(plan, memory=replace(plan.memory, addresses=kept, former_labels=former))
    plan = homes.delete_homes(plan, [other.id for other in wrong if other.building])
    for house in (other for other in wrong if not other.building):
        walks = Measures({k: v for k, v in house.measures.items() if k.startswith(WALK_TO)})
        terms: dict[str, Any] = {
            "beds": None,
            "features": frozenset(),
            "only_for": None,
            "shareable": False,
            "free_from": None,
            "free_until": None,
        }
        plan = homes.update_homes(plan, [house.id], listed_in="", measures=walks, note="", **terms)
        plan = homes.set_use(plan, [house.id], "lived-in")
    return replace(plan, unmatched=(*offers, *plan.unmatched))


def _offer_of(home: Home, address: str) -> Offer:
    return Offer(
        address,
        flat=home.flat,
        beds=home.beds,
        features=home.features,
        measures=Measures({k: v for k, v in home.measures.items() if not k.startswith(WALK_TO)}),
        only_for=home.only_for,
        shareable=home.shareable,
        free_from=home.free_from,
        free_until=home.free_until,
        listed_in=home.listed_in,
        note=home.note,
    )


def discard(plan: Plan, *offers: Offer) -> Plan:
    """The next list does not bring them back."""
    titles = dict.fromkeys([*plan.memory.discarded, *(offer.title for offer in offers)])
    return replace(_without(plan, offers), memory=replace(plan.memory, discarded=list(titles)))


def _without(plan: Plan, offers: Sequence[Offer]) -> Plan:
    if not set(offers) <= set(plan.unmatched):
        raise InvalidInput(message("That offer has been dealt with, so nothing was changed."))
    return replace(plan, unmatched=tuple(other for other in plan.unmatched if other not in offers))
