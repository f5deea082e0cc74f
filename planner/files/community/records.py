"""A plan as the plain records of the community file, and back."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from planner.files.community.fields import (
    BESIDE,
    HOME,
    INHABITANT,
    PARTS,
    REFUGEE,
    SETTINGS,
    STREET,
)
from planner.files.community.list_memory import memory_to_record
from planner.geography.places import problems_of_places
from planner.geography.street_map import StreetMap
from planner.offers import ListMemory
from planner.plan import Plan
from solvers import Community, InvalidInput
from solvers.model.wishes import as_wishes
from solvers.rules.verdict import require_known_ids
from solvers.text import message, quoted

JsonRecord = dict[str, Any]


def plan_from_record(record: Mapping[str, Any]) -> Plan:
    """`record` must already have the shape of `schema.KEYS`."""
    problems: list[str] = []
    agents: dict[str, list[Any]] = {"inhabitants": [], "refugees": []}
    for part, read in (("inhabitants", INHABITANT.from_record), ("refugees", REFUGEE.from_record)):
        for entry in record.get(part, ()):
            agents[part].append(_household(read, entry, problems))
    housing = dict(record.get("housing") or {})
    try:
        community = Community(
            homes=tuple(map(HOME.from_record, record["homes"])),
            links=record.get("links", ()),
            inhabitants=tuple(agents["inhabitants"]),
            refugees=tuple(agents["refugees"]),
            model=record["model"],
            name=record.get("name", ""),
            **settings_in(record),
        )
        require_known_ids(community, housing)
    except InvalidInput as error:
        problems += error.problems
    beside: dict[str, Any] = {
        part: tuple(map(fields.from_record, record.get(part, ())))
        for part, fields in BESIDE.items()
    }
    problems += problems_of_places(beside["places"])
    if problems:
        raise InvalidInput(*problems)
    origin = record.get("origin")
    return Plan(
        community,
        housing,
        credit=record.get("credit", ""),
        origin=tuple(origin) if origin else None,
        invented=frozenset(record.get("invented", ())),
        streets=streets_from_records(record.get("streets", ())),
        memory=ListMemory(**record.get("remembered", {})),
        **beside,
    )


def settings_in(record: Mapping[str, Any]) -> dict[str, Any]:
    return SETTINGS.values_in({name: record.get(name) for name in SETTINGS.by_name})


def _household(
    read: Callable[[Mapping[str, Any]], Any], entry: Mapping[str, Any], problems: list[str]
) -> Any:
    """Without what is wrong with it, so that the rest of the file is checked too."""
    try:
        entry = (
            {**entry, "wishes": as_wishes(entry["id"], entry["wishes"])}
            if entry.get("wishes")
            else entry
        )
    except InvalidInput as error:
        problems += error.problems
        entry = {**entry, "wishes": None}
    try:
        return read(entry)
    except InvalidInput as error:
        problems.append(
            message(
                "In the approvals of {household}: {problem}",
                household=quoted(entry["id"]),
                problem=error.message,
            )
        )
        return read({**entry, "approves": {}})


def plan_to_record(plan: Plan) -> JsonRecord:
    """In the lowest version that holds it, so that older programs can open what they can."""
    community = plan.community
    parts = {
        part: [fields.to_record(thing) for thing in getattr(community, part)]
        for part, fields in PARTS.items()
    }
    settings = SETTINGS.to_record(community)
    versions = [PARTS[part].version_for(records) for part, records in parts.items()]
    beside = 3 if plan.stays or plan.departed else 2 if plan.streets or plan.places else 1
    return {
        "version": max(*versions, SETTINGS.version_for([settings]), beside),
        "name": community.name,
        "model": community.model,
        **settings,
        **_given(credit=plan.credit or None, origin=plan.origin),
        **_given(invented=sorted(plan.invented) or None),
        "homes": parts["homes"],
        "links": [list(link) for link in community.links],
        "inhabitants": parts["inhabitants"],
        "refugees": parts["refugees"],
        **_given(housing=dict(plan.housing) or None),
        **_given(remembered=memory_to_record(plan.memory) or None),
        **{
            part: list(map(fields.to_record, things))
            for part, fields in BESIDE.items()
            if (things := getattr(plan, part))
        },
        **_given(streets=streets_to_records(plan.streets) or None),
    }


def streets_to_records(streets: StreetMap) -> list[JsonRecord]:
    return [STREET.to_record(street) for street in streets.streets]


def streets_from_records(records: Iterable[Mapping[str, Any]]) -> StreetMap:
    return StreetMap(tuple(map(STREET.from_record, records)))


def _given(**values: object) -> JsonRecord:
    return {key: value for key, value in values.items() if value is not None}
