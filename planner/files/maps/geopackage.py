"""A GeoPackage's buildings, copied into a new one that holds nothing but data.

A GeoPackage is a database, and its views, triggers and virtual tables can run functions that
open other files. None of them is copied, so GDAL never sees one.
"""

from __future__ import annotations

import re
import sqlite3
from contextlib import closing
from pathlib import Path

from pyproj import CRS

from planner.files.common import limits
from planner.files.common.preview import Notes
from planner.files.geometry.ground import crs_by_definition, crs_by_name
from planner.files.maps.layer import layer_rank
from solvers import InvalidInput
from solvers.text import listed, message, quoted

_TABLE = "buildings"
_FRAME = """
    PRAGMA copy.application_id = 1196444487;
    PRAGMA copy.user_version = 10200;
    CREATE TABLE copy.gpkg_spatial_ref_sys (srs_name, srs_id INTEGER PRIMARY KEY, organization,
        organization_coordsys_id, definition, description);
    CREATE TABLE copy.gpkg_contents (table_name, data_type, identifier, description, last_change,
        min_x, min_y, max_x, max_y, srs_id);
    CREATE TABLE copy.gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id,
        z, m);
    INSERT INTO copy.gpkg_spatial_ref_sys VALUES ('none', -1, 'NONE', -1, 'undefined', '');
    INSERT INTO copy.gpkg_contents (table_name, data_type, srs_id)
        VALUES ('buildings', 'features', -1);
    INSERT INTO copy.gpkg_geometry_columns VALUES ('buildings', '_shape', 'GEOMETRY', -1, 2, 2);
"""


def copy_buildings(
    content: bytes, scratch: Path, target: Path, notes: Notes
) -> tuple[str, CRS | None]:
    """Write `target`, and return the name of its one table and the coordinate system."""
    if not content.startswith(b"SQLite format 3\0"):
        raise InvalidInput(
            message("This is not a GeoPackage. Export the map again in that format.")
        )
    scratch.write_bytes(content)
    try:
        with closing(sqlite3.connect(f"{scratch.as_uri()}?immutable=1", uri=True)) as database:
            database.execute("PRAGMA trusted_schema = OFF")
            table, shape_column, system = _choose_layer(database, notes)
            _copy(database, table, shape_column, target)
            return _TABLE, _crs(database, system)
    except (sqlite3.Error, UnicodeError):
        raise InvalidInput(
            message("The GeoPackage is damaged. Export or download it again.")
        ) from None


def _is_plain(database: sqlite3.Connection, table: object) -> bool:
    """A stored table without computed columns. SQLite checks a name against its definition."""
    definitions = database.execute(
        "SELECT sql FROM main.sqlite_master WHERE name = ? COLLATE NOCASE", (table,)
    ).fetchall()
    if not definitions or not all(
        re.match(r"(?i)CREATE\s+TABLE\s", str(sql)) for (sql,) in definitions
    ):
        return False
    columns = database.execute("SELECT hidden FROM pragma_table_xinfo(?)", (table,))
    return not any(hidden for (hidden,) in columns)


def _choose_layer(database: sqlite3.Connection, notes: Notes) -> tuple[str, str, object]:
    if not all(_is_plain(database, t) for t in ("gpkg_geometry_columns", "gpkg_spatial_ref_sys")):
        raise InvalidInput(
            message("The GeoPackage lists no map layers. Export the buildings again.")
        )
    layers = database.execute(
        "SELECT table_name, column_name, geometry_type_name, srs_id FROM gpkg_geometry_columns "
        "LIMIT ?",
        (limits.PACKED_FILES.allowed,),
    ).fetchall()
    plain = [layer for layer in layers if _is_plain(database, layer[0])]
    if not plain:
        raise InvalidInput(
            message(
                "The GeoPackage has no layer that is stored in it; views and virtual tables are "
                "not read. Export the buildings into a new GeoPackage."
            )
        )
    table, column, _, system = max(plain, key=lambda layer: layer_rank(str(layer[0]), layer[2]))
    if others := [quoted(layer[0]) for layer in layers if layer[0] != table]:
        notes.dropped.append(
            message(
                "Only the layer {best} was read, not {others}.",
                best=quoted(table),
                others=listed(others, "or"),
            )
        )
    return str(table), str(column), system


def _copy(database: sqlite3.Connection, table: str, shape_column: str, target: Path) -> None:
    source = f"main.{_identifier(table)}"
    limits.FEATURES.check(database.execute(f"SELECT count(*) FROM {source}").fetchone()[0])
    names = database.execute("SELECT name, type FROM pragma_table_info(?)", (table,)).fetchall()
    fields = [
        _identifier(name)
        for name, kind in names
        if name.lower() not in (shape_column.lower(), "_row", "_shape") and kind.upper() != "BLOB"
    ]
    database.execute("ATTACH ? AS copy", (target.as_uri(),))
    database.executescript(_FRAME)
    # Columns' default values can make the copy far larger than the upload.
    pages = limits.UNPACKED_SIZE.allowed * limits.MEGABYTE // 4096
    database.execute(f"PRAGMA copy.max_page_count = {pages}")
    columns = "".join(f", {field} TEXT" for field in fields)
    database.execute(
        f"CREATE TABLE copy.{_TABLE} (_row INTEGER PRIMARY KEY, _shape GEOMETRY{columns})"
    )
    values = ", ".join(["NULL", _identifier(shape_column), *fields])
    database.execute(f"INSERT INTO copy.{_TABLE} SELECT {values} FROM {source}")
    database.commit()


def _crs(database: sqlite3.Connection, system: object) -> CRS | None:
    organization, code, definition = database.execute(
        "SELECT organization, organization_coordsys_id, definition "
        "FROM main.gpkg_spatial_ref_sys WHERE srs_id = ?",
        (system,),
    ).fetchone() or (None, None, "undefined")
    if str(organization).upper() == "EPSG":
        return crs_by_name(f"EPSG:{code}")
    if definition == "undefined" or str(definition).startswith("LOCAL_CS"):
        return None
    return crs_by_definition(str(definition))


def _identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
