"""The groups of the lesson on diversity. Elsewhere a group's name is a user's own text."""

from __future__ import annotations

from dataclasses import replace

from solvers.text import Message, message
from solvers.text.messages import Listing, Place, Series

_NAMES: dict[str, str] = {name: name for name in (message("early risers"), message("night owls"))}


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
