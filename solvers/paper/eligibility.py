"""Who may live where. The paper has no hard rules, so its methods need one answer for everybody."""

from __future__ import annotations

from collections import defaultdict

from solvers.community import Community, Refugee
from solvers.hard_rules import obstacle, suits


def households_by_homes(community: Community) -> dict[tuple[str, ...], list[Refugee]]:
    """The households, grouped by the homes that the hard rules allow them."""
    alike: dict[object, list[Refugee]] = defaultdict(list)
    for refugee in community.refugees:
        alike[refugee.size, refugee.needs, refugee.pinned].append(refugee)
    groups: dict[tuple[str, ...], list[Refugee]] = defaultdict(list)
    for households in alike.values():
        groups[_allowed_homes(community, households[0])] += households
    return groups


def common_homes(community: Community) -> tuple[str, ...]:
    """The homes open to every household. Assumes that `binding_rule` finds nothing."""
    if community.refugees:
        return _allowed_homes(community, community.refugees[0])
    return tuple(home.id for home in community.open_homes)


def binding_rule(community: Community) -> str | None:
    """How the hard rules tell the households apart, as a clause; None if they do not."""
    groups = households_by_homes(community)
    if len(groups) <= 1:
        return None
    for refugee in community.refugees:
        if refugee.pinned is not None:
            return f"it knows no pins, and {refugee.name} is pinned to a home"
    (homes, households), (other_homes, others), *_ = groups.items()
    home = community.home_by_id[min(set(homes) ^ set(other_homes))]
    fits, misfit = (households, others) if home.id in homes else (others, households)
    return (
        f"it knows no beds or needs, and home {home.name} suits {fits[0].name} "
        f"but not {misfit[0].name}"
    )


def _allowed_homes(community: Community, refugee: Refugee) -> tuple[str, ...]:
    if refugee.pinned is None:
        return tuple(home.id for home in community.open_homes if suits(refugee, home))
    return (
        ()
        if obstacle(community, refugee, community.home_by_id[refugee.pinned])
        else (refugee.pinned,)
    )
