"""Reading the small formulas and graphs that students type."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field

import networkx as nx

from planner.teaching.formulas import TooLarge, Unreadable, clauses_of
from solvers import InvalidInput
from solvers.text import message, quoted

MOST_NAMES, MOST_CLAUSES, LONGEST_NAME = 8, 10, 30
MOST_CHARACTERS = 1000
"""What is typed has to fit into the page's address."""

_TOO_LARGE = message(
    "Write 1 to {most_clauses} conditions, with at most {most_names} names. "
    "A line with “{conjunction}” counts as all the conditions that it stands for.",
    most_clauses=MOST_CLAUSES,
    most_names=MOST_NAMES,
    conjunction="and",
)
_DASHES = re.compile(r" [-–—]+ |[–—]+"), re.compile(r"-+")
"""Beside a dash that stands out, a hyphen belongs to the name: Frýdek-Místek – Brno."""
_TWO_SIGNS = re.compile(r"(\w|\d+) (\w|\d+)")


@dataclass
class _Names:
    """Each as it was first written. A phone capitalizes the first word of a line."""

    spellings: dict[str, str] = field(default_factory=dict)

    def spelled(self, name: str) -> str:
        if len(name) > LONGEST_NAME:
            raise InvalidInput(
                message(
                    "{name} is too long. Write a name of at most {longest} letters.",
                    name=quoted(name),
                    longest=LONGEST_NAME,
                )
            )
        return self.spellings.setdefault(name.casefold(), name)

    def number(self, name: str) -> int:
        name = self.spelled(name)
        if len(self.spellings) > MOST_NAMES:
            raise TooLarge
        return list(self.spellings.values()).index(name) + 1


def read_formula(text: str) -> tuple[list[list[int]], list[str]]:
    """Clauses of signed variable numbers, and the names of variables 1, 2, …"""
    names, clauses = _Names(), list[list[int]]()
    for line, condition in _pieces(text):
        try:
            clauses += map(list, clauses_of(condition, names.number))
        except TooLarge:
            raise InvalidInput(_TOO_LARGE) from None
        except Unreadable:
            raise InvalidInput(
                message(
                    "Line {line}: {clause} cannot be read. "
                    "Write one condition a line, such as: a or not b",
                    line=line,
                    clause=quoted(condition),
                )
            ) from None
    if not 0 < len(clauses) <= MOST_CLAUSES:
        raise InvalidInput(_TOO_LARGE)
    return clauses, list(names.spellings.values())


def read_graph(text: str) -> nx.Graph[str]:
    graph: nx.Graph[str] = nx.Graph()
    names = _Names()
    for line, edge in _pieces(text):
        ends = _ends_of(edge)
        if len(ends) > 2 or not all(map(_is_a_town, ends)):
            raise InvalidInput(
                message(
                    "Line {line}: {edge} cannot be read. Write roads such as: A-B, B-C",
                    line=line,
                    edge=quoted(edge),
                )
            )
        nx.add_path(graph, dict.fromkeys(map(names.spelled, ends)))
    if not 0 < len(graph) <= MOST_NAMES:
        raise InvalidInput(
            message(
                "Write roads between 1 to {most_names} towns, such as: A-B, B-C",
                most_names=MOST_NAMES,
            )
        )
    return graph


def _ends_of(edge: str) -> list[str]:
    """“A B” is a road, but “New York” is a town."""
    if signs := _TWO_SIGNS.fullmatch(edge):
        return list(signs.groups())
    dash = next((dash for dash in _DASHES if dash.search(edge)), None)
    return [end.strip() for end in dash.split(edge)] if dash else [edge]


def _is_a_town(name: str) -> bool:
    """“A-B” beside a dash is rather a second road than a name."""
    has_only_letters = all(s in " _.'’-" or unicodedata.category(s)[0] in "LMN" for s in name)
    has_words = "-" not in name or all(len(part.strip()) > 1 for part in name.split("-"))
    return name[:1].isalnum() and has_only_letters and has_words


def _pieces(text: str) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(unicodedata.normalize("NFC", text).splitlines(), 1):
        for piece in re.split("[;,]", line):
            if words := piece.split():
                yield number, " ".join(words)
