"""How many households the hard rules alone can house, and what is short where they cannot."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from solvers.community import Community, Home, Refugee
from solvers.hard_rules import pins, suits
from solvers.wording import counted, listed


@dataclass(frozen=True)
class Matching:
    """A largest assignment. `short` households compete for the fewer `scarce` homes."""

    housing: dict[str, str]
    short: tuple[Refugee, ...] = ()
    scarce: tuple[Home, ...] = ()


def match(refugees: Iterable[Refugee], homes: Iterable[Home]) -> Matching:
    """House as many of `refugees` in `homes` as beds and needs allow. Pins are not looked at.

    A maximum flow between kinds of households and kinds of homes, so the cost depends on the
    number of kinds. Its minimum cut is the witness of Hall's theorem.
    """
    from ortools.graph.python.max_flow import SimpleMaxFlow

    by_need: dict[object, list[Refugee]] = defaultdict(list)
    for refugee in refugees:
        by_need[refugee.size, refugee.needs].append(refugee)
    asked_for = frozenset().union(*(kind[0].needs for kind in by_need.values()))
    by_offer: dict[object, list[Home]] = defaultdict(list)
    for home in homes:
        by_offer[home.beds, home.features & asked_for].append(home)
    source, sink = 0, 1
    askers = dict(enumerate(by_need.values(), 2))
    offers = dict(enumerate(by_offer.values(), 2 + len(askers)))

    flow = SimpleMaxFlow()
    flow.add_arc_with_capacity(source, sink, 0)
    for node, households in askers.items():
        flow.add_arc_with_capacity(source, node, len(households))
    for node, places in offers.items():
        flow.add_arc_with_capacity(node, sink, len(places))
    arcs = {
        (asker, offer): flow.add_arc_with_capacity(asker, offer, len(households) + 1)
        for asker, households in askers.items()
        for offer, places in offers.items()
        if suits(households[0], places[0])
    }
    flow.solve(source, sink)

    waiting = {node: iter(households) for node, households in askers.items()}
    free = {node: iter(places) for node, places in offers.items()}
    housing = {
        next(waiting[asker]).id: next(free[offer]).id
        for (asker, offer), arc in arcs.items()
        for _ in range(flow.flow(arc))
    }
    crowded = sorted(flow.get_source_side_min_cut())
    return Matching(
        housing,
        short=tuple(refugee for node in crowded for refugee in askers.get(node, ())),
        scarce=tuple(home for node in crowded for home in offers.get(node, ())),
    )


def largest_matching(community: Community) -> Matching:
    """As many households as the hard rules allow, the pinned ones in their homes.

    Assumes that `broken_pin` finds nothing.
    """
    fixed = pins(community)
    reserved = set(fixed.values())
    rest = match(
        (refugee for refugee in community.refugees if refugee.id not in fixed),
        (home for home in community.open_homes if home.id not in reserved),
    )
    return Matching(fixed | rest.housing, rest.short, rest.scarce)


def shortage(community: Community, matching: Matching) -> str:
    """Why `matching`, a largest one, leaves somebody out."""
    households, homes = len(community.refugees), len(community.open_homes)
    if households > homes == len(matching.housing):
        return (
            f"{counted(households, 'household needs', 'households need')} a home; "
            f"only {counted(homes, 'empty home is', 'empty homes are')} open."
        )
    wishes = dict.fromkeys(_wish(refugee) for refugee in matching.short)
    scarce = len(matching.scarce)
    supply = counted(scarce, "exists", "exist") if scarce else "none exists"
    return (
        f"{counted(len(matching.short), 'household needs', 'households need')} "
        f"{listed(wishes, 'or', most=4)}; {supply}"
        f"{' beside the pinned homes' if pins(community) else ''}."
    )


def _wish(refugee: Refugee) -> str:
    features = "".join(f" {need}" for need in sorted(refugee.needs))
    article = "an" if features[1:2].lower() in set("aeiou") else "a"
    if refugee.size == 1 and features:
        return f"{article}{features} home"
    return f"{article}{features} home with at least {counted(refugee.size, 'bed')}"
