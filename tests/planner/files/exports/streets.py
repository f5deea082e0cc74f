"""A small plan to export."""

from itertools import pairwise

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
