"""Tables of homes or addresses, and of the links between them."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, TypeVar

import numpy as np
import shapely
from pyproj import CRS

from planner.files.cells import cells
from planner.files.cells.positions import read_degrees, read_pair
from planner.files.cells.role import Role
from planner.files.classification.classify_sheets import Tables
from planner.files.columns.addresses import AddressReader
from planner.files.columns.home_details import DetailReader
from planner.files.columns.ids import KnownHomes, Register, look_alikes
from planner.files.common import limits
from planner.files.common.preview import ImportOptions, Notes
from planner.files.geometry.ground import Origin, crs_by_name, longitude_latitude
from planner.files.geometry.outlines import shapes_of
from planner.files.geometry.site import Site, locate
from planner.files.graphs.network import at_street_scale, distinct_links
from planner.files.lists.taken_rows import homes_as_rows
from planner.files.maps.labels import note_repeated_addresses
from planner.files.maps.uses import standing_homes
from planner.files.tables import column_roles
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.files.workbook.settings import Settings
from planner.geography.addresses import with_flat
from solvers import Home, InvalidInput
from solvers.model.homes import Link
from solvers.text import message, quoted

T = TypeVar("T")

_WKT = re.compile(r"(?i)(?:SRID=\d+;)?((?:MULTI)?(?:POINT|POLYGON)[-+\d\s.,()EZM]+)")


@dataclass(frozen=True)
class ListedHomes:
    homes: Sequence[Home]
    links: Sequence[Link]
    origin: Origin | None
    is_map: bool
    """Whether the neighbor rule made the links."""
    vacant: Mapping[str, bool] = field(default_factory=dict)
    """By id, as far as the table says."""


def read_homes(
    tables: Tables, settings: Settings, options: ImportOptions, notes: Notes
) -> ListedHomes:
    limits.HOMES.check(sum(len(table.rows) for table in tables["homes"]))
    is_a_map = not tables["links"] and not settings.links_as_listed
    homes, shapes, vacant = _homes(tables, options, is_a_map, notes)
    found = _linked(homes, shapes, tables, settings, options, notes)
    if tables["homes"] and found.homes and not settings.links_as_listed:
        notes.taken.append(homes_as_rows(message("Homes"), found.homes))
        note_repeated_addresses(found.homes, notes)
    return replace(found, vacant=vacant)


def _linked(
    homes: list[Home],
    shapes: list[shapely.Geometry | None],
    tables: Tables,
    settings: Settings,
    options: ImportOptions,
    notes: Notes,
) -> ListedHomes:
    edges = _edges(tables, KnownHomes(homes) if homes else None)
    if not homes:
        ends = dict.fromkeys([*tables.matrix_homes, *(end for edge in edges for end in edge)])
        limits.HOMES.check(len(ends))
        homes = [Home(name) for name in ends]
        if pairs := look_alikes(ends):
            notes.understood.append(
                message(
                    "These count as different homes: {pairs}. If one is meant, spell it alike.",
                    pairs=pairs,
                )
            )
    links = distinct_links(edges, notes)
    if tables.problems or not homes:
        return ListedHomes(homes, links, settings.origin, is_map=False)

    wants_rule = options.has_neighbor_rule or not (edges or settings.links_as_listed)
    crs = crs_by_name(options.crs) if options.crs else None
    site = _site(homes, shapes, tables, settings, wants_rule, crs, notes)
    if site is None:
        if not settings.links_as_listed:
            homes = list(at_street_scale(homes, links, notes))
        if wants_rule:
            notes.dropped.append(message("The neighbor rule, as the homes have no positions."))
        return ListedHomes(homes, links, settings.origin, is_map=False)
    if wants_rule:
        if links:
            notes.dropped.append(
                message("The listed links, which were replaced by the neighbor rule.")
            )
        return ListedHomes(site.homes, site.links(options, notes), site.origin, is_map=True)
    kept = {home.id for home in site.homes}
    links = [link for link in links if kept.issuperset(link)]
    return ListedHomes(site.homes, links, site.origin, is_map=False)


def _site(
    homes: list[Home],
    shapes: list[shapely.Geometry | None],
    tables: Tables,
    settings: Settings,
    wants_rule: bool,
    crs: CRS | None,
    notes: Notes,
) -> Site | None:
    """None where the positions are missing, or are to stay as they are."""
    if any(shape is not None for shape in shapes):
        in_degrees = all(_has_degrees(table) for table in tables["homes"])
        is_wkt = any(table.has(column_roles.SHAPE) for table in tables["homes"])
        if in_degrees and (not is_wkt or (crs is None and _are_degrees(shapes))):
            crs = longitude_latitude()
        return locate(homes, np.array(shapes, dtype=object), crs, notes)
    points = [None if h.x is None or h.y is None else shapely.Point(h.x, h.y) for h in homes]
    if crs and any(points):
        return locate(homes, np.array(points, dtype=object), crs, notes)
    if not wants_rule or not any(points):
        return None
    if all(points) and (settings.origin or any(home.outline for home in homes)):
        return Site(homes, shapes_of(homes), settings.origin)
    return locate(homes, np.array(points, dtype=object), None, notes)


def _has_degrees(table: Table) -> bool:
    return table.has(column_roles.LONGITUDE, column_roles.LATITUDE) or table.has(
        column_roles.POSITION
    )


def _are_degrees(shapes: Sequence[shapely.Geometry | None]) -> bool:
    return bool((np.abs(shapely.get_coordinates(list(shapes))) <= (180, 90)).all())


def _homes(
    tables: Tables, options: ImportOptions, is_a_map: bool, notes: Notes
) -> tuple[list[Home], list[shapely.Geometry | None], dict[str, bool]]:
    homes: list[Home] = []
    shapes, vacant = [], {}
    register = Register()
    remedy = message("Give each home its own id, or choose another column for the ids.")
    for table in tables["homes"]:
        _require_clear_meters(table)
        if is_a_map and (table.has(column_roles.USE) or table.has(column_roles.STATUS)):
            said = [
                (table.cells(r, column_roles.USE), table.cells(r, column_roles.STATUS))
                for r in table.rows
            ]
            table.rows = [table.rows[i] for i in standing_homes(said, options.all_buildings, notes)]
        id_role = _id_role(table, len(tables.by_kind) > 1, notes)
        details, addresses = DetailReader(table), AddressReader(table, is_register=True)
        is_on_offer = table.has(column_roles.RENT) or table.has(column_roles.FREE_FROM)
        for row in table.rows:
            name = table.require(row, id_role, cells.read_id) if id_role else str(len(homes) + 1)
            home, shape = _home(table, row, name or "", addresses, details), _shape(table, row)
            if not name or not register.claim(
                name, table, row, id_role or column_roles.HOME_ID, remedy
            ):
                continue
            homes.append(home)
            shapes.append(shape)
            is_vacant = details.vacancy.of(row)
            if is_vacant is not None or is_on_offer:
                vacant[name] = is_vacant is not False
    return homes, shapes, vacant


def _id_role(table: Table, is_referred_to: bool, notes: Notes) -> Role | None:
    """None where the rows are to be numbered."""
    ids = [table.cell(row, column_roles.HOME_ID) for row in table.rows]
    if not any(ids):
        names = (role for role in (column_roles.ADDRESS, column_roles.HOME_NAME) if table.has(role))
        return next(names, None) if is_referred_to and not table.has(column_roles.NUMBER) else None
    # Address registers often have the id of the building or the parcel, or gaps.
    if _has_degrees(table) and not is_referred_to and len(set(ids) - {""}) < len(ids):
        notes.dropped.append(
            message(
                "{place}, the ids, as some repeat or are missing. Homes are numbered.",
                place=table.sheet.place,
            )
        )
        return None
    return column_roles.HOME_ID


def _home(
    table: Table, row: Row, name: str, addresses: AddressReader, details: DetailReader
) -> Home:
    house, flat, town = addresses.of(row, table.problems)
    flat = flat if house else ""
    x, y = (
        _coordinate(table, row, role, cells.read_number)
        for role in (column_roles.X, column_roles.Y)
    )
    values: dict[str, Any] = {"town": town, "flat": flat} | details.of(row, table.problems)
    details.doubt_about_beds(row, values.get("beds"))
    if table.cell(row, column_roles.ROOM) and house:
        values |= {"shareable": True, "building": with_flat(house, town)}
    label = with_flat(house, flat) or table.read(row, column_roles.HOME_NAME, cells.read_text) or ""
    return Home(name, label=label, x=x, y=y, **values)


def _coordinate(table: Table, row: Row, role: Role, parse: Callable[[str], T]) -> T | None:
    """A cell without any digit, such as "n/a", is a missing position, and costs its row alone."""
    has_digits = any(map(str.isdigit, table.cell(row, role)))
    return table.read(row, role, parse) if has_digits else None


def _shape(table: Table, row: Row) -> shapely.Geometry | None:
    """An outline says more than the point beside it."""
    shape = (
        _coordinate(table, row, column_roles.SHAPE, _wkt) if table.has(column_roles.SHAPE) else None
    )
    if shape is not None or not _has_degrees(table):
        return shape
    point = _coordinate(table, row, column_roles.POSITION, read_pair) or (
        _coordinate(table, row, column_roles.LONGITUDE, partial(read_degrees, most=180)),
        _coordinate(table, row, column_roles.LATITUDE, partial(read_degrees, most=90)),
    )
    longitude, latitude = point
    # A geocoder that finds nothing writes 0, 0.
    if longitude is None or latitude is None or point == (0, 0):
        return None
    return shapely.Point(longitude, latitude)


def _wkt(cell: str) -> shapely.Geometry:
    match = _WKT.fullmatch(cell)
    with np.errstate(all="ignore"):
        shape: shapely.Geometry | None = shapely.from_wkt(match and match[1], on_invalid="fix")
    if shape is None:
        raise InvalidInput(
            message("{cell} is no shape. Write, for example, POINT (11.9 48.5).", cell=quoted(cell))
        )
    return shape


def _require_clear_meters(table: Table) -> None:
    """1,234 may be a thousand meters or one. Another value in the column can settle that."""
    if table.sheet.decimal_comma or _has_degrees(table):
        return
    found = [(row, role) for role in (column_roles.X, column_roles.Y) for row in table.rows]
    with_comma = [(row, role) for row, role in found if "," in table.cell(row, role)]
    unclear = [place for place in with_comma if cells.may_be_thousands(table.cell(*place))]
    if unclear and not any(
        re.fullmatch(r"[^.,]*,(\d{1,2}|\d{4,})", table.cell(*p)) for p in with_comma
    ):
        table.complain(
            *unclear[0],
            message(
                "The comma in {cell} could mark thousands or decimals. "
                "Write the numbers with a decimal point and no thousands mark.",
                cell=quoted(table.cell(*unclear[0])),
            ),
        )


def _edges(tables: Tables, known: KnownHomes | None) -> list[Link]:
    limits.LINKS.check(sum(len(table.rows) for table in tables["links"]) / 2)
    edges = []
    for table in tables["links"]:
        for row in table.rows:
            one, other = (
                known.read(table, row, role) if known else table.require(row, role, cells.read_id)
                for role in (column_roles.FROM, column_roles.TO)
            )
            if one and other:
                edges.append((one, other))
    return edges
