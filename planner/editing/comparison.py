"""What differs between two plans."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from planner.plan import Plan
from solvers import Community
from solvers.agents import Agent
from solvers.homes import Home
from solvers.wording import counted, listed

MODEL_TITLES = {"anonymous": "How many", "hedonic": "Who", "diversity": "Mix of groups"}


@dataclass(frozen=True)
class Difference:
    what: str
    names: tuple[str, ...] = ()

    def sentence(self, with_names: bool) -> str:
        return (
            f"{self.what}: {listed(self.names)}." if self.names and with_names else f"{self.what}."
        )


@dataclass(frozen=True)
class Relocation:
    """A household's homes in two plans, by name. None is the waiting list."""

    household: str
    before: str | None
    after: str | None


def same_question(one: Community, other: Community) -> bool:
    """Whether a housing is as good in one as in the other: names and positions do not matter."""

    def essence(community: Community) -> object:
        return (
            community.model,
            community.links,
            [(home.id, _offer(home)) for home in community.homes],
            [(a.id, a.home, a.group, a.approves) for a in community.inhabitants],
            [(a.id, a.group, a.approves, a.size, a.needs, a.pinned) for a in community.refugees],
        )

    return one is other or essence(one) == essence(other)


def differences(before: Community, after: Community) -> list[Difference]:
    found = []
    if before.model != after.model:
        old, new = MODEL_TITLES[before.model], MODEL_TITLES[after.model]
        found.append(Difference(f"Approvals go by “{new}” instead of “{old}”"))
    for noun, change, things in _changes(before, after):
        if things:
            names = tuple(thing.name for thing in things)
            found.append(Difference(f"{counted(len(names), noun)} {change}", names))
    old_links, new_links = set(before.links), set(after.links)
    for change, links in (("added", new_links - old_links), ("removed", old_links - new_links)):
        if links:
            found.append(Difference(f"{counted(len(links), 'link')} {change}"))
    return found


def _changes(
    before: Community, after: Community
) -> Iterator[tuple[str, str, list[Home] | list[Agent]]]:
    old_homes, new_homes = before.home_by_id, after.home_by_id
    yield "home", "added", [home for home in after.homes if home.id not in old_homes]
    yield "home", "removed", [home for home in before.homes if home.id not in new_homes]
    refitted = [h for h in after.homes if _offer(old_homes.get(h.id, h)) != _offer(h)]
    yield "home", "opened, closed or refitted", refitted
    for noun, old, new in (
        ("resident", _residents(before), _residents(after)),
        ("refugee household", before.refugee_by_id, after.refugee_by_id),
    ):
        yield noun, "added", [agent for name, agent in new.items() if name not in old]
        yield noun, "removed", [agent for name, agent in old.items() if name not in new]
        kept = [(old[name], agent) for name, agent in new.items() if name in old]
        yield noun, "with another approval", [b for a, b in kept if a.approves != b.approves]
        yield noun, "with other details", [b for a, b in kept if _details(a) != _details(b)]


def relocations(before: Plan, after: Plan) -> list[Relocation]:
    def home(plan: Plan, name: str) -> str | None:
        return plan.community.home_by_id[plan.housing[name]].name if name in plan.housing else None

    return [
        Relocation(refugee.name, home(before, refugee.id), home(after, refugee.id))
        for refugee in after.community.refugees
        if before.housing.get(refugee.id) != after.housing.get(refugee.id)
    ]


def _residents(community: Community) -> Mapping[str, Agent]:
    return {inhabitant.id: inhabitant for inhabitant in community.inhabitants}


def _offer(home: Home) -> object:
    return home.beds, home.features, home.closed


def _details(agent: Agent) -> object:
    return [getattr(agent, field, None) for field in ("group", "home", "size", "needs", "pinned")]
