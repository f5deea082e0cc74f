"""One page with all that is stored about a household, for its request of access."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from planner.files.cells.approval_text import write_approval
from planner.files.community.fields import DEPARTURE, INHABITANT, REFUGEE, Fields
from planner.files.exports.pages import templates
from planner.headline import STAGE_WORDS
from planner.plan import Plan
from solvers import Community
from solvers.model.approvals import MODELS
from solvers.model.wish_words import describe_wish, name_of_feature, name_of_kinds
from solvers.text import ENGLISH, Language, in_context, in_language, joined, message, value_of

Record = Mapping[str, Any]

_HEADERS = {
    "id": message("Case number or id"),
    "label": message("Name or code"),
    "group": in_context("column header", "Group"),
    "home": in_context("column header", "Lives in"),
    "pinned": message("Pinned to"),
    "approves": in_context("column header", "Approves"),
    "wishes": message("Wishes"),
}


@dataclass(frozen=True)
class Dossier:
    id: str
    name: str
    is_current: bool
    """Otherwise only the history has it, and the plan may have another household of that id."""
    versions: Sequence[Record]
    history: Sequence[Sequence[str]]
    whereabouts: Sequence[str]


def write_access_page(plan: Plan, dossier: Dossier, language: Language = ENGLISH) -> bytes:
    def in_words(record: Record) -> dict[str, str]:
        facts = _facts(plan.community, record)
        return {header: str(in_language(text, language)) for header, text in facts}

    own = dossier.id if dossier.is_current else ""
    now, former = in_words(_record_in(plan, own)), list(map(in_words, dossier.versions))
    if own in plan.housing:
        now[in_context("column header", "Home")] = plan.community.home_by_id[plan.housing[own]].name
    facts = []
    for header in dict.fromkeys(header for each in (now, *former) for header in each):
        earlier = (each[header] for each in former if header in each)
        others = [text for text in dict.fromkeys(earlier) if text != now.get(header)]
        facts.append((header, now.get(header, "–"), others))
    page = templates(language).get_template("access.html")
    return page.render(
        dossier=dossier,
        today=plan.community.today or date.today(),
        facts=facts,
        stays=[stay for stay in plan.stays if stay.household == own],
    ).encode(errors="replace")


def _record_in(plan: Plan, household: str) -> Record:
    community = plan.community
    kinds: tuple[tuple[Fields[Any], Sequence[Any]], ...] = (
        (REFUGEE, community.refugees),
        (INHABITANT, community.inhabitants),
        (DEPARTURE, plan.departed),
    )
    found = (
        fields.to_record(each) for fields, all_ in kinds for each in all_ if each.id == household
    )
    return next(found, {})


def _facts(community: Community, record: Record) -> Iterator[tuple[str, str]]:
    """Every field that the record has, so that one added later cannot be forgotten here."""
    if not record:
        return
    fields: Fields[Any] = (
        INHABITANT if "home" in record else DEPARTURE if "left_on" in record else REFUGEE
    )
    household = fields.from_record(record)
    for key, field in fields.by_name.items():
        if key in record or key == "size":
            header = _HEADERS.get(key) or (field.column.name if field.column else key)
            yield header, _text(community, key, getattr(household, key))


def _text(community: Community, key: str, value: Any) -> str:
    homes, others = community.home_by_id, community.agent_by_id
    match key:
        case "home" | "pinned" | "declined":
            ids = [value] if isinstance(value, str) else sorted(value)
            return joined((homes[home].name if home in homes else home for home in ids), "; ")
        case "relatives":
            return joined((others[r].name if r in others else r for r in sorted(value)), "; ")
        case "needs":
            return joined(map(name_of_feature, sorted(value)), ", ")
        case "wishes":
            return joined((describe_wish(wish, homes) for wish in value), "; ") or "–"
        case "approves":
            return joined((write_approval(value.under(model)) for model in MODELS), "; ")
        case "stage":
            return STAGE_WORDS[value]
        case "kind":
            return name_of_kinds([value])
    return "✓" if value is True else value_of(value) if isinstance(value, date) else str(value)
