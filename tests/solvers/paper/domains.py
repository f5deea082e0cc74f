"""Seeded random communities inside the domain of each of the paper's methods."""

import random
from dataclasses import replace
from itertools import pairwise

from solvers import METHODS, Community, Home, Inhabitant, Refugee, approves
from tests.definitions import random_community

PAPER_METHODS = [method for method in METHODS.values() if method.source]


def in_domain(method, model, seed):
    if method == "brute-force":
        return random_community(seed, model, hard_rules=seed % 2 == 1)
    if model == "anonymous":
        return _anonymous(random.Random(f"{method} {seed}"), method)
    community = random_community(seed, model, homes=(1, 7))
    if method != "star":
        return community
    center = random.Random(seed).choice(community.homes).id
    return replace(community, links=[(center, h.id) for h in community.homes if h.id != center])


def _anonymous(rng, method):
    """The approvals are drawn from the counts that can occur, so few are settled at a glance."""
    empty = [f"p{number}" for number in range(rng.randint(2, 7))]
    if method == "degree-two":
        next_door = _paths_and_rings(rng, empty)
    else:
        sizes = [rng.randint(1, min(len(empty), 4)) for _ in range(rng.randint(1, 5))]
        next_door = [rng.sample(empty, size) for size in sizes]

    def approval(most):
        if method == "interval-ilp":
            low, high = sorted([rng.randint(0, most), rng.randint(0, most)])
            return f"{low}-{high}"
        return rng.sample(range(most + 1), rng.randint(1, most + 1))

    names = [f"h{number}" for number in range(len(next_door))]
    homes = [Home(home, closed=rng.random() < 0.08) for home in empty] + [Home(h) for h in names]
    rng.shuffle(homes)
    links = [(name, home) for name, near in zip(names, next_door, strict=True) for home in near]
    unnoticed = [link for side in (empty, names) for link in pairwise(side) if rng.random() < 0.3]
    return Community(
        homes=homes,
        links=links + unnoticed,
        inhabitants=[
            Inhabitant(name, name, approves=approves(approval(len(near))))
            for name, near in zip(names, next_door, strict=True)
        ],
        refugees=[Refugee(f"r{number}") for number in range(rng.randint(0, min(len(empty), 4)))],
    )


def _paths_and_rings(rng, empty):
    """The homes next to each resident."""
    cuts = [0, *(cut for cut in range(1, len(empty)) if rng.random() < 0.25), len(empty)]
    next_door = []
    for start, end in pairwise(cuts):
        homes = empty[start:end]
        next_door += pairwise(homes)
        if len(homes) > 1 and rng.random() < 0.5:
            next_door.append((homes[-1], homes[0]))
        else:
            next_door += [(home,) for home in (homes[0], homes[-1]) if rng.random() < 0.5]
    return next_door
