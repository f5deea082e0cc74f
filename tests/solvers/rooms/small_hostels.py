"""Small random hostels, and their answers by trying every arrangement and every housing."""

import random
from dataclasses import replace
from datetime import date, timedelta
from itertools import combinations, product

from solvers import Community, Home, InvalidInput, Refugee, Wish
from solvers.rooms import Arrangement, arranged, arrangement_of, restored
from tests.definitions import _may_live as may_live

KINDS = "woman", "man"
TODAY = date(2027, 2, 1)


def room(name, beds, building="A", **traits):
    return Home(name, beds=beds, building=building, shareable=True, **traits)


def people(kind, count):
    return [Refugee(f"{kind}{number}", kind=kind) for number in range(count)]


def random_hostel(seed, *, casework=False):
    """With `casework` also rents, musts, dates, refusals, pins and an earlier arrangement."""
    rng = random.Random(f"hostel {seed}")

    def sometimes(chance, value, otherwise=None):
        return value if rng.random() < chance else otherwise

    homes = [
        Home(
            f"p{number}",
            beds=sometimes(0.97, rng.choice([1, 2, 2, 3, 3, 4])),
            building=sometimes(0.95, rng.choice("AAB")),
            shareable=rng.random() < 0.9,
            closed=rng.random() < 0.03,
            features=sometimes(0.6, ["step-free"], []),
            only_for=sometimes(0.15, rng.sample([*KINDS, "family"], 2)),
        )
        for number in range(rng.randint(2, 4 if casework else 5))
    ]
    sizes = rng.choices([1, 1, 1, 1, 1, 2, 3, 4, 5, 7], k=rng.randint(2, 7))
    refugees = [
        Refugee(
            f"r{number}",
            size=size,
            kind=sometimes(0.9, rng.choice(KINDS) if size == 1 else "family"),
            needs=sometimes(0.15, ["step-free"], []),
            priority=sometimes(0.2, 1, 0),
        )
        for number, size in enumerate(sizes)
    ]
    hostel = Community(homes, combinations([home.id for home in homes], 2), (), refugees)
    return _with_casework(hostel, rng) if casework else hostel


def _with_casework(hostel, rng):
    def day(chance, *days):
        return TODAY + timedelta(rng.choice(days)) if rng.random() < chance else None

    def leased(home):
        measures = {"rent": rng.choice([200, 301, 400]), "area": rng.choice([10, 20])}
        measures |= {"floor": rng.randint(0, 2)}
        known = {name: number for name, number in measures.items() if rng.random() < 0.95}
        dates = {"free_from": day(0.3, 0, 20, 40), "free_until": day(0.3, 35, 60, 90)}
        return replace(home, measures=known, **dates)

    hostel = replace(hostel, homes=map(leased, hostel.homes))
    if rng.random() < 0.6:
        hostel = rng.choice(list(every_arrangement(hostel)))
    ids = [home.id for home in hostel.homes]

    def must():
        subjects = [
            {"measure": "rent", "at_most": rng.choice([100, 150, 350, 550, 750])},
            {"measure": "area", "at_least": 25},
            {"measure": "floor", "at_least": 1, "at_most": rng.randint(1, 2)},
            {"homes": [name for name in ids if rng.random() < 0.7]},
        ]
        return Wish(**rng.choice(subjects), must=True)

    def asked(household):
        return replace(
            household,
            wishes=[must()] if rng.random() < 0.3 else None,
            declined=rng.sample(ids, rng.random() < 0.15),
            needed_from=day(0.1, 10, 30),
            needed_until=day(0.1, 50, 80),
            on_hold="?" if rng.random() < 0.03 else "",
        )

    tenants = [Refugee("tenant", pinned=rng.choice(ids), stage="moved in")] * (rng.random() < 0.3)
    return replace(
        hostel,
        refugees=[*map(asked, hostel.refugees), *tenants],
        today=rng.choice([TODAY, None]),
        move_in_within=30,
        stay_at_least=30,
        most_spare_beds=rng.choice([None, None, None, 0, 1]),
    )


def every_arrangement(community):
    """Each community that restoring some homes and then arranging whole rooms can make."""
    pins = {r.pinned for r in community.refugees}
    parts = {home.room or home.id: home.id for home in community.homes if home.made_of}
    for size in range(len(parts) + 1):
        for undone in combinations(parts.values(), size):
            try:
                whole = restored(community, undone)
            except InvalidInput:
                continue
            rooms = [h for h in whole.homes if h.shareable and h.beds and not h.closed]
            for arrangement in _arrangements([h for h in rooms if h.id not in pins]):
                yield arranged(whole, arrangement)


def _arrangements(rooms):
    for groups in _partitions(rooms):
        alone = [group[0] for group in groups if len(group) == 1]
        joined = tuple(frozenset(h.id for h in group) for group in groups if len(group) > 1)
        options = [[None, *(k for k in KINDS if k in (h.only_for or KINDS))] for h in alone]
        for kinds in product(*options):
            yield Arrangement({h.id: k for h, k in zip(alone, kinds, strict=True) if k}, joined)


def _partitions(rooms):
    if not rooms:
        yield []
        return
    first, *rest = rooms
    for groups in _partitions(rest):
        yield [[first], *groups]
        for group in groups:
            if first.building is not None and first.building == group[0].building:
                yield [[first, *other] if other is group else other for other in groups]


def served_in(community):
    """Those whose turn it is, in the homes as they are."""
    pins = {r.pinned for r in community.refugees}
    served, taken = [], {frozenset()}
    for household in _queue(community):
        homes = [h.id for h in community.homes if may_live(community, household, h)]
        homes = [home for home in homes if household.pinned or home not in pins]
        if more := {used | {home} for used in taken for home in homes if home not in used}:
            served.append(household.id)
            taken = more
    return sorted(served)


def _queue(community):
    return sorted(community.refugees, key=lambda r: (not r.pinned, -r.priority))


def rooms_changed(before, after):
    def states(community):
        arrangement = arrangement_of(community)
        return arrangement.by_the_bed | {name: ids for ids in arrangement.joined for name in ids}

    old, new = states(before), states(after)
    return sum(old.get(name) != new.get(name) for name in old | new)


def true_arranging(community):
    """Who is served under the best arrangement, and the fewest rooms that change for it."""

    def rank(after):
        served = served_in(after)
        waits = [household.id not in served for household in _queue(community)]
        return waits, served, rooms_changed(community, after)

    return min(map(rank, every_arrangement(community)))[1:]
