"""The groups of the lesson on diversity. Elsewhere a group's name is a user's own text."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar

from solvers import Community
from solvers.model.agents import Agent
from solvers.model.approvals import Approvals, Mix, Shares
from solvers.text import Message, message
from solvers.text.messages import Listing, Place, Series

A = TypeVar("A", bound=Agent)

# The map's badge is a group's first letter. A sign needs no translation, as an initial would.
SUN, MOON = "☀", "☾"
_NAMES: dict[str, str] = {SUN: message("early risers"), MOON: message("night owls")}
_SIGNS = {str(name): sign for sign, name in _NAMES.items()}


def with_groups_as_signs(community: Community) -> Community:
    def signed(agent: A) -> A:
        mix = agent.approves.diversity
        if not (isinstance(mix, Mix) and agent.group):
            return agent
        options = tuple(
            Shares(tuple(replace(share, group=_SIGNS[share.group]) for share in option.shares))
            if isinstance(option, Shares)
            else option
            for option in mix.options
        )
        return replace(agent, group=_SIGNS[agent.group], approves=Approvals(diversity=Mix(options)))

    return replace(
        community,
        inhabitants=tuple(map(signed, community.inhabitants)),
        refugees=tuple(map(signed, community.refugees)),
    )


def with_groups_named(text: str) -> str:
    """The same English, with a message wherever it names one of the groups."""
    if not isinstance(text, Message):
        return _NAMES.get(text, text)
    places = {name: _named(place) for name, place in text.places.items()}
    return Message(text.template, text.plural_template, places)


def _named(place: Place) -> Place:
    if isinstance(place, Listing | Series):
        return replace(place, items=tuple(map(with_groups_named, place.items)))
    return with_groups_named(place) if isinstance(place, str) else place
