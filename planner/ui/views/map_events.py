"""Turning what happens on the main map into edits."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import product

from planner.editing import homes, places, seating, sites
from planner.editing.basics import Edit
from planner.editing.losses import EVERYBODY
from planner.geography.next_door import home_under
from planner.geography.places import Place
from planner.plan import Plan
from planner.rooms import building_of
from planner.store import saved_communities
from planner.store.database import StoreFailure
from planner.store.journal import Receipt
from planner.ui import wall
from planner.ui.canvas.component import Event
from planner.ui.session import Session
from planner.work.finding import Addresses, households_called
from solvers import InvalidInput
from solvers.text import message, plural

_ONLY_LOOKING = ("select", "pick", "find", "go-to", "select-place", "select-link", "households")


def take_in(session: Session) -> None:
    def already_taken(tab: str) -> int:
        try:
            return saved_communities.last_receipt(session.opened.journal.database, tab)
        except StoreFailure:
            return 0  # the edit's own attempt to save will report it

    for event, receipt in session.canvas.events(session.opened.id, already_taken):
        session.attempt(partial(_handle, session, event, receipt))
        # A tab sends its last events again after a restart, when a refused one might succeed.
        if event["kind"] not in _ONLY_LOOKING and already_taken(receipt[0]) < receipt[1]:
            with suppress(StoreFailure):
                saved_communities.keep_receipt(session.opened.journal.database, *receipt)


def _handle(session: Session, event: Event, receipt: Receipt) -> None:
    match event["kind"]:
        case "select":
            session.select(event["homes"])
        case "pick":
            session.pick(event["household"])
        case "find":
            text = str(event["text"])
            homes_found = session.part(Addresses).find(session.plan, text)
            households = households_called(session.plan, text)
            session.found = {"text": text, "homes": homes_found, "households": households}
        case "go-to":
            if event["household"] in session.plan.community.agent_by_id:
                session.go_to(event["household"])
        case "select-place":
            found = (place for place in session.plan.places if place.id == event["place"])
            session.select_place(next(found, None))
        case "select-link":
            session.select_link(*event["homes"])
        case "new-place":
            session.select_place(Place("", kind="", x=event["x"], y=event["y"]))
        case "new-site":
            spot, community = (event["x"], event["y"]), session.plan.community
            house = home_under(community, spot) or community.home_by_id.get(event["home"])
            session.begin_site(house.id if house else spot)
        case "households":
            session.show_dialog("households")
        case "undo" | "redo" as direction:
            session.opened.travel(back=direction == "undo", receipt=receipt)
        case "place":
            drop = seating.drop_on_building if event.get("inside") else seating.drop_on_home
            _place(session, event["household"], partial(drop, home=event["home"]), receipt)
        case _:
            session.edit(*_drawing(event), receipt)
            if event.get("select"):
                session.select([session.plan.community.homes[-1].id])


def _place(session: Session, household: str, drop: Callable[..., Plan], receipt: Receipt) -> None:
    move = partial(drop, household=household)
    try:
        # The wall names nobody.
        about = EVERYBODY if session.presenting else [household]
        session.edit(message("move a household"), move, receipt, about)
    except InvalidInput:
        if session.presenting:  # the real reason would name a household and its needs
            raise InvalidInput(message("That household cannot move there.")) from None
        raise
    wall.reveal(session)
    home = session.plan.housing.get(household)
    session.select([home] if home and not session.presenting else [])


def _drawing(event: Event) -> tuple[str, Edit]:
    match event:
        case {"kind": "add", "x": x, "y": y, "use": use, "reach": reach}:
            return message("add a home"), lambda plan: homes.add_home(plan, x, y, use, reach)
        case {"kind": "move", "homes": ids, "east": east, "north": north}:
            label = plural("move {count} home", "move {count} homes", len(ids))
            return label, lambda plan: sites.move_with_sites(plan, ids, east, north)
        case {"kind": "delete", "homes": ids}:
            return plural(
                "delete {count} home", "delete {count} homes", len(ids)
            ), lambda plan: sites.delete_with_sites(plan, ids)
        case {"kind": "move-place", "place": place, "x": x, "y": y}:
            return message("move a place"), lambda plan: places.move_place(plan, place, x, y)
        case {"kind": "delete-place", "place": place}:
            return message("remove a place"), lambda plan: places.remove_place(plan, place)
        case {"kind": "link", "homes": [one, other]}:
            return message("add a link"), lambda plan: homes.link(plan, _pairs(plan, one, other))
        case {"kind": "unlink", "homes": [one, other]}:
            return message("delete a link"), lambda plan: homes.unlink(
                plan, _pairs(plan, one, other)
            )
    raise InvalidInput(message("The map is from another version of the planner. Reload the page."))


def _pairs(plan: Plan, one: str, other: str) -> list[tuple[str, str]]:
    """On the map, a link to a building's sign stands for links to all of its homes."""

    def behind(home: str) -> list[str]:
        building = building_of(plan.community, home)
        return [each.id for each in building.homes] if building else [home]

    return list(product(behind(one), behind(other)))
