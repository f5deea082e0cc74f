"""Where could this household go: what a move to each empty home would do."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from solvers.errors import InvalidInput
from solvers.model.agents import Agent, Refugee
from solvers.model.community import Community, Housing
from solvers.rules.hard_rules import obstacle
from solvers.rules.verdict import accepts, is_content, noticed, occupants_under, require_known_ids
from solvers.text import in_context, listed, message, quoted


@dataclass(frozen=True, slots=True)
class Option:
    """One home as a household's destination."""

    allowed: bool
    """Whether the hard rules allow the move."""
    upsets: tuple[str, ...]
    """Who would be unhappy after it, of the household and those content now; sorted ids."""
    reason: str


_HARMLESS = Option(True, (), message("This move upsets nobody."))
_STAYING = Option(True, (), message("The household lives here now."))


def options_for(community: Community, housing: Housing, household_id: str) -> Mapping[str, Option]:
    """An option for each home that no resident or other household occupies, its own included.

    Exact. Each neighbor of an empty home is judged at most twice, so the time is linear.
    """
    require_known_ids(community, housing)
    if (mover := community.refugee_by_id.get(household_id)) is None:
        raise InvalidInput(
            message(
                "{household_id} is not a refugee household. Choose one that is.",
                household_id=quoted(household_id),
            )
        )
    street = _Street(community, housing, mover)
    reserved = {r.pinned: r for r in community.refugees if r.pinned is not None and r is not mover}

    @cache  # many homes upset the same few
    def upsetting(upsets: tuple[str, ...]) -> Option:
        names = listed([community.agent_by_id[name].name for name in upsets])
        reason = (
            in_context("one household", "{names} would not be comfortable.", names=names)
            if len(upsets) == 1
            else in_context("several households", "{names} would not be comfortable.", names=names)
        )
        return Option(True, upsets, reason)

    options = {}
    for home in community.homes:
        if home.id in street.others:
            continue
        problem = obstacle(community, mover, home)
        if problem is None and home.id in reserved:
            problem = message(
                "{reserved} is pinned to home {home}.",
                reserved=reserved[home.id].name,
                home=home.name,
            )
        if problem:
            options[home.id] = Option(False, (), problem)
        elif upsets := street.upset_by(home.id):
            options[home.id] = upsetting(upsets)
        else:
            options[home.id] = _STAYING if home.id == housing.get(mover.id) else _HARMLESS
    return options


class _Street:
    """A neighbor only sees whether the mover is next door, so one answer serves all its homes."""

    def __init__(self, community: Community, housing: Housing, mover: Refugee) -> None:
        self._community, self._mover = community, mover
        rest = {name: home for name, home in housing.items() if name != mover.id}
        self.others = occupants_under(community, rest)
        left = community.neighbors[housing[mover.id]] if mover.id in housing else ()
        self._would_miss = [
            home
            for home in left
            if (agent := self.others.get(home))
            and not is_content(community, agent, home, self.others)
            and self._welcomes(agent, home)
        ]
        self._would_mind = dict.fromkeys(left, False)

    def upset_by(self, home: str) -> tuple[str, ...]:
        around = self._community.neighbors[home]
        upset = [self.others[near].id for near in around if self._minds(near)]
        upset += [self.others[near].id for near in self._would_miss if near not in around]
        if not is_content(self._community, self._mover, home, self.others):
            upset.append(self._mover.id)
        return tuple(sorted(upset))

    def _minds(self, home: str) -> bool:
        if (minds := self._would_mind.get(home)) is None:
            agent = self.others.get(home)
            minds = self._would_mind[home] = (
                agent is not None
                and not self._welcomes(agent, home)
                and is_content(self._community, agent, home, self.others)
            )
        return minds

    def _welcomes(self, agent: Agent, home: str) -> bool:
        """Whether the agent is content with the mover next door."""
        neighbors = noticed(self._community, agent, home, self.others)
        if self._community.preferences.notices_refugees(agent):
            neighbors.append(self._mover)
        return accepts(self._community, agent, neighbors)
