"""Archives and packed files, unpacked in memory. The names inside never become paths."""

from __future__ import annotations

import bz2
import gzip
import io
import zipfile
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

from planner.files.common import limits
from planner.files.common.preview import Upload
from planner.files.reading import endings
from solvers import InvalidInput
from solvers.text import message

COMPRESSORS: Mapping[str, Callable[[io.BytesIO], io.BufferedIOBase]] = {
    ".gz": gzip.open,
    ".bz2": bz2.open,
}
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, KeyError, RuntimeError)
_USUAL_RATIO = 100
"""Real tables and maps pack to a fiftieth of their size at best."""
_TEXT_HELD_WHOLE = (*endings.TEXT_TABLES, *endings.JSON, *endings.GEOJSON, ".gml")


def unpack(content: bytes) -> list[Upload]:
    """The files in an archive, without the hidden ones that a Mac adds."""
    with _refusing_damage(), open_archive(content) as archive:
        for member in archive.infolist():
            if member.filename.lower().endswith(_TEXT_HELD_WHOLE):
                limits.FILE_SIZE.check(member.file_size / limits.MEGABYTE)
        return [
            Upload(member.filename, _content(archive, member))
            for member in archive.infolist()
            if member.filename and not member.is_dir() and not _is_hidden(member.filename)
        ]


def member_of(content: bytes, name: str) -> bytes:
    with _refusing_damage(), open_archive(content) as archive:
        member = archive.getinfo(name)
        limits.FILE_SIZE.check(member.file_size / limits.MEGABYTE)
        return _content(archive, member)


def decompress(upload: Upload) -> Upload:
    """The one file in a .gz or .bz2. Neither states its size, so it is checked piece by piece."""
    name = upload.name.removesuffix(upload.name[-len(upload.suffix) :])
    content = io.BytesIO()
    with _refusing_damage(), COMPRESSORS[upload.suffix](io.BytesIO(upload.content)) as file:
        while piece := file.read(limits.MEGABYTE):
            content.write(piece)
            megabytes = content.tell() / limits.MEGABYTE
            limits.UNPACKED_SIZE.check(megabytes)
            if name.lower().endswith(_TEXT_HELD_WHOLE):
                limits.FILE_SIZE.check(megabytes)
            if content.tell() > _USUAL_RATIO * len(upload.content):
                limits.REPETITIVE_SIZE.check(megabytes)
    return Upload(name, content.getvalue())


def open_archive(content: bytes) -> zipfile.ZipFile:
    """An archive within the limits. `zipfile` never gives more than a member's stated size."""
    limits.PACKED_FILES.check(content.count(b"PK\x01\x02"))
    with _refusing_damage():
        archive = zipfile.ZipFile(io.BytesIO(content))
    members = archive.infolist()
    limits.UNPACKED_SIZE.check(sum(member.file_size for member in members) / limits.MEGABYTE)
    repetitive = (m.file_size for m in members if m.file_size > _USUAL_RATIO * m.compress_size)
    limits.REPETITIVE_SIZE.check(sum(repetitive) / limits.MEGABYTE)
    if any(member.flag_bits & 1 for member in members):
        raise InvalidInput(
            message("The archive has a password. Unpack it, and bring the files inside.")
        )
    # The other methods cannot be unpacked a bounded piece at a time.
    if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
        raise InvalidInput(
            message(
                "The archive is packed in an unusual way. Unpack it, and bring the files inside."
            )
        )
    return archive


def _content(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as file:
        return file.read(member.file_size + 1)


def _is_hidden(name: str) -> bool:
    return "__MACOSX" in name or name.rpartition("/")[2].startswith((".", "~$"))


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except InvalidInput:
        raise
    except _DAMAGE:
        raise InvalidInput(
            message("The file is damaged, or is not what its name says. Save or download it again.")
        ) from None
