"""Small plans to export."""

import random
from itertools import pairwise

from planner.geography.street_map import StreetMap
from planner.geography.streets import Street
from planner.plan import Plan
from solvers import Community, Home, Inhabitant, Refugee, approves

MARKUP = "</script><img src=x onerror='window.ran=1'> Ashref {{ 7*7 }}"


def street(text="Ash", households=1, strict=0):
    """Residents and newcomers take turns from south to north. One resident wants no newcomer."""
    ids = [f"{text}{number}" for number in range(2 * households + 1)]
    community = Community(
        homes=[Home(name, label=text, x=len(text), y=30 * n) for n, name in enumerate(ids)],
        links=pairwise(ids),
        inhabitants=[
            Inhabitant(
                f"h{home}",
                home,
                label=text,
                group=text,
                approves=approves([0] if n == strict else "any"),
            )
            for n, home in enumerate(ids[::2])
        ],
        refugees=[Refugee(f"{text}r{n}", label=text, group=text) for n in range(households)],
        name=text,
    )
    housing = dict(zip(community.refugee_by_id, ids[1::2], strict=True))
    return Plan(community, housing, credit=f"Survey by {text}")


def valley(households, villages=3, flats=1, names=()):
    """Villages of 100 houses, 8 km apart. The households fill houses of so many `flats`."""
    sites = [
        (v, 20.0 * (n % 10), 8000 * v + 20.0 * (n // 10))
        for v in range(villages)
        for n in range(100)
    ]
    random.Random(households).shuffle(sites)
    taken = -(-households // flats)
    sites = [site for site in sites[:taken] for _ in range(flats)] + sites[taken:]
    homes = [
        Home(f"h{n}", x=x, y=y, label=f"{n} Vale Road", town=f"Village {village}")
        for n, (village, x, y) in enumerate(sites)
    ]
    labels = dict(enumerate(names))
    community = Community(
        homes,
        inhabitants=[Inhabitant(f"i{home.id}", home.id) for home in homes[households:]],
        refugees=[Refugee(f"r{n}", label=labels.get(n, "")) for n in range(households)],
    )
    road = Street(((-50, 0), (-50, 8000 * villages)), name="Vale Road", kind="main")
    housing = {f"r{n}": f"h{n}" for n in range(households)}
    return Plan(community, housing, credit="A survey", streets=StreetMap((road,)))
