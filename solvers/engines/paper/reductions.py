"""The reductions of Propositions 3.4 and 3.5, made safe.

A reduced community has exactly the respecting housings of the original. Other goals are not
preserved: a housing with the fewest unhappy may well use a home that is removed here.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from solvers.model.agents import Inhabitant
from solvers.model.approvals import ANY_COUNT, ANYTHING
from solvers.model.community import Community
from solvers.model.homes import Link
from solvers.rules.hard_rules import broken_pin, pins
from solvers.text import listed, message, plural

_PROPOSITION_3_4 = message("Proposition {number}", number="3.4")
_PROPOSITION_3_5 = message("Proposition {number}", number="3.5")


@dataclass(frozen=True, kw_only=True)
class Removal:
    """What one application of a reduction takes away, and why that is safe."""

    sentence: str
    source: str = ""
    """Where the paper has it."""
    links: tuple[Link, ...] = ()
    homes: tuple[str, ...] = ()
    """These go with their links and their residents."""
    resident: str | None = None
    """The resident whose approval the step is about."""
    impossible: bool = False
    """The step proves that no respecting housing exists. It removes nothing and is the last."""


@dataclass(frozen=True)
class ReductionStep:
    removal: Removal
    community: Community
    """What is left after the step."""


def reduced(community: Community) -> Community:
    """The community once no reduction applies. Takes nearly linear time."""
    return _without(community, list(_removals(community)))


def reduction_steps(community: Community) -> Iterator[ReductionStep]:
    """The way to `reduced(community)`, one removal at a time. Each step takes linear time.

    Proposition 3.4 holds in the anonymous model, 3.5 in the hedonic one too, and neither in the
    diversity model.
    """
    for removal in _removals(community):
        community = _without(community, [removal])
        yield ReductionStep(removal, community)


def links_within_a_side(community: Community) -> tuple[Link, ...]:
    """The links between two lived-in or two empty homes, which Proposition 3.5 removes."""
    lived_in = community.inhabitant_at
    return tuple(link for link in community.links if (link[0] in lived_in) == (link[1] in lived_in))


def intolerant_residents(community: Community, homes: Iterable[str]) -> Iterator[Removal]:
    """Proposition 3.4, applied until it no longer applies. Refugees may live only in `homes`.

    Each removal takes homes from other residents, who are then looked at again: one who can no
    longer get an approved count makes the answer no, where the paper would drop that resident.
    """
    available = set(homes)
    supply = {
        resident.home: sum(home in available for home in community.neighbors[resident.home])
        for resident in community.inhabitants
    }
    pinned_homes = set(pins(community).values())
    waiting = deque(community.inhabitants)
    while waiting:
        resident = waiting.popleft()
        if resident.home not in supply:
            continue
        approved = (resident.approves.anonymous or ANY_COUNT).up_to(supply[resident.home])
        if not approved:
            yield _cannot_be_content(resident, supply[resident.home])
            return
        if approved != ((0, 0),):
            continue
        lost = [home for home in community.neighbors[resident.home] if home in available]
        if not pinned_homes.isdisjoint(lost):
            yield _pinned_next_door(resident)
            return
        yield _wants_nobody(community, resident, lost)
        available.difference_update(lost)
        del supply[resident.home]
        for near in (near for home in lost for near in community.neighbors[home] if near in supply):
            supply[near] -= 1
            waiting.append(community.inhabitant_at[near])


def _removals(community: Community) -> Iterator[Removal]:
    if community.preferences.counts_own_side:
        return
    if problem := broken_pin(community):
        yield Removal(sentence=problem, impossible=True)
        return
    lived_in = community.inhabitant_at
    if links := links_within_a_side(community):
        yield Removal(
            sentence=plural(
                "Residents look only at refugees, and refugees at most at residents: "
                "remove {count} link between two lived-in or two empty homes.",
                "Residents look only at refugees, and refugees at most at residents: "
                "remove {count} links between two lived-in or two empty homes.",
                len(links),
            ),
            source=_PROPOSITION_3_5,
            links=links,
        )
    usable = {*lived_in, *(home.id for home in community.open_homes)}
    if closed := [home for home in community.homes if home.id not in usable]:
        yield Removal(
            sentence=message(
                "Closed homes take nobody: remove {closed}.", closed=listed(h.name for h in closed)
            ),
            homes=tuple(home.id for home in closed),
        )
    if community.preferences.only_counts:
        yield from intolerant_residents(community, (home.id for home in community.open_homes))


def _wants_nobody(community: Community, resident: Inhabitant, lost: Sequence[str]) -> Removal:
    names = listed(community.home_by_id[home].name for home in lost)
    if lost:
        sentence = plural(
            "{resident} is content only if nobody moves in next door: "
            "remove {resident} and the empty home {homes}.",
            "{resident} is content only if nobody moves in next door: "
            "remove {resident} and the empty homes {homes}.",
            len(lost),
            resident=resident.name,
            homes=names,
        )
    else:
        sentence = message(
            "{resident} has no empty home next door and is comfortable with no new "
            "neighbors, so is never unhappy: remove {resident}.",
            resident=resident.name,
        )
    homes = (resident.home, *lost)
    return Removal(sentence=sentence, source=_PROPOSITION_3_4, homes=homes, resident=resident.id)


def _cannot_be_content(resident: Inhabitant, supply: int) -> Removal:
    homes = plural("{count} empty home", "{count} empty homes", supply)
    sentence = message(
        "{resident} has {homes} next door and approves of no count that can occur: "
        "no respecting housing exists.",
        resident=resident.name,
        homes=homes if supply else message("no empty home"),
    )
    return _dead_end(resident, sentence)


def _pinned_next_door(resident: Inhabitant) -> Removal:
    sentence = message(
        "{resident} wants nobody next door, where a household is pinned: "
        "no respecting housing exists.",
        resident=resident.name,
    )
    return _dead_end(resident, sentence)


def _dead_end(resident: Inhabitant, sentence: str) -> Removal:
    return Removal(
        sentence=sentence,
        source=_PROPOSITION_3_4,
        resident=resident.id,
        impossible=True,
    )


def _without(community: Community, removals: Sequence[Removal]) -> Community:
    homes = {home for removal in removals for home in removal.homes}
    links = {link for removal in removals for link in removal.links}
    inhabitants = tuple(i for i in community.inhabitants if i.home not in homes)
    refugees = community.refugees
    if len(inhabitants) < len(community.inhabitants):
        # Approvals kept for the other models may name the residents who are gone.
        refugees = tuple(replace(refugee, approves=ANYTHING) for refugee in refugees)
    return replace(
        community,
        homes=tuple(home for home in community.homes if home.id not in homes),
        links=tuple(k for k in community.links if k not in links and homes.isdisjoint(k)),
        inhabitants=inhabitants,
        refugees=refugees,
    )
