"""The questions as an XLSForm, for KoboToolbox or ODK. It holds no names, addresses or codes."""

from __future__ import annotations

from collections.abc import Sequence
from zlib import crc32

from planner.asking.questions import CODE, SIDE, Question, Side, as_offered
from planner.files.exports.spreadsheet import SheetContent, write_sheets
from solvers import Community
from solvers.text import ENGLISH, Language, in_language, message

_CONSENT = message(
    "Answering is voluntary. An answer helps to choose among the homes, and is no veto: "
    "it never decides who gets one."
)
_SIDES: tuple[Side, ...] = ("resident", "refugee")
_WORDS = ("label", "hint", "constraint_message")
_ALONE = "not(selected(., 'none') and count-selected(.) > 1)"


def write_form(community: Community, languages: Sequence[Language] = (ENGLISH,)) -> bytes:
    """It opens in the first language, and whoever fills it in can switch to the others."""
    sides_of: dict[Question, list[Side]] = {}
    for side in _SIDES:
        for question in as_offered(community, side):
            sides_of.setdefault(question, []).append(side)
    # A question for both sides comes after those for one.
    questions = sorted(sides_of, key=lambda question: len(sides_of[question]))
    survey = [
        {"type": "end", "name": "end"},
        {"type": "note", "name": "consent", "label": _CONSENT},
        _row(CODE) | {"required": "yes"},
        _row(SIDE) | {"required": "yes"},
        *(_row(question) | _only_for(sides_of[question]) for question in questions),
    ]
    choices = [
        {"list_name": question.name, "name": choice.name, "label": choice.label}
        for question in (SIDE, *questions)
        for choice in question.choices
    ]
    sheets = [_sheet("survey", survey, languages), _sheet("choices", choices, languages)]
    # ODK Central takes a changed form only under a new version.
    version = str(crc32(repr([(sheet.headers, sheet.rows) for sheet in sheets]).encode()))
    title = message("Housing: your wishes and your neighborhood")
    settings = {
        "form_title": in_language(title, languages[0]),
        "form_id": f"housing_{community.model}",
        "version": version,
    }
    if _has_translations(languages):
        settings["default_language"] = _name_in_a_form(languages[0])
    return write_sheets([*sheets, _sheet("settings", [settings], languages)])


def _sheet(name: str, rows: list[dict[str, str]], languages: Sequence[Language]) -> SheetContent:
    columns: dict[str, tuple[str, Language]] = {}
    for key in dict.fromkeys(key for row in rows for key in row):
        if key in _WORDS and _has_translations(languages):
            columns |= {f"{key}::{_name_in_a_form(each)}": (key, each) for each in languages}
        else:
            columns[key] = key, ENGLISH
    cells = [
        [in_language(row[key], into) if key in row else None for key, into in columns.values()]
        for row in rows
    ]
    return SheetContent(name, list(columns), cells)


def _has_translations(languages: Sequence[Language]) -> bool:
    return list(languages) != [ENGLISH]


def _name_in_a_form(language: Language) -> str:
    """By the code, a form's reader knows to write right to left."""
    return f"{language.name} ({language.code})"


def _row(question: Question) -> dict[str, str]:
    select = "select_multiple" if question.takes_several else "select_one"
    row = {
        "type": f"{select} {question.name}" if question.choices else "text",
        "name": question.name,
        "label": question.label,
        "hint": question.hint,
    }
    if any(choice.name == "none" for choice in question.choices):
        row |= {"constraint": _ALONE, "constraint_message": message("Tick “None of these” alone.")}
    return row


def _only_for(sides: list[Side]) -> dict[str, str]:
    return {"relevant": f"${{{SIDE.name}}} = '{sides[0]}'"} if len(sides) == 1 else {}
