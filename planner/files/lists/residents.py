"""Tables of residents and their answers, by a home's id or by its address."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from planner.editing.basics import with_remark
from planner.files.cells import cells
from planner.files.classification.classify_sheets import has_address
from planner.files.columns.addresses import AddressReader
from planner.files.columns.approvals import TraitReader, leave_out_rejected
from planner.files.columns.ids import KnownHomes, Register
from planner.files.common.preview import Notes, UnmatchedRow
from planner.files.community.fields import INHABITANT
from planner.files.tables import column_roles
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.geography.addresses import readings_of
from planner.offers import Offer
from solvers import Community, Inhabitant
from solvers.model.approvals import Model
from solvers.text import message


def homes_named(
    table: Table, known: KnownHomes, of_tenants: Collection[str], notes: Notes
) -> list[str | None]:
    """Each row's home. A row whose address is not found is listed, and taken out of the table."""
    leave_out_rejected(table)
    addresses, found = AddressReader(table), {}
    # Beside a street, a column "House" is its number, and no id.
    is_by_address = has_address(table.columns) and not table.is_exact
    for row in table.rows:
        cell = table.cell(row, column_roles.LIVES_IN)
        if (
            cell in known
            or table.is_exact
            or not (readings_of(cell) and " " in cell if cell else is_by_address)
        ):
            found[row.number] = known.read(table, row, column_roles.LIVES_IN)
            continue
        house, flat, town = addresses.of(row, table.problems)
        address = Offer(cell or house, flat=flat, town=town)
        home = known.at(address)
        if home and not (home.listed_in and known.is_empty(home)) and home.id not in of_tenants:
            found[row.number] = home.id
            continue
        why = message("That home is on offer.") if home else known.why_not(address)
        if home and home.id in of_tenants:
            why = message("A refugee household lives there.")
        suggestions = () if home else known.suggestions(address)
        notes.unmatched.append(
            UnmatchedRow(table.sheet.place, row.number, address.title, why, suggestions)
        )
    table.leave_out([row for row in table.rows if row.number not in found])
    return list(found.values())


def read_residents(
    tables: Sequence[Table],
    homes: Sequence[Sequence[str | None]],
    community: Community,
    ids: Register,
    model: Model | None,
) -> Iterator[tuple[Table, Row, Inhabitant]]:
    """A row without an id of its own is about whoever lives in that home."""
    lived_in = Register()
    remedy = message("A home holds one household: move or remove one.")
    for table, homes_of_rows in zip(tables, homes, strict=True):
        traits = TraitReader(table, column_roles.RESIDENT_NAME, model)
        has_ids = any(table.cell(row, column_roles.RESIDENT_ID) for row in table.rows)
        invented = ids.unused("h")
        for row, home in zip(table.rows, homes_of_rows, strict=True):
            present = community.inhabitant_at.get(home or "")
            name = table.require(row, column_roles.RESIDENT_ID, cells.read_id) if has_ids else None
            if not has_ids:
                name = present.id if present and present.id not in ids else next(invented)
            if name:
                ids.claim(
                    name,
                    table,
                    row,
                    column_roles.RESIDENT_ID,
                    message("Give each household its own id."),
                )
            is_same = present is not None and present.id == name
            resident = traits.applied(
                row, present if present and is_same else Inhabitant(name or "", home or "")
            )
            if home:
                lived_in.claim(home, table, row, column_roles.LIVES_IN, remedy)
            values = table.values(row, INHABITANT)
            values["note"] = with_remark(resident.note, values.get("note", ""))
            yield table, row, replace(resident, **values)
