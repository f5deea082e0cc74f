"""Small pieces of English that sentences are made of."""

from __future__ import annotations

from collections.abc import Iterable


def counted(number: int, singular: str, plural: str | None = None) -> str:
    """'1 home', '2,000 homes'."""
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def listed(items: Iterable[str], conjunction: str = "and", most: int = 6) -> str:
    """'a, b and c'; past `most` items, 'a, b and 7 more'."""
    words = list(items)
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1:,} more"]
    if len(words) <= 1:
        return "".join(words)
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}"


def quoted(value: object, longest: int = 60) -> str:
    """A user's value, fit for the middle of a message."""
    text = str(value)
    return f"“{text if len(text) <= longest else text[: longest - 1] + '…'}”"
