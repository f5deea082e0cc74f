"""The whole plan as a workbook that reads back to an equal plan."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from planner.files.cells.approval_text import write_approval
from planner.files.cells.cells import write_number, write_text, write_words
from planner.files.cells.role import Role
from planner.files.community.fields import (
    BESIDE,
    HOME,
    INHABITANT,
    LISTS,
    REFUGEE,
    SETTINGS,
    STREET,
    Fields,
)
from planner.files.community.list_memory import memory_to_json
from planner.files.exports.spreadsheet import SheetContent, Value, write_sheets
from planner.files.tables import column_roles
from planner.files.tables.sheet import CONTINUED, LONGEST_CELL
from planner.files.workbook.help_sheet import help_rows
from planner.files.workbook.names import (
    HELP,
    HELP_HEADERS,
    KEY,
    KEY_HEADERS,
    TITLES,
    Names,
    names_in,
)
from planner.files.workbook.settings import AS_LISTED
from planner.model_words import MODEL_WORDS
from planner.offers import NO_MEMORY
from planner.plan import Plan
from solvers import Result
from solvers.model.agents import Agent
from solvers.text import ENGLISH, Language

_NUMERIC = (
    column_roles.X.name,
    column_roles.Y.name,
    *(
        role.name
        for fields in LISTS.values()
        for role, field in fields.by_column.items()
        if field.type.is_number
    ),
)


def write_workbook(
    plan: Plan, result: Result | None, language: Language = ENGLISH, links: str = AS_LISTED
) -> bytes:
    community, names = plan.community, names_in(language)
    homes, residents, refugees = community.homes, community.inhabitants, community.refugees
    about: dict[str, Value] = {
        "Name": _optional(community.name),
        "Model": MODEL_WORDS[community.model].in_workbook,
        "Links": links,
        "Credit": _optional(plan.credit),
    }
    if plan.invented:
        about["Invented"] = write_words(plan.invented)
    for name in SETTINGS.to_record(community):
        about[SETTINGS.column_of(name).name] = SETTINGS.by_name[name].type.to_cell(
            getattr(community, name)
        )
    if plan.memory != NO_MEMORY:
        about["Remembered"] = memory_to_json(plan.memory)
    if plan.origin:
        about["Origin longitude"], about["Origin latitude"] = map(write_number, plan.origin)
    home_columns: dict[Role, Sequence[Value]] = {
        column_roles.HOME_ID: [write_text(home.id) for home in homes],
        column_roles.ADDRESS: [_optional(home.label) for home in homes],
        column_roles.X: [write_number(home.x) for home in homes],
        column_roles.Y: [write_number(home.y) for home in homes],
        **_plain_columns(HOME, homes),
    }
    # A row that equals the header would be read as a repeat of it.
    ends = column_roles.FROM.name, column_roles.TO.name
    headers = ends, tuple(names.columns[end] for end in ends)
    pairs = [link[::-1] if link in headers else link for link in community.links]
    sheets: dict[str, Mapping[Role, Sequence[Value]]] = {
        "About": {
            column_roles.SETTING: [names.settings[name] for name in about],
            column_roles.VALUE: list(about.values()),
        },
        "Homes": home_columns,
        "Links": {
            column_roles.FROM: [write_text(one) for one, _ in pairs],
            column_roles.TO: [write_text(other) for _, other in pairs],
        },
        "Residents": {
            column_roles.RESIDENT_ID: [write_text(resident.id) for resident in residents],
            column_roles.RESIDENT_NAME: [_optional(resident.label) for resident in residents],
            column_roles.LIVES_IN: [write_text(resident.home) for resident in residents],
            **_plain_columns(INHABITANT, residents),
            **_approvals(residents),
        },
        "Refugees": {
            column_roles.REFUGEE_ID: [write_text(refugee.id) for refugee in refugees],
            column_roles.REFUGEE_NAME: [_optional(refugee.label) for refugee in refugees],
            **_plain_columns(REFUGEE, refugees),
            column_roles.PINNED: [_optional(refugee.pinned) for refugee in refugees],
            column_roles.HOUSED_IN: [
                _optional(plan.housing.get(refugee.id)) for refugee in refugees
            ],
            **_approvals(refugees),
        },
    }
    for part, fields in BESIDE.items():
        if things := getattr(plan, part):
            sheets[TITLES[part]] = _plain_columns(fields, things)
    if plan.streets:
        sheets["Streets"] = _plain_columns(STREET, plan.streets.streets)
    contents = [_sheet(title, columns, names) for title, columns in sheets.items()]
    help_headers = [names.columns[header] for header in HELP_HEADERS]
    contents.append(
        SheetContent(names.sheets[HELP], help_headers, help_rows(plan, language), wrapped=True)
    )
    if language is not ENGLISH:
        contents.append(SheetContent(names.sheets[KEY], KEY_HEADERS, names.as_key()))
    return write_sheets(contents)


def _plain_columns(fields: Fields[Any], things: Sequence[object]) -> dict[Role, Sequence[Value]]:
    columns: dict[Role, Sequence[Value]] = {}
    for role, field in fields.by_column.items():
        values = [getattr(thing, field.name) for thing in things]
        column = [None if value is None else field.type.to_cell(value) for value in values]
        if field.always_in_workbook or any(cell not in (None, "") for cell in column):
            columns[role] = column
    return columns


def _approvals(agents: Sequence[Agent]) -> dict[Role, Sequence[Value]]:
    return {
        column_roles.GROUP: [
            None if agent.group is None else write_text(agent.group) for agent in agents
        ],
        **{
            role: [write_approval(agent.approves.under(model)) for agent in agents]
            for model, role in column_roles.APPROVES_UNDER.items()
        },
    }


def _optional(text: str | None) -> str | None:
    return write_text(text) if text else None


def _sheet(title: str, columns: Mapping[Role, Sequence[Value]], names: Names) -> SheetContent:
    headers: list[str] = []
    pieces: list[Sequence[Value]] = []
    for role, values in columns.items():
        longest = max((len(value) for value in values if isinstance(value, str)), default=0)
        for start in range(0, max(longest, 1), LONGEST_CELL):
            headers.append(names.columns[role.name] + (CONTINUED if start else ""))
            pieces.append([_piece(value, start) for value in values])
    numeric = [names.columns[name] for name in _NUMERIC]
    return SheetContent(names.sheets[title], headers, list(zip(*pieces, strict=True)), numeric)


def _piece(value: Value, start: int) -> Value:
    if isinstance(value, str):
        return value[start : start + LONGEST_CELL]
    return None if start else value
