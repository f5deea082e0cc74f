"""Longitudes and latitudes in cells: as decimals, with minutes and seconds, or both in one."""

from __future__ import annotations

import re

from planner.files.cells.cells import read_number
from solvers import InvalidInput
from solvers.text import message, quoted

_PART = r"(\d+(?:[.,]\d+)?) ?"
_SEXAGESIMAL = re.compile(
    rf"([-NSEWO])? ?{_PART}(?:[°º] ?(?:{_PART}['′’] ?(?:{_PART}(?:[\"″”]|''|′′))?)?)? ?([NSEWO])?"
)
_DECIMAL = r"-?\d{1,3}\.\d+"
_WITH_HEMISPHERE = r"\d[^NSEW]*"
# A phone's form adds the height and the accuracy.
_PAIR = re.compile(
    rf"[(\[]? ?({_DECIMAL}|{_WITH_HEMISPHERE}[NS])[,; ] ?({_DECIMAL}|{_WITH_HEMISPHERE}[EWO])"
    r"(?: [-\d.]+){0,2} ?[)\]]?"
)


def read_degrees(cell: str, most: int) -> float:
    found = (
        None if cell[-1].isdigit() and cell[0] in "-0123456789" else _SEXAGESIMAL.fullmatch(cell)
    )
    if found:
        parts = (read_number(part or "0") for part in found.group(2, 3, 4))
        sign = -1 if {found[1], found[5]} & {"-", "S", "W"} else 1
        degrees: float = sign * sum(part / 60**power for power, part in enumerate(parts))
    else:
        degrees = read_number(cell)
    if abs(degrees) > most:
        raise InvalidInput(
            message(
                "{cell} is not between -{most} and {most} degrees. Check for a lost decimal point "
                "and for swapped columns; for meters, choose the columns as x and y.",
                cell=quoted(cell),
                most=most,
            )
        )
    return degrees


def looks_like_a_pair(cell: str) -> bool:
    return bool(_PAIR.fullmatch(cell[:200]))


def read_pair(cell: str) -> tuple[float, float]:
    """The longitude and the latitude. The cell has the latitude first, as online maps give it."""
    found = _PAIR.fullmatch(cell[:200])
    if not found:
        raise InvalidInput(
            message("{cell} is no position. Write, for example, 48.47, 11.93.", cell=quoted(cell))
        )
    return read_degrees(found[2], 180), read_degrees(found[1], 90)
