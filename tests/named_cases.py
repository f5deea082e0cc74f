"""The paper's examples, and a small community for each place where its text can mislead."""

from dataclasses import dataclass
from itertools import pairwise

from solvers import Community, Home, Inhabitant, Refugee, approves


@dataclass(frozen=True)
class Case:
    community: Community
    answers: dict
    """Each goal's best value, in the form of `definitions.true_answers`."""


def community_of(streets, inhabitants, refugees, model="anonymous", groups=None):
    """`streets` are paths of homes, such as "a H1 b, c". Resident h1 lives in H1, and so on."""
    paths = [street.split() for street in streets.split(",")]
    if isinstance(refugees, int):
        refugees = {f"r{number + 1}": None for number in range(refugees)}

    def traits(name, approval):
        return {"approves": approves(**{model: approval}), "group": (groups or {}).get(name)}

    return Community(
        homes=[Home(home) for home in dict.fromkeys(home for path in paths for home in path)],
        links=[link for path in paths for link in pairwise(path)],
        inhabitants=[Inhabitant(h, h.upper(), **traits(h, a)) for h, a in inhabitants.items()],
        refugees=[Refugee(r, **traits(r, approval)) for r, approval in refugees.items()],
        model=model,
    )


def _case(community, *, fewest_unhappy, most_housed):
    answers = {"fewest-unhappy": fewest_unhappy, "most-housed": most_housed}
    return Case(community, {"respect": fewest_unhappy == 0, **answers})


def _three_spokes(refugees):
    """One household at the hub pleases all three residents, and so do three at the far ends."""
    wishes = {"h1": [1], "h2": [1], "h3": [1]}
    return community_of("hub H1 a, hub H2 b, hub H3 c", wishes, refugees)


_SQUARE = "H1 H2 b a H1"
_ONLY_A = {"A": "1", "B": "0"}

NAMED_CASES = {
    "example-3.2": _case(
        community_of(_SQUARE, {"h1": [0, 1], "h2": [0]}, 1), fewest_unhappy=0, most_housed=1
    ),
    "proposition-3.3": _case(
        community_of("H1 a b H1", {"h1": [0]}, 2), fewest_unhappy=1, most_housed=0
    ),
    "example-4.2": _case(
        community_of(
            _SQUARE,
            {"h1": [["r1"], ["r2"]], "h2": [["r2"], ["r1", "r2"]]},
            {"r1": [["h1"]], "r2": [["h2"]]},
            "hedonic",
        ),
        fewest_unhappy=0,
        most_housed=2,
    ),
    "example-5.2": _case(
        community_of(
            _SQUARE,
            {"h1": [_ONLY_A, {"A": "1/2", "B": "1/2"}], "h2": [_ONLY_A]},
            {"r1": [_ONLY_A]},
            "diversity",
            {"h1": "A", "h2": "B", "r1": "A"},
        ),
        fewest_unhappy=0,
        most_housed=1,
    ),
    # h1 wants a new neighbor and has no empty home next door.
    "walled-in-inhabitant": _case(
        community_of("H1 H2 a", {"h1": [1], "h2": "any"}, 1), fewest_unhappy=1, most_housed=None
    ),
    # Removing h1 takes away the only home next to h2.
    "walled-in-after-removal": _case(
        community_of("H1 a H2, b", {"h1": [0], "h2": [1]}, 1), fewest_unhappy=1, most_housed=None
    ),
    # Only c can take a lone household.
    "component-takes-none": _case(
        community_of("a H1 b, c, d H2 e", {"h1": [0, 2], "h2": [0, 2]}, 1),
        fewest_unhappy=0,
        most_housed=1,
    ),
    # Both ends want their home taken, and there is one household.
    "path-end-wants-one": _case(
        community_of("H1 a H2 b H3", {"h1": [1], "h2": "any", "h3": [1]}, 1),
        fewest_unhappy=1,
        most_housed=None,
    ),
    # Both a and b are next to h1, but only b is next to nobody else.
    "exact-home-type": _case(
        community_of("b H1 a H2 c", {"h1": [1], "h2": [0, 2]}, 1), fewest_unhappy=0, most_housed=1
    ),
    "exactly-full": _case(community_of("a H1 b", {"h1": [2]}, 2), fewest_unhappy=0, most_housed=2),
    # h2 lives on a leaf, and so can never meet r1.
    "star-inhabited-leaf": _case(
        community_of("H2 H1 a", {"h1": [["r1"]], "h2": [["r1"]]}, 1, "hedonic"),
        fewest_unhappy=1,
        most_housed=None,
    ),
    # r2 takes the hub, and r1 an empty leaf.
    "star-empty-center": _case(
        community_of("H1 hub a, hub b", {"h1": [["r2"]]}, {"r1": [[]], "r2": [["h1"]]}, "hedonic"),
        fewest_unhappy=0,
        most_housed=2,
    ),
    "one-or-three-fit": _case(_three_spokes(2), fewest_unhappy=1, most_housed=1),
    "one-or-three-fit-three": _case(_three_spokes(3), fewest_unhappy=0, most_housed=3),
    "hedonic-refugees-ignore-each-other": _case(
        community_of("a b", {}, {"r1": [[]], "r2": [[]]}, "hedonic"),
        fewest_unhappy=0,
        most_housed=2,
    ),
    "diversity-refugees-see-each-other": _case(
        community_of("a b", {}, {"r1": ["alone"], "r2": None}, "diversity", {"r1": "A", "r2": "A"}),
        fewest_unhappy=1,
        most_housed=1,
    ),
    "a-third-is-not-0.33": _case(
        community_of(
            "H2 H1 H3, H1 a",
            {"h1": [{"B": "0.33"}], "h2": None, "h3": None},
            1,
            "diversity",
            {"h1": "A", "h2": "A", "h3": "A", "r1": "B"},
        ),
        fewest_unhappy=1,
        most_housed=None,
    ),
    "no-refugees": _case(community_of("H1 a", {"h1": [0]}, 0), fewest_unhappy=0, most_housed=0),
    "too-few-homes": _case(
        community_of("H1 a", {"h1": "any"}, 2), fewest_unhappy=None, most_housed=1
    ),
}
