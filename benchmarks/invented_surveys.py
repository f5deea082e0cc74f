"""Invented dense towns whose approvals hide no solution, as those of a survey do not."""

from __future__ import annotations

import math
import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations

from scipy.spatial import KDTree

from solvers import Community, Home, Inhabitant, Refugee, judge
from solvers.matching.largest import largest_matching
from solvers.model.approvals import (
    ANYTHING,
    Alone,
    Approvals,
    Company,
    Counts,
    Mix,
    Model,
    Rule,
    Share,
    Shares,
)
from solvers.search import Search

_FEATURE_SHARES = {"lift": 0.3, "garden": 0.5, "school": 0.5, "bus": 0.6, "garage": 0.6}
_HOUSEHOLDS_BY_SIZE = (46, 16, 12, 11, 7, 4, 2, 2)
_HOMES_BY_BEDS = (14, 24, 22, 18, 10, 6, 3, 3)
_ANSWERED, _NEEDED, _IN_THE_MAJORITY = 0.7, 0.1, 0.85


def flats(homes: int, rng: random.Random) -> Community:
    """Blocks of 6 to 40 flats, in which all are neighbors."""
    ids, links, first = [f"flat {n}" for n in range(homes)], list[tuple[str, str]](), 0
    while first < homes:
        last = first + rng.randint(6, 40)
        links += combinations(ids[first:last], 2)
        first = last
    return Community(tuple(map(Home, ids)), tuple(links))


def streets(homes: int, rng: random.Random, plot: float) -> Community:
    """Houses `plot` meters apart around town blocks. Those within 38 m are neighbors."""

    def houses() -> Iterator[tuple[float, float]]:
        side = math.ceil(math.sqrt(homes * plot / 200))
        for block in rng.sample(range(side * side), side * side):
            east, north = (95.0 * line + rng.uniform(-8, 8) for line in divmod(block, side))
            for step in range(round(280 / plot)):
                edge, along = divmod(step * plot, 70)
                x, y = [(along, 0), (70, along), (70 - along, 70), (0, 70 - along)][int(edge) % 4]
                yield east + x, north + y

    points = [point for point, _ in zip(houses(), range(homes), strict=False)]
    pairs = sorted(KDTree(points).query_pairs(38))
    return Community(
        tuple(Home(f"house {n}", x=x, y=y) for n, (x, y) in enumerate(points)),
        tuple((f"house {one}", f"house {other}") for one, other in pairs),
    )


@dataclass(frozen=True)
class Survey:
    model: Model
    empty: float = 0.15
    fill: float = 0.7
    """The households, as a share of the empty homes."""
    groups: int = 4
    calm: bool = False
    """Every resident is content before anybody comes."""

    def of(self, place: Community, rng: random.Random) -> Community:
        town = self._populated(place, rng)
        arrivals = list(town.refugee_by_id)
        vacant = {home.id for home in town.open_homes}
        room = {i.id: len(vacant.intersection(town.neighbors[i.home])) for i in town.inhabitants}
        hosts = [name for name, homes in room.items() if homes]
        residents = [
            replace(i, approves=self._of_resident(str(i.group), room[i.id], arrivals, rng))
            if rng.random() < _ANSWERED
            else i
            for i in town.inhabitants
        ]
        refugees = [
            replace(r, approves=self._of_arrival(str(r.group), hosts, rng)) for r in town.refugees
        ]
        town = replace(town, inhabitants=tuple(residents), refugees=tuple(refugees))
        upset = set(judge(town, {}).unhappy) if self.calm else set()
        calmed = (replace(i, approves=ANYTHING) if i.id in upset else i for i in residents)
        return replace(town, inhabitants=tuple(calmed))

    def _populated(self, place: Community, rng: random.Random) -> Community:
        def furnished(home: Home) -> Home:
            features = frozenset(f for f, share in _FEATURE_SHARES.items() if rng.random() < share)
            return replace(
                home, beds=rng.choices(range(1, 9), _HOMES_BY_BEDS)[0], features=features
            )

        def arrival(number: int) -> Refugee:
            return Refugee(
                f"r{number}",
                group=self._minority(rng),
                size=rng.choices(range(1, 9), _HOUSEHOLDS_BY_SIZE)[0],
                needs=frozenset(f for f in _FEATURE_SHARES if rng.random() < _NEEDED),
            )

        vacant = set(rng.sample(list(place.home_by_id), int(len(place.homes) * self.empty)))
        town = Community(
            tuple(furnished(home) if home.id in vacant else home for home in place.homes),
            place.links,
            tuple(
                Inhabitant(
                    f"h{n}",
                    home,
                    group="0" if rng.random() < _IN_THE_MAJORITY else self._minority(rng),
                )
                for n, home in enumerate(place.home_by_id)
                if home not in vacant
            ),
            tuple(map(arrival, range(int(len(vacant) * self.fill)))),
            self.model,
        )
        seated = largest_matching(town, Search()).housing
        return replace(town, refugees=tuple(r for r in town.refugees if r.id in seated))

    def _minority(self, rng: random.Random) -> str:
        return str(rng.randrange(1, self.groups))

    def _of_resident(
        self, group: str, room: int, arrivals: list[str], rng: random.Random
    ) -> Approvals:
        """Most set a ceiling, a few want company, and some mind who comes."""
        if self.model == "diversity":
            if rng.random() < 0.5:
                own = Share(group, Fraction(1, rng.randint(2, 4)), Fraction(1))
                return Approvals(diversity=Mix((Shares((own,)), Alone())))
            other = Share(self._minority(rng), Fraction(0), Fraction(1, rng.choice((3, 4, 5, 10))))
            return Approvals(diversity=Mix((Shares((other,)),)))
        counts = Counts.between(0, rng.randint(room // 3, room + 1))
        if room and rng.random() < 0.1:
            counts = Counts.between(1, None)
        if self.model == "anonymous":
            return Approvals(counts)
        named = frozenset(rng.choices(arrivals, k=3))
        rules = Rule(any_of=named), Rule(none_of=named, count=counts), Rule(count=counts)
        return Approvals(hedonic=Company(tuple(rng.choices(rules, (5 * bool(room), 20, 75)))))

    def _of_arrival(self, group: str, hosts: list[str], rng: random.Random) -> Approvals:
        if self.model == "diversity" and rng.random() < 0.5:
            own = Share(group, Fraction(1, rng.choice((5, 10))), Fraction(1))
            return Approvals(diversity=Mix((Shares((own,)),)))
        if self.model == "hedonic" and rng.random() < 0.3:
            named = frozenset(rng.choices(hosts, k=3))
            return Approvals(
                hedonic=Company((rng.choice((Rule(any_of=named), Rule(none_of=named))),))
            )
        return ANYTHING


def surveyed_flats(homes: int, survey: Survey, seed: int = 1) -> Community:
    rng = random.Random(seed)
    return survey.of(flats(homes, rng), rng)


def surveyed_streets(homes: int, plot: float, survey: Survey, seed: int = 1) -> Community:
    rng = random.Random(seed)
    return survey.of(streets(homes, rng, plot), rng)
