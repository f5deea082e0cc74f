"""Who lives where and who is unhappy, as tables."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from planner.claims import housed_and_unhappy, invented_notice, moods_of
from planner.files.exports.findings import findings_of
from planner.files.exports.particulars import in_order, is_number, particulars
from planner.files.exports.spreadsheet import SheetContent, Value, as_csv, write_sheets
from planner.files.fields import REFUGEE
from planner.plan import Plan
from solvers import Refugee, Result
from solvers.agents import Agent

_DETAILS = [REFUGEE.column_of(field.name).name for field in REFUGEE.exported]
_HEADERS = ("Household id", "Name", *_DETAILS, "Home id", "Address", "Status", "Why")
_NUMERIC = [role.name for role, field in REFUGEE.by_column.items() if field.type.is_number]


class Placement(NamedTuple):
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
        return [self.id, self.name, *details, self.home, self.address, self.status, self.reason]


def placements(plan: Plan, agents: tuple[Agent, ...]) -> list[Placement]:
    verdict, moods = plan.verdict, moods_of(plan.verdict)
    rows = []
    for agent in agents:
        home = verdict.home_of(agent.id)
        values = REFUGEE.for_people(agent).values() if isinstance(agent, Refugee) else ()
        rows.append(
            Placement(
                agent.id,
                agent.label,
                dict(zip(_DETAILS, values, strict=False)),
                home or "",
                plan.community.home_by_id[home].label if home else "",
                moods.get(agent.id, "waiting"),
                verdict.reason(agent.id),
                particulars(plan, agent),
            )
        )
    return rows


def unhappy_placements(plan: Plan) -> list[Placement]:
    unhappy = set(plan.verdict.unhappy)
    return placements(
        plan, tuple(a for a in plan.community.agent_by_id.values() if a.id in unhappy)
    )


def _table(plan: Plan, rows: list[Placement]) -> tuple[Sequence[str], Sequence[Sequence[Value]]]:
    """A row may be copied out alone, so each says so where the plan has invented parts."""
    more = in_order({header for row in rows for header in row.particulars})
    notice = {"Invented": invented_notice(plan)} if plan.invented else {}
    cells = [(*row.cells, *map(row.particulars.get, more), *notice.values()) for row in rows]
    return (*_HEADERS, *more, *notice), cells


def _sheet(title: str, plan: Plan, rows: list[Placement]) -> SheetContent:
    headers, cells = _table(plan, rows)
    numeric = [*_NUMERIC, *filter(is_number, headers)]
    return SheetContent(title, headers, cells, numeric, wrapped=True)


def write_xlsx(plan: Plan, result: Result | None) -> bytes:
    findings = findings_of(plan, result)
    summary = [
        ("Community", plan.community.name),
        *([("Invented", findings.invented)] if findings.invented else []),
        ("Result", housed_and_unhappy(plan.verdict)),
        *([("Wishes", findings.wishes)] if findings.wishes else []),
        *(("Not known", doubt) for doubt in findings.doubts),
        *(("Broken rule", rule) for rule in plan.verdict.broken_rules),
        ("Approvals", findings.going_by),
        ("Method", findings.method),
        ("Proof", findings.proof),
        *([("Map data", plan.credit)] if plan.credit else []),
    ]
    return write_sheets(
        [
            _sheet("Placements", plan, placements(plan, plan.community.refugees)),
            _sheet("Unhappy", plan, unhappy_placements(plan)),
            SheetContent("Summary", ("Topic", "Finding"), summary, wrapped=True),
        ]
    )


def write_csv(plan: Plan, result: Result | None) -> bytes:
    headers, rows = _table(plan, placements(plan, plan.community.refugees))
    # Without the mark, Excel reads the file in the local code page.
    return as_csv(headers, rows).encode("utf-8-sig", errors="replace")
