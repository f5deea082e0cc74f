"""The rules that no housing may break: beds, needs, closed homes and pins."""

from __future__ import annotations

from collections.abc import Iterator

from solvers.community import Community, Home, Housing, Refugee
from solvers.wording import counted, listed


def suits(refugee: Refugee, home: Home) -> bool:
    """Whether the home has the beds and the features that the household needs."""
    return (home.beds is None or refugee.size <= home.beds) and refugee.needs <= home.features


def obstacle(community: Community, refugee: Refugee, home: Home) -> str | None:
    """Why the household cannot live in the home, as a sentence; None if it can."""
    if home.id in community.inhabitant_at:
        return f"Home {home.name} is lived in."
    if home.closed:
        return f"Home {home.name} is closed."
    if refugee.pinned not in (None, home.id):
        return f"{refugee.name} is pinned to another home."
    if suits(refugee, home):
        return None
    if missing := sorted(refugee.needs - home.features):
        return f"Home {home.name} lacks what {refugee.name} needs: {listed(missing)}."
    beds = counted(home.beds or 0, "bed")
    return f"Home {home.name} has {beds}; {refugee.name} needs {refugee.size}."


def broken_rules(community: Community, housing: Housing) -> Iterator[str]:
    """A sentence for each hard rule that the housing breaks."""
    taken: dict[str, Refugee] = {}
    for refugee in community.refugees:
        if refugee.id not in housing:
            if refugee.pinned is not None:
                yield f"{refugee.name} is pinned to a home but is not housed."
            continue
        home = community.home_by_id[housing[refugee.id]]
        if problem := obstacle(community, refugee, home):
            yield f"{refugee.name} cannot live in home {home.name}. {problem}"
        if (first := taken.setdefault(home.id, refugee)) is not refugee:
            yield f"{first.name} and {refugee.name} are both in home {home.name}."


def pins(community: Community) -> dict[str, str]:
    """The part of every housing that is fixed in advance."""
    return {r.id: r.pinned for r in community.refugees if r.pinned is not None}


def broken_pin(community: Community) -> str | None:
    """Why the pins alone rule out every housing; None if they do not."""
    problems = list(broken_rules(community, pins(community)))
    if not problems:
        return None
    return f"A pin breaks a hard rule: {' '.join(problems[:3])} Release or move the pin."
