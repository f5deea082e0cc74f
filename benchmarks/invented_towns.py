"""Invented towns of any size: the workload of the speed goals."""

from __future__ import annotations

import math
import random
from dataclasses import replace
from fractions import Fraction

from solvers import Community, Home, Inhabitant, Refugee
from solvers.model.agents import Agent
from solvers.model.approvals import Approvals, Company, Counts, Mix, Model, Rule, Share, Shares
from solvers.model.community import Housing
from solvers.model.homes import Link
from solvers.rules.verdict import noticed, occupants_under

_GROUPS = ("early risers", "night owls", "gardeners")
_PLOT_METERS, _JITTER_METERS, _NEXT_DOOR_METERS = 25.0, 6.0, 38.0
_PLOTS_BUILT_ON = 0.85
_EMPTY_HOMES_ASKED_FOR = 0.4
_WISHES_OUT_OF_PLACE = 0.1


def invented_town(
    model: Model,
    homes: int,
    seed: int = 1,
    tight: bool = False,
    *,
    empty: float = 0.2,
    needs: bool = False,
    flats: int = 1,
) -> Community:
    """Buildings on a jittered grid, with approvals drawn around a hidden respecting housing.

    `tight` draws one approval in ten for another place in town, so that usually somebody must be
    unhappy. `empty` is the share of empty homes. `needs` adds beds, sizes and step-free homes.
    `flats` is the number of homes in every tenth building, all of them next door to each other.
    """
    rng = random.Random(seed)
    places, links = _buildings(homes, flats, rng)
    return populated(Community(tuple(places), tuple(links), model=model), rng, tight, empty, needs)


def populated(
    plan: Community, rng: random.Random, tight: bool, empty: float, needs: bool
) -> Community:
    """The homes, links and model of `plan`, with households invented as for `invented_town`."""
    homes = len(plan.homes)
    shuffled = rng.sample(plan.homes, homes)
    vacant, lived_in = shuffled[: int(homes * empty)], shuffled[int(homes * empty) :]
    asked_for = vacant[: int(len(vacant) * _EMPTY_HOMES_ASKED_FOR)]
    hidden = {f"r{number}": home.id for number, home in enumerate(asked_for, 1)}
    town = Community(
        homes=plan.homes,
        links=plan.links,
        inhabitants=tuple(
            Inhabitant(f"h{number}", home.id, group=rng.choice(_GROUPS))
            for number, home in enumerate(lived_in, 1)
        ),
        refugees=tuple(Refugee(name, group=rng.choice(_GROUPS)) for name in hidden),
        model=plan.model,
        name=f"Invented town of {homes:,} homes",
    )
    town = _with_approvals(town, hidden, tight, rng)
    return _with_needs(town, hidden, rng) if needs else town


def _buildings(count: int, flats: int, rng: random.Random) -> tuple[list[Home], list[Link]]:
    sizes: list[int] = []
    left = count
    while left:
        sizes.append(min(left, flats if len(sizes) % 10 == 9 else 1))
        left -= sizes[-1]
    side = math.ceil(math.sqrt(len(sizes) / _PLOTS_BUILT_ON))
    plots = dict(zip(rng.sample(range(side * side), len(sizes)), sizes, strict=True))
    homes: list[Home] = []
    links: list[Link] = []
    built: dict[tuple[int, int], tuple[tuple[float, float], list[str]]] = {}
    for plot in sorted(plots):
        column, row = divmod(plot, side)
        x, y = (
            round(line * _PLOT_METERS + rng.uniform(-_JITTER_METERS, _JITTER_METERS), 1)
            for line in (column, row)
        )
        earlier = [(column, row - 1), *((column - 1, row + step) for step in (-1, 0, 1))]
        around = [
            name
            for point, names in (built[near] for near in earlier if near in built)
            if math.dist(point, (x, y)) <= _NEXT_DOOR_METERS
            for name in names
        ]
        inside: list[str] = []
        for _ in range(plots[plot]):
            homes.append(Home(f"home-{len(homes) + 1}", x=x, y=y))
            links += [(other, homes[-1].id) for other in around + inside]
            inside.append(homes[-1].id)
        built[column, row] = ((x, y), inside)
    return homes, links


def _with_approvals(town: Community, hidden: Housing, tight: bool, rng: random.Random) -> Community:
    occupants = occupants_under(town, hidden)
    residents, arrivals = [i.id for i in town.inhabitants], list(hidden)

    def drawn(agent: Agent, home: str, others: list[str]) -> Approvals:
        if tight and rng.random() < _WISHES_OUT_OF_PLACE:
            home = rng.choice(town.homes).id
        seen = noticed(town, agent, home, occupants)
        if town.model == "diversity":
            return Approvals(diversity=_mix(str(agent.group), seen, rng))
        if town.model == "hedonic":
            return Approvals(hedonic=_company([other.id for other in seen], others, rng))
        return Approvals(_counts(len(seen), rng) if isinstance(agent, Inhabitant) else None)

    return replace(
        town,
        inhabitants=tuple(
            replace(i, approves=drawn(i, i.home, arrivals)) for i in town.inhabitants
        ),
        refugees=tuple(
            replace(r, approves=drawn(r, hidden[r.id], residents)) for r in town.refugees
        ),
    )


def _counts(seen: int, rng: random.Random) -> Counts:
    ceiling = Counts.between(0, seen + rng.choice((0, 1, 1, 2)))
    band = Counts.between(max(seen - rng.randint(0, 1), 0), seen + 1)
    return rng.choices((ceiling, band, Counts.of((seen, seen + 2))), weights=(65, 25, 10))[0]


def _company(seen: list[str], others: list[str], rng: random.Random) -> Company:
    rule = Rule(count=Counts.between(0, len(seen) + rng.randint(0, 2)))
    if seen and rng.random() < 0.2:
        rule = replace(rule, any_of=frozenset([rng.choice(seen), *rng.choices(others, k=2)]))
    if others and rng.random() < 0.3:
        rule = replace(rule, none_of=frozenset(rng.choices(others, k=2)).difference(seen))
    return Company((rule,))


def _mix(group: str, seen: list[Agent], rng: random.Random) -> Mix:
    quarters = Fraction(4 * sum(other.group == group for other in seen), max(len(seen), 1))
    low = max(math.floor(quarters) - rng.randint(0, 1), 0)
    high = min(math.ceil(quarters) + rng.choice((0, 1, 4)), 4)
    return Mix((Shares((Share(group, Fraction(low, 4), Fraction(high, 4)),)),))


def _with_needs(town: Community, hidden: Housing, rng: random.Random) -> Community:
    """Each household nearly fills its hidden home, so the large homes are scarce."""
    step_free = frozenset(["step-free"])
    homes = {
        home.id: replace(
            home, beds=rng.randint(2, 7), features=step_free if rng.random() < 0.3 else frozenset()
        )
        for home in town.homes
    }

    def fitted(refugee: Refugee) -> Refugee:
        home = homes[hidden[refugee.id]]
        size = max((home.beds or 1) - rng.randint(0, 2), 1)
        return replace(
            refugee, size=size, needs=home.features if rng.random() < 0.5 else frozenset()
        )

    return replace(town, homes=tuple(homes.values()), refugees=tuple(map(fitted, town.refugees)))
