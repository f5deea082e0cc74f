"""Approvals given as functions: finding them, and counting their calls."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar

from solvers.agents import Inhabitant, Refugee
from solvers.approvals import Oracle
from solvers.community import Community

_Agent = TypeVar("_Agent", Inhabitant, Refugee)


def has_oracles(community: Community) -> bool:
    return community.model == "hedonic" and any(
        isinstance(agent.approves.hedonic, Oracle) for agent in community.agent_by_id.values()
    )


class OracleMeter:
    """`community` is the given one, with every call of an oracle counted in `calls`."""

    def __init__(self, community: Community) -> None:
        self.calls = 0
        self.community = community
        if has_oracles(community):
            self.community = replace(
                community,
                inhabitants=tuple(self._metered(agent) for agent in community.inhabitants),
                refugees=tuple(self._metered(agent) for agent in community.refugees),
            )

    def _metered(self, agent: _Agent) -> _Agent:
        oracle = agent.approves.hedonic
        if not isinstance(oracle, Oracle):
            return agent

        def ask(company: frozenset[str]) -> bool:
            self.calls += 1
            return oracle.accepts(company)

        return replace(agent, approves=replace(agent.approves, hedonic=Oracle(ask)))
