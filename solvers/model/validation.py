"""What makes a community unusable, said with the place and the remedy."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence, Set
from math import isfinite

from solvers.model.agents import Agent, Inhabitant, Refugee
from solvers.model.approvals import MODELS, Approvals, Company, Model
from solvers.model.homes import Home, Link
from solvers.model.preference_models import PREFERENCE_MODELS
from solvers.text import listed, message, plural, quoted


def problems_in(
    model: Model,
    homes: Sequence[Home],
    links: Sequence[Link],
    inhabitants: Sequence[Inhabitant],
    refugees: Sequence[Refugee],
) -> Iterator[str]:
    """Every reason why these parts make no community."""
    if model not in MODELS:
        yield message(
            "The model {model} is unknown. Use {models}.",
            model=quoted(model),
            models=listed(MODELS, "or"),
        )
    home_ids = {home.id for home in homes}
    yield from _homes(homes)
    yield from _links(links, home_ids)
    yield from _household_ids([*inhabitants, *refugees])
    yield from _inhabitants(inhabitants, home_ids)
    yield from _refugees(refugees, home_ids)
    needs_groups = model in MODELS and PREFERENCE_MODELS[model].sees_groups
    yield from _approvals(needs_groups, inhabitants, {agent.id for agent in refugees})
    yield from _approvals(needs_groups, refugees, {agent.id for agent in inhabitants})


def problems_of_some(
    model: Model,
    homes: Sequence[Home],
    agents: Sequence[Agent],
    home_ids: Container[str],
    agent_ids: Set[str],
    arrivals: Set[str],
) -> Iterator[str]:
    """Every reason why these cannot take the places of those with the same ids."""
    needs_groups = PREFERENCE_MODELS[model].sees_groups
    refugees = [agent for agent in agents if isinstance(agent, Refugee)]
    yield from _homes(homes)
    yield from _refugees(refugees, home_ids)
    yield from _approvals(needs_groups, (a for a in agents if a.id not in arrivals), arrivals)
    if refugees:
        yield from _approvals(needs_groups, refugees, agent_ids - arrivals)


def problems_of_settings(most_spare_beds: object, days: Mapping[str, object]) -> Iterator[str]:
    def is_whole(number: object) -> bool:
        return type(number) is int and number >= 0

    if most_spare_beds is not None and not is_whole(most_spare_beds):
        yield message(
            "The most spare beds are {most}. Use a whole number from 0 up.",
            most=quoted(most_spare_beds),
        )
    for name, number in days.items():
        if not is_whole(number):
            yield message(
                "“{setting}” is {number}. Use a whole number of days from 0 up.",
                setting=name,
                number=quoted(number),
            )


def _home_ids(homes: Iterable[Home]) -> Iterator[str]:
    for name, times in Counter([home.id for home in homes]).items():
        if not isinstance(name, str) or not name:
            yield message(
                "A home has the id {id}. Give it a text that is not empty.", id=repr(name)
            )
        elif times > 1:
            yield plural(
                "The home id {id} is used {times} time. Give each its own id.",
                "The home id {id} is used {times} times. Give each its own id.",
                times,
                id=quoted(name),
                times=str(times),
            )


def _household_ids(agents: Iterable[Agent]) -> Iterator[str]:
    for name, times in Counter([agent.id for agent in agents]).items():
        if not isinstance(name, str) or not name:
            yield message(
                "A household has the id {id}. Give it a text that is not empty.", id=repr(name)
            )
        elif times > 1:
            yield plural(
                "The household id {id} is used {times} time. Give each its own id.",
                "The household id {id} is used {times} times. Give each its own id.",
                times,
                id=quoted(name),
                times=str(times),
            )


def _homes(homes: Sequence[Home]) -> Iterator[str]:
    yield from _home_ids(homes)
    for home in homes:
        if home.beds is not None and home.beds < 0:
            yield message(
                "Home {home} has {beds} beds. Use 0 or more.",
                home=quoted(home.id),
                beds=str(home.beds),
            )
        if not (isfinite(home.x or 0) and isfinite(home.y or 0)):
            yield message(
                "Home {home} has no real position. Give x and y as numbers.", home=quoted(home.id)
            )


def _links(links: Iterable[Link], homes: Container[str]) -> Iterator[str]:
    for one, other in links:
        if one == other:
            yield message("A link joins home {one} to itself. Remove that link.", one=quoted(one))
        elif one not in homes or other not in homes:
            yield (
                message(
                    "The link between {one} and {other} names the unknown home {unknown}. "
                    "Add that home or correct the link.",
                    one=quoted(one),
                    other=quoted(other),
                    unknown=quoted(other if one in homes else one),
                )
            )


def _inhabitants(inhabitants: Sequence[Inhabitant], homes: Container[str]) -> Iterator[str]:
    last_in = {inhabitant.home: inhabitant for inhabitant in inhabitants}
    for inhabitant in inhabitants:
        other = last_in[inhabitant.home]
        if inhabitant.home not in homes:
            yield (
                message(
                    "Resident {inhabitant} lives in the unknown home {home}. "
                    "Add that home or correct its id.",
                    inhabitant=quoted(inhabitant.id),
                    home=quoted(inhabitant.home),
                )
            )
        elif other is not inhabitant:
            yield (
                message(
                    "Residents {inhabitant} and {other} both live in home {home}. "
                    "A home holds one household: move or remove one.",
                    inhabitant=quoted(inhabitant.id),
                    other=quoted(other.id),
                    home=quoted(inhabitant.home),
                )
            )


def _refugees(refugees: Iterable[Refugee], homes: Container[str]) -> Iterator[str]:
    for refugee in refugees:
        if refugee.size < 1:
            yield message(
                "Household {refugee} has the size {size}. Use 1 or more.",
                refugee=quoted(refugee.id),
                size=str(refugee.size),
            )
        wished = (home for wish in refugee.wishes or () for home in wish.homes or ())
        for home in sorted(home for home in set(wished) if home not in homes):
            yield message(
                "A wish of {refugee} names the unknown home {home}. Correct the id or remove it.",
                refugee=quoted(refugee.id),
                home=quoted(home),
            )
        for home in sorted(home for home in refugee.declined if home not in homes):
            yield message(
                "Household {refugee} has declined the unknown home {home}. "
                "Correct the id or remove it.",
                refugee=quoted(refugee.id),
                home=quoted(home),
            )
        if refugee.pinned is not None and refugee.pinned not in homes:
            yield (
                message(
                    "Household {refugee} is pinned to the unknown home {pinned}. "
                    "Correct the id or remove the pin.",
                    refugee=quoted(refugee.id),
                    pinned=quoted(refugee.pinned),
                )
            )


def _approvals(
    needs_groups: bool, agents: Iterable[Agent], other_side: Container[str]
) -> Iterator[str]:
    for agent in agents:
        if needs_groups and agent.group is None:
            yield (
                message(
                    "Household {agent} has no group, which the diversity model needs. Give it one.",
                    agent=quoted(agent.id),
                )
            )
        if not isinstance(agent.approves, Approvals):
            yield message(
                "The approvals of {agent} are not Approvals. Use approves(...).",
                agent=quoted(agent.id),
            )
        elif isinstance(company := agent.approves.hedonic, Company):
            for name in sorted(name for name in company.named if name not in other_side):
                yield _unknown_company(agent, name)


def _unknown_company(agent: Agent, name: str) -> str:
    places = {"household": quoted(agent.id), "other": quoted(name)}
    if isinstance(agent, Refugee):
        return message(
            "The hedonic approval of {household} names {other}, which is "
            "not the id of a resident household. Correct the id or remove it.",
            **places,
        )
    return message(
        "The hedonic approval of {household} names {other}, which is "
        "not the id of a refugee household. Correct the id or remove it.",
        **places,
    )
