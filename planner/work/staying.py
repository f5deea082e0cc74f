"""An analysis picks homes without a look at the plan. Nobody should move for that alone."""

from __future__ import annotations

from dataclasses import replace

from planner.plan import Plan
from solvers.analysis.editable_housing import moved_back
from solvers.model.community import Housing
from solvers.rules.aims import COST, SHORTFALL, score
from solvers.search import Search

_SECONDS = 2.0
_KEPT = COST, SHORTFALL


def in_the_same_homes(proposal: Plan, present: Plan, keeps_the_fit: bool = False) -> Plan:
    """The proposal's homes and its number of unhappy, with more households where they are now."""
    filled = set(proposal.housing.values())
    wanted = {name: home for name, home in present.housing.items() if home in filled}
    calmer = _moved_back(proposal, wanted, keeps_the_fit)
    return calmer if len(calmer.verdict.unhappy) == len(proposal.verdict.unhappy) else proposal


def with_the_same_fit(proposal: Plan, present: Plan) -> Plan:
    """The proposal's number of unhappy and its shortfall, in whichever homes."""
    figures = score(proposal.verdict, _KEPT)
    if (
        present.housing.keys() == proposal.housing.keys()
        and score(present.verdict, _KEPT) == figures
    ):
        return present
    calmer = _moved_back(proposal, present.housing, keeps_the_fit=True)
    return calmer if score(calmer.verdict, _KEPT) == figures else proposal


def with_few_moves(proposal: Plan, present: Plan) -> Plan:
    """As many housed as in the proposal and no more unhappy, in whichever homes."""
    is_as_good = len(present.verdict.unhappy) <= len(proposal.verdict.unhappy)
    if len(present.housing) == len(proposal.housing) and is_as_good:
        return present
    return _moved_back(in_the_same_homes(proposal, present), present.housing)


def _moved_back(proposal: Plan, wanted: Housing, keeps_the_fit: bool = False) -> Plan:
    community, search = proposal.community, Search(_SECONDS)
    housing = moved_back(community, proposal.housing, wanted, search, keeps_the_fit=keeps_the_fit)
    return replace(proposal, housing=housing)
