"""Tables of residents and of refugee households, added to a plan."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import count
from typing import Any

from planner.files import limits
from planner.files.fields import INHABITANT, REFUGEE
from planner.files.preview import Notes
from planner.files.tables import cells, column_roles
from planner.files.tables.approval_text import read_approval
from planner.files.tables.classify_sheets import Tables
from planner.files.tables.ids import KnownHomes, Register, note_look_alikes
from planner.files.tables.role import Role
from planner.files.tables.sheet import Row
from planner.files.tables.table import Table
from planner.model_words import MODEL_WORDS
from planner.plan import Plan
from solvers import Community, Inhabitant, InvalidInput, Refugee
from solvers.agents import Agent
from solvers.approvals import MODELS, Approvals, Company, Model
from solvers.text import joined, listed, message, plural, quoted

Listed = tuple[Table, Row, Agent]


def with_households(plan: Plan, tables: Tables, model: Model | None, notes: Notes) -> Plan:
    """A listed resident takes the place of the one in that home. A model of None is inferred."""
    community = plan.community
    limits.HOUSEHOLDS.check(sum(len(t.rows) for t in (*tables["residents"], *tables["refugees"])))
    reader = _Reader(community, tables, model)
    residents = list(reader.residents(tables["residents"]))
    refugees = list(reader.refugees(tables["refugees"]))
    added = [agent for _, _, agent in (*residents, *refugees)]
    model = model or _model_in_use(added, notes)
    inhabitants = (*reader.remaining, *(agent for agent in added if isinstance(agent, Inhabitant)))
    arrivals = (*community.refugees, *(agent for agent in added if isinstance(agent, Refugee)))
    _check_wishes(residents, arrivals, model)
    _check_wishes(refugees, inhabitants, model)
    tables.raise_problems(notes)
    if replaced := len(community.inhabitants) - len(reader.remaining):
        notes.dropped.append(
            plural(
                "{count} resident whose home the table gives anew.",
                "{count} residents whose home the table gives anew.",
                replaced,
            )
        )
    community = replace(community, inhabitants=inhabitants, refugees=arrivals, model=model)
    _note_loose_ends(community, added, notes)
    return replace(plan, community=community, housing={**plan.housing, **reader.housing})


class _Reader:
    def __init__(self, community: Community, tables: Tables, model: Model | None) -> None:
        self.model = model
        self.homes = KnownHomes(community.homes)
        self.housing: dict[str, str] = {}
        self.lives_in = [
            [self.homes.read(table, row, column_roles.LIVES_IN) for row in table.rows]
            for table in tables["residents"]
        ]
        given = {home for homes in self.lives_in for home in homes}
        self.remaining = [agent for agent in community.inhabitants if agent.home not in given]
        # While a home is in doubt, it is not known whose ids stay taken.
        remaining = [] if None in given else [agent.id for agent in self.remaining]
        self.ids = Register([*remaining, *community.refugee_by_id])

    def residents(self, tables: Sequence[Table]) -> Iterator[Listed]:
        lived_in = Register()
        remedy = message("A home holds one household: move or remove one.")
        for table, homes in zip(tables, self.lives_in, strict=True):
            traits = self._traits(table, column_roles.RESIDENT_ID, column_roles.RESIDENT_NAME, "h")
            for (row, name, common), home in zip(traits, homes, strict=True):
                if home:
                    lived_in.claim(home, table, row, column_roles.LIVES_IN, remedy)
                details = table.values(row, INHABITANT)
                yield table, row, Inhabitant(name, home or "", **details, **common)

    def refugees(self, tables: Sequence[Table]) -> Iterator[Listed]:
        for table in tables:
            for row, name, common in self._traits(
                table, column_roles.REFUGEE_ID, column_roles.REFUGEE_NAME, "r"
            ):
                if home := self.homes.read(table, row, column_roles.HOUSED_IN, required=False):
                    self.housing[name] = home
                details = table.values(row, REFUGEE)
                pinned = self.homes.read(table, row, column_roles.PINNED, required=False)
                yield table, row, Refugee(name, pinned=pinned, **details, **common)

    def _traits(
        self, table: Table, id_role: Role, name_role: Role, prefix: str
    ) -> Iterator[tuple[Row, str, dict[str, Any]]]:
        """Each row with its id, which is invented where the table has none, and its wishes."""
        has_ids = any(table.cell(row, id_role) for row in table.rows)
        invented = (new for n in count(1) if (new := f"{prefix}{n}") not in self.ids)
        columns = [
            (model, role) for model, role in column_roles.APPROVES_UNDER.items() if table.has(role)
        ]
        if table.has(column_roles.APPROVES):
            columns.insert(0, (_model_of_column(table, self.model), column_roles.APPROVES))
        for row in table.rows:
            name = table.require(row, id_role, cells.read_id) if has_ids else next(invented)
            if name:
                self.ids.claim(
                    name, table, row, id_role, message("Give each household its own id.")
                )
            approvals: dict[str, Any] = {
                model: table.read(row, role, partial(read_approval, model=model))
                for model, role in columns
                if table.cell(row, role)
            }
            common = {
                "label": table.read(row, name_role, cells.read_text) or "",
                "group": table.read(row, column_roles.GROUP, _group),
                "approves": Approvals(**approvals),
            }
            yield row, name or "", common


def _group(cell: str) -> str:
    return "" if cell == '""' else cells.read_id(cell)


def _model_of_column(table: Table, otherwise: Model | None) -> Model:
    """The model whose notation a column that is only called "Approves" is written in."""
    for row in table.rows[:1000]:
        fitting = [
            model for model in MODELS if _reads(table.cell(row, column_roles.APPROVES), model)
        ]
        if len(fitting) == 1:
            return fitting[0]
    return otherwise or "anonymous"


def _reads(cell: str, model: Model) -> bool:
    try:
        read_approval(cell, model)
    except InvalidInput:
        return False
    return True


def _model_in_use(agents: Sequence[Agent], notes: Notes) -> Model:
    used = [model for model in MODELS if any(agent.approves.under(model) for agent in agents)]
    if not used:
        return "anonymous"
    counting = message("The approvals by {model} count.", model=MODEL_WORDS[used[0]].in_workbook)
    others = message("The others are kept for when you switch the model.")
    notes.understood.append(joined([counting, others]) if len(used) > 1 else counting)
    return used[0]


def _check_wishes(rows: Sequence[Listed], others: Sequence[Agent], model: Model) -> None:
    known = {other.id for other in others}
    for table, row, agent in rows:
        if model == "diversity" and agent.group is None:
            problem = message("The household has no group, which going by mix needs. Give it one.")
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


def _note_loose_ends(community: Community, added: Sequence[Agent], notes: Notes) -> None:
    """Allowed, but most often a difference in spelling."""
    offered = {feature for home in community.homes for feature in home.features}
    needs = {need for agent in added if isinstance(agent, Refugee) for need in agent.needs}
    note_look_alikes(community.groups, message("groups"), notes)
    note_look_alikes(sorted(offered | needs), message("features"), notes)
    if unmet := sorted(needs - offered):
        notes.understood.append(
            message(
                "No home has the feature {unmet}, so households that need it cannot be housed "
                "yet. Check the spelling, or give homes that feature.",
                unmet=listed(map(quoted, unmet), "or"),
            )
        )
    mixes = [agent.approves.diversity for agent in added if agent.approves.diversity]
    if empty := sorted({s.group for mix in mixes for s in mix.shares()} - set(community.groups)):
        notes.understood.append(
            message(
                "Nobody is in the group {empty}, which an approval names. Check the spelling.",
                empty=listed(map(quoted, empty), "or"),
            )
        )
