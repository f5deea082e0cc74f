"""Which columns make up a fact, such as "Size = Adults + Girls + Boys".

A column that the reader cannot place stays open, and the fact is not sure until the user has
said whether it counts.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from solvers.text import joined

Counted = Mapping[str, Mapping[str, bool]]
"""Whether each term counts, by the name of a fact or by the `key` of one list's tally."""


@dataclass(frozen=True)
class Term:
    name: str
    columns: tuple[int, ...]
    counts: bool = False
    is_open: bool = False
    factor: int = 1

    @property
    def title(self) -> str:
        times = abs(self.factor)
        return self.name if times == 1 else joined([str(times), self.name], " × ")


@dataclass(frozen=True)
class Tally:
    fact: str
    """The name of a column's role."""
    terms: tuple[Term, ...]
    key: str
    """Tells lists apart: "Children" may count beside "Adults", but not beside "People"."""
    answers: Mapping[str, bool]

    @property
    def is_as_proposed(self) -> bool:
        return self.key == _key_of(self.fact, self.terms)

    @property
    def names(self) -> tuple[str, ...]:
        """Equal for two lists that have the same columns, and so need one answer."""
        return self.key, *(term.name for term in self.terms)

    @property
    def counted(self) -> list[Term]:
        return [term for term in self.terms if term.counts]

    @property
    def open(self) -> list[Term]:
        return [term for term in self.terms if term.is_open]

    @property
    def sentence(self) -> str:
        terms = sorted(self.counted, key=lambda term: term.factor < 0)
        signed = [part for t in terms for part in ("+" if t.factor > 0 else "−", t.title)]
        formula = joined(signed[1:] if signed[:1] == ["+"] else signed) or "?"
        return joined([self.fact, formula], " = ")


def tally_of(fact: str, proposed: Sequence[Term], counted: Counted) -> Tally:
    """The reader's proposal, with what the user has said now or of such a list before."""
    key = _key_of(fact, proposed)
    said = {**counted.get(key, {}), **counted.get(fact, {})}
    answers = {str(term.name): said[term.name] for term in proposed if term.name in said}
    terms = (
        replace(term, counts=answers[term.name], is_open=False) if term.name in answers else term
        for term in sorted(proposed, key=lambda term: (not term.columns, term.columns))
    )
    return Tally(fact, tuple(terms), key, answers)


def _key_of(fact: str, terms: Sequence[Term]) -> str:
    return f"{fact}: {' + '.join(sorted(term.name for term in terms if term.counts))}"
