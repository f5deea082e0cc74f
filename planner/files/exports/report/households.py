"""The report's tables: who lives where, who waits, and what those who were asked think."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping

from planner.files.community.fields import REFUGEE
from planner.files.exports import particulars
from planner.files.exports.report.table import Cell, Row, Table, table_of, with_exceptions_only
from planner.files.exports.waiting_reasons import places_in_queue, reasons_for_waiting
from planner.geography.walks import in_usual_order
from planner.headline import moods_of
from planner.naming import unique_names
from planner.plan import Plan
from planner.silence import has_asked_anybody
from solvers import Refugee
from solvers.model.agents import Agent
from solvers.text import in_context, joined, listed, message

NUMBER = in_context("column header: a household's number on the map", "No.")
WHY = in_context("column header", "Why")
STATUSES = {
    "content": message("✓ Content"),
    "unhappy": message("✗ Unhappy"),
    "not asked": message("Not asked"),
}

_MAP = in_context("column header: the letter of a closer map", "Map")
_OVERVIEW = in_context("the map of the whole town; short", "Overview")
_HOUSEHOLD = message("Household")
_HOME = in_context("where a household lives", "Home")
_STATUS = in_context("column header", "Status")
_PLACE = in_context("column header", "Place in the queue")
_NEXT_TO = in_context("column header: the numbers of the newcomers next door", "Next to no.")
_DECLINED = in_context("the homes that a household has declined", "Declined")
_OF_THE_HOME = particulars.TOWN, particulars.BEDS, particulars.RENT, particulars.STAGE
_NEEDED = {name: REFUGEE.column_of(name).name for name in ("needed_from", "needed_until")}
_SIZE, _NEEDS, _SINCE = (REFUGEE.column_of(n).name for n in ("size", "needs", "waiting_since"))
_KEPT = NUMBER, _HOUSEHOLD, _HOME
_REMARKS = (
    *(_NEEDS, _DECLINED, *particulars.FREE.values(), *_NEEDED.values()),
    particulars.ATTENTION,
    *(particulars.FLAT, particulars.MISSED, particulars.NOTE, particulars.NOTE_ON_THE_HOME),
)
_FEWEST_UNDER_ONE_REASON = 3


class Households:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._moods = plan, moods_of(plan.verdict)
        self._names = unique_names(plan.community.refugees)
        self.numbers = {name: number for number, name in enumerate(plan.verdict.housing, 1)}
        """Of the placed refugee households, in the order of their list."""

    def placed(self, map_of: Mapping[int, str]) -> Table:
        community, rows = self._plan.community, []
        for household, home in self._plan.verdict.placements:
            more = particulars.particulars(self._plan, household)
            has_say = community.approval_of(household) is not None
            row: dict[str, Cell] = {
                NUMBER: self.numbers[household.id],
                _MAP: map_of.get(self.numbers[household.id], _OVERVIEW) if map_of else None,
                **self._about(household),
                _HOME: home.name,
                **{header: more.get(header) for header in _OF_THE_HOME},
                _STATUS: self._status(household),
                WHY: self._plan.verdict.reason(household.id) if has_say else None,
                **{header: more.get(header) for header in more if header in _REMARKS},
                **{header: getattr(home, name) for name, header in particulars.FREE.items()},
            }
            if home.name.endswith(f", {home.flat}"):
                row[particulars.FLAT] = None
            rows.append(row)
        return with_exceptions_only(table_of(rows, _KEPT, (*_REMARKS, WHY)), _STATUS)

    def walks(self) -> Table:
        placements = self._plan.verdict.placements
        walks = [particulars.walks_from(home) for _, home in placements]
        kinds = in_usual_order({kind for each in walks for kind in each})
        rows: list[Row] = [
            {
                NUMBER: self.numbers[household.id],
                _HOUSEHOLD: self._names[household.id],
                **{particulars.walk_to(kind): each.get(kind) for kind in kinds},
            }
            for (household, _), each in zip(placements, walks, strict=True)
        ]
        return table_of(rows if kinds else [], _KEPT)

    def waiting(self) -> list[Table]:
        """One for each reason that several share, after one for all the others."""
        community, reasons = self._plan.community, reasons_for_waiting(self._plan)
        place = places_in_queue(community)
        times = Counter(reasons.values())
        groups: dict[str, list[Row]] = {"": []}
        for name in sorted(reasons, key=place.__getitem__):
            household = community.refugee_by_id[name]
            declined = household.declined & community.home_by_id.keys()
            row: Row = {
                _PLACE: place[name],
                **self._about(household),
                _SINCE: household.waiting_since,
                WHY: reasons[name],
                **{header: getattr(household, field) for field, header in _NEEDED.items()},
                _DECLINED: listed(sorted(community.home_by_id[home].name for home in declined)),
                particulars.ATTENTION: particulars.attention_for(community, household),
                particulars.NOTE: household.note,
            }
            is_shared = times[reasons[name]] >= _FEWEST_UNDER_ONE_REASON
            groups.setdefault(reasons[name] if is_shared else "", []).append(row)
        return [table_of(rows, _KEPT, _REMARKS) for rows in groups.values() if rows]

    def unhappy(self) -> Table:
        agents = self._plan.community.agent_by_id.values()
        unhappy = (agent for agent in agents if self._moods.get(agent.id) == "unhappy")
        return self._opinions(unhappy, with_status=False)

    def residents(self) -> Table:
        """Those who were asked, or are to be."""
        community = self._plan.community
        to_ask = set(self._plan.verdict.to_ask if has_asked_anybody(community) else ())
        asked = (i for i in community.inhabitants if community.has_answered(i) or i.id in to_ask)
        return self._opinions(asked, with_status=True)

    def _status(self, agent: Agent) -> str | None:
        """None for the first of two that a broken plan puts into one home."""
        if agent.code and self._moods.get(agent.id) == "not asked":
            return message("No answer")
        return STATUSES[self._moods[agent.id]] if agent.id in self._moods else None

    def _about(self, household: Refugee) -> Row:
        return {
            _HOUSEHOLD: self._names[household.id],
            _SIZE: f"{household.size}?" if household.size_unsure else household.size,
            _NEEDS: particulars.needs_of(household),
        }

    def _opinions(self, agents: Iterable[Agent], with_status: bool) -> Table:
        verdict, rows = self._plan.verdict, list[Row]()
        for agent in agents:
            home = verdict.community.home_by_id[verdict.home_of(agent.id) or ""]
            name = self._names.get(agent.id, agent.name)
            more = particulars.particulars(self._plan, agent)
            around = (verdict.occupants.get(near) for near in verdict.community.neighbors[home.id])
            beside = (self.numbers[other.id] for other in around if isinstance(other, Refugee))
            rows.append(
                {
                    NUMBER: self.numbers.get(agent.id),
                    # A resident who came with the map is known by the address alone.
                    _HOUSEHOLD: None if name == home.name else name,
                    _HOME: home.name,
                    particulars.TOWN: home.town,
                    _NEXT_TO: joined(map(str, sorted(beside)), ", "),
                    _STATUS: self._status(agent) if with_status else None,
                    WHY: verdict.reason(agent.id),
                    **{h: more.get(h) for h in (particulars.NOTE, particulars.NOTE_ON_THE_HOME)},
                }
            )
        return table_of(rows, _KEPT, _REMARKS)
