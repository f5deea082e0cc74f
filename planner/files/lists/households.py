"""Tables of residents and of refugee households, added to a plan."""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import replace
from datetime import date
from functools import partial

from planner.editing.households import with_kinds
from planner.editing.identity import fingerprint, names_in
from planner.editing.relatives import with_wishes_for_relatives
from planner.editing.stale_lists import LastListed
from planner.files.classification.classify_sheets import Tables
from planner.files.columns.ids import KnownHomes, Register, look_alikes
from planner.files.common import limits
from planner.files.common.preview import Notes
from planner.files.lists.refugees import RefugeeReader
from planner.files.lists.relatives import with_relatives
from planner.files.lists.reports import Report, has_come_back
from planner.files.lists.residents import homes_named, read_residents
from planner.files.lists.taken_rows import (
    changes_of,
    kept_as_entered,
    refugees_as_rows,
    residents_as_rows,
)
from planner.files.lists.tenancies import with_tenancies
from planner.files.tables import column_roles
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.model_words import MODEL_WORDS
from planner.plan import Plan
from solvers import Community, Inhabitant, Refugee
from solvers.model.agents import Agent
from solvers.model.approvals import MODELS, Company, Mix, Model
from solvers.model.preference_models import PREFERENCE_MODELS
from solvers.text import joined, listed, message, plural, quoted

Listed = tuple[Table, Row, Agent]
_MOST_NAMED = 12


def with_households(
    plan: Plan,
    tables: Tables,
    model: Model | None,
    today: date,
    readmitted: Container[str],
    notes: Notes,
) -> Plan:
    """A listed resident takes the place of the one in that home. A model of None is inferred."""
    community = plan.community
    limits.HOUSEHOLDS.check(sum(len(t.rows) for t in (*tables["residents"], *tables["refugees"])))
    known = KnownHomes(community.homes, plan.memory.addresses, community.inhabitant_at)
    homes = [
        homes_named(table, known, community.tenancies.values(), notes)
        for table in tables["residents"]
    ]
    given = {home for homes_of_rows in homes for home in homes_of_rows}
    remaining = [agent for agent in community.inhabitants if agent.home not in given]
    # While a home is in doubt, it is not known whose ids stay taken.
    staying = (agent.id for agent in remaining if None not in given)
    departed = {departure.id: departure for departure in plan.departed}
    ids, last_listed = Register([*staying, *community.refugee_by_id, *departed]), LastListed(plan)
    is_kept_out = partial(_is_kept_out, plan, readmitted, notes)
    read = read_residents(tables["residents"], homes, community, ids, model)
    residents = [resident for resident in read if not is_kept_out(*resident)]
    reader = RefugeeReader(plan, known, ids, last_listed, notes)
    rows = [row for table in tables["refugees"] for row in reader.read(table, model, today)]
    rows = [row for row in rows if not is_kept_out(row.table, row.row, row.household)]
    reports = [
        Report(row.table, row.row, row.household, row.whereabouts, row.housed_in)
        for row in rows
        if row.whereabouts
    ]
    for report in reports:
        if report.household.id in departed and has_come_back(report, departed[report.household.id]):
            del departed[report.household.id]
    rows = [row for row in rows if row.household.id not in departed]
    refugees = [(row.table, row.row, row.household) for row in rows]

    listed_residents = [agent for _, _, agent in residents]
    listed_refugees = [agent for _, _, agent in refugees]
    model = model or _model_in_use([*listed_residents, *listed_refugees], notes)
    by_home = {**community.inhabitant_at, **{agent.home: agent for agent in listed_residents}}
    by_id = {**community.refugee_by_id, **{agent.id: agent for agent in listed_refugees}}
    _check_approvals(residents, [*by_id.values()], model)
    _check_approvals(refugees, [*remaining, *listed_residents], model)
    tables.raise_problems(notes)

    after = replace(
        community, inhabitants=(*by_home.values(),), refugees=(*by_id.values(),), model=model
    )
    if tables["residents"]:
        _note_residents(listed_residents, community, after, notes)
    housing = {**plan.housing, **{r.household.id: r.housed_in for r in rows if r.housed_in}}
    plan = replace(plan, community=after, housing=housing, departed=tuple(departed.values()))
    reports = [report for report in reports if report.household.id not in departed]
    first = len(notes.summary)
    plan = with_kinds(plan) if reports else plan
    plan = with_tenancies(plan, reports, last_listed, today, bool(tables["homes"]), notes)
    if reports:  # which the planner's own workbook has not
        plan = with_wishes_for_relatives(with_relatives(plan, rows, last_listed))
    plan = last_listed.kept_in(plan)
    if tables["refugees"]:
        present = plan.community.refugee_by_id
        taken = [present[refugee.id] for refugee in listed_refugees if refugee.id in present]
        notes.summary.insert(first, _note_refugees(taken, community, present, notes))
        notes.understood += [kept_as_entered(reader.overruled)] if reader.overruled else []
    _note_spellings(after, [*listed_residents, *listed_refugees], notes)
    return plan


def _is_kept_out(
    plan: Plan, readmitted: Container[str], notes: Notes, table: Table, row: Row, agent: Agent
) -> bool:
    """A household that was erased comes back only if the user says so."""
    if not plan.memory.erased:
        return False
    known = plan.community.agent_by_id.get(agent.id)
    if isinstance(agent, Refugee) and (known or any(d.id == agent.id for d in plan.departed)):
        return False
    names = names_in(agent.id, agent.label) - (names_in(known.id, known.label) if known else set())
    if not any(fingerprint(name) in plan.memory.erased for name in names):
        return False
    notes.erased.append(agent.name)
    if agent.name not in readmitted:
        why = message(
            "A household of this name or case number was erased, so the row is left out. "
            "To take it in again, tick it in the preview of the upload."
        )
        table.doubt(row, why)
    return agent.name not in readmitted


def _note_residents(
    residents: Sequence[Inhabitant], before: Community, after: Community, notes: Notes
) -> None:
    notes.summary.append(
        plural("{count} resident is listed.", "{count} residents are listed.", len(residents))
    )
    notes.taken += [residents_as_rows(residents, after)] if residents else []
    if replaced := len(before.agent_by_id.keys() - after.agent_by_id.keys()):
        notes.dropped.append(
            plural(
                "{count} resident whose home the table gives anew.",
                "{count} residents whose home the table gives anew.",
                replaced,
            )
        )


def _note_refugees(
    refugees: Sequence[Refugee], before: Community, present: Container[str], notes: Notes
) -> str:
    """Returns the summary."""
    known = before.refugee_by_id
    again = [(known[refugee.id], refugee) for refugee in refugees if refugee.id in known]
    changed = [(old, new) for old, new in again if old != new]
    summary = plural(
        "{count} refugee household of {people}: {new} new, {changed} changed, {same} as before.",
        "{count} refugee households of {people}: {new} new, {changed} changed, {same} as before.",
        len(refugees),
        people=plural("{count} person", "{count} people", sum(r.size for r in refugees)),
        new=len(refugees) - len(again),
        changed=len(changed),
        same=len(again) - len(changed),
    )
    news_first = sorted(refugees, key=lambda refugee: known.get(refugee.id) == refugee)
    notes.taken += [refugees_as_rows(news_first)] if refugees else []
    if again:
        names = listed((quoted(new.name) for _, new in again), most=4)
        notes.understood.append(
            message("Already listed, so not added again: {households}.", households=names)
        )
    if changed:
        changes = listed((changes_of(old, new) for old, new in changed), most=_MOST_NAMED)
        notes.warnings.append(message("Changed: {households}.", households=changes))
    listed_ids = {refugee.id for refugee in refugees}
    others = [quoted(r.name) for r in before.refugees if r.id in present and r.id not in listed_ids]
    if again and others:
        names = listed(others, most=_MOST_NAMED)
        notes.understood.append(
            message("Not on this list, and kept: {households}.", households=names)
        )
    return summary


def _model_in_use(agents: Sequence[Agent], notes: Notes) -> Model:
    used = [model for model in MODELS if any(agent.approves.under(model) for agent in agents)]
    if not used:
        return "anonymous"
    counting = MODEL_WORDS[used[0]].in_use
    others = message("The others are kept for when you switch the model.")
    notes.understood.append(joined([counting, others]) if len(used) > 1 else counting)
    return used[0]


def _check_approvals(rows: Sequence[Listed], others: Sequence[Agent], model: Model) -> None:
    known = {other.id for other in others}
    for table, row, agent in rows:
        if PREFERENCE_MODELS[model].sees_groups and agent.group is None:
            problem = message(
                "The household has no group, which “Mix of groups” needs. Give it one."
            )
            table.complain(row, column_roles.GROUP, problem)
        company = agent.approves.hedonic
        if isinstance(company, Company) and (unknown := sorted(company.named - known)):
            ids = listed(map(quoted, unknown), "or")
            if isinstance(agent, Refugee):
                problem = message("No resident has the id {ids}. Correct the approval.", ids=ids)
            else:
                problem = message(
                    "No refugee household has the id {ids}. Correct the approval.", ids=ids
                )
            table.complain(row, column_roles.APPROVES_UNDER["hedonic"], problem)


def _note_spellings(community: Community, added: Sequence[Agent], notes: Notes) -> None:
    """Allowed, but most often a difference in spelling."""
    if pairs := look_alikes(community.groups):
        notes.understood.append(
            message(
                "These count as different groups: {pairs}. If one is meant, spell it alike.",
                pairs=pairs,
            )
        )
    mixes = [mix for agent in added if isinstance(mix := agent.approves.diversity, Mix)]
    if empty := sorted({s.group for mix in mixes for s in mix.shares()} - set(community.groups)):
        notes.understood.append(
            message(
                "Nobody is in the group {empty}, which an approval names. Check the spelling.",
                empty=listed(map(quoted, empty), "or"),
            )
        )
