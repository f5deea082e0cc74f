"""XML as a stream of records, with no entities and no fetching."""

from __future__ import annotations

import io
import re
from collections.abc import Collection, Iterator
from xml.etree.ElementTree import Element, ParseError
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from planner.files.common import limits
from planner.files.common.preview import Notes
from planner.files.reading.text import any_text
from solvers import InvalidInput
from solvers.text import message, quoted

_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,100}?encoding\s*=\s*[\"'](?!(?i:utf))([-\w]+)")


def xml_text(content: bytes, encoding: str | None, notes: Notes) -> str:
    declared = _DECLARED.match(content)
    return any_text(content, encoding or (declared[1].decode() if declared else None), notes)


def root_tag(text: str) -> str:
    return next(_events(text))[1].tag


def records(text: str, root: str, tags: Collection[str]) -> Iterator[Element]:
    """Each finished element with one of `tags`, without namespaces.

    It is then forgotten, and only its tag stays behind as its parent's attribute "held".
    """
    limits.VALUES.check(text.count("<") / 2)
    path: list[Element] = []
    open_records = parts = 0
    for event, element in _events(text):
        if event == "start":
            if not path and element.tag != root:
                raise InvalidInput(
                    message(
                        "Its content is {tag}, but its name promises {root}. "
                        "Export it again in that format, or correct the ending of its name.",
                        tag=quoted(element.tag),
                        root=quoted(root),
                    )
                )
            path.append(element)
            open_records += element.tag in tags
            parts += 1
            limits.NESTING.check(len(path))
            limits.RECORD_PARTS.check(parts)
            continue
        path.pop()
        if element.tag in tags:
            open_records -= 1
            yield element
        elif open_records:
            continue
        parts = 0
        if path:
            path[-1].remove(element)
            path[-1].set("held", element.tag)


def _events(text: str) -> Iterator[tuple[str, Element]]:
    try:
        for event, element in iterparse(_Reader(text), ("start", "end")):
            if event == "start":
                element.tag = element.tag.rpartition("}")[2]
            yield event, element
    except ParseError as error:
        line, column = error.position
        line += text.count("\n", 0, _Reader(text).offset)
        raise InvalidInput(
            message(
                "Line {line}, column {column}: the XML is broken ({cause}). "
                "Correct it, or export the file again.",
                line=line,
                column=column + 1,
                cause=ErrorString(error.code),
            )
        ) from None
    except DefusedXmlException:
        raise InvalidInput(
            message(
                "The XML defines entities, which could pull in other files. "
                "Remove its DOCTYPE, or export the file again."
            )
        ) from None


class _Reader(io.TextIOBase):
    """Unlike StringIO it makes no copy, and it skips the blank lines that XML forbids at first."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.offset = max(text.find("<"), 0) if text[:1].isspace() else 0
        self.step = 2**14

    def read(self, size: int | None = -1) -> str:
        piece = self.text[self.offset : self.offset + self.step]
        self.offset += len(piece)
        # The parser starts an unfinished tag anew with each piece, so pieces grow inside one.
        self.step = 2**14 if "<" in piece else min(2 * self.step, 2**20)
        return piece
