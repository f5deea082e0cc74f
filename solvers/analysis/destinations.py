"""Where could this household go: what a move to each empty home would do."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from functools import cache

from solvers.errors import InvalidInput
from solvers.model.agents import Refugee
from solvers.model.community import Community, Housing
from solvers.model.discontent import by_discontent, discontent_per_cost
from solvers.rules.hard_rules import obstacle
from solvers.rules.verdict import cost_at, noticed, occupants_under, require_known_ids
from solvers.text import in_context, joined, listed, message, quoted


@dataclass(frozen=True, slots=True)
class Option:
    """One home as a household's destination."""

    allowed: bool
    """Whether the hard rules allow the move."""
    upsets: tuple[str, ...]
    """Who would be unhappy after it, of the household and those content now; sorted ids."""
    reason: str
    _: KW_ONLY
    strains: tuple[str, ...] = ()
    """With `count_excess`: who is unhappy now, and would be further from an approved number."""
    discontent: int = 0
    """What the move adds to the housing's discontent. Below 0 where it takes some away."""
    shortfall: int = 0
    """The household's own in that home."""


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
    street = _Street(by_discontent(community), housing, mover)
    reserved = {r.pinned: r for r in community.refugees if r.pinned is not None and r is not mover}

    @cache  # many homes upset the same few
    def in_words(upsets: tuple[str, ...], strains: tuple[str, ...]) -> str:
        names, others = ([community.agent_by_id[n].name for n in ids] for ids in (upsets, strains))
        worse = message("It would get worse for {names}.", names=listed(others))
        parts = [_uncomfortable(names) if names else None, worse if others else None]
        return joined(parts) or message("This move upsets nobody.")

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
            continue
        upsets, strains, rise = street.effect_of(home.id)
        is_staying = home.id == housing.get(mover.id) and not upsets
        options[home.id] = Option(
            True,
            upsets,
            message("The household lives here now.") if is_staying else in_words(upsets, strains),
            strains=strains,
            discontent=rise * discontent_per_cost(street.community),
            shortfall=mover.shortfall_in(home),
        )
    return options


def _uncomfortable(names: list[str]) -> str:
    if len(names) == 1:
        return in_context("one household", "{names} would not be comfortable.", names=listed(names))
    return in_context(
        "several households", "{names} would not be comfortable.", names=listed(names)
    )


class _Street:
    """A neighbor only sees whether the mover is next door, so two costs serve all its homes."""

    def __init__(self, community: Community, housing: Housing, mover: Refugee) -> None:
        self.community, self._mover = community, mover
        rest = {name: home for name, home in housing.items() if name != mover.id}
        self.others = occupants_under(community, rest)
        self._costs = cache(self._without_and_with)
        home = housing.get(mover.id)
        self._left = frozenset(community.neighbors[home] if home else ())
        self._own_cost = cost_at(community, mover, home, self.others) if home else 0

    def effect_of(self, home: str) -> tuple[tuple[str, ...], tuple[str, ...], int]:
        """Whom the move upsets, whom it strains, and what it adds to the cost."""
        own = cost_at(self.community, self._mover, home, self.others)
        upsets, strains = [self._mover.id] if own else [], list[str]()
        rise = own - self._own_cost
        for near in self._left.symmetric_difference(self.community.neighbors[home]):
            without, beside = self._costs(near)
            now, then = (beside, without) if near in self._left else (without, beside)
            rise += then - now
            if then > now and self.community.approval_of(self.others[near]) is not None:
                (strains if now else upsets).append(self.others[near].id)
        return tuple(sorted(upsets)), tuple(sorted(strains)), rise

    def _without_and_with(self, home: str) -> tuple[int, int]:
        agent, model = self.others.get(home), self.community.preferences
        if not (
            agent and model.notices_refugees(agent) and (cost := self.community.cost_of(agent))
        ):
            return 0, 0
        neighbors = noticed(self.community, agent, home, self.others)
        return cost.of(*model.count(neighbors)), cost.of(*model.count([*neighbors, self._mover]))
