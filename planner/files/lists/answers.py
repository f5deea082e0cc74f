"""Tables of answers, applied to the community that handed out their codes.

Headers and choices may be names or labels in any language. The later of two answers goes by `end`,
else by the time of submission, else by the order of the rows. A question left empty changes
nothing.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from hashlib import sha256

from planner.asking.answers import AnswerTaker, with_answered
from planner.asking.codes import households_by_code
from planner.files.common.preview import ROWS_SHOWN, Notes, TakenRows, UnmatchedRow
from planner.files.lists.answer_columns import AnswerColumns, cell_of
from planner.files.tables.sheet import Row
from planner.plan import Plan
from solvers import InvalidInput
from solvers.model.agents import Agent
from solvers.model.descriptions import describe_answer
from solvers.text import listed, message, plural


def with_answers(plan: Plan | None, tables: Sequence[AnswerColumns], notes: Notes) -> Plan:
    """Of two answers with one code, the later counts. Tables count in the order given."""
    if plan is None or not households_by_code(plan.community):
        raise InvalidInput(
            message(
                "These are answers to letters, but no letters were made for this community. "
                "Apply them to the one that has their codes, such as community.json beside the "
                "letters."
            )
        )
    taker, taken, repeated = AnswerTaker(plan), dict[str, Agent](), dict[str, None]()
    for table in tables:
        for rows in table.rows_by_code().values():
            for household in _understood(taker, table, rows, notes):
                if household.id in taken:
                    repeated[household.code] = None
                taken[household.id] = household
    notes.unmatched.sort(key=lambda row: (row.sheet, row.row))
    _note(plan, list(taken.values()), list(repeated), notes)
    return with_answered(plan, taken.values())


def _understood(
    taker: AnswerTaker, table: AnswerColumns, rows: list[Row], notes: Notes
) -> list[Agent]:
    """The household as each of its code's rows would leave it, the earliest first."""

    def list_row(row: Row, why: str) -> None:
        notes.unmatched.append(
            UnmatchedRow(table.sheet.place, row.number, cell_of(row, table.code), why)
        )

    answered: dict[int, Agent] = {}
    for row in rows:
        try:
            if table.is_rejected(row):
                raise InvalidInput(message("A reviewer has rejected it."))
            household = taker.household(cell_of(row, table.code))
            answered[row.number] = taker.answered(household, table.answer(row))
        except InvalidInput as why:
            list_row(row, why.message)
    rows = [row for row in rows if row.number in answered]
    in_order = table.earliest_first(rows) if len(set(answered.values())) > 1 else rows
    if in_order is None:
        for row in rows:
            list_row(
                row, message("The times do not say which answer is the later. Delete the earlier.")
            )
    if not in_order:
        return []
    *earlier, latest = (answered[row.number] for row in in_order)
    said = sorted((name, values) for name, values in table.answer(in_order[-1]).items() if values)
    mark = sha256(repr((latest.code, len(in_order), said)).encode()).hexdigest()[:12]
    # Each export repeats all earlier rows, and must not undo what has come on paper since.
    if latest.form_row == mark and latest != taker.household(latest.code):
        list_row(
            in_order[-1],
            message("This row was uploaded before. The answer entered since then stays."),
        )
        return []
    return [*earlier, replace(latest, form_row=mark)]


def _note(plan: Plan, taken: Sequence[Agent], repeated: Sequence[str], notes: Notes) -> None:
    community = plan.community
    notes.summary.append(
        plural("The answer of {count} household.", "The answers of {count} households.", len(taken))
    )
    if repeated:
        notes.understood.append(
            message(
                "Answered more than once, so the later counts: {codes}.", codes=listed(repeated)
            )
        )
    before = [community.agent_by_id[agent.id] for agent in taken]
    pairs = zip(before, taken, strict=True)
    if others := [
        old.name
        for old, new in pairs
        if community.has_answered(old) and replace(old, form_row=new.form_row) != new
    ]:
        notes.warnings.append(
            plural(
                "This replaces the earlier answer of {names}.",
                "This replaces the earlier answers of {names}.",
                len(others),
                names=listed(others),
            )
        )
    rows = [(a.code, a.name, describe_answer(community, a)) for a in taken[:ROWS_SHOWN]]
    if rows:
        headers = message("Code"), message("Household"), message("Answer")
        notes.taken.append(TakenRows(message("The first answers"), headers, rows))
