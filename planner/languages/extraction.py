"""Every template in the source, as the entries that a catalog must have."""

from __future__ import annotations

import ast
from collections.abc import Iterator, Sequence
from pathlib import Path

from babel.messages import Catalog
from jinja2 import Environment, nodes

from planner.languages import FOLDER
from planner.languages.documents import RESPONSIBLE_USE, paragraphs_of

_ROOT = FOLDER.parents[1]
_LITERALS = {"message": 1, "plural": 2, "in_context": 2}
"""How many of each function's arguments are for the catalog."""
_TERMINAL = ("planner/cli/",)
"""What only a terminal shows stays English."""
_READ_BY_HOUSEHOLDS = (
    "planner/asking/answers.py",
    "planner/asking/questions.py",
    "planner/asking/round.py",
    "planner/files/exports/form.py",
    "planner/files/exports/letters.py",
    "planner/files/exports/templates/letter",
    "planner/languages/",
    "planner/room/phone_page.py",
    "planner/room/questionnaire.py",
    "planner/room/room.py",
    "planner/room/templates/",
    "planner/serving/phones.py",
    "solvers/model/descriptions.py",
    "solvers/text/",
    "solvers/rules/verdict.py",
    "solvers/model/wish_words.py",
)

Call = tuple[str, Sequence[str]]


def extracted(only_letters: bool = False) -> Catalog:
    catalog = Catalog()
    for path in _sources():
        name = path.relative_to(_ROOT).as_posix()
        if name.startswith(_TERMINAL) or (
            only_letters and not name.startswith(_READ_BY_HOUSEHOLDS)
        ):
            continue
        read = _calls_in_python if path.suffix == ".py" else _calls_in_html
        for function, literals in read(path.read_text(encoding="utf-8")):
            context = literals[0] if function == "in_context" else None
            templates = tuple(literals) if function == "plural" else literals[-1]
            catalog.add(templates, locations=[(name, 0)], context=context)
    if not only_letters:
        for paragraph in paragraphs_of(RESPONSIBLE_USE):
            catalog.add(paragraph.template, locations=[(RESPONSIBLE_USE, 0)])
    return catalog


def _sources() -> list[Path]:
    patterns = ("solvers/**/*.py", "planner/**/*.py", "planner/**/*.html")
    return [path for pattern in patterns for path in sorted(_ROOT.glob(pattern))]


def _calls_in_python(source: str) -> Iterator[Call]:
    calls = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        if isinstance(call.func, ast.Name) and call.func.id in _LITERALS:
            yield call.func.id, list(map(ast.literal_eval, call.args[: _LITERALS[call.func.id]]))


def _calls_in_html(source: str) -> Iterator[Call]:
    for call in Environment().parse(source).find_all(nodes.Call):
        if isinstance(call.node, nodes.Name) and call.node.name in _LITERALS:
            yield call.node.name, [a.as_const() for a in call.args[: _LITERALS[call.node.name]]]
