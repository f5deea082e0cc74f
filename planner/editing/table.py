"""The refugee households as rows of a table, and the edit that a changed table stands for."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from planner.editing import households, placing
from planner.naming import unique_names
from planner.plan import Plan
from solvers import Community

COLUMNS = ["label", "size", "needs", "group", "pinned"]

Cells = Mapping[str, Any]


@dataclass(frozen=True)
class Row:
    household: str | None
    """None for a row that has just been added."""
    cells: Cells


def rows_of(community: Community) -> list[Row]:
    homes = unique_names(community.homes)
    return [
        Row(
            refugee.id,
            {
                "label": refugee.name,
                "size": refugee.size,
                "needs": ", ".join(sorted(refugee.needs)),
                "group": refugee.group or "",
                "pinned": homes.get(refugee.pinned or ""),
            },
        )
        for refugee in community.refugees
    ]


def matched(former: Sequence[Row], present: Sequence[Cells]) -> list[Row]:
    """Tell which household each added row is. The editor gives such rows no identity."""
    if len(present) >= len(former):
        ids = [row.household for row in former] + [None] * (len(present) - len(former))
        return [Row(*pair) for pair in zip(ids, present, strict=True)]
    remaining = iter(former)  # rows were deleted, and the others kept their order
    return [
        Row(next((row.household for row in remaining if row.cells == cells), None), cells)
        for cells in present
    ]


def with_rows(plan: Plan, before: Sequence[Row], after: Sequence[Row]) -> Plan:
    """Only the cells that differ are written, so the others stay exactly as they are."""
    former = {row.household: row.cells for row in before if row.household}
    if gone := former.keys() - {row.household for row in after}:
        plan = households.remove_households(plan, gone)
    plan = households.add_refugees(plan, sum(row.household is None for row in after))
    for row in named(after, plan.community):
        assert row.household
        old = former.get(row.household, {})
        if cells := {c: row.cells.get(c) for c in COLUMNS if row.cells.get(c) != old.get(c)}:
            plan = _with_cells(plan, row.household, cells)
    return plan


def named(rows: Sequence[Row], community: Community) -> list[Row]:
    """The rows once the new ones have become the community's last households."""
    new = sum(row.household is None for row in rows)
    arrivals = iter(community.refugees[len(community.refugees) - new :])
    return [row if row.household else Row(next(arrivals).id, row.cells) for row in rows]


def _with_cells(plan: Plan, household: str, cells: Cells) -> Plan:
    fields: dict[str, object] = {}
    for column, value in cells.items():
        text = "" if value is None else str(value).strip()
        if column == "size":
            fields[column] = int(value or 1)
        elif column == "needs":
            fields[column] = frozenset(filter(None, map(str.strip, text.split(","))))
        elif column != "pinned":
            fields[column] = text
    plan = households.update_households(plan, [household], **fields)
    if "pinned" in cells:
        homes = {name: home for home, name in unique_names(plan.community.homes).items()}
        plan = placing.pin(plan, household, homes.get(cells["pinned"]))
    return plan
