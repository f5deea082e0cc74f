"""Who lives where and who is unhappy, as tables."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from planner.files.community.fields import REFUGEE
from planner.files.exports.findings import findings_of
from planner.files.exports.particulars import in_order, is_number, needs_of, particulars
from planner.files.exports.spreadsheet import SheetContent, Value, as_csv, write_sheets
from planner.files.exports.waiting_reasons import reasons_for_waiting
from planner.files.tables.column_roles import ADDRESS, HOME_ID, REFUGEE_ID, REFUGEE_NAME
from planner.files.workbook.placement_sheets import PLACEMENTS, UNHAPPY, WHY
from planner.headline import housed_and_unhappy, invented_notice, moods_of
from planner.plan import Plan
from solvers import Refugee, Result
from solvers.model.agents import Agent
from solvers.text import ENGLISH, Language, contained, in_context, message

_DETAILS = [REFUGEE.column_of(field.name).name for field in REFUGEE.exported]
_STATUSES = {
    "content": in_context("status of a household", "content"),
    "unhappy": in_context("status of a household", "unhappy"),
    "not asked": in_context("status of a household", "not asked"),
    "waiting": in_context("status of a household", "waiting"),
}
_INVENTED = in_context("heading: which parts are made up", "Invented")
_NUMERIC = [role.name for role, field in REFUGEE.by_column.items() if field.type.is_number]


class _Placement(NamedTuple):
    id: str
    name: str
    details: Mapping[str, Value]
    """The exported fields of a refugee household, by their headers."""
    home: str
    address: str
    status: str
    reason: str
    particulars: Mapping[str, Value]

    @property
    def cells(self) -> list[Value]:
        details = (self.details.get(header) for header in _DETAILS)
        status = _STATUSES[self.status]
        return [self.id, self.name, *details, self.home, self.address, status, self.reason]


def _placements(plan: Plan, agents: Sequence[Agent]) -> list[_Placement]:
    verdict, moods = plan.verdict, moods_of(plan.verdict)
    why_waiting = reasons_for_waiting(plan)
    rows = []
    for agent in agents:
        home = verdict.home_of(agent.id)
        rows.append(
            _Placement(
                agent.id,
                contained(agent.label),
                _details(agent) if isinstance(agent, Refugee) else {},
                home or "",
                contained(plan.community.home_by_id[home].label) if home else "",
                moods.get(agent.id, "waiting"),
                verdict.reason(agent.id) if home else why_waiting[agent.id],
                particulars(plan, agent),
            )
        )
    return rows


def _details(refugee: Refugee) -> dict[str, Value]:
    values = REFUGEE.for_people(refugee) | {"needs": needs_of(refugee)}
    return dict(zip(_DETAILS, values.values(), strict=True))


def _headers(language: Language) -> list[str]:
    """Those that an upload knows, which a translation of the bare “Name” need not be."""
    name = "Name" if language is ENGLISH else REFUGEE_NAME.name
    verdict = in_context("column header", "Status"), WHY
    return [REFUGEE_ID.name, name, *_DETAILS, HOME_ID.name, ADDRESS.name, *verdict]


def _table(
    plan: Plan, rows: list[_Placement], language: Language
) -> tuple[Sequence[str], Sequence[Sequence[Value]]]:
    """A row may be copied out alone, so each says so where the plan has invented parts."""
    more = in_order({header for row in rows for header in row.particulars})
    notice = {_INVENTED: invented_notice(plan)} if plan.invented else {}
    cells = [(*row.cells, *map(row.particulars.get, more), *notice.values()) for row in rows]
    return (*_headers(language), *more, *notice), cells


def _sheet(title: str, plan: Plan, rows: list[_Placement], language: Language) -> SheetContent:
    headers, cells = _table(plan, rows, language)
    numeric = [*_NUMERIC, *filter(is_number, headers)]
    return SheetContent(title, headers, cells, numeric, wrapped=True)


def write_xlsx(plan: Plan, result: Result | None, language: Language = ENGLISH) -> bytes:
    findings = findings_of(plan, result)
    summary = [
        (message("Community"), contained(plan.community.name)),
        *([(_INVENTED, findings.invented)] if findings.invented else []),
        (message("Result"), housed_and_unhappy(plan.verdict)),
        *([(message("Wishes"), findings.wishes)] if findings.wishes else []),
        *((message("Not known"), doubt) for doubt in findings.doubts),
        *((message("Broken rule"), rule) for rule in plan.verdict.broken_rules),
        (message("Approvals"), findings.going_by),
        (message("Method"), findings.method),
        (message("Proof"), findings.proof),
        *([(message("Map data"), contained(plan.printed_credit))] if plan.credit else []),
    ]
    headers = in_context("column header", "Topic"), in_context("what was found out", "Finding")
    agents, minding = plan.community.agent_by_id.values(), set(plan.verdict.unhappy)
    unhappy = _placements(plan, [agent for agent in agents if agent.id in minding])
    everybody = _placements(plan, plan.community.refugees)
    sheets = (
        _sheet(PLACEMENTS, plan, everybody, language),
        _sheet(UNHAPPY, plan, unhappy, language),
        SheetContent(
            in_context("sheet name, at most 31 letters", "Summary"), headers, summary, wrapped=True
        ),
    )
    return write_sheets([sheet.worded_in(language) for sheet in sheets])


def write_csv(plan: Plan, result: Result | None, language: Language = ENGLISH) -> bytes:
    headers, rows = _table(plan, _placements(plan, plan.community.refugees), language)
    # Without the mark, Excel reads the file in the local code page.
    return as_csv(headers, rows, language).encode("utf-8-sig", errors="replace")
