"""A layer's attributes, given their roles as the columns of a table are."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import islice

from planner.files.columns.home_details import DetailReader
from planner.files.common import limits
from planner.files.common.preview import Notes
from planner.files.maps import tags
from planner.files.maps.layer import Feature, Layer
from planner.files.tables import column_roles
from planner.files.tables.column_roles import ROLE_BY_NAME
from planner.files.tables.headers import (
    Chosen,
    Columns,
    column_called,
    match_columns,
    no_such_column,
)
from planner.files.tables.sheet import Row, Sheet
from planner.files.tables.table import Table
from solvers import InvalidInput
from solvers.text import listed, message, quoted

_TAGS = {
    column_roles.ADDRESS: "addr:full",
    column_roles.STREET: "addr:street",
    column_roles.NUMBER: "addr:housenumber",
    column_roles.SUFFIX: tags.SUFFIX,
    column_roles.UNIT: "addr:unit",
    column_roles.TOWN: "addr:city",
    column_roles.USE: tags.USES,
    column_roles.STATUS: tags.STATES,
}
_DETAILS = (column_roles.BEDS, column_roles.FEATURES, column_roles.CLOSED, column_roles.RENT)
_AROUND_THE_STREET = (column_roles.STREET_START, column_roles.STREET_END)
_ROLES = (*_TAGS, *_AROUND_THE_STREET, column_roles.HOME_ID, *_DETAILS)
_VALUES_JUDGED, _MOST_WARNINGS = 60, 10
# In OpenStreetMap's words a capacity is that of a car park, and a label is taken as it is.
_OTHERWISE_READ = ("capacity", "label", "building")


def name_attributes(
    layer: Layer, chosen: Chosen, remembered: Mapping[str, str], is_alone: bool, notes: Notes
) -> None:
    """Give each feature the tags that the planner goes by, whatever the layer calls them.

    Unless the layer `is_alone` in its upload, a chosen column may be a table's.
    """
    if layer.is_openstreetmap:
        return
    keys = dict.fromkeys(key for feature in layer.features for key in feature.tags)
    headers = [
        key for key in islice(keys, limits.COLUMNS.allowed) if not key.startswith("planner:")
    ]

    def sample(column: int) -> list[str]:
        values = (feature.tags.get(headers[column], "") for feature in layer.features)
        return list(islice(filter(None, values), _VALUES_JUDGED))

    before = {role: header for header, role in remembered.items() if header in headers and role}
    columns = match_columns(headers, sample, _ROLES, before | dict(chosen), _OTHERWISE_READ)
    notes.headers += headers
    notes.columns |= {r.name: headers[columns[r][0]] if r in columns else None for r in _ROLES}
    notes.chosen |= {h.lower(): role for role, h in chosen.items() if h and h.lower() in headers}
    if is_alone:
        _require_choices(chosen, headers)
    if not chosen.get(column_roles.HOME_ID.name):
        columns.pop(column_roles.HOME_ID, None)  # `tags.ids_of` knows which are unique
    layer.features = _with_details(layer.features, headers, columns, notes)
    _note_missing_numbers(layer, headers, columns, notes)
    if column_roles.STREET in columns:
        start, end = (columns.get(role, []) for role in _AROUND_THE_STREET)
        columns[column_roles.STREET] = [*start, *columns[column_roles.STREET], *end]
    sources = {
        tag: [headers[column] for column in columns[role]]
        for role, tag in {**_TAGS, column_roles.HOME_ID: "id"}.items()
        if role in columns
        and ([headers[c] for c in columns[role]] != [tag] or role is column_roles.NUMBER)
    }
    if sources:
        layer.features = [_with_tags(feature, sources) for feature in layer.features]


def _note_missing_numbers(layer: Layer, headers: list[str], columns: Columns, notes: Notes) -> None:
    """Without house numbers, no list of offers finds its homes."""
    keys = [headers[c] for role in column_roles.ADDRESS_PARTS[:3] for c in columns.get(role, ())]
    said = (
        text
        for feature in layer.features
        for text in (
            *tags.addresses_of(feature.tags, False),
            *(feature.tags.get(key, "") for key in (*keys, "label")),
        )
    )
    taken = {column for each in columns.values() for column in each}
    unused = [
        quoted(h) for c, h in enumerate(headers) if c not in taken and h not in _OTHERWISE_READ
    ]
    if unused and not any(re.search(r"\d", text) for text in said):
        notes.warnings.append(
            message(
                "The map has no house numbers, so a list cannot find its homes by address. "
                "If one of its columns holds them, choose it as the House number: {columns}.",
                columns=listed(unused, "or", most=30),
            )
        )


def _with_tags(feature: Feature, sources: Mapping[str, list[str]]) -> Feature:
    values = {}
    for tag, keys in sources.items():
        said = (feature.tags.get(key, "").strip() for key in keys)
        text = ("\n" if tag in (tags.USES, tags.STATES) else " ").join(filter(None, said))
        # A column of numbers with gaps is saved as decimals.
        values[tag] = text.removesuffix(".0") if tag.startswith("addr:") else text
    return replace(feature, tags={**feature.tags, **{k: v for k, v in values.items() if v}})


def _with_details(
    features: list[Feature], headers: list[str], columns: Columns, notes: Notes
) -> list[Feature]:
    keys = {role: headers[columns[role][0]] for role in _DETAILS if role in columns}
    if not keys:
        return features
    rows = [
        Row(n, [f.tags.get(key, "") for key in keys.values()]) for n, f in enumerate(features, 1)
    ]
    table = Table(Sheet("", message("The map"), rows), list(keys.values()), rows, [])
    table.columns = {role: [column] for column, role in enumerate(keys)}
    reader = DetailReader(table)
    detailed = [
        replace(f, details=reader.of(row, table.warnings))
        for f, row in zip(features, rows, strict=True)
    ]
    notes.warnings += table.warnings_with_doubts()[:_MOST_WARNINGS]
    return detailed


def _require_choices(chosen: Chosen, headers: list[str]) -> None:
    for name, header in chosen.items():
        if ROLE_BY_NAME.get(name) not in _ROLES and header:
            roles = listed((role.name for role in _ROLES), "or", most=len(_ROLES))
            raise InvalidInput(
                message(
                    "A map has no column for {name}. Use {roles}.", name=quoted(name), roles=roles
                )
            )
        if header and column_called(header, headers) is None:
            raise InvalidInput(no_such_column(header, name, headers))
