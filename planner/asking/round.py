"""The residents to be asked, street by street, in the order of a walk."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from math import atan2, dist, pi

from planner.expected import is_expected
from planner.layout import position_of
from planner.plan import Plan
from planner.vocabulary.spelling import folded
from solvers import Home, Inhabitant
from solvers.model.agents import Agent
from solvers.text import message, plural

NO_LETTER, UNDATED = date.max, date.min

_NUMBER_LAST = re.compile(r"(?P<street>.*?\D)[ ,]+(?P<number>\d\S*(?: [A-Za-z])?(?:,.*)?)")
_NUMBER_FIRST = re.compile(r"(?P<number>\d\S*),? +(?P<street>\D[^,]*)(?P<flat>,.*)?")


@dataclass(frozen=True)
class Door:
    resident: Inhabitant
    home: Home
    street: str
    """With its town. Empty where the home has no address."""
    number: str
    """With its flat. Empty where the home has none."""


def still_to_ask(plan: Plan) -> list[str]:
    """Whoever has withdrawn an answer is left in peace, and nobody writes to the invented."""
    agents = (plan.community.agent_by_id[name] for name in plan.verdict.to_ask)
    return [agent.id for agent in agents if not (agent.withdrawn or is_expected(agent))]


def by_letter(households: Iterable[Agent]) -> dict[date, list[Agent]]:
    """By the day that they are to reply by. Those with `NO_LETTER` come first, then the latest."""
    batches: dict[date, list[Agent]] = {}
    for agent in households:
        day = (agent.reply_by or UNDATED) if agent.code else NO_LETTER
        batches.setdefault(day, []).append(agent)
    return dict(sorted(batches.items(), reverse=True))


def standing(reply_by: date, today: date) -> str:
    """Of the silent households of one batch."""
    if reply_by == NO_LETTER:
        return message("Not yet asked")
    if reply_by == UNDATED:
        return message("Have a letter, no answer yet")
    if reply_by < today:
        return message("Did not answer by {day}", day=reply_by)
    return message("Have a letter to answer by {day}", day=reply_by)


def second_letters(number: int) -> str:
    return plural(
        "{count} household has had a letter already. It keeps its code.",
        "{count} households have had a letter already. They keep their codes.",
        number,
    )


def round_of(plan: Plan) -> list[Door]:
    """The nearest street next. In a street, up the odd numbers and down the even ones."""
    community, streets = plan.community, dict[str, list[Door]]()
    for name in still_to_ask(plan):
        if isinstance(resident := community.agent_by_id[name], Inhabitant):
            door = _door(resident, community.home_by_id[resident.home])
            doors = streets.setdefault(folded(door.street), [])  # a map spells some in two ways
            doors.append(replace(door, street=doors[0].street) if doors else door)
    left = sorted(streets.values(), key=lambda doors: position_of(doors[0].home))
    walk: list[Door] = []
    while left:
        here = position_of(walk[-1].home if walk else left[0][0].home)
        doors = min(left, key=lambda doors: dist(here, position_of(doors[0].home)))
        left = [other for other in left if other is not doors]
        walk += sorted(doors, key=_along_the_street)
    return walk


def those_to_ask(plan: Plan, also: Iterable[str] = ()) -> list[Agent]:
    """The residents in the order of the round, the refugee households, and `also` any others."""
    community, to_ask = plan.community, set(still_to_ask(plan))
    arrivals = [refugee for refugee in community.refugees if refugee.id in to_ask]
    others = [community.agent_by_id[name] for name in dict.fromkeys(also) if name not in to_ask]
    return [*(door.resident for door in round_of(plan)), *arrivals, *others]


def directions(plan: Plan, doors: Iterable[Door]) -> dict[str, str]:
    """For each resident without a house number: '30 m north of Mill Lane 2'."""
    numbered = [h for h in plan.community.homes if _street_and_number(h.label)[1]]
    found: dict[str, str] = {}
    for door in doors if numbered and plan.is_on_earth else ():
        if not door.number:
            x, y = here = position_of(door.home)
            mark = min(numbered, key=lambda home: dist(here, position_of(home)))
            quarter = round(atan2(y - position_of(mark)[1], x - position_of(mark)[0]) / (pi / 2))
            ways = _east_north_west_south(round(dist(here, position_of(mark))), mark.label)
            found[door.resident.id] = ways[quarter % 4]
    return found


def _east_north_west_south(meters: int, address: str) -> tuple[str, ...]:
    return (
        message("{meters} m east of {address}", meters=meters, address=address),
        message("{meters} m north of {address}", meters=meters, address=address),
        message("{meters} m west of {address}", meters=meters, address=address),
        message("{meters} m south of {address}", meters=meters, address=address),
    )


def _door(resident: Inhabitant, home: Home) -> Door:
    street, number = _street_and_number(home.label)
    return Door(resident, home, ", ".join(filter(None, (street, home.town.split(",")[0]))), number)


def _street_and_number(label: str) -> tuple[str, str]:
    if parts := _NUMBER_FIRST.fullmatch(label[:200]):
        return parts["street"], parts["number"] + (parts["flat"] or "")
    if parts := _NUMBER_LAST.fullmatch(label[:200]):
        return parts["street"], parts["number"]
    return label, ""


def _along_the_street(door: Door) -> tuple[int, float, str]:
    digits = re.match(r"[0-9]{1,9}", door.number)
    if not digits:
        return 2, position_of(door.home)[0], door.home.id
    number = int(digits[0])
    return (0, number, door.number) if number % 2 else (1, -number, door.number)
