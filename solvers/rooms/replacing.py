"""Putting homes in the place of others, with their links and all that names them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count, product

from solvers.model.agents import Refugee
from solvers.model.community import Community
from solvers.model.homes import Home, Link
from solvers.model.wishes import Wish


@dataclass(frozen=True)
class Replacement:
    old: tuple[Home, ...]
    new: tuple[Home, ...]


def replaced(
    community: Community, replacements: Sequence[Replacement], more_links: Iterable[Link] = ()
) -> Community:
    """Each new home has the neighbors of all its old ones, but not its fellows."""
    if not replacements:
        return community
    by_old = {home.id: each for each in replacements for home in each.old}
    return replace(
        community,
        homes=tuple(_homes(community.homes, by_old)),
        links=(*_links(community, by_old), *more_links),
        refugees=tuple(_renaming(refugee, by_old) for refugee in community.refugees),
    )


def with_fresh_ids(homes: Iterable[Home], taken: set[str]) -> tuple[Home, ...]:
    """Adds the ids to `taken`."""
    fresh = []
    for home in homes:
        if home.id in taken:
            names = (f"{home.id}~{number}" for number in count(2))
            home = replace(home, id=next(name for name in names if name not in taken))
        taken.add(home.id)
        fresh.append(home)
    return tuple(fresh)


def _homes(homes: Iterable[Home], by_old: Mapping[str, Replacement]) -> Iterator[Home]:
    for home in homes:
        if home.id not in by_old:
            yield home
        elif home.id == by_old[home.id].old[0].id:
            yield from by_old[home.id].new


def _links(community: Community, by_old: Mapping[str, Replacement]) -> Iterator[Link]:
    heirs = {home.id: (home.id,) for home in community.homes} | {
        name: tuple(home.id for home in each.new) for name, each in by_old.items()
    }
    for ones, others in dict.fromkeys((heirs[one], heirs[other]) for one, other in community.links):
        if ones != others:
            yield from product(ones, others)


def _renaming(refugee: Refugee, by_old: Mapping[str, Replacement]) -> Refugee:
    """In doubt a hard rule gets stricter: a part declines the whole, and a must needs all parts."""

    def renamed(names: frozenset[str], needs_all: bool = False) -> frozenset[str]:
        touched = [by_old[name] for name in names if name in by_old]
        if needs_all:
            touched = [each for each in touched if all(home.id in names for home in each.old)]
        kept = frozenset(name for name in names if name not in by_old)
        return kept.union(home.id for each in touched for home in each.new)

    def rewritten(wish: Wish) -> Wish:
        return replace(wish, homes=renamed(wish.homes, wish.must)) if wish.homes else wish

    if not refugee.declined and not any(wish.homes for wish in refugee.wishes or ()):
        return refugee
    wishes = refugee.wishes and tuple(map(rewritten, refugee.wishes))
    return replace(refugee, declined=renamed(refugee.declined), wishes=wishes)
