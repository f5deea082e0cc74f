"""A plan in the compact form that the browser draws. See static/canvas/scene.js."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from math import dist, inf, sqrt
from statistics import median
from typing import Any

from planner.attention import matter_with
from planner.geography.drawing import MANY_HOMES, places_to_draw, worth_framing
from planner.headline import ON_HOLD, STAGE_WORDS, beds_in_use, moods_among
from planner.layout import SPACING, Point, fanned_out, position_of
from planner.plan import Plan
from planner.rooms import Building, Room, large_buildings
from planner.teaching.groups import with_groups_named
from planner.ui.canvas.captions import spelled_out
from solvers import Community, Home, Refugee, Verdict
from solvers.model.agents import Agent
from solvers.model.approvals import Counts
from solvers.model.descriptions import describe_counts
from solvers.model.homes import Link
from solvers.model.revisions import revision_between
from solvers.model.wish_words import name_of_feature, name_of_kinds, wish_in
from solvers.rules.hard_rules import why_not_free
from solvers.rules.running_verdict import homes_touched
from solvers.text import Language, for_display, joined, message, plural

WISHES_ASSUMED = message("The office set these wishes; they are no answer.")
LIVES_HERE_STILL = message("Lives here until it has moved.")
_WAITING_LISTED, _MOST_CHANGED = 100, 1_500
_SENTENCES = "why", "caption"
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
    in_haste: bool = False
    """Leave out the sentences, which take most of the time."""


class Scene:
    """The whole town once, and after that only the homes that have changed since.

    The changes add up, so a browser that has missed some needs only the latest.
    """

    def __init__(self, plan: Plan, detail: Detail, language: Language) -> None:
        self.plan, self._detail, self._language = plan, detail, language
        community = plan.community
        self._index = {home.id: number for number, home in enumerate(community.homes)}
        self._buildings = large_buildings(community)
        may_show_groups = (detail.with_groups or not detail.private) and not detail.totals_only
        shows_groups = community.preferences.sees_groups and may_show_groups
        self._groups = {name: n for n, name in enumerate(community.groups)} if shows_groups else {}
        self._changed: dict[int, dict[str, object]] = {}
        self.whole = self._whole()

    def follow(self, plan: Plan) -> bool:
        """Whether this plan can be shown as changes. If not, it needs a scene of its own."""
        before = self.plan
        revision = revision_between(before.community, plan.community)
        if revision is None or revision.homes or _backdrop(before) != _backdrop(plan):
            return False
        for agent in revision.agents:  # anybody's sentence may name it
            former = before.community.agent_by_id[agent.id]
            if (former.label, former.group) != (agent.label, agent.group):
                return False
        touched = homes_touched(plan.community, before.housing, plan.housing, revision)
        if len(touched) + len(self._changed) > _MOST_CHANGED:
            return False
        self.plan, homes = plan, [plan.community.home_by_id[name] for name in touched]
        columns = self._columns(homes)
        columns |= {name: list(map(self._words, columns[name])) for name in _SENTENCES}
        for place, home in enumerate(homes):
            self._changed[self._index[home.id]] = {n: row[place] for n, row in columns.items()}
        return True

    @property
    def news(self) -> dict[str, Any]:
        """All that any edit may change."""
        plan, detail = self.plan, self._detail
        community, waiting = plan.community, plan.verdict.unhoused
        more = plural("and {count} more", "and {count} more", len(waiting) - _WAITING_LISTED)
        uses = beds_in_use(plan, self._buildings) if self._buildings else ()
        has_unasked = len(community.silent) > len(community.silent.intersection(waiting))
        return {
            "changed": self._changed,
            "uses": list(map(self._words, uses)),
            "waiting": _waiting(plan, detail, self._language),
            "waitingCount": len(waiting),
            "unlisted": self._words(more) if len(waiting) > _WAITING_LISTED else "",
            "hasUnasked": has_unasked and not detail.totals_only,
        }

    def _whole(self) -> dict[str, Any]:
        plan, detail, community = self.plan, self._detail, self.plan.community
        homes, points, texts = community.homes, positions(community), {"": 0}
        columns = self._columns(homes)
        for name in _SENTENCES:
            columns[name] = [texts.setdefault(text, len(texts)) for text in columns[name]]
        names = ["" if detail.private else h.label if detail.lesson else h.name for h in homes]
        states = zip(columns["kind"], columns["mood"], strict=True)
        are_notable = [kind in "en" or mood == "-" for kind, mood in states]
        links = _links_drawn(community, self._buildings)
        return {
            "scene": {
                "homes": {
                    "id": list(self._index),
                    "x": [x for x, _ in points],
                    "y": [y for _, y in points],
                    "name": list(map(self._words, names)) if detail.lesson else names,
                    **columns,
                },
                "links": [self._index[home] for link in links for home in link],
                "buildings": list(map(self._sign, self._buildings)),
                "texts": list(map(self._words, texts)),
            },
            "places": places_to_draw(plan.places, not detail.private, self._language),
            "framed": worth_framing(points, are_notable) if plan.is_on_earth else None,
            "isTown": len(homes) > MANY_HOMES,
            "isOnEarth": plan.is_on_earth,
            "isWithoutMap": plan.memory.without_map,
            "groups": _lettered(list(self._groups), self._words),
            "householdCount": len(community.refugees),
            "credit": self._words(plan.credit),
            "hasMarks": not (detail.totals_only and detail.in_a_room),
            "isLesson": detail.lesson and not detail.private,  # it makes room for the labels
        }

    def _columns(self, homes: Sequence[Home]) -> dict[str, Sequence[Any]]:
        """What a change of households or of the housing can alter."""
        community, verdict, detail = self.plan.community, self.plan.verdict, self._detail
        living = [verdict.occupants.get(home.id) for home in homes]
        pairs = list(zip(homes, living, strict=True))
        moods = moods_among(verdict, filter(None, living))
        is_wordless = detail.private or detail.in_haste

        def mood(agent: Agent | None) -> str:
            is_covered = detail.in_a_room or not isinstance(agent, Refugee)
            if agent is None or (detail.totals_only and is_covered):
                return " "
            return _MOOD_SIGNS[moods[agent.id]]

        return {
            "kind": "".join(_kind(community, home, agent) for home, agent in pairs),
            "mood": "".join(map(mood, living)),
            "who": [self._who(home, agent) for home, agent in pairs],
            "why": ["" if is_wordless else _why(verdict, home, agent) for home, agent in pairs],
            "caption": [
                "" if is_wordless else _caption(community, agent, detail, self._language)
                for agent in living
            ],
            "group": [self._groups.get(agent.group or "", -1) if agent else -1 for agent in living],
            "household": [agent.id if isinstance(agent, Refugee) else "" for agent in living],
            "pinned": "".join("p" if getattr(agent, "pinned", None) else " " for agent in living),
        }

    def _who(self, home: Home, agent: Agent | None) -> str:
        """Only in a lesson are names the planner's own words."""
        agent = agent or self.plan.community.refugee_by_id.get(home.occupied_by or "")
        is_the_homes_turn = self._detail.lesson and home.label and isinstance(agent, Refugee)
        if not agent or self._detail.private or is_the_homes_turn:
            return ""
        return self._words(agent.name) if self._detail.lesson else agent.name

    def _sign(self, building: Building) -> dict[str, object]:
        def room_of(room: Room) -> dict[str, object]:
            beds = room.homes[0].beds
            size = "" if beds is None else plural("{count} bed", "{count} beds", beds)
            return {
                "title": "" if self._detail.private else self._words(room.title),
                "beds": self._words(size),
                "homes": [self._index[home.id] for home in room.homes],
            }

        return {
            "name": "" if self._detail.private else building.name,
            "at": position_of(building.homes[0]),
            "rooms": list(map(room_of, building.rooms)),
        }

    def _words(self, text: str) -> str:
        return for_display(with_groups_named(text) if self._detail.lesson else text, self._language)


def _backdrop(plan: Plan) -> object:
    return plan.places, plan.credit, plan.is_on_earth, plan.memory.without_map


def _why(verdict: Verdict, home: Home, agent: Agent | None) -> str:
    community = verdict.community
    has_no_say = not community.preferences.refugees_have_a_say
    if isinstance(agent, Refugee) and has_no_say and (agent.wishes or agent.stage):
        return _placement(community, agent, home)
    if agent:
        return verdict.reason(agent.id)
    return LIVES_HERE_STILL if home.occupied_by else why_not_free(community, home) or offer(home)


def _links_drawn(community: Community, buildings: Sequence[Building]) -> Iterable[Link]:
    """A building's first home stands for all."""
    first = {home.id: building.homes[0].id for building in buildings for home in building.homes}
    if not first:
        return community.links
    ends = (sorted(first.get(home, home) for home in link) for link in community.links)
    return dict.fromkeys((one, other) for one, other in ends if one != other)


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
