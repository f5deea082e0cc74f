"""Improving a housing by re-planning a few homes exactly, around one unhappy agent at a time."""

from __future__ import annotations

import random
from collections import deque
from collections.abc import Mapping

from solvers.engines.cp_sat.housing_model import HousingModel
from solvers.engines.cp_sat.runner import run_model
from solvers.engines.shared.household_classes import HouseholdClass
from solvers.engines.shared.incumbent import Incumbent
from solvers.engines.shared.neighborhoods import wanted_by
from solvers.model.community import Community, Housing
from solvers.rules.hard_rules import free_homes, suits
from solvers.rules.verdict import judge
from solvers.text import message

_NEAR_HOMES, _FAR_HOMES = 14, 10
_MOST_WALKED = 300
_EFFORT = 0.1


def improve(incumbent: Incumbent, most_neighborhoods: int) -> None:
    """One sweep over the unhappy agents of the incumbent's closest housing."""
    community, rng = incumbent.task.community, random.Random(incumbent.task.seed)
    incumbent.begin("cp-sat", message("Re-planning around each unhappy household"))
    verdict = judge(community, incumbent.closest or incumbent.task.lawful)
    free = [home.id for home in free_homes(community)]
    is_free = set(free)
    for name in rng.sample(verdict.unhappy, min(len(verdict.unhappy), most_neighborhoods)):
        home = verdict.home_of(name)
        if home is None or name not in verdict.unhappy:
            continue
        if is_free.isdisjoint((home, *community.neighbors[home])):
            continue
        asked_for = map(verdict.home_of, wanted_by(community, community.agent_by_id[name]))
        region = _nearest(community, [home, *filter(None, asked_for)], is_free)
        # Homes from all over town bring other households in, and give those here a way out.
        region += rng.sample(free, min(len(free), _FAR_HOMES))
        better = _improved(incumbent, verdict.housing, verdict.costs, list(dict.fromkeys(region)))
        if better:
            verdict = judge(community, better)
            incumbent.offer(better, verdict.cost)
        if incumbent.settled:
            return


def _nearest(community: Community, starts: list[str], free: set[str]) -> list[str]:
    queue, seen = deque(dict.fromkeys(starts)), set(starts)
    found: list[str] = []
    for _ in range(_MOST_WALKED):
        if not queue or len(found) == _NEAR_HOMES:
            break
        if (home := queue.popleft()) in free:
            found.append(home)
        queue += [near for near in community.neighbors[home] if near not in seen]
        seen.update(community.neighbors[home])
    return found


def _improved(
    incumbent: Incumbent, housing: Housing, costs: Mapping[str, int], region: list[str]
) -> Housing | None:
    """A housing that costs less and differs only within `region`, if one is found quickly."""
    community = incumbent.task.community
    living = {home: community.refugee_by_id[name] for name, home in housing.items()}

    def around(homes: list[str]) -> list[str]:
        return list(dict.fromkeys(near for home in homes for near in community.neighbors[home]))

    watching = [home for home in around(region) if home not in region]
    homes = [community.home_by_id[home] for home in region]
    classes = []
    for home in dict.fromkeys(region + watching + around(watching)):
        if (household := living.get(home)) is None:
            continue
        moves = home in region
        choices = (
            [h for h in homes if suits(community, household, h)]
            if moves
            else [community.home_by_id[home]]
        )
        cost = community.cost_of(household) if moves or home in watching else None
        label = community.preferences.label_of(household)
        classes.append(HouseholdClass((household,), cost, label, tuple(choices), settled=not moves))
    residents = [community.inhabitant_at[h] for h in watching if h in community.inhabitant_at]
    part = HousingModel(community, incumbent.search, classes=classes, residents=residents)
    part.model.add(part.housed == len(classes))
    part.model.add(part.cost < sum(costs.get(name, 0) for name in part.content))
    result = run_model(part.model, incumbent.search, strategy="plain", effort=_EFFORT)
    return {**housing, **part.housing(result.solver)} if result.found else None
