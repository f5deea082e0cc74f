"""Households that no approval tells apart, so that a model need not try their permutations."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from solvers.approvals import Approval, Company, Oracle
from solvers.community import Community, Home, Refugee
from solvers.hard_rules import pins, suits


@dataclass(frozen=True, eq=False)
class Party:
    """Interchangeable households. Only members without an approval may differ in their needs."""

    members: tuple[Refugee, ...]
    approval: Approval | None
    group: str | None
    """None outside the diversity model."""
    homes: tuple[Home, ...]
    """Where the hard rules let some member live."""
    settled: bool = False
    """The party is one household, which must live in its one home."""


def parties_of(community: Community, distinct: Collection[str] = ()) -> list[Party]:
    """The households in parties. One that is pinned, named or in `distinct` is its own party."""
    alone = named_households(community).union(distinct)
    alike: dict[object, list[Refugee]] = defaultdict(list)
    for refugee in community.refugees:
        approval = community.approval_of(refugee)
        if refugee.pinned is not None or refugee.id in alone:
            alike[refugee.id].append(refugee)
        else:
            needs = None if approval is None else (refugee.size, refugee.needs)
            alike[counted_group(community, refugee), approval, needs].append(refugee)

    free = free_homes(community)
    suitable: dict[object, tuple[Home, ...]] = {}

    def homes_for(members: list[Refugee]) -> tuple[Home, ...]:
        if members[0].pinned is not None:
            return (community.home_by_id[members[0].pinned],)
        kinds = {(member.size, member.needs): member for member in members}
        if (key := frozenset(kinds)) not in suitable:
            suitable[key] = tuple(h for h in free if any(suits(r, h) for r in kinds.values()))
        return suitable[key]

    return [
        Party(
            tuple(members),
            community.approval_of(members[0]),
            counted_group(community, members[0]),
            homes_for(members),
            settled=members[0].pinned is not None,
        )
        for members in alike.values()
    ]


def counted_group(community: Community, refugee: Refugee) -> str | None:
    """The household's group, in the one model that looks at it."""
    return refugee.group if community.model == "diversity" else None


def named_households(community: Community) -> frozenset[str]:
    """The households that some resident's approval may tell from the others."""
    if community.model != "hedonic":
        return frozenset()
    approvals = [inhabitant.approves.hedonic for inhabitant in community.inhabitants]
    if any(isinstance(approval, Oracle) for approval in approvals):
        return frozenset(community.refugee_by_id)
    return frozenset().union(*(a.named for a in approvals if isinstance(a, Company)))


def free_homes(community: Community) -> list[Home]:
    """The open homes that no household is pinned to."""
    reserved = set(pins(community).values())
    return [home for home in community.open_homes if home.id not in reserved]


def by_needs(refugees: Iterable[Refugee]) -> list[list[Refugee]]:
    """The households in kinds that the same homes suit."""
    kinds: dict[object, list[Refugee]] = defaultdict(list)
    for refugee in refugees:
        kinds[refugee.size, refugee.needs].append(refugee)
    return list(kinds.values())


def by_offer(
    homes: Iterable[Home], kinds: list[list[Refugee]]
) -> dict[tuple[int, ...], list[Home]]:
    """The homes, by the positions in `kinds` of the households that they suit."""
    suited: dict[object, tuple[int, ...]] = {}
    offers: dict[tuple[int, ...], list[Home]] = defaultdict(list)
    for home in homes:
        if (offer := (home.beds, home.features)) not in suited:
            suited[offer] = tuple(n for n, kind in enumerate(kinds) if suits(kind[0], home))
        offers[suited[offer]].append(home)
    return dict(offers)
