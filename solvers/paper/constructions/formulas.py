"""Satisfiability as housing (Theorems 3.7 and 4.4).

A formula is a list of clauses as in DIMACS: 3 stands for the variable x3, and -3 for its negation.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from numbers import Integral

from solvers.errors import InvalidInput
from solvers.model.community import Housing
from solvers.paper.constructions.builder import CommunityBuilder, spread
from solvers.paper.constructions.construction import Construction
from solvers.text import message, quoted

_Clause = tuple[int, ...]
_LITERALS_IN_A_LABEL = 4


def from_cnf(clauses: Iterable[Iterable[int]]) -> Construction[dict[int, bool]]:
    """An anonymous community of linear size, with intervals only (Theorem 3.7).

    Each variable's resident wants one refugee, in the home of either literal, and each clause's
    resident wants at least one. Any CNF will do; a 2-balanced 3-CNF gives the degree 3.
    The solution has a value for each variable that occurs.
    """
    formula, variables = _read(clauses)
    builder = CommunityBuilder("A formula")
    width = max(3 * len(variables), 2 * len(formula))
    for index, variable in enumerate(variables):
        column = spread(index, len(variables), width)
        homes = [
            builder.home(_literal(variable), column - 0.6, 1),
            builder.home(_literal(-variable), column + 0.6, 1),
        ]
        builder.resident(f"x{variable}?", column, 0, next_to=homes, approval=[1])
    for index, clause in enumerate(formula):
        builder.resident(
            f"C{index + 1}",
            spread(index, len(formula), width),
            3 + width // 10,
            next_to=map(_literal, clause),
            approval="1+",
            label=_label(clause),
        )
    builder.refugees(len(variables))

    def assignment(housing: Housing) -> dict[int, bool]:
        taken = set(housing.values())
        return {variable: _literal(variable) in taken for variable in variables}

    return Construction(builder.community(), message("Theorem {number}", number="3.7"), assignment)


def hedonic_from_cnf(
    clauses: Iterable[Iterable[int]], *, oracle: bool = True
) -> Construction[dict[int, bool]]:
    """A hedonic community with one resident, who approves by a function (Theorem 4.4).

    Each variable is a refugee, and is true if housed next to the resident. The function evaluates
    the formula and reveals nothing else, so ruling out n variables takes any method 2^n calls.

    With `oracle=False` the resident is split into one for each clause, with the same neighbors
    and plain rules. That gives up the theorem's single resident, but the community can be saved,
    and a solver can reason about it.
    """
    formula, variables = _read(clauses)
    builder = CommunityBuilder("A formula", "hedonic")
    width = max(1.5 * len(variables), 1 if oracle else 2 * len(formula))
    true_row = 2 + width // 10
    leaves = []
    for index, variable in enumerate(variables):
        column = spread(index, len(variables), width)
        leaves.append(builder.home(f"true {index + 1}", column, true_row, "true"))
        builder.home(f"false {index + 1}", column, true_row + 2, "false")
        builder.refugee(_literal(variable))
    if oracle:
        builder.resident(
            "formula", spread(0, 1, width), 0, next_to=leaves, approval=_oracle(formula)
        )
    else:
        for index, clause in enumerate(formula):
            builder.resident(
                f"C{index + 1}",
                spread(index, len(formula), width),
                0,
                next_to=leaves,
                approval=_rules(clause),
                label=_label(clause),
            )

    def assignment(housing: Housing) -> dict[int, bool]:
        return {variable: housing[_literal(variable)] in leaves for variable in variables}

    return Construction(builder.community(), message("Theorem {number}", number="4.4"), assignment)


def _oracle(formula: Sequence[_Clause]) -> Callable[[frozenset[str]], bool]:
    wanted = [[(_literal(abs(literal)), literal > 0) for literal in clause] for clause in formula]

    def satisfies(true: frozenset[str]) -> bool:
        return all(any((name in true) == sign for name, sign in clause) for clause in wanted)

    return satisfies


def _rules(clause: _Clause) -> list[dict[str, list[str]]]:
    return [
        {"all_of" if literal > 0 else "none_of": [_literal(abs(literal))]} for literal in clause
    ]


def _read(clauses: Iterable[Iterable[int]]) -> tuple[Sequence[_Clause], Sequence[int]]:
    """The clauses without repeated literals, and the variables that occur."""
    formula = []
    for number, clause in enumerate(clauses, 1):
        if not isinstance(clause, Iterable):
            raise InvalidInput(
                message(
                    "Clause {number} is {clause}. Give a list, such as [1, -2].",
                    number=number,
                    clause=quoted(clause),
                )
            )
        literals = list(clause)
        for literal in literals:
            if isinstance(literal, bool) or not isinstance(literal, Integral) or not literal:
                raise InvalidInput(
                    message(
                        "Clause {number} has the literal {literal}. "
                        "Number the variables from 1, and write -2 for the negation of 2.",
                        number=number,
                        literal=quoted(literal),
                    )
                )
        formula.append(tuple(dict.fromkeys(map(int, literals))))
    return formula, sorted({abs(literal) for clause in formula for literal in clause})


def _literal(literal: int) -> str:
    return f"x{literal}" if literal > 0 else f"¬x{-literal}"


def _label(clause: _Clause) -> str:
    return " ∨ ".join(map(_literal, clause)) if len(clause) <= _LITERALS_IN_A_LABEL else ""
