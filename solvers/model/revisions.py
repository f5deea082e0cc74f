"""A community with a few homes or households changed, at the cost of the change alone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields, replace
from itertools import compress
from operator import is_not
from typing import Any, NamedTuple, TypeVar

from solvers.errors import InvalidInput
from solvers.model.agents import Agent, Inhabitant, Refugee
from solvers.model.community import Community
from solvers.model.homes import Home
from solvers.model.validation import problems_of_some

_Thing = TypeVar("_Thing", Home, Inhabitant, Refugee)
_LISTS = "homes", "inhabitants", "refugees"
_FIELDS = [field.name for field in fields(Community)]
_SETTINGS = [name for name in _FIELDS if name not in (*_LISTS, "name")]
_WHOEVER_THE_RESIDENTS_ARE = "open_homes", "tenancies", "has_dated_homes", "has_reserved_homes"


class Revision(NamedTuple):
    """What is not the same object as before, as it is now."""

    homes: list[Home]
    inhabitants: list[Inhabitant]
    refugees: list[Refugee]

    @property
    def agents(self) -> list[Agent]:
        return [*self.inhabitants, *self.refugees]


def revision_between(old: Community, new: Community) -> Revision | None:
    """None unless both have the same settings, links and ids, and each resident the same home."""
    if old is new:
        return Revision([], [], [])
    for name in _SETTINGS:
        if getattr(old, name) is not getattr(new, name) and getattr(old, name) != getattr(
            new, name
        ):
            return None
    homes, refugees = _changed(old.homes, new.homes), _changed(old.refugees, new.refugees)
    residents = _changed(old.inhabitants, new.inhabitants)
    if homes is None or refugees is None or residents is None:
        return None
    return Revision(homes, residents, refugees)


def _changed(old: Sequence[_Thing], new: Sequence[_Thing]) -> list[_Thing] | None:
    if len(old) != len(new):
        return None
    places = [] if old is new else list(compress(range(len(old)), map(is_not, old, new)))
    if any(_identity(old[place]) != _identity(new[place]) for place in places):
        return None
    return [new[place] for place in places]


def _identity(thing: Home | Agent) -> object:
    return (thing.id, thing.home) if isinstance(thing, Inhabitant) else thing.id


def revised(community: Community, **parts: Any) -> Community:
    """Equal to `dataclasses.replace`, which checks and indexes the whole town again."""
    parts |= {name: tuple(parts[name]) for name in (*_LISTS, "links") if name in parts}
    new = object.__new__(type(community))
    vars(new).update({name: getattr(community, name) for name in _FIELDS} | parts)
    revision = revision_between(community, new) if parts.keys() <= set(_FIELDS) else None
    if revision is None:
        return replace(community, **parts)
    ids = community.home_by_id, community.agent_by_id.keys(), community.refugee_by_id.keys()
    if problems := list(problems_of_some(new.model, revision.homes, revision.agents, *ids)):
        raise InvalidInput(*problems)
    known, agents = vars(community), {agent.id: agent for agent in revision.agents}
    vars(new).update(
        links=community.links,
        neighbors=community.neighbors,
        home_by_id={**community.home_by_id, **{home.id: home for home in revision.homes}},
        agent_by_id={**community.agent_by_id, **agents},
        inhabitant_at={**community.inhabitant_at, **{i.home: i for i in revision.inhabitants}},
        silent=community.silent.difference(agents).union(
            name for name, agent in agents.items() if not new.has_answered(agent)
        ),
    )
    if not (revision.homes or revision.refugees):
        vars(new).update({key: known[key] for key in _WHOEVER_THE_RESIDENTS_ARE if key in known})
    return new
