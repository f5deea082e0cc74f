"""The households that no home on offer suits, and what the nearest home lacks."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from itertools import chain
from math import dist, inf
from statistics import fmean

from solvers.matching.suitability import Suitability
from solvers.model.agents import Refugee
from solvers.model.community import Community
from solvers.model.homes import Home
from solvers.model.wishes import Wish
from solvers.rules.hard_rules import AMONG_HOMES, demands_of, shortcomings
from solvers.search import Search
from solvers.text import joined, listed, message, plural

_EXPLAINED = 3


def suited_by_none(community: Community, households: Iterable[Refugee]) -> list[Refugee]:
    """In the order given."""
    households = list(households)
    suitability = Suitability(community, households, community.open_homes, Search())
    return [r for r in households if not suitability.suited[suitability.kind_of[r.id]]]


def why_none_suits(community: Community, household: Refugee) -> str:
    """For a household that no home suits."""
    homes = community.open_homes
    if household.on_hold:
        return message("It is on hold until somebody says where it stands.")
    if not homes:
        return message("No home is on offer.")
    large = [home for home in homes if home.beds is None or home.beds >= household.size]
    if not large:
        return plural(
            "No home is large enough: the largest has {count} bed.",
            "No home is large enough: the largest has {count} beds.",
            max(home.beds or 0 for home in homes),
        )
    nearest = _nearest(community, household, large)
    none = message(
        "No home that is large enough suits it; {home} comes nearest.", home=nearest.name
    )
    return joined([none, *shortcomings(community, household, nearest)])


def why_none_suits_each(community: Community, households: Sequence[Refugee]) -> str:
    """The first few with their reasons, and the others by name."""
    parts: list[str] = [
        message("{household}: {why}", household=r.name, why=why_none_suits(community, r))
        for r in households[:_EXPLAINED]
    ]
    if others := [household.name for household in households[_EXPLAINED:]]:
        parts.append(message("No home suits {households} either.", households=listed(others, "or")))
    return joined(parts)


def _nearest(community: Community, household: Refugee, homes: Sequence[Home]) -> Home:
    """The one that misses the fewest demands, and those by least."""
    demands = demands_of(community, household)
    wished = map(community.home_by_id.get, chain(*AMONG_HOMES.demands(community, household)))
    spots = [spot for home in wished if home and (spot := _spot(home))]
    middle = [fmean(axis) for axis in zip(*spots, strict=True)]

    def distance(home: Home) -> tuple[float, ...]:
        unmet = [(rule, d) for rule, d in demands if not rule.meets(rule.offer(home), d)]
        spot = _spot(home) if any(rule is AMONG_HOMES for rule, _ in unmet) else None
        return (
            len(unmet),
            sum(_off_by(demand, rule.offer(home)) for rule, demand in unmet),
            dist(spot, middle) if spot and middle else 0,
            household.spare_beds_in(home),
        )

    return min(homes, key=distance)


def _spot(home: Home) -> tuple[float, float] | None:
    return None if home.x is None or home.y is None else (home.x, home.y)


def _off_by(demand: object, offer: object) -> float:
    """As a share of the limit, or of a year, so that a rent, a walk and a date can be added."""
    if isinstance(demand, date) and isinstance(offer, date):
        return abs((demand - offer).days) / 365
    if not (isinstance(demand, Wish) and isinstance(offer, Mapping)):
        return 0
    number: float = offer.get(demand.measure, inf)
    limits = (limit for limit in (demand.at_least, demand.at_most) if limit is not None)
    return min(abs(number - limit) / (abs(limit) or 1) for limit in limits)
