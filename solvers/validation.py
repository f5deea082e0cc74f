"""What makes a community unusable, said with the place and the remedy."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence
from math import isfinite

from solvers.agents import Agent, Inhabitant, Refugee
from solvers.approvals import MODELS, Approvals, Company, Model
from solvers.homes import Home, Link
from solvers.wording import listed, quoted


def problems_in(
    model: Model,
    homes: Sequence[Home],
    links: Sequence[Link],
    inhabitants: Sequence[Inhabitant],
    refugees: Sequence[Refugee],
) -> Iterator[str]:
    """Every reason why these parts make no community."""
    if model not in MODELS:
        yield f"The model {quoted(model)} is unknown. Use {listed(MODELS, 'or')}."
    home_ids = {home.id for home in homes}
    yield from _homes(homes)
    yield from _links(links, home_ids)
    agents: list[Agent] = [*inhabitants, *refugees]
    yield from _ids("household", [agent.id for agent in agents])
    yield from _inhabitants(inhabitants, home_ids)
    yield from _refugees(refugees, home_ids)
    yield from _approvals(model, inhabitants, {agent.id for agent in refugees}, "refugee")
    yield from _approvals(model, refugees, {agent.id for agent in inhabitants}, "resident")


def _ids(kind: str, ids: list[str]) -> Iterator[str]:
    for name, times in Counter(ids).items():
        if not isinstance(name, str) or not name:
            yield f"A {kind} has the id {name!r}. Give it a text that is not empty."
        elif times > 1:
            yield f"The {kind} id {quoted(name)} is used {times} times. Give each its own id."


def _homes(homes: Sequence[Home]) -> Iterator[str]:
    yield from _ids("home", [home.id for home in homes])
    for home in homes:
        if home.beds is not None and home.beds < 0:
            yield f"Home {quoted(home.id)} has {home.beds} beds. Use 0 or more."
        if not (isfinite(home.x or 0) and isfinite(home.y or 0)):
            yield f"Home {quoted(home.id)} has no real position. Give x and y as numbers."


def _links(links: Iterable[Link], homes: Container[str]) -> Iterator[str]:
    for one, other in links:
        if one == other:
            yield f"A link joins home {quoted(one)} to itself. Remove that link."
        elif one not in homes or other not in homes:
            yield (
                f"The link between {quoted(one)} and {quoted(other)} names the unknown home "
                f"{quoted(other if one in homes else one)}. Add that home or correct the link."
            )


def _inhabitants(inhabitants: Sequence[Inhabitant], homes: Container[str]) -> Iterator[str]:
    last_in = {inhabitant.home: inhabitant for inhabitant in inhabitants}
    for inhabitant in inhabitants:
        other = last_in[inhabitant.home]
        if inhabitant.home not in homes:
            yield (
                f"Resident {quoted(inhabitant.id)} lives in the unknown home "
                f"{quoted(inhabitant.home)}. Add that home or correct its id."
            )
        elif other is not inhabitant:
            yield (
                f"Residents {quoted(inhabitant.id)} and {quoted(other.id)} both live in home "
                f"{quoted(inhabitant.home)}. A home holds one household: move or remove one."
            )


def _refugees(refugees: Iterable[Refugee], homes: Container[str]) -> Iterator[str]:
    for refugee in refugees:
        if refugee.size < 1:
            yield f"Household {quoted(refugee.id)} has the size {refugee.size}. Use 1 or more."
        if refugee.pinned is not None and refugee.pinned not in homes:
            yield (
                f"Household {quoted(refugee.id)} is pinned to the unknown home "
                f"{quoted(refugee.pinned)}. Correct the id or remove the pin."
            )


def _approvals(
    model: Model, agents: Iterable[Agent], other_side: Container[str], side: str
) -> Iterator[str]:
    for agent in agents:
        if model == "diversity" and agent.group is None:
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
