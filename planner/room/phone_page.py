"""The page on a phone. It is told nothing but what concerns its own household."""

from __future__ import annotations

import base64
import hashlib
from dataclasses import dataclass
from functools import cache, partial
from importlib.resources import files
from typing import Any

from planner.asking.answers import Answer
from planner.headline import Tone
from planner.languages import letter_languages
from planner.languages.templates import environment_for
from planner.room import sketch
from planner.room.questionnaire import LONGEST_NAME, NONE, Questionnaire, empty_next_door
from planner.room.room import BALLOT, NO_OPTION, Visit
from solvers import Refugee
from solvers.model.agents import Agent
from solvers.model.wish_words import wish_in
from solvers.text import ENGLISH, Language, message

_LONGEST_REASON, _MOST_WISHES = 1_000, 20

_templates = cache(partial(environment_for, __package__))
_STYLE, _SCRIPT = (
    (files(__package__) / "templates" / name).read_text(encoding="utf-8")
    for name in ("phone.css", "phone.js")
)


def _source(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


CONTENT_POLICY = (
    f"default-src 'none'; style-src {_source(_STYLE)}; script-src {_source(_SCRIPT)}; "
    "img-src data:; connect-src 'self'; form-action 'self'; frame-ancestors 'none'"
)


@dataclass(frozen=True)
class Feedback:
    tone: Tone
    title: str
    reason: str
    wishes: list[tuple[bool, str]]


def page(
    visit: Visit | None,
    language: Language = ENGLISH,
    *,
    problem: str = "",
    code_problem: str = "",
    ticks: Answer | None = None,
) -> str:
    """With no visit it has only the `problem`. `ticks` are those of an answer that was refused."""
    household = visit and visit.household
    parts: dict[str, Any] = {"visit": visit, "problem": problem, "code_problem": code_problem}
    if visit and household:
        questionnaire = Questionnaire(visit.plan, household)
        parts |= {
            "questions": questionnaire.questions,
            "ticks": questionnaire.ticks() if ticks is None else ticks,
            "is_optional": questionnaire.is_optional,
            "alone": NONE,
            **_standing(visit, household),
        }
    if visit and visit.invitation.vote:
        parts |= {"field": BALLOT, "alone": NO_OPTION}
    is_asked = visit and not visit.invitation.vote
    agents = visit.plan.community.agent_by_id.values() if visit and is_asked else ()
    parts |= {"has_letters": any(agent.code for agent in agents), "languages": letter_languages()}
    template = _templates(language).get_template("phone.html")
    return template.render(parts, style=_STYLE, script=_SCRIPT)


def standing(visit: Visit, language: Language = ENGLISH) -> str:
    """The part of the page that follows the host's plan."""
    if not visit.household:
        return ""
    template = _templates(language).get_template("standing.html")
    return template.render(_standing(visit, visit.household))


def _standing(visit: Visit, household: Agent) -> dict[str, Any]:
    plan, is_refugee = visit.plan, isinstance(household, Refugee)
    is_revealed = bool(visit.invitation.shows_verdicts and plan.housing)
    home = plan.verdict.home_of(household.id) if is_revealed or not is_refugee else None
    address = plan.community.home_by_id[home].label if home and not is_refugee else ""
    return {
        "name": (household.label or address or household.id)[:LONGEST_NAME],
        "is_refugee": is_refugee,
        "empty_next_door": empty_next_door(plan, household),
        "sketch": sketch.sketch_of(plan, home, shows_newcomers=is_revealed),
        "size": (sketch.WIDTH, sketch.HEIGHT),
        "outcome": _outcome(visit, household, home) if is_revealed else None,
    }


def _outcome(visit: Visit, household: Agent, home: str | None) -> Feedback:
    community, verdict = visit.plan.community, visit.plan.verdict
    if home is None:
        return Feedback("neutral", message("This plan has no home for you yet"), "", [])
    reason, homes = verdict.reason(household.id), community.home_by_id
    if len(reason) > _LONGEST_REASON:
        reason = message("The reason is too long for this page. Ask the host.")
    wishes = household.wishes or () if isinstance(household, Refugee) else ()
    met = [(w.is_met_by(homes[home]), wish_in(w, homes[home], homes)) for w in wishes]
    if household.id in verdict.unhappy:
        return Feedback("bad", message("✗ Your household is unhappy"), reason, met[:_MOST_WISHES])
    if community.has_answered(household):
        return Feedback("good", message("✓ Your household is content"), reason, met[:_MOST_WISHES])
    return Feedback("neutral", message("Your household has not answered"), reason, [])
