"""A plan as the plain records of the community file, and back."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from planner.files.fields import HOME, INHABITANT, REFUGEE
from planner.files.schema import VERSION
from planner.plan import Plan
from solvers import Community, InvalidInput
from solvers.text import message, quoted
from solvers.verdict import require_known_ids

JsonRecord = dict[str, Any]


def plan_from_record(record: Mapping[str, Any]) -> Plan:
    """`record` must already have the shape of `schema.CommunityFile`."""
    problems: list[str] = []
    agents: dict[str, list[Any]] = {"inhabitants": [], "refugees": []}
    for part, read in (("inhabitants", INHABITANT.from_record), ("refugees", REFUGEE.from_record)):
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
            homes=tuple(map(HOME.from_record, record["homes"])),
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


def plan_to_record(plan: Plan) -> JsonRecord:
    community = plan.community
    return {
        "version": VERSION,
        "name": community.name,
        "model": community.model,
        **_given(credit=plan.credit or None, origin=plan.origin),
        **_given(invented=sorted(plan.invented) or None),
        "homes": [HOME.to_record(home) for home in community.homes],
        "links": [list(link) for link in community.links],
        "inhabitants": [INHABITANT.to_record(agent) for agent in community.inhabitants],
        "refugees": [REFUGEE.to_record(agent) for agent in community.refugees],
        **_given(housing=dict(plan.housing) or None),
    }


def _given(**values: object) -> JsonRecord:
    return {key: value for key, value in values.items() if value is not None}
