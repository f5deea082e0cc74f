"""Sorting out what was uploaded together: the main file, its companions, and tables."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from planner.files.common import limits
from planner.files.common.preview import Notes, Upload, reading
from planner.files.maps.layer import OSM_CREDIT, layer_rank
from planner.files.reading.archives import COMPRESSORS, decompress, unpack
from planner.files.reading.endings import (
    SHAPEFILE_COMPANIONS,
    SHAPEFILE_PARTS,
    TEXT_TABLES,
    WORKBOOKS,
)
from planner.files.upload.formats import READERS
from solvers import InvalidInput
from solvers.text import listed, message, quoted

_TABLES = (*WORKBOOKS, *TEXT_TABLES)
_ARCHIVES = (".zip", ".kmz")
SUFFIXES = (*READERS, *_TABLES, *_ARCHIVES, *COMPRESSORS, *SHAPEFILE_COMPANIONS)
"""The endings of the files that can be uploaded."""

_ABOUT_THE_DATA = re.compile(r"(?i)readme|licen[cs]e|copyright|attribution|credit")
_FEATURE = re.compile(rb'\s*\{\s*"type"\s*:\s*"Feature"')
_SHAPE_TYPES = {1: "POINT", 3: "LINE", 5: "POLYGON", 8: "POINT"}
_LONGEST_CREDIT = 300


@dataclass(frozen=True)
class UploadSet:
    name: str
    whole: Upload | None
    """The one file that is a map, a graph or a community."""
    beside: Sequence[Upload]
    tables: Sequence[Upload]
    credit: str


def upload_set_of(uploads: Sequence[Upload], notes: Notes) -> UploadSet:
    if not uploads:
        raise InvalidInput(message("There is no file to read. Choose one."))
    uploads = _decompressed(uploads)
    files, credit = [], ""
    for upload in uploads:
        if upload.suffix not in _ARCHIVES:
            files.append(upload)
            continue
        with reading(upload.name):
            members = unpack(upload.content)
        files += _useful(members, notes)
        credit = credit or _credit(members)
        limits.UNPACKED_SIZE.check(sum(len(file.content) for file in files) / limits.MEGABYTE)
    files = [_as_what_it_is(file) for file in files]
    whole = _only_whole([file for file in files if file.suffix in READERS], notes)
    tables = [file for file in files if file.suffix in _TABLES]
    if whole is None and not tables:
        raise InvalidInput(
            message(
                "There is no map, graph or table in {uploads}. A Shapefile needs its .shp; "
                "an archive inside an archive must be unpacked first.",
                uploads=listed(quoted(u.name) for u in uploads),
            )
        )
    name = next((upload for upload in uploads if upload is whole), uploads[0]).stem
    return UploadSet(name.removesuffix(".osm"), whole, files, tables, credit)


def _decompressed(uploads: Sequence[Upload]) -> list[Upload]:
    """Raises `InvalidInput` for all that are too large, empty or of no known kind."""
    files: list[Upload] = []
    problems: list[str] = []
    for upload in uploads:
        try:
            with reading(upload.name):
                limits.FILE_SIZE.check(len(upload.content) / limits.MEGABYTE)
                files.append(decompress(upload) if upload.suffix in COMPRESSORS else upload)
            problems += _problems(files[-1])
        except InvalidInput as error:
            problems += error.problems
        limits.UNPACKED_SIZE.check(sum(len(file.content) for file in files) / limits.MEGABYTE)
    if problems:
        raise InvalidInput(*problems)
    return files


def _as_what_it_is(file: Upload) -> Upload:
    """Microsoft gives out its building outlines as lines of GeoJSON in files called .csv."""
    is_geojson = file.suffix == ".csv" and _FEATURE.match(file.content)
    return Upload(f"{file.stem}.geojsonl", file.content) if is_geojson else file


def _problems(upload: Upload) -> Iterator[str]:
    name = quoted(upload.name)
    if upload.suffix in (".numbers", ".xlsb"):
        yield message(
            "{name} is in a spreadsheet format that is not read. Save it as .xlsx or CSV.",
            name=name,
        )
    elif upload.suffix not in (*SUFFIXES, *SHAPEFILE_PARTS):
        yield (
            message(
                "{name} has no ending that says what it is. Bring a file that ends in {endings}.",
                name=name,
                endings=listed((*READERS, *_TABLES, *_ARCHIVES), "or", most=40),
            )
        )
    elif not upload.content and upload.suffix not in SHAPEFILE_PARTS:
        yield message("{name} is empty. Save or download it again.", name=name)


def _useful(members: Sequence[Upload], notes: Notes) -> list[Upload]:
    """An archive of a map also holds descriptions, styles and pictures."""
    data = [member for member in members if not _ABOUT_THE_DATA.match(member.stem)]
    has_map = any(member.suffix in (".shp", ".gpkg", ".kml", ".geojson") for member in data)
    asides = (".txt", ".xml", ".json") if has_map else ()
    known = {*READERS, *_TABLES, *SHAPEFILE_PARTS}.difference(asides)
    if others := [quoted(member.name) for member in data if member.suffix not in known]:
        notes.dropped.append(
            message("Other files in the archive: {others}.", others=listed(others))
        )
    return [member for member in data if member.suffix in known]


def _credit(members: Sequence[Upload]) -> str:
    for member in members:
        if _ABOUT_THE_DATA.match(member.stem) and member.suffix in ("", ".txt", ".md"):
            text = member.content[:20_000].decode("utf-8-sig", "replace")
            if "OpenStreetMap" in text:
                return OSM_CREDIT
            if len(text) <= _LONGEST_CREDIT and not member.stem.lower().startswith("readme"):
                return " ".join(text.split())
    return ""


def _only_whole(files: Sequence[Upload], notes: Notes) -> Upload | None:
    if len(files) <= 1:
        return files[0] if files else None
    if all(file.suffix == ".shp" for file in files):
        best, second, *_ = ranked = sorted(files, key=_shapefile_rank, reverse=True)
        if _shapefile_rank(best) > _shapefile_rank(second):
            others = listed((quoted(file.name) for file in ranked[1:]), "or")
            notes.dropped.append(
                message(
                    "Only the layer {best} was read, not {others}.",
                    best=quoted(best.name),
                    others=others,
                )
            )
            return best
    raise InvalidInput(
        message(
            "{files} are each a whole map, graph or community. Bring one at a time.",
            files=listed(quoted(file.name) for file in files),
        )
    )


def _shapefile_rank(file: Upload) -> tuple[bool, bool, bool]:
    shape_type = int.from_bytes(file.content[32:36], "little") % 10
    return layer_rank(file.stem, _SHAPE_TYPES.get(shape_type))
