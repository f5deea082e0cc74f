"""The one place where bytes become text."""

from __future__ import annotations

import codecs
import re
from os import PathLike
from pathlib import Path

from planner.files.common import limits
from planner.files.common.preview import Notes
from planner.files.reading.code_pages import CODE_PAGES, likeliest_code_page
from solvers import InvalidInput
from solvers.text import listed, message, quoted

# UTF-32 comes first, because its mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_FOREIGN_WORD = re.compile(r"\w{0,20}[^\x00-\x7f]\w{0,20}")


def read_file(path: str | PathLike[str]) -> bytes:
    """The bytes of a file that the user named."""
    try:
        with Path(path).open("rb") as file:
            limits.FILE_SIZE.check(Path(path).stat().st_size / limits.MEGABYTE)
            # A pipe has no size to look at beforehand.
            content = file.read(limits.FILE_SIZE.allowed * limits.MEGABYTE + 1)
    except FileNotFoundError:
        raise InvalidInput(
            message("There is no such file. Check the name and the folder.")
        ) from None
    except IsADirectoryError:
        raise InvalidInput(message("This is a folder. Name a file in it.")) from None
    except OSError as error:
        raise InvalidInput(
            message(
                "The file cannot be read ({cause}). "
                "Close it in other programs, and check that you may open it.",
                cause=str(error.strerror),
            )
        ) from None
    limits.FILE_SIZE.check(len(content) / limits.MEGABYTE)
    return content


def unicode_text(content: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    return _decoded(content, _marked_encoding(content) or "utf-8")


def any_text(content: bytes, encoding: str | None, notes: Notes) -> str:
    """Unicode if it is that, else `encoding`, else the likeliest code page, with a notice."""
    if marked := _marked_encoding(content):
        return _decoded(content, marked)
    try:
        return content.decode().lstrip("\ufeff")
    except UnicodeDecodeError:
        if encoding:
            return _decoded(content, encoding)
    if _is_mostly_utf8(content):
        return _decoded(content, "utf-8")
    guess = likeliest_code_page(content)
    if guess is None:
        raise InvalidInput(
            message(
                "The letters of this file fit no known encoding, or several are mixed. "
                "Save it as UTF-8, or choose its encoding."
            )
        )
    text = _decoded(content, guess)
    samples = list(dict.fromkeys(_FOREIGN_WORD.findall(text[:100_000])))[:3]
    notes.understood.append(
        message(
            "The file does not say its encoding, and was read as {title} ({encoding}). "
            "If {words} looks wrong, choose another encoding.",
            title=CODE_PAGES[guess].title,
            encoding=guess,
            words=listed(map(quoted, samples), "or") or message("a name"),
        )
    )
    return text


def _is_mostly_utf8(content: bytes) -> bool:
    """A stray byte must not turn every other letter of a file into a code page's."""
    text = content.decode(errors="replace")
    return len(text) - len(text.encode("ascii", "ignore")) >= 2 * text.count("\ufffd")


def require_known_encoding(encoding: str) -> None:
    try:
        known = b"a \\u0041".decode(encoding, "replace") != "a A"
    except (LookupError, ValueError):
        known = False
    if not known:
        raise InvalidInput(
            message(
                "The encoding {encoding} is unknown. Use, for example, utf-8 or cp1252.",
                encoding=quoted(encoding),
            )
        )


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte of every comma, digit and line end.
    even, odd = content[0:400:2].count(0), content[1:400:2].count(0)
    if max(even, odd) > 4 * min(even, odd) + 2:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decoded(content: bytes, encoding: str) -> str:
    require_known_encoding(encoding)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InvalidInput(
            message(
                "Line {line} is not {encoding} text. Save the file again as UTF-8.",
                line=line,
                encoding=encoding.upper(),
            )
        ) from None
    return text.lstrip("\ufeff")


def place_in(text: str, offset: int) -> str:
    """'Line 3, column 7'."""
    line = text.count("\n", 0, offset) + 1
    column = offset - text.rfind("\n", 0, offset)
    return message("Line {line}, column {column}", line=line, column=column)
