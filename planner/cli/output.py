"""Printing for people and for programs. Users' text is never read as markup."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Iterable, Mapping, Sequence

from solvers.text import contained

EXIT_CODES = {"found": 0, "refused": 2, "impossible": 3, "undecided": 4}

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def _printable(text: str) -> str:
    """Without terminal escapes, and without what the terminal's encoding cannot show."""
    encoding = sys.stdout.encoding or "utf-8"
    return _CONTROL.sub(" ", contained(text)).encode(encoding, "replace").decode(encoding)


def say(text: str) -> None:
    print(_printable(text), flush=True)


def complain(text: str) -> None:
    print(_printable(text), file=sys.stderr, flush=True)


def say_aside(text: str) -> None:
    """Where a program that reads the output does not meet it."""
    complain(text)


def say_json(answer: Mapping[str, object]) -> None:
    print(json.dumps(answer), flush=True)


def say_table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    table = Table(*(Column(header, overflow="fold") for header in headers), box=box.SIMPLE_HEAD)
    for row in rows:
        table.add_row(*(Text(_printable(cell)) for cell in row))
    if table.row_count:
        Console().print(table)
