"""Sheets into a plan."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from planner.files.fields import PLACE, STREET
from planner.files.preview import ImportOptions, Kind, Notes, stand_in_residents
from planner.files.tables.classify_sheets import Tables, classify_sheets
from planner.files.tables.column_roles import CREDIT
from planner.files.tables.homes import read_homes
from planner.files.tables.households import with_households
from planner.files.tables.settings import read_settings
from planner.files.tables.sheet import Sheet
from planner.geography.places import problems_of_places
from planner.geography.streets import StreetMap
from planner.plan import Plan
from solvers import Community, InvalidInput
from solvers.text import listed, message


def plan_from_sheets(
    sheets: Sequence[Sheet], name: str, options: ImportOptions, onto: Plan | None, notes: Notes
) -> tuple[Plan, Kind]:
    tables = classify_sheets(sheets, options.columns, notes)
    settings = read_settings(tables["about"])
    lists_households = any(table.rows for table in (*tables["residents"], *tables["refugees"]))
    lists_homes = tables.matrix_homes or any(t.rows for t in (*tables["homes"], *tables["links"]))
    if not lists_homes and not settings.links_as_listed:
        tables.raise_problems(notes)
        if not lists_households:
            raise InvalidInput(
                message("The table has a header but no rows. Fill it in, and save it again.")
            )
        if onto is None:
            raise InvalidInput(
                message(
                    "The table lists households, but there are no homes for them. "
                    "Bring a map or a table of homes along with it."
                )
            )
        onto = replace(onto, invented=onto.invented | settings.invented)
        return with_households(onto, tables, onto.community.model, notes), "households"

    found = read_homes(tables, settings, options, notes)
    community = Community(
        tuple(found.homes),
        tuple(found.links),
        name=settings.name or ("" if settings.links_as_listed else name),
    )
    if tables["residents"]:
        notes.understood.append(message("A home without a listed resident is empty."))
    elif tables["refugees"]:
        notes.understood.append(message("There is no table of residents, so every home is empty."))
    else:
        community = replace(community, inhabitants=stand_in_residents(found.homes, notes))
    places = tuple(place for table in tables["places"] for place in table.things(PLACE))
    tables.problems += problems_of_places(places)
    plan = Plan(
        community,
        credit=settings.credit or _credit(tables),
        origin=found.origin,
        invented=settings.invented,
        streets=StreetMap(tuple(s for table in tables["streets"] for s in table.things(STREET))),
        places=places,
    )
    if tables["residents"] or tables["refugees"]:
        return with_households(plan, tables, settings.model, notes), "community"
    tables.raise_problems(notes)
    if settings.model:
        plan = replace(plan, community=replace(community, model=settings.model))
    return plan, "map" if found.is_map else "graph"


def _credit(tables: Tables) -> str:
    sources = (table.cell(row, CREDIT) for table in tables["homes"] for row in table.rows)
    return listed(dict.fromkeys(filter(None, sources)), most=4)
