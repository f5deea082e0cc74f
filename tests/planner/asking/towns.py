"""A lane in which nobody has been asked, with letters handed out."""

from itertools import pairwise

from planner import Plan
from planner.asking.codes import with_codes
from solvers import Community, Home, Inhabitant, Refugee

CODES = {"h1": "KMT-4R7", "h3": "CDF-HJ3", "h5": "XXW-977", "wren": "PRT-343", "lark": "NNV-C4D"}


def unasked(model="anonymous"):
    homes = [
        Home(
            str(n),
            x=30 * n,
            y=0,
            label=f"Mill Lane {n}",
            features=["Garten"] if n == 2 else [],
            measures={"walk to school": 300 * n},
        )
        for n in range(1, 8)
    ]
    community = Community(
        homes,
        pairwise(home.id for home in homes),
        [Inhabitant(f"h{n}", str(n), group="larks", label=f"Resident{n}") for n in (1, 3, 5, 6)],
        [Refugee(name, label=name.title(), group="owls") for name in ("wren", "lark")],
        model,
    )
    return Plan(community, {"wren": "2", "lark": "4"})


def with_letters(model="anonymous"):
    return with_codes(unasked(model), CODES)
