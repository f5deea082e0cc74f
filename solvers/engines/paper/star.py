"""Hedonic approvals on a star (Proposition 4.5)."""

from __future__ import annotations

from collections.abc import Sequence

from solvers.engines.paper.eligibility import binding_rule, common_homes
from solvers.model.agents import Agent, Refugee
from solvers.model.community import Community, Housing
from solvers.rules.verdict import accepts, is_content, occupants_under
from solvers.search import Outcome, Search, Task
from solvers.text import message


def refusal(task: Task, search: Search) -> str | None:
    community = task.community
    if center := _center(community):
        others = len(community.homes) - 1
        if not len(community.neighbors[center]) == len(community.links) == others:
            return message("it needs a star: one home linked to all the others, and no other links")
    return binding_rule(community, search)


def run(task: Task, search: Search) -> Outcome:
    """Exact, in polynomial time. One step is one household asked.

    The leaves are interchangeable, so the only choice is who, if anybody, takes an empty center.
    Leaves may be lived in or empty.
    """
    search.begin(message("Looking at the star's center"))
    community = task.community
    center, homes = _center(community), common_homes(community)
    leaves = [home for home in homes if home != center]
    if len(leaves) >= len(community.refugees):
        housing = _on_leaves(community.refugees, leaves)
        if _pleases_everybody(community, housing, search):
            return Outcome(housing, proven=True)
    if center is not None and center in homes and (host := _host(community, search)):
        others = [refugee for refugee in community.refugees if refugee is not host]
        return Outcome({host.id: center, **_on_leaves(others, leaves)}, proven=True)
    return Outcome(None, proven=True)


def _center(community: Community) -> str | None:
    return max(community.neighbors, key=lambda home: len(community.neighbors[home]), default=None)


def _on_leaves(refugees: Sequence[Refugee], leaves: Sequence[str]) -> Housing:
    return {refugee.id: leaf for refugee, leaf in zip(refugees, leaves, strict=False)}


def _pleases_everybody(community: Community, housing: Housing, search: Search) -> bool:
    occupants = occupants_under(community, housing)
    for home, agent in occupants.items():
        search.step()
        if not is_content(community, agent, home, occupants):
            return False
    return True


def _host(community: Community, search: Search) -> Refugee | None:
    """A household for the empty center. It meets every resident, and the others meet none."""

    def approves(agent: Agent, neighbors: Sequence[Agent]) -> bool:
        search.step()
        return accepts(community, agent, neighbors)

    residents = community.inhabitants
    sociable = [refugee for refugee in community.refugees if not approves(refugee, [])]
    if len(sociable) > 1:
        return None
    for refugee in sociable or community.refugees:
        is_welcome = all(approves(resident, [refugee]) for resident in residents)
        if is_welcome and approves(refugee, residents):
            return refugee
    return None
