"""Invented towns with an office's lists: beds, rents and walks; sizes, needs and wishes."""

from __future__ import annotations

import random
from dataclasses import replace
from heapq import nsmallest
from math import ceil, dist

from benchmarks.invented_towns import invented_town
from solvers import Community, Home, Refugee, Wish
from solvers.model.approvals import Model

_HOUSEHOLDS_BY_SIZE = (46, 11, 12, 13, 11, 5, 2)
_HOMES_BY_BEDS = (16, 24, 18, 16, 11, 8, 4, 3)
_HOMES_SERVED = {"walk to school": 2_500, "walk to stop": 500, "walk to groceries": 1_500}
_DETOUR = 1.3
_HOMES_NEAR_RELATIVES = 15


def invented_casework(model: Model, homes: int, seed: int = 1, empty: float = 0.2) -> Community:
    """The tight town of `invented_town`."""
    return with_lists(invented_town(model, homes, seed, tight=True, empty=empty), seed)


def invented_office(homes: int, offers: int, households: int, seed: int = 1) -> Community:
    """A large map on which few homes are on offer."""
    town = invented_town("anonymous", homes, seed, tight=True, empty=(offers + 0.5) / homes)
    waiting = tuple(Refugee(f"r{number}") for number in range(households))
    return with_lists(replace(town, refugees=waiting), seed)


def with_lists(town: Community, seed: int) -> Community:
    rng = random.Random(seed)
    places = {
        walk: [_at(home) for home in rng.sample(town.homes, ceil(len(town.homes) / served))]
        for walk, served in _HOMES_SERVED.items()
    }
    offers = {home.id: _offered(home, places, rng) for home in town.open_homes}
    return replace(
        town,
        homes=tuple(offers.get(home.id, home) for home in town.homes),
        refugees=tuple(_interviewed(r, town.open_homes, rng) for r in town.refugees),
    )


def _at(home: Home) -> tuple[float, float]:
    return home.x or 0, home.y or 0


def _drawn(shares: tuple[int, ...], rng: random.Random) -> int:
    return rng.choices(range(1, len(shares) + 1), shares)[0]


def _some(chances: dict[str, float], rng: random.Random) -> frozenset[str]:
    return frozenset(name for name, chance in chances.items() if rng.random() < chance)


def _offered(home: Home, places: dict[str, list[tuple[float, float]]], rng: random.Random) -> Home:
    beds = _drawn(_HOMES_BY_BEDS, rng)
    measures: dict[str, float] = {"rent": 90 * beds + rng.randint(250, 490)}
    for walk, spots in places.items():
        measures[walk] = round(_DETOUR * min(dist(_at(home), spot) for spot in spots))
    features = _some({"step-free": 0.25, "pets": 0.4, "garden": 0.3}, rng)
    return replace(home, beds=beds, features=features, measures=measures)


def _interviewed(household: Refugee, offers: tuple[Home, ...], rng: random.Random) -> Refugee:
    size, relatives = _drawn(_HOUSEHOLDS_BY_SIZE, rng), _at(rng.choice(offers))
    topics = _some({"school": 0.8, "stop": 0.6, "shop": 0.4, "garden": 0.2, "kin": 0.3}, rng)
    near = nsmallest(_HOMES_NEAR_RELATIVES, offers, key=lambda home: dist(_at(home), relatives))
    possible = {
        "stop": Wish(measure="walk to stop", at_most=rng.choice([200, 300, 500])),
        "shop": Wish(measure="walk to groceries", at_most=rng.choice([300, 500, 800])),
        "garden": Wish(feature="garden"),
        "kin": Wish(homes=frozenset(home.id for home in near)),
    }
    if size >= 3:
        possible["school"] = Wish(measure="walk to school", at_most=rng.choice([400, 600, 1_000]))
    wishes = [replace(w, weight=rng.randint(1, 3)) for t, w in possible.items() if t in topics]
    if rng.random() < 0.5:
        wishes.append(Wish(measure="rent", at_most=90 * size + 560, must=True))
    return replace(
        household,
        size=size,
        needs=_some({"step-free": 0.08, "pets": 0.1}, rng),
        wishes=tuple(wishes),
        priority=int(rng.random() < 0.1),
    )
