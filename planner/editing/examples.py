"""An invented population, for a demonstration."""

from __future__ import annotations

import random
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor

from planner.editing.basics import UNGROUPED, changed
from planner.editing.homes import set_use
from planner.editing.households import add_refugees, with_everybody_answered
from planner.plan import InventedPart, Plan
from solvers import Community, Inhabitant, InvalidInput, Refugee
from solvers.matching.largest import match
from solvers.model.agents import Agent
from solvers.model.approvals import ANYTHING, Approvals, Company, Counts, Mix, Rule, Share, Shares
from solvers.rules.hard_rules import free_homes, pins, unpinned
from solvers.rules.verdict import occupants_under
from solvers.search import Search
from solvers.text import message

_GROUPS = ("early risers", "night owls")
_EMPTY_SHARE, _ASKED_SHARE = 0.15, 0.45


def fill_with_examples(plan: Plan, seed: int = 0) -> Plan:
    """Invent what is missing: empty homes, refugee households, groups and approvals.

    What the user has entered stays. The approvals are drawn around a hidden housing, so they
    can all be met at once. The plan remembers which parts were invented.
    """
    if not plan.community.homes:
        raise InvalidInput(
            message("There are no homes to fill yet. Draw some, or start from a template.")
        )
    filled = with_everybody_answered(_filled(plan, random.Random(seed)))
    return replace(
        filled, invented=plan.invented | _parts_changed(plan.community, filled.community)
    )


def has_entered_data(community: Community) -> bool:
    """Whether examples would be mixed with facts: anything beyond a map and its stand-ins."""
    return (
        bool(community.refugees)
        or not all(_is_stand_in(community, resident) for resident in community.inhabitants)
        or any(home.beds is not None or home.features for home in community.homes)
    )


def _is_stand_in(community: Community, resident: Inhabitant) -> bool:
    """One that an import or a click put there, of whom nothing is known."""
    return (
        resident.id.lower().startswith(("resident-", "resident "))
        and resident.label in ("", community.home_by_id[resident.home].label)
        and resident.group in (None, UNGROUPED)
        and resident.approves == ANYTHING
    )


def _parts_changed(before: Community, after: Community) -> set[InventedPart]:
    def differ(field: str) -> bool:
        return any(
            getattr(agent, field, None) != getattr(before.agent_by_id.get(name), field, None)
            for name, agent in after.agent_by_id.items()
        )

    changes: dict[InventedPart, bool] = {
        "homes": before.inhabitant_at.keys() != after.inhabitant_at.keys(),
        "households": len(before.refugees) != len(after.refugees),
        "groups": differ("group"),
        "approvals": any(map(differ, ("approves", "wishes", "wishes_assumed"))),
    }
    return {part for part, is_changed in changes.items() if is_changed}


def _filled(plan: Plan, rng: random.Random) -> Plan:
    plan = _with_households(_with_empty_homes(plan, rng), rng)
    plan = changed(
        plan,
        inhabitants=[_grouped(agent, rng) for agent in plan.community.inhabitants],
        refugees=[_grouped(agent, rng) for agent in plan.community.refugees],
    )
    community = plan.community
    fixed = pins(community)
    free = free_homes(community)
    rng.shuffle(free)
    hidden = fixed | match(community, unpinned(community), free, Search()).housing
    occupants = occupants_under(community, hidden)

    def opinionated(agent: Agent, home: str | None) -> Agent:
        if home is None:
            return agent
        around = [occupants[near] for near in community.neighbors[home] if near in occupants]
        return replace(agent, approves=_approvals(community, agent, around, rng))

    return changed(
        plan,
        inhabitants=[opinionated(agent, agent.home) for agent in community.inhabitants],
        refugees=[opinionated(agent, hidden.get(agent.id)) for agent in community.refugees],
    )


def _with_empty_homes(plan: Plan, rng: random.Random) -> Plan:
    community = plan.community
    if not community.inhabitants:
        homes = [home.id for home in community.open_homes if home.id not in plan.housing.values()]
        spare = max(len(community.refugees), ceil(len(homes) / 4))
        return set_use(plan, rng.sample(homes, max(len(homes) - spare, 0)), "lived-in")
    if community.open_homes:
        return plan
    untouched = [
        resident.home
        for resident in community.inhabitants
        if resident.approves == ANYTHING
        and resident.label in ("", community.home_by_id[resident.home].label)
    ]
    return set_use(plan, rng.sample(untouched, ceil(_EMPTY_SHARE * len(untouched))), "empty")


def _with_households(plan: Plan, rng: random.Random) -> Plan:
    if plan.community.refugees:
        return plan
    plan = add_refugees(plan, ceil(_ASKED_SHARE * len(plan.community.open_homes)))
    sized = [replace(r, size=rng.choice((1, 2, 2, 3, 4, 5))) for r in plan.community.refugees]
    return changed(plan, refugees=sized)


def _grouped(agent: Agent, rng: random.Random) -> Agent:
    return replace(agent, group=rng.choice(_GROUPS)) if agent.group in (None, UNGROUPED) else agent


def _approvals(
    community: Community, agent: Agent, around: Sequence[Agent], rng: random.Random
) -> Approvals:
    across = [other.id for other in around if type(other) is not type(agent)]
    is_refugee = isinstance(agent, Refugee)
    others: Sequence[Agent] = community.inhabitants if is_refugee else community.refugees
    strangers = {rng.choice(others).id} - set(across) if others else set()
    own = agent.approves
    return Approvals(
        own.anonymous or (None if is_refugee else _counts(len(across), rng)),
        own.hedonic or _company(across, strangers, is_refugee, rng),
        own.diversity or _mix(str(agent.group), around, rng),
    )


def _counts(seen: int, rng: random.Random) -> Counts:
    low = 1 if seen and rng.random() < 0.08 else 0
    return Counts.between(low, seen + rng.choice((0, 1, 1, 1, 2)))


def _company(seen: list[str], strangers: set[str], is_refugee: bool, rng: random.Random) -> Company:
    friends = [rng.choice(seen)] if seen and rng.random() < (0.4 if is_refugee else 0.05) else []
    rule = Rule(
        any_of=frozenset(friends),
        none_of=frozenset(strangers if rng.random() < 0.15 else ()),
        count=Counts.between(0, None if is_refugee else len(seen) + rng.choice((0, 1, 1, 2))),
    )
    return Company((rule,))


def _mix(group: str, around: Sequence[Agent], rng: random.Random) -> Mix:
    quarters = Fraction(4 * sum(other.group == group for other in around), len(around) or 1)
    low = max(floor(quarters) - rng.choice((0, 1, 1, 2)), 0)
    high = min(ceil(quarters) + rng.choice((1, 2, 4, 4)), 4)
    if (low, high) == (0, 4):  # that would say nothing
        low, high = (1, 4) if quarters >= 1 else (0, 3)
    return Mix((Shares((Share(group, Fraction(low, 4), Fraction(high, 4)),)),))
