"""Reading the small formulas and graphs that students type."""

from __future__ import annotations

import re
from collections.abc import Iterator

import networkx as nx

from solvers import InvalidInput
from solvers.text import message, quoted

MOST_NAMES, MOST_CLAUSES = 8, 10
MOST_CHARACTERS = 1000
"""What is typed has to fit into the page's address."""

_LITERAL = re.compile(r"(not\s+|[-!~¬]\s*)?(\w{1,8})", re.IGNORECASE)
_EDGE = re.compile(r"(\w{1,8})(?:(?:\s*[-–]+\s*|\s+)(\w{1,8}))?")


def read_formula(text: str) -> tuple[list[list[int]], list[str]]:
    """Clauses of signed variable numbers, and the names of variables 1, 2, …"""
    numbers: dict[str, int] = {}
    clauses = []
    for line, clause in _pieces(text, r"[;,&∧]|\band\b"):
        literals = []
        for part in re.split(r"\bor\b|[|∨]", clause.strip("() "), flags=re.IGNORECASE):
            match = _LITERAL.fullmatch(part.strip())
            if not match or match[2].lower() == "not":
                raise InvalidInput(
                    message(
                        "Line {line}: {clause} cannot be read. "
                        "Write one condition a line, such as: a or not b",
                        line=line,
                        clause=quoted(clause),
                    )
                )
            number = numbers.setdefault(match[2], len(numbers) + 1)
            literals.append(-number if match[1] else number)
        clauses.append(literals)
    if not 0 < len(clauses) <= MOST_CLAUSES or len(numbers) > MOST_NAMES:
        raise InvalidInput(
            message(
                "Write 1 to {most_clauses} conditions, with at most {most_names} names.",
                most_clauses=MOST_CLAUSES,
                most_names=MOST_NAMES,
            )
        )
    return clauses, list(numbers)


def read_graph(text: str) -> nx.Graph[str]:
    graph: nx.Graph[str] = nx.Graph()
    for line, edge in _pieces(text, r"[;,]"):
        if not (match := _EDGE.fullmatch(edge)):
            raise InvalidInput(
                message(
                    "Line {line}: {edge} cannot be read. Write roads such as: A-B, B-C",
                    line=line,
                    edge=quoted(edge),
                )
            )
        graph.add_node(match[1])
        if match[2] not in (None, match[1]):
            graph.add_edge(match[1], match[2])
    if not 0 < len(graph) <= MOST_NAMES:
        raise InvalidInput(
            message(
                "Write roads between 1 to {most_names} towns, such as: A-B, B-C",
                most_names=MOST_NAMES,
            )
        )
    return graph


def _pieces(text: str, separator: str) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(text.splitlines(), 1):
        for piece in re.split(separator, line, flags=re.IGNORECASE):
            if piece.strip():
                yield number, piece.strip()
