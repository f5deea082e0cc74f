"""A rent, as the amount for a month."""

from __future__ import annotations

import re

from planner.files.cells import cells
from planner.vocabulary import has_cue, words_left
from planner.vocabulary.spelling import parted
from solvers import InvalidInput
from solvers.text import message, quoted

_TIMES_A_YEAR = {"monthly": 12, "weekly": 52, "daily": 365, "yearly": 1}
_AMOUNT = re.compile(r"\d+(?:[.,'’ ]\d+)*(?:[.,][-–—]+|[eE][-+]?\d+)?")
_FOR_A_PART = ("area", "one_person", "sleeping")


def names_a_period(text: str) -> bool:
    return bool(_periods_in(text)) and not words_left(text, *_TIMES_A_YEAR, "in_a_rent")


def read_rent(cell: str, header: str = "", period: str = "") -> float:
    """The cell's own period holds, then that of a column of periods, then the header's."""
    text = cells.plain_digits(cell[:100])
    amounts = _AMOUNT.findall(text)
    rest = _AMOUNT.sub(" ", text)
    periods = _periods_in(rest) or _periods_in(period) or _periods_in(header) or ["monthly"]
    is_for_a_part = any(has_cue(parted(header), cue) for cue in _FOR_A_PART)
    is_left = words_left(rest, *_TIMES_A_YEAR, "in_a_rent", "rent") or re.search(
        r"[+?~<>%]|^-", rest
    )
    if len(amounts) != 1 or len(periods) > 1 or is_left or is_for_a_part:
        raise InvalidInput(
            message(
                "{cell} is not clear, so the home has no rent. "
                "Write the whole rent for a month, such as 750.",
                cell=quoted(cell),
            )
        )
    amount = cells.read_amount(cell if isinstance(cell, cells.NumberCell) else amounts[0])
    times = _TIMES_A_YEAR[periods[0]]
    return amount if times == 12 else round(amount * times / 12)


def _periods_in(text: str) -> list[str]:
    return [period for period in _TIMES_A_YEAR if has_cue(parted(text), period)]
