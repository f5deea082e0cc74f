"""Tables of homes or addresses, and of the links between them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
import shapely

from planner.files import limits
from planner.files.fields import HOME
from planner.files.graphs.network import at_street_scale, distinct_links
from planner.files.maps.ground import Origin, longitude_latitude
from planner.files.maps.homes import Site, locate
from planner.files.maps.outlines import shapes_of
from planner.files.preview import ImportOptions, Notes
from planner.files.tables import cells, column_roles
from planner.files.tables.classify_sheets import Tables
from planner.files.tables.ids import KnownHomes, Register, note_look_alikes
from planner.files.tables.role import Role
from planner.files.tables.settings import Settings, read_degrees
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from solvers import Home, InvalidInput
from solvers.homes import Link
from solvers.text import message, quoted

_WKT = re.compile(r"(?i)(?:SRID=\d+;)?((?:MULTI)?(?:POINT|POLYGON)[-+\d\s.,()EZM]+)")


@dataclass(frozen=True)
class ListedHomes:
    homes: Sequence[Home]
    links: Sequence[Link]
    origin: Origin | None
    is_map: bool
    """Whether the neighbor rule made the links."""


def read_homes(
    tables: Tables, settings: Settings, options: ImportOptions, notes: Notes
) -> ListedHomes:
    limits.HOMES.check(sum(len(table.rows) for table in tables["homes"]))
    homes, shapes = _homes(tables, notes)
    edges = _edges(tables, KnownHomes(homes) if homes else None)
    if not homes:
        ends = dict.fromkeys([*tables.matrix_homes, *(end for edge in edges for end in edge)])
        limits.HOMES.check(len(ends))
        homes = [Home(name) for name in ends]
        note_look_alikes(ends, message("homes"), notes)
    links = distinct_links(edges, notes)
    if tables.problems or not homes:
        return ListedHomes(homes, links, settings.origin, is_map=False)

    wants_rule = options.has_neighbor_rule or not (edges or settings.links_as_listed)
    site = _site(homes, shapes, tables, settings, wants_rule, notes)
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
    notes: Notes,
) -> Site | None:
    """None where the positions are missing, or are to stay as they are."""
    if any(shape is not None for shape in shapes):
        in_degrees = all(_has_degrees(table) for table in tables["homes"])
        crs = longitude_latitude() if in_degrees else None
        return locate(homes, np.array(shapes, dtype=object), crs, notes)
    points = [None if h.x is None or h.y is None else shapely.Point(h.x, h.y) for h in homes]
    if not wants_rule or not any(points):
        return None
    if all(points) and (settings.origin or any(home.outline for home in homes)):
        return Site(homes, shapes_of(homes), settings.origin)
    return locate(homes, np.array(points, dtype=object), None, notes)


def _has_degrees(table: Table) -> bool:
    return table.has(column_roles.LONGITUDE, column_roles.LATITUDE)


def _homes(tables: Tables, notes: Notes) -> tuple[list[Home], list[shapely.Geometry | None]]:
    homes: list[Home] = []
    shapes = []
    register = Register()
    for table in tables["homes"]:
        _require_clear_meters(table)
        id_role = _id_role(table, len(tables.by_kind) > 1, notes)
        for row in table.rows:
            name = table.require(row, id_role, cells.read_id) if id_role else str(len(homes) + 1)
            home, shape = _home(table, row, name or ""), _shape(table, row)
            remedy = message("Give each home its own id, or choose another column for the ids.")
            if name and register.claim(name, table, row, id_role or column_roles.HOME_ID, remedy):
                homes.append(home)
                shapes.append(shape)
    return homes, shapes


def _id_role(table: Table, is_referred_to: bool, notes: Notes) -> Role | None:
    """None where the rows are to be numbered."""
    ids = [table.cell(row, column_roles.HOME_ID) for row in table.rows]
    if not any(ids):
        return column_roles.ADDRESS if is_referred_to and table.has(column_roles.ADDRESS) else None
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


def _home(table: Table, row: Row, name: str) -> Home:
    number, street, unit = (
        table.read(row, role, cells.read_id) if table.has(column_roles.STREET) else None
        for role in (column_roles.NUMBER, column_roles.STREET, column_roles.UNIT)
    )
    address = " ".join(filter(None, (number, street))) + (f", {unit}" if unit else "")
    return Home(
        name,
        label=table.read(row, column_roles.ADDRESS, cells.read_text) or address,
        x=table.read(row, column_roles.X, cells.read_number),
        y=table.read(row, column_roles.Y, cells.read_number),
        **table.values(row, HOME),
    )


def _shape(table: Table, row: Row) -> shapely.Geometry | None:
    if not _has_degrees(table):
        return table.read(row, column_roles.SHAPE, _wkt)
    longitude = table.read(row, column_roles.LONGITUDE, partial(read_degrees, most=180))
    latitude = table.read(row, column_roles.LATITUDE, partial(read_degrees, most=90))
    return None if longitude is None or latitude is None else shapely.Point(longitude, latitude)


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
