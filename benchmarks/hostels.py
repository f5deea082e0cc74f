"""Houses of rooms, arranged and then planned, as two whole commands."""

from __future__ import annotations

import json
import random
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.commands import measured_run
from benchmarks.rows import Row
from planner.files.community.community_file import save_plan
from planner.plan import Plan
from solvers import Community, Home, Inhabitant, Refugee, approves
from solvers.model.homes import Link

_SECONDS, _MEGABYTES = 10, 500
_HOUSES, _ROOMS_A_HOUSE, _RESIDENTS_A_HOUSE, _HOUSEHOLDS = 30, 20, 4, 1_000
_SIZES = {1: 620, 2: 130, 3: 90, 4: 75, 5: 40, 6: 20, 7: 9, 8: 6, 9: 4, 10: 3, 11: 2, 12: 1}
"""How often a household has each size."""
BEDS = {
    "enough beds": {1: 5, 2: 20, 3: 20, 4: 25, 5: 10, 6: 12, 7: 3, 8: 5},
    "too few beds": {1: 20, 2: 35, 3: 18, 4: 14, 5: 6, 6: 4, 7: 1, 8: 2},
}
"""How often a room has each number of beds."""


def rows() -> Iterator[Row]:
    for supply, beds in BEDS.items():
        for seed in range(3):
            yield _row(f"600 rooms, 1,000 households, {supply}", invented_hostels(beds, seed))


def invented_hostels(beds: dict[int, int], seed: int) -> Community:
    """All rooms of a house are neighbors, of each other and of a few residents."""
    rng = random.Random(seed)
    links: list[Link] = []
    homes, residents = [], []
    for house in map(str, range(1, _HOUSES + 1)):
        rooms = list(_rooms(rng, house, beds))
        next_door = [Home(f"{house}{letter}") for letter in "abcdefgh"[:_RESIDENTS_A_HOUSE]]
        homes += rooms + next_door
        links += combinations([home.id for home in rooms + next_door], 2)
        residents += [
            Inhabitant(
                f"h{home.id}", home.id, approves=approves(anonymous=f"0-{rng.randint(5, 50)}")
            )
            for home in next_door
        ]
    households = [_household(rng, f"r{number}") for number in range(_HOUSEHOLDS)]
    return Community(tuple(homes), tuple(links), tuple(residents), tuple(households))


def _rooms(rng: random.Random, house: str, beds: dict[int, int]) -> Iterator[Home]:
    rent_a_bed = rng.randrange(150, 300, 10)
    only_for = frozenset(["woman", "family"]) if rng.random() < 0.1 else None
    for number in range(_ROOMS_A_HOUSE):
        count = _draw(rng, beds)
        room = Home(f"{house}/{101 + number}", building=house, beds=count, shareable=True)
        yield replace(
            room,
            label=f"Mill Lane {house}, {101 + number}",
            features=frozenset(["step-free"] if number < 4 else []),
            measures={"rent": rent_a_bed * count},
            only_for=only_for,
        )


def _household(rng: random.Random, name: str) -> Refugee:
    size = _draw(rng, _SIZES)
    alone = rng.choices(["man", "woman", None], [60, 37, 3])[0]
    return Refugee(
        name,
        size=size,
        kind=alone if size == 1 else "family",
        needs=frozenset(["step-free"] if rng.random() < 0.05 else []),
        priority=int(rng.random() < 0.1),
    )


def _draw(rng: random.Random, weights: dict[int, int]) -> int:
    return rng.choices(list(weights), list(weights.values()))[0]


def _row(work: str, community: Community) -> Row:
    with TemporaryDirectory() as folder:
        file = str(Path(folder, "hostels.json"))
        save_plan(Plan(community), file)
        arranging = measured_run("planner", "arrange", file, "-o", file, "--json")
        planning = measured_run("planner", "solve", file, "--goal=best-fit", "--json")
    arranged, planned = json.loads(arranging.output), json.loads(planning.output)
    is_in_time = arranging.seconds + planning.seconds <= _SECONDS
    is_small = max(arranging.megabytes, planning.megabytes) <= _MEGABYTES
    return Row(
        work,
        f"arranged, with proof, and planned in {_SECONDS} s and {_MEGABYTES} MB",
        f"{len(arranged['housed']):,} housed, {'proven' if arranged['proven'] else 'not proven'}, "
        f"{arranging}; best-fit: {planned['proven_aims']} of 3 aims proven, {planning}",
        is_in_time and is_small and arranged["proven"],
    )
