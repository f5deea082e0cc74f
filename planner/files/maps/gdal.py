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

from planner.files import limits
from planner.files.maps.geojson import as_one_shape
from planner.files.maps.geopackage import copy_buildings
from planner.files.maps.ground import crs_by_definition
from planner.files.maps.layer import Layer
from planner.files.preview import Notes
from planner.files.reading.text import any_text
from solvers import InvalidInput
from solvers.text import message

_SHAPEFILE_START = b"\x00\x00\x27\x0a"
_COLLECTION = 7
_OTHER_TAG = re.compile(r'"((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)"')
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
    stated = encoding or _stated_encoding(parts.get(".cpg", b""))
    decoded = dict(zip(foreign, _decoded(packed, stated, notes).split("\n"), strict=False))
    for shape, row in rows:
        layer.add(shape, {key: decoded.get(value, value) for key, value in row.items()})
    return layer


def _is_whole(part: bytes) -> bool:
    """The header states the file's length in 16-bit words."""
    return part.startswith(_SHAPEFILE_START) and len(part) >= 2 * int.from_bytes(part[24:28]) >= 100


def _stated_encoding(cpg: bytes) -> str | None:
    name = cpg.decode("ascii", "ignore").strip().removeprefix("ANSI ")
    if name.startswith("8859"):
        return f"iso8859-{name[4:].lstrip('-_')}"
    return {"65001": "utf-8", "System": None}.get(name, f"cp{name}" if name.isdigit() else name)


def _decoded(packed: bytes, encoding: str | None, notes: Notes) -> str:
    if encoding and encoding.lower() in ("utf-8", "utf8"):
        return packed.decode(errors="replace")  # a field's width may cut its last letter in two
    return any_text(packed, encoding, notes)


def read_geopackage(content: bytes, notes: Notes) -> Layer:
    with _private_folder() as folder:
        table, crs = copy_buildings(content, folder / "upload.sqlite", folder / "map.gpkg", notes)
        layer = Layer(crs)
        for shape, row in _rows(folder / "map.gpkg", layer=table):
            layer.add(shape, _with_other_tags(row))
    return layer


def _with_other_tags(row: Mapping[str, Any]) -> dict[str, Any]:
    """GDAL packs most OpenStreetMap tags into one field."""
    pairs = _OTHER_TAG.findall(str(row.get("other_tags") or ""))
    tags = {key: re.sub(r"\\(.)", r"\1", value) for key, value in pairs}
    return {**tags, **{key: value for key, value in row.items() if key != "other_tags"}}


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
