"""A student's formula, read as logic does: “not” binds first, then “and”, then “or”."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable
from functools import reduce

Clause = tuple[int, ...]
"""Of signed variable numbers, as in DIMACS."""

_TOKEN = re.compile(r"\w+|&&|\|\||\S")
_OPERATORS = {
    **dict.fromkeys(("not", "-", "!", "~", "¬"), "not"),
    **dict.fromkeys(("and", "&", "&&", "∧"), "and"),
    **dict.fromkeys(("or", "|", "||", "∨"), "or"),
}
_NO_NAMES = "and", "or", "true", "false"
_DEEPEST, _MOST_ON_THE_WAY = 50, 256


class Unreadable(Exception):
    """It is no formula."""


class TooLarge(Exception):
    """It has too many brackets, or multiplies out to too many clauses."""


def clauses_of(formula: str, number_of: Callable[[str], int]) -> list[Clause]:
    """An equivalent conjunctive normal form, with no new variables."""
    tokens = deque(_OPERATORS.get(token.lower(), token) for token in _TOKEN.findall(formula))

    def takes(token: str) -> bool:
        is_next = bool(tokens) and tokens[0] == token
        if is_next:
            tokens.popleft()
        return is_next

    # Under a negation, “and” and “or” change places.
    def disjunction(negated: bool, depth: int) -> list[Clause]:
        parts = [conjunction(negated, depth)]
        while takes("or"):
            parts.append(conjunction(negated, depth))
        return reduce(_both if negated else _either, parts)

    def conjunction(negated: bool, depth: int) -> list[Clause]:
        parts = [operand(negated, depth)]
        while takes("and"):
            parts.append(operand(negated, depth))
        return reduce(_either if negated else _both, parts)

    def operand(negated: bool, depth: int) -> list[Clause]:
        while takes("not"):
            negated = not negated
        if depth > _DEEPEST:
            raise TooLarge
        if takes("("):
            inner = disjunction(negated, depth + 1)
            if not takes(")"):
                raise Unreadable
            return inner
        if not tokens or not re.match(r"\w", tokens[0]) or tokens[0].lower() in _NO_NAMES:
            raise Unreadable
        number = number_of(tokens.popleft())
        return [(-number if negated else number,)]

    clauses = disjunction(False, 0)
    if tokens:
        raise Unreadable
    return clauses


def _both(one: list[Clause], other: list[Clause]) -> list[Clause]:
    if len(one) + len(other) > _MOST_ON_THE_WAY:
        raise TooLarge
    return one + other


def _either(one: list[Clause], other: list[Clause]) -> list[Clause]:
    """Multiplied out, without the clauses that always hold or that a shorter one implies."""
    if len(one) * len(other) > _MOST_ON_THE_WAY:
        raise TooLarge
    products = [tuple(dict.fromkeys(left + right)) for left in one for right in other]
    kept: list[Clause] = []
    for clause in sorted(products, key=len):
        literals = set(clause)
        always_holds = any(-literal in literals for literal in clause)
        if not always_holds and not any(map(literals.issuperset, kept)):
            kept.append(clause)
    return kept or products[:1]
