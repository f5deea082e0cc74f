"""The questions as an XLSForm, for KoboToolbox or ODK. It holds no names, addresses or codes."""

from __future__ import annotations

from zlib import crc32

from planner.asking.questions import CODE, SIDE, Question, Side, as_offered
from planner.files.exports.spreadsheet import SheetContent, write_sheets
from solvers import Community
from solvers.text import message

_CONSENT = message(
    "Answering is voluntary. An answer helps to choose among the homes, and is no veto: "
    "it never decides who gets one."
)
_SIDES: tuple[Side, ...] = ("resident", "refugee")
_ALONE = "not(selected(., 'none') and count-selected(.) > 1)"


def write_form(community: Community) -> bytes:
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
    choices = [(q.name, c.name, c.label) for q in (SIDE, *questions) for c in q.choices]
    headers = list(dict.fromkeys(header for row in survey for header in row))
    # ODK Central takes a changed form only under a new version.
    version = str(crc32(repr((survey, choices)).encode()))
    title = message("Housing: your wishes and your neighborhood")
    return write_sheets(
        [
            SheetContent("survey", headers, [[row.get(h) for h in headers] for row in survey]),
            SheetContent("choices", ("list_name", "name", "label"), choices),
            SheetContent(
                "settings",
                ("form_title", "form_id", "version"),
                [(title, f"housing_{community.model}", version)],
            ),
        ]
    )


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
