"""Shapefile and GeoPackage, through GDAL.

GDAL chooses its driver by a file's first bytes, and some drivers open whatever a file names.
So it sees only private copies with fixed names, whose binary header was checked here. Each such
header has a zero byte before anything a user controls, which no text format gets past.
"""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pyogrio
import shapely
from pyogrio.errors import DataLayerError, DataSourceError

from planner.files.common import limits
from planner.files.common.preview import Notes
from planner.files.geometry.ground import crs_by_definition
from planner.files.maps.geojson import as_one_shape
from planner.files.maps.geopackage import copy_buildings
from planner.files.maps.layer import Layer
from planner.files.reading.text import any_text
from solvers import InvalidInput
from solvers.text import message

_SHAPEFILE_START = b"\x00\x00\x27\x0a"
_LANGUAGE_BYTE = 29
# dBase's language drivers. 0x57 is left out: GIS programs write it whatever the text is.
_CODE_PAGES = {
    0x01: 437,
    0x02: 850,
    0x03: 1252,
    0x08: 865,
    0x0F: 437,
    0x10: 850,
    0x13: 932,
    0x1F: 852,
    0x22: 852,
    0x23: 852,
    0x24: 860,
    0x26: 866,
    0x4D: 936,
    0x4E: 949,
    0x4F: 950,
    0x50: 874,
    0x58: 1252,
    0x59: 1252,
    0x64: 852,
    0x65: 866,
    0x66: 865,
    0x67: 861,
    0x6A: 737,
    0x6B: 857,
    0x7D: 1255,
    0x7E: 1256,
    0xC8: 1250,
    0xC9: 1251,
    0xCA: 1254,
    0xCB: 1253,
    0xCC: 1257,
}
_COLLECTION = 7
_DAMAGED = message(
    "The file is damaged, or is not what its name says. Export or download it again."
)


def read_shapefile(parts: Mapping[str, bytes], encoding: str | None, notes: Notes) -> Layer:
    """`parts` holds the files of one Shapefile by their endings."""
    if ".shx" not in parts:
        raise InvalidInput(
            message("Its .shx file is missing. Zip the .shp, .shx, .dbf and .prj together.")
        )
    if not (_is_whole(parts[".shp"]) and _is_whole(parts[".shx"])):
        raise InvalidInput(_DAMAGED)
    count = (len(parts[".shx"]) - 100) // 8
    limits.FEATURES.check(count)
    definition = parts.get(".prj", b"").decode("utf-8-sig", "replace")
    layer = Layer(crs_by_definition(definition) if definition.strip() else None)
    with _private_folder() as folder:
        for ending in (".shp", ".shx", ".dbf"):
            if ending in parts:
                (folder / f"map{ending}").write_bytes(parts[ending])
        if ".dbf" not in parts:
            notes.dropped.append(
                message("Addresses and uses of buildings, as the .dbf file is missing.")
            )
        elif int.from_bytes(parts[".dbf"][4:8], "little") != count:
            raise InvalidInput(
                message("Its .dbf and .shp files do not belong together. Export it again.")
            )
        # Latin-1 hands the bytes through, so that they are decoded like all other text.
        rows = list(_rows(folder / "map.shp", encoding="ISO-8859-1"))
    texts = {value for _, row in rows for value in row.values() if isinstance(value, str)}
    foreign = sorted(text for text in texts if not text.isascii())
    packed = "\n".join(text.replace("\n", " ") for text in foreign).encode("latin-1", "replace")
    stated = encoding or _stated_encoding(parts.get(".cpg", b""), parts.get(".dbf", b""))
    decoded = dict(zip(foreign, _decoded(packed, stated, notes).split("\n"), strict=False))
    for shape, row in rows:
        layer.add(shape, {key: decoded.get(value, value) for key, value in row.items()})
    return layer


def _is_whole(part: bytes) -> bool:
    """The header states the file's length in 16-bit words."""
    return part.startswith(_SHAPEFILE_START) and len(part) >= 2 * int.from_bytes(part[24:28]) >= 100


def _stated_encoding(cpg: bytes, dbf: bytes) -> str | None:
    """By the .cpg file, else by a byte in the header of the .dbf."""
    name = re.sub(r"(?i)^(?:ANSI|OEM) ", "", cpg.decode("ascii", "ignore").strip())
    if part := re.fullmatch(r"(?i)(?:ISO[-_ ]?)?8859[-_ ]?(\d\d?)", name):
        return f"iso8859-{part[1]}"
    if name.isdigit() and 28591 <= int(name[:9]) <= 28606:  # Windows's numbers for the same
        return f"iso8859-{int(name) - 28590}"
    if name and name != "System":
        return {"65001": "utf-8"}.get(name, f"cp{name}" if name.isdigit() else name)
    page = _CODE_PAGES.get(dbf[_LANGUAGE_BYTE]) if len(dbf) > _LANGUAGE_BYTE else None
    return f"cp{page}" if page else None


def _decoded(packed: bytes, encoding: str | None, notes: Notes) -> str:
    if encoding and encoding.lower() in ("utf-8", "utf8"):
        return packed.decode(errors="replace")  # a field's width may cut its last letter in two
    return any_text(packed, encoding, notes)


def read_geopackage(content: bytes, notes: Notes) -> Layer:
    with _private_folder() as folder:
        table, crs = copy_buildings(content, folder / "upload.sqlite", folder / "map.gpkg", notes)
        layer = Layer(crs)
        for shape, row in _rows(folder / "map.gpkg", layer=table):
            layer.add(shape, row)
    return layer


@contextmanager
def _private_folder() -> Iterator[Path]:
    with TemporaryDirectory(prefix="housing-planner-") as folder:
        yield Path(folder)


def _rows(path: Path, **options: str) -> Iterator[tuple[shapely.Geometry | None, dict[str, Any]]]:
    try:
        # GDAL warns of broken outlines, which are reported later in the user's words.
        with warnings.catch_warnings(action="ignore"):
            about, _, geometries, fields = pyogrio.raw.read(
                path, force_2d=True, datetime_as_string=True, **options
            )
            shapes = shapely.from_wkb(geometries, on_invalid="fix")
    except (DataSourceError, DataLayerError, ValueError, NotImplementedError, OverflowError):
        raise InvalidInput(_DAMAGED) from None
    if shapes is None:
        raise InvalidInput(
            message("The map has no shapes. Export a layer of buildings or addresses.")
        )
    for index in np.flatnonzero(shapely.get_type_id(shapes) == _COLLECTION):
        shapes[index] = as_one_shape(shapely.get_parts(shapes[index]))
    for shape, *values in zip(shapes, *(field.tolist() for field in fields), strict=True):
        yield shape, dict(zip(about["fields"], values, strict=True))
