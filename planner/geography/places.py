"""The places that people walk to."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass

from solvers.model.wish_words import WALK_TO, title_of_measure
from solvers.text import message, plural, quoted


@dataclass(frozen=True, slots=True)
class Place:
    id: str
    _: KW_ONLY
    kind: str
    x: float
    y: float
    name: str = ""

    @property
    def title(self) -> str:
        return self.name or title_of(self.kind)


def title_of(kind: str) -> str:
    return title_of_measure(WALK_TO + kind)


def problems_of_places(places: Sequence[Place]) -> Iterator[str]:
    for name, times in Counter(place.id for place in places).items():
        if times > 1:
            yield plural(
                "The place id {id} is used {count} time. Give each its own id.",
                "The place id {id} is used {count} times. Give each its own id.",
                times,
                id=quoted(name),
            )
    for place in places:
        if not place.kind:
            yield message(
                "Place {id} has no kind. Give it one, such as {kind}.",
                id=quoted(place.id),
                kind="school",
            )
