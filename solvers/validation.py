"""What makes a community unusable, said with the place and the remedy."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from math import isfinite
from typing import TYPE_CHECKING

from solvers.approvals import MODELS, Approvals, Company
from solvers.wording import listed, quoted

if TYPE_CHECKING:
    from solvers.community import Agent, Community


def problems_in(community: Community) -> Iterator[str]:
    if community.model not in MODELS:
        yield f"The model {quoted(community.model)} is unknown. Use {listed(MODELS, 'or')}."
    yield from _homes(community)
    yield from _links(community)
    yield from _ids("household", [a.id for a in community.inhabitants + community.refugees])
    yield from _inhabitants(community)
    yield from _refugees(community)
    residents = {inhabitant.id: inhabitant for inhabitant in community.inhabitants}
    yield from _approvals(community, community.inhabitants, community.refugee_by_id, "refugee")
    yield from _approvals(community, community.refugees, residents, "resident")


def _ids(kind: str, ids: list[str]) -> Iterator[str]:
    for name, times in Counter(ids).items():
        if not isinstance(name, str) or not name:
            yield f"A {kind} has the id {name!r}. Give it a text that is not empty."
        elif times > 1:
            yield f"The {kind} id {quoted(name)} is used {times} times. Give each its own id."


def _homes(community: Community) -> Iterator[str]:
    yield from _ids("home", [home.id for home in community.homes])
    for home in community.homes:
        if home.beds is not None and home.beds < 0:
            yield f"Home {quoted(home.id)} has {home.beds} beds. Use 0 or more."
        if not (isfinite(home.x or 0) and isfinite(home.y or 0)):
            yield f"Home {quoted(home.id)} has no real position. Give x and y as numbers."


def _links(community: Community) -> Iterator[str]:
    homes = community.home_by_id
    for one, other in community.links:
        if one == other:
            yield f"A link joins home {quoted(one)} to itself. Remove that link."
        elif one not in homes or other not in homes:
            yield (
                f"The link between {quoted(one)} and {quoted(other)} names the unknown home "
                f"{quoted(other if one in homes else one)}. Add that home or correct the link."
            )


def _inhabitants(community: Community) -> Iterator[str]:
    for inhabitant in community.inhabitants:
        if inhabitant.home not in community.home_by_id:
            yield (
                f"Resident {quoted(inhabitant.id)} lives in the unknown home "
                f"{quoted(inhabitant.home)}. Add that home or correct its id."
            )
        elif (other := community.inhabitant_at[inhabitant.home]) is not inhabitant:
            yield (
                f"Residents {quoted(inhabitant.id)} and {quoted(other.id)} both live in home "
                f"{quoted(inhabitant.home)}. A home holds one household: move or remove one."
            )


def _refugees(community: Community) -> Iterator[str]:
    for refugee in community.refugees:
        if refugee.size < 1:
            yield f"Household {quoted(refugee.id)} has the size {refugee.size}. Use 1 or more."
        if refugee.pinned is not None and refugee.pinned not in community.home_by_id:
            yield (
                f"Household {quoted(refugee.id)} is pinned to the unknown home "
                f"{quoted(refugee.pinned)}. Correct the id or remove the pin."
            )


def _approvals(
    community: Community, agents: Iterable[Agent], other_side: Mapping[str, Agent], side: str
) -> Iterator[str]:
    for agent in agents:
        if community.model == "diversity" and agent.group is None:
            yield (
                f"Household {quoted(agent.id)} has no group, which the diversity model needs. "
                "Give it one."
            )
        if not isinstance(agent.approves, Approvals):
            yield f"The approvals of {quoted(agent.id)} are not Approvals. Use approves(...)."
        elif isinstance(company := agent.approves.hedonic, Company):
            for name in sorted(name for name in company.named if name not in other_side):
                yield (
                    f"The hedonic approval of {quoted(agent.id)} names {quoted(name)}, which is "
                    f"not the id of a {side} household. Correct the id or remove it."
                )
