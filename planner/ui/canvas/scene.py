"""A plan in the compact form that the browser draws. See static/canvas/scene.js."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import dist, inf, sqrt
from statistics import median
from typing import Any

from planner.attention import matter_with
from planner.geography.drawing import MANY_HOMES, places_to_draw, worth_framing
from planner.headline import ON_HOLD, STAGE_WORDS, beds_in_use, moods_of
from planner.layout import SPACING, Point, fanned_out, position_of
from planner.plan import Plan
from planner.rooms import Building, Room, large_buildings
from planner.teaching.groups import with_groups_named
from planner.ui.canvas.captions import spelled_out
from solvers import Community, Home, Refugee
from solvers.model.agents import Agent
from solvers.model.approvals import Counts
from solvers.model.descriptions import describe_counts
from solvers.model.homes import Link
from solvers.model.wish_words import name_of_feature, name_of_kinds, wish_in
from solvers.rules.hard_rules import why_not_free
from solvers.text import Language, for_display, joined, message, plural

WISHES_ASSUMED = message("The office set these wishes; they are no answer.")
LIVES_HERE_STILL = message("Lives here until it has moved.")
_WAITING_LISTED = 100
_MOOD_SIGNS = {"content": "+", "unhappy": "-", "not asked": " "}


@dataclass(frozen=True)
class Detail:
    """How much a map tells. What it hides is never sent to the browser."""

    private: bool = False
    """Hide names, addresses, needs, and each household's approval and group."""
    totals_only: bool = False
    """Hide which residents are content."""
    in_a_room: bool = False
    """The refugee households are in the room too, so `totals_only` covers them."""
    with_groups: bool = False
    """Show each household's group although the map is private."""
    lesson: bool = False
    """Spell out every approval on the map, and leave out what a lesson does not need."""


def scene_of(plan: Plan, detail: Detail, language: Language) -> dict[str, Any]:
    community, verdict = plan.community, plan.verdict
    moods_by_id = moods_of(verdict)
    homes = community.homes
    living = [verdict.occupants.get(home.id) for home in homes]
    pairs = list(zip(homes, living, strict=True))
    may_show_groups = (detail.with_groups or not detail.private) and not detail.totals_only
    shows_groups = community.preferences.sees_groups and may_show_groups
    groups = {name: n for n, name in enumerate(community.groups)} if shows_groups else {}
    texts = {"": 0}

    def number_of(text: str) -> int:
        return texts.setdefault(text, len(texts))

    def words(text: str) -> str:
        return for_display(with_groups_named(text) if detail.lesson else text, language)

    def mood(agent: Agent | None) -> str:
        is_covered = detail.in_a_room or not isinstance(agent, Refugee)
        if agent is None or (detail.totals_only and is_covered):
            return " "
        return _MOOD_SIGNS[moods_by_id[agent.id]]

    def who(home: Home, agent: Agent | None) -> str:
        agent = agent or community.refugee_by_id.get(home.occupied_by or "")
        is_the_homes_turn = detail.lesson and home.label and isinstance(agent, Refugee)
        return "" if not agent or detail.private or is_the_homes_turn else agent.name

    def why(home: Home, agent: Agent | None) -> str:
        if detail.private:
            return ""
        has_no_say = not community.preferences.refugees_have_a_say
        if isinstance(agent, Refugee) and has_no_say and (agent.wishes or agent.stage):
            return _placement(community, agent, home)
        if agent:
            return verdict.reason(agent.id)
        return (
            LIVES_HERE_STILL if home.occupied_by else why_not_free(community, home) or offer(home)
        )

    points = positions(community)
    index = {home.id: number for number, home in enumerate(homes)}
    kinds = "".join(_kind(community, home, agent) for home, agent in pairs)
    moods = "".join(map(mood, living))
    are_notable = [kind in "en" or mood == "-" for kind, mood in zip(kinds, moods, strict=True)]
    columns: dict[str, Any] = {
        "id": list(index),
        "x": [x for x, _ in points],
        "y": [y for _, y in points],
        "kind": kinds,
        "mood": moods,
        "name": ["" if detail.private else h.label if detail.lesson else h.name for h in homes],
        "who": [who(home, agent) for home, agent in pairs],
        "why": [number_of(why(home, agent)) for home, agent in pairs],
        "caption": [number_of(_caption(community, agent, detail, language)) for agent in living],
        "group": [groups.get(agent.group or "", -1) if agent else -1 for agent in living],
        "household": [agent.id if isinstance(agent, Refugee) else "" for agent in living],
        "pinned": "".join("p" if getattr(agent, "pinned", None) else " " for agent in living),
    }
    if detail.lesson:  # only there are names the planner's own words
        columns |= {name: list(map(words, columns[name])) for name in ("name", "who")}
    unlisted = len(verdict.unhoused) - _WAITING_LISTED
    buildings = large_buildings(community)
    links = [index[home] for link in _links_drawn(community, buildings) for home in link]
    return {
        "scene": {
            "homes": columns,
            "links": links,
            "buildings": _signs(plan, buildings, index, detail, words),
            "texts": list(map(words, texts)),
        },
        "places": places_to_draw(plan.places, not detail.private, language),
        "framed": worth_framing(points, are_notable) if plan.is_on_earth else None,
        "isTown": len(homes) > MANY_HOMES,
        "isOnEarth": plan.is_on_earth,
        "isWithoutMap": plan.memory.without_map,
        "groups": _lettered(list(groups), words),
        "waiting": _waiting(plan, detail, language),
        "waitingCount": len(verdict.unhoused),
        "unlisted": words(plural("and {count} more", "and {count} more", unlisted))
        if unlisted > 0
        else "",
        "householdCount": len(community.refugees),
        "credit": words(plan.credit),
        "hasMarks": not (detail.totals_only and detail.in_a_room),
        "hasUnasked": "not asked" in moods_by_id.values() and not detail.totals_only,
        "isLesson": detail.lesson,
    }


def _links_drawn(community: Community, buildings: Sequence[Building]) -> Iterable[Link]:
    """A building's first home stands for all."""
    first = {home.id: building.homes[0].id for building in buildings for home in building.homes}
    if not first:
        return community.links
    ends = (sorted(first.get(home, home) for home in link) for link in community.links)
    return dict.fromkeys((one, other) for one, other in ends if one != other)


def _signs(
    plan: Plan,
    buildings: Sequence[Building],
    index: Mapping[str, int],
    detail: Detail,
    words: Callable[[str], str],
) -> list[dict[str, object]]:
    def room_of(room: Room) -> dict[str, object]:
        beds = room.homes[0].beds
        return {
            "title": "" if detail.private else words(room.title),
            "beds": "" if beds is None else words(plural("{count} bed", "{count} beds", beds)),
            "homes": [index[home.id] for home in room.homes],
        }

    return [
        {
            "name": "" if detail.private else building.name,
            "use": words(use),
            "at": position_of(building.homes[0]),
            "rooms": list(map(room_of, building.rooms)),
        }
        for building, use in zip(
            buildings, beds_in_use(plan, buildings) if buildings else (), strict=True
        )
    ]


def offer(home: Home) -> str:
    """'4 beds, step-free, rent 720, from 2027-02-01'."""
    rent, kinds = home.measures.get("rent"), home.only_for
    if (home.beds, rent, kinds) == (None, None, None) and not (
        home.features or home.free_from or home.free_until
    ):
        return ""
    terms = [
        None if home.beds is None else plural("{count} bed", "{count} beds", home.beds),
        None if kinds is None else message("only for {kinds}", kinds=name_of_kinds(kinds)),
        *map(name_of_feature, sorted(home.features)),
        None if rent is None else message("rent {rent}", rent=round(rent)),
        message("from {day}", day=home.free_from) if home.free_from else None,
        message("until {day}", day=home.free_until) if home.free_until else None,
    ]
    return joined(terms, ", ")


def request(refugee: Refugee) -> str:
    """'3 people, step-free'."""
    people = plural("{count} person", "{count} people", refugee.size)
    if refugee.size_unsure:
        people = message("{people}?", people=people)
    urgency = message("urgent") if refugee.priority > 0 else None
    return joined([people, *map(name_of_feature, sorted(refugee.needs)), urgency], ", ")


def _placement(community: Community, refugee: Refugee, home: Home) -> str:
    """'Offered · 3 people · ✗ School within 800 m: it is 1,100 m'."""
    missed = [
        joined(["✗", wish_in(wish, home, community.home_by_id)])
        for wish in refugee.wishes or ()
        if not wish.is_met_by(home)
    ]
    met = message("All wishes are met.") if refugee.wishes and not missed else None
    stage = STAGE_WORDS[refugee.stage] if refugee.stage and refugee.pinned else None
    assumed = WISHES_ASSUMED if refugee.wishes and refugee.wishes_assumed else None
    matter = matter_with(community, refugee)
    return joined([stage, request(refugee), matter, *missed, met, assumed], " · ")


def positions(community: Community) -> list[Point]:
    return fanned_out(position_of(home) for home in community.homes)


def spacing_of(community: Community) -> float:
    """The usual distance from a home to its nearest neighbor, which sets the symbols' size."""
    where = dict(zip(community.home_by_id, positions(community), strict=True))
    nearest = dict.fromkeys(where, inf)
    for link in community.links:
        length = dist(where[link[0]], where[link[1]]) or inf
        for home in link:
            nearest[home] = min(nearest[home], length)
    if lengths := [length for length in nearest.values() if length < inf]:
        return median(lengths)
    if len(where) < 10:
        return SPACING
    xs, ys = zip(*where.values(), strict=True)
    return max(max(xs) - min(xs), max(ys) - min(ys)) / (2 * sqrt(len(where))) or SPACING


def _kind(community: Community, home: Home, agent: Agent | None) -> str:
    if agent:
        return "n" if isinstance(agent, Refugee) else "r"
    if home.occupied_by:
        return "u"
    return "c" if home.closed else "u" if why_not_free(community, home) else "e"


def _caption(community: Community, agent: Agent | None, detail: Detail, language: Language) -> str:
    approval = community.approval_of(agent) if agent and not detail.private else None
    if approval and detail.lesson:
        return spelled_out(community, approval, language)
    return describe_counts(approval) if isinstance(approval, Counts) else ""


def _waiting(plan: Plan, detail: Detail, language: Language) -> list[dict[str, str]]:
    community = plan.community
    waiting = [
        (number, refugee)
        for number, refugee in enumerate(community.refugees, 1)
        if refugee.id not in plan.housing
    ]

    def chip(number: int, refugee: Refugee) -> dict[str, str]:
        if detail.private:
            return {
                "id": refugee.id,
                "name": for_display(message("Household {number}", number=number), language),
                "detail": "",
            }
        facts = [] if detail.lesson else [request(refugee)]
        facts += [ON_HOLD] if refugee.on_hold else []
        facts += [message("Must move")] if refugee.id in community.tenancies else []
        if community.preferences.sees_groups:
            group = str(refugee.group)
            facts.append(with_groups_named(group) if detail.lesson else group)
        facts.append(_caption(community, refugee, detail, language))
        text = for_display(joined(facts, " · "), language).replace("\n", " ")
        return {"id": refugee.id, "name": refugee.name, "detail": text}

    return [chip(*entry) for entry in waiting[:_WAITING_LISTED]]


def _lettered(groups: Sequence[str], words: Callable[[str], str]) -> list[dict[str, str]]:
    """Initials where they tell the groups apart, and numbers where they do not."""
    letters = [group[:1].upper() for group in groups]
    if len(set(letters)) < len(letters):
        letters = [str(number) for number in range(1, len(groups) + 1)]
    return [
        {"name": words(name), "letter": letter}
        for name, letter in zip(groups, letters, strict=True)
    ]
