"""A plan as the plain records of the community file, and back."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from planner.files.schema import VERSION
from planner.plan import Plan
from solvers import Community, Home, Inhabitant, InvalidInput, Refugee, approves
from solvers.approvals import ANYTHING, Approvals
from solvers.notation import write_approvals
from solvers.text import message, quoted
from solvers.verdict import require_known_ids

JsonRecord = dict[str, Any]


def plan_from_record(record: Mapping[str, Any]) -> Plan:
    """`record` must already have the shape of `schema.CommunityFile`."""
    problems: list[str] = []
    agents: dict[str, list[Any]] = {"inhabitants": [], "refugees": []}
    for part, read in (("inhabitants", inhabitant_from_record), ("refugees", refugee_from_record)):
        for entry in record.get(part, ()):
            try:
                agents[part].append(read(entry))
            except InvalidInput as error:
                problems.append(
                    message(
                        "In the approvals of {household}: {problem}",
                        household=quoted(entry["id"]),
                        problem=error.message,
                    )
                )
                agents[part].append(read({**entry, "approves": {}}))
    housing = dict(record.get("housing") or {})
    try:
        community = Community(
            homes=tuple(map(home_from_record, record["homes"])),
            links=record.get("links", ()),
            inhabitants=tuple(agents["inhabitants"]),
            refugees=tuple(agents["refugees"]),
            model=record["model"],
            name=record.get("name", ""),
        )
        require_known_ids(community, housing)
    except InvalidInput as error:
        problems += error.problems
    if problems:
        raise InvalidInput(*problems)
    origin = record.get("origin")
    return Plan(
        community,
        housing,
        credit=record.get("credit", ""),
        origin=tuple(origin) if origin else None,
        invented=frozenset(record.get("invented", ())),
    )


def home_from_record(record: Mapping[str, Any]) -> Home:
    outline = record.get("outline")
    return Home(
        record["id"],
        x=record.get("x"),
        y=record.get("y"),
        label=record.get("label") or "",
        beds=record.get("beds"),
        features=_words(record.get("features")),
        closed=record.get("closed", False),
        outline=tuple(tuple(map(tuple, ring)) for ring in outline) if outline else (),
    )


def inhabitant_from_record(record: Mapping[str, Any]) -> Inhabitant:
    return Inhabitant(
        record["id"],
        record["home"],
        approves=_approvals(record),
        group=record.get("group"),
        label=record.get("label") or "",
    )


def refugee_from_record(record: Mapping[str, Any]) -> Refugee:
    return Refugee(
        record["id"],
        approves=_approvals(record),
        group=record.get("group"),
        label=record.get("label") or "",
        size=record.get("size", 1),
        needs=_words(record.get("needs")),
        pinned=record.get("pinned"),
    )


_NO_WORDS: frozenset[str] = frozenset()


def _words(words: list[str] | None) -> frozenset[str]:
    return frozenset(words) if words else _NO_WORDS


def _approvals(record: Mapping[str, Any]) -> Approvals:
    written = record.get("approves")
    return approves(**written) if written else ANYTHING


def plan_to_record(plan: Plan) -> JsonRecord:
    community = plan.community
    return {
        "version": VERSION,
        "name": community.name,
        "model": community.model,
        **_given(credit=plan.credit or None, origin=plan.origin),
        **_given(invented=sorted(plan.invented) or None),
        "homes": [home_to_record(home) for home in community.homes],
        "links": [list(link) for link in community.links],
        "inhabitants": [inhabitant_to_record(agent) for agent in community.inhabitants],
        "refugees": [refugee_to_record(agent) for agent in community.refugees],
        **_given(housing=dict(plan.housing) or None),
    }


def home_to_record(home: Home) -> JsonRecord:
    return _given(
        id=home.id,
        x=home.x,
        y=home.y,
        label=home.label or None,
        beds=home.beds,
        features=sorted(home.features) or None,
        closed=home.closed or None,
        outline=home.outline or None,
    )


def inhabitant_to_record(inhabitant: Inhabitant) -> JsonRecord:
    return _given(
        id=inhabitant.id,
        home=inhabitant.home,
        label=inhabitant.label or None,
        group=inhabitant.group,
        approves=write_approvals(inhabitant.approves) or None,
    )


def refugee_to_record(refugee: Refugee) -> JsonRecord:
    return _given(
        id=refugee.id,
        label=refugee.label or None,
        group=refugee.group,
        size=None if refugee.size == 1 else refugee.size,
        needs=sorted(refugee.needs) or None,
        pinned=refugee.pinned,
        approves=write_approvals(refugee.approves) or None,
    )


def _given(**values: object) -> JsonRecord:
    return {key: value for key, value in values.items() if value is not None}
