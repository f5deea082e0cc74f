"""A community without some of its households."""

from __future__ import annotations

from collections.abc import Set
from dataclasses import replace
from typing import TypeVar

from solvers.model.agents import Inhabitant, Refugee
from solvers.model.approvals import Company, Exactly, Rule
from solvers.model.community import Community

_Agent = TypeVar("_Agent", Inhabitant, Refugee)


def without_households(community: Community, gone: Set[str]) -> Community:
    """The others' approvals keep their meaning: those who left are never next door again."""
    return replace(
        community,
        inhabitants=tuple(forgetting(a, gone) for a in community.inhabitants if a.id not in gone),
        refugees=tuple(forgetting(a, gone) for a in community.refugees if a.id not in gone),
    )


def forgetting(agent: _Agent, gone: Set[str]) -> _Agent:
    company = agent.approves.hedonic
    if not isinstance(company, Company) or gone.isdisjoint(company.named):
        return agent
    options = tuple(kept for option in company.options if (kept := _without(option, gone)))
    return replace(agent, approves=replace(agent.approves, hedonic=Company(options)))


def _without(option: Exactly | Rule, gone: Set[str]) -> Exactly | Rule | None:
    """None for an option that can no longer hold."""
    if isinstance(option, Exactly):
        return None if option.ids & gone else option
    if option.all_of & gone or (option.any_of and option.any_of <= gone):
        return None
    return replace(option, any_of=option.any_of - gone, none_of=option.none_of - gone)
