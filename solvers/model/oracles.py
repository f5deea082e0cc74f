"""Approvals given as functions: finding them, and counting their calls."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from solvers.model.agents import Inhabitant, Refugee
from solvers.model.approvals import MixOracle, Oracle
from solvers.model.community import Community

_Agent = TypeVar("_Agent", Inhabitant, Refugee)
_Question = TypeVar("_Question")


def has_oracles(community: Community) -> bool:
    approvals = map(community.approval_of, community.agent_by_id.values())
    return not community.preferences.only_counts and any(
        isinstance(approval, Oracle | MixOracle) for approval in approvals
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
        match self.community.approval_of(agent):
            case Oracle(function):
                metered = replace(agent.approves, hedonic=Oracle(self._counting(function)))
            case MixOracle(shares):
                metered = replace(agent.approves, diversity=MixOracle(self._counting(shares)))
            case _:
                return agent
        return replace(agent, approves=metered)

    def _counting(self, function: Callable[[_Question], bool]) -> Callable[[_Question], bool]:
        def ask(question: _Question) -> bool:
            self.calls += 1
            return function(question)

        return ask
