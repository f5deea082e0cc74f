"""The communities that the analyses are held against brute force on."""

from dataclasses import replace
from itertools import count

import pytest

from solvers import Community, Home, Inhabitant, Refugee, approves
from solvers.analysis.variants import with_approvals
from solvers.model.approvals import MODELS
from tests.definitions import (
    lawful_housings,
    random_casework,
    random_community,
    random_office,
    unhappy_under,
)

every_model = pytest.mark.parametrize("model", MODELS)


def communities(model, number):
    """Some have hard rules, some an office's dates, musts and tenants too, and some are larger."""
    for seed in range(number):
        homes = (7, 9) if seed % 8 > 5 else (3, 8)
        yield random_community(seed, model, hard_rules=seed % 2, homes=homes)
        if seed % 2:
            yield (random_office if seed % 4 == 1 else random_casework)(
                seed, model, most_refugees=3
            )


def close_calls(model, number):
    """Somebody must be unhappy, yet each wish alone can be met. Few random communities are so."""
    for seed in count():
        community = random_community(seed, model, hard_rules=seed % 3 == 0, homes=(6, 8))
        if not community.refugees or len(community.open_homes) > 5:
            continue
        housings = lawful_housings(community, len(community.refugees))
        unhappy = [set(unhappy_under(community, housing)) for housing in housings]
        hopeless = set.intersection(*unhappy) if unhappy else set()
        if unhappy and all(names - hopeless for names in unhappy):
            yield with_approvals(community, dict.fromkeys(hopeless, approves()))
            if not (number := number - 1):
                return


def fullest_housings(community):
    """The lawful housings of as many as the hard rules allow; none if a pin breaks a rule."""
    for size in range(len(community.refugees), -1, -1):
        if housings := list(lawful_housings(community, size)):
            return housings
    return []


def best_housings(community):
    costs = [(len(unhappy_under(community, h)), h) for h in fullest_housings(community)]
    fewest = min((cost for cost, _ in costs), default=None)
    return [housing for cost, housing in costs if cost == fewest]


def cottages(wishes, arrivals):
    """Resident h0 has the empty home e0 next door and no other, h1 has e1, and so on."""
    numbers = range(len(wishes))
    return Community(
        homes=[Home(f"{kind}{number}") for number in numbers for kind in "pe"],
        links=[(f"p{number}", f"e{number}") for number in numbers],
        inhabitants=[
            Inhabitant(f"h{number}", f"p{number}", approves=approves(wish))
            for number, wish in enumerate(wishes)
        ],
        refugees=[Refugee(f"r{number}") for number in range(arrivals)],
    )


def changed(community, name, **fields):
    """With other fields for the home or refugee household of this id."""
    return replace(
        community,
        homes=[replace(h, **fields) if h.id == name else h for h in community.homes],
        refugees=[replace(r, **fields) if r.id == name else r for r in community.refugees],
    )
